// Bundles every page that the browser tests open, once for the whole run. From the dev server, each visit would fetch
// and compile some 450 modules, which takes longer than most tests do.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build, preview } from 'vite';
import { freePort, ROOT } from './launch.ts';

const ENTRIES = {
  index: 'index.html',
  'own-game': 'test/browser/own-game/index.html',
  audio: 'test/browser/fixtures/audio.html',
  mapper: 'examples/mapper/index.html',
  solve: 'game/panels/solve.ts',
};
/** Folders that pages fetch files from by path. No light is baked ahead, so pages bake it as they do in development. */
const FETCHED = ['levels', 'assets', 'test/game/saves/fixtures'];

/** Builds the pages into a temporary `folder`, and serves it at `url`. A module's entry is at `code/NAME.js`. */
export async function serveBuiltPages() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'gloam-pages-')));
  const config = { root: ROOT, base: '/', logLevel: 'error' } as const;
  await build({
    ...config,
    build: {
      outDir: folder,
      minify: false,
      // A request for each of some 90 sounds would slow every visit. The ambience stays apart, so a test can block it.
      assetsInlineLimit: (file) => file.endsWith('.wav') && !file.includes('ambience'),
      reportCompressedSize: false,
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, join(ROOT, path)])),
        preserveEntrySignatures: 'allow-extension',
        output: { entryFileNames: 'code/[name].js' },
      },
    },
  });
  for (const path of FETCHED) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    symlinkSync(join(ROOT, path), join(folder, path), 'junction');
  }
  const server = await preview({
    ...config,
    build: { outDir: folder },
    // The header stops the server from compressing the large bundle again for every visit.
    preview: { host: '127.0.0.1', port: await freePort(), headers: { 'Content-Encoding': 'identity' } },
  });
  const close = async () => {
    await server.close();
    rmSync(folder, { recursive: true });
  };
  return { folder, url: server.resolvedUrls?.local[0] as string, close };
}
