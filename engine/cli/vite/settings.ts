// The settings of vite that every Gloam game needs, in a checkout and where the package is installed.
import type { DepOptimizationOptions, Plugin, UserConfig, ViteDevServer } from 'vite';
import manifest from '../../../package.json' with { type: 'json' };

/** Threads share memory, which a browser allows only in a page that is isolated by these. */
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** What the engine imports in a page. vite would meet some only when a worker starts, and would then reload the page. */
export const LIBRARIES: string[] = Object.keys(manifest.dependencies).filter((name) => name !== 'vite');

/** A game's own configuration wins wherever it makes a choice. */
export function settingsPlugin(optimizeDeps: DepOptimizationOptions): Plugin {
  return {
    name: 'gloam:settings',
    config: ({ base, appType, server, preview, build }: UserConfig): UserConfig => ({
      // Relative addresses work under any sub-path.
      base: base ?? './',
      // A missing file is then a 404, and not index.html.
      appType: appType ?? 'mpa',
      server: { headers: { ...ISOLATION, ...server?.headers } },
      preview: { headers: { ...ISOLATION, ...preview?.headers } },
      worker: { format: 'es' },
      optimizeDeps,
      build: {
        // Levels name the files in assets/, so vite's own go elsewhere.
        assetsDir: build?.assetsDir ?? 'code',
        // A sound inside the code would hold up the start, and be a third larger.
        assetsInlineLimit: build?.assetsInlineLimit ?? 0,
        // The time that a build spends in this plugin is the bake's, and no fault.
        rolldownOptions: { checks: { bundlerTimings: false } },
        target: build?.target ?? 'es2023',
      },
    }),
    configureServer({ config, middlewares }: ViteDevServer): void {
      // vite leaves its headers off a 304, and WebKit then refuses to start a worker for the second time.
      middlewares.use((_, response, next): void => {
        for (const name of Object.keys(ISOLATION)) {
          const value = config.server.headers?.[name];
          if (value !== undefined) response.setHeader(name, value);
        }
        next();
      });
    },
  };
}
