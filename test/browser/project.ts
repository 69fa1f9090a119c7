// A dev server on a copy of the levels and assets, for tests that save files.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { normalizePath } from 'vite';
import { ROOT, serve } from './launch.ts';

/** The game's code is still the checkout's, and is not watched. */
export async function serveCopy() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'gloam-live-')));
  for (const folder of ['levels', 'assets']) cpSync(join(ROOT, folder), join(root, folder), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  const code = `/@fs/${normalizePath(ROOT).replace(/^\//, '')}game/`;
  writeFileSync(join(root, 'index.html'), readFileSync(join(ROOT, 'index.html'), 'utf8').replace('./game/', code));
  const server = await serve({
    watch: true,
    config: {
      root,
      configFile: join(ROOT, 'vite.config.ts'),
      cacheDir: join(ROOT, 'node_modules/.vite-live'),
      server: { fs: { allow: [root, ROOT] }, watch: { ignored: [(path) => path.startsWith(ROOT)] } },
    },
  });
  const close = async () => {
    await server.close();
    rmSync(root, { recursive: true });
  };
  return { root, url: server.url, close };
}
