// Serves and bundles the game.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'vite';

/** Threads share memory, which a browser allows only in a page that is isolated by these. */
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** Levels and assets are fetched by path as the game runs, so the bundler does not find them. */
function copyContent(): Plugin {
  return {
    name: 'copy-content',
    writeBundle({ dir = '' }): void {
      for (const folder of ['levels', 'assets']) {
        cpSync(join(import.meta.dirname, folder), join(dir, folder), {
          recursive: true,
          filter: (path: string): boolean => !/\.(ts|md)$/.test(path),
        });
      }
    },
  };
}

export default defineConfig({
  base: './',
  // A missing file is then a 404, and not index.html.
  appType: 'mpa',
  publicDir: false,
  plugins: [copyContent()],
  resolve: { tsconfigPaths: true },
  server: { headers: ISOLATION },
  preview: { headers: ISOLATION },
  worker: { format: 'es' },
  // vite would meet some of these only when a worker starts, and would then reload the page.
  optimizeDeps: {
    entries: ['index.html'],
    include: [
      '@gltf-transform/core',
      'ecsy/src/Component.js',
      'ecsy/src/Entity.js',
      'ecsy/src/System.js',
      'ecsy/src/Types.js',
      'ecsy/src/World.js',
      'fast-png',
      'fflate',
      'howler',
      'jsonc-parser',
      'pixi.js',
      'zod',
    ],
  },
  build: { outDir: 'dist/site', assetsDir: 'code', target: 'es2023' },
});
