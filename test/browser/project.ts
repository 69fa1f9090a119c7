// A dev server on a copy of the levels and assets, for tests that save files.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { normalizePath } from 'vite';
import { ROOT, serve } from './launch.ts';

/** The game's code is not watched. Under vitest it is the shared build, and in a benchmark the checkout's source. */
export async function serveCopy() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'gloam-live-')));
  for (const folder of ['levels', 'assets']) cpSync(join(ROOT, folder), join(root, folder), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  const built = process.env.GLOAM_TEST_PAGES;
  const source = `/@fs/${normalizePath(ROOT).replace(/^\//, '')}game/`;
  const page = readFileSync(join(built ?? ROOT, 'index.html'), 'utf8');
  writeFileSync(join(root, 'index.html'), page.replace('./game/', source));
  // vite serves its public folder without transforming it.
  if (built) cpSync(join(built, 'code'), join(root, 'public/code'), { recursive: true });
  const server = await serve({
    watch: true,
    config: {
      root,
      configFile: join(ROOT, 'vite.config.ts'),
      publicDir: 'public',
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
