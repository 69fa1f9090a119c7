// Bundles the command line and its workers for Node, which starts them far sooner than it does loose TypeScript.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isStale, replaceFile } from './stale.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const CLI = `${ROOT}engine/cli`;
export const BIN = `${ROOT}dist/node/gloam.js`;

export async function buildNode() {
  if (!isStale(BIN, [`${ROOT}engine`, `${ROOT}package.json`])) return;
  const { build } = await import('esbuild');
  const workers = readdirSync(CLI).filter((name) => name.endsWith('.worker.ts'));
  const { outputFiles } = await build({
    entryPoints: [
      { in: `${CLI}/main.ts`, out: 'gloam' },
      ...workers.map((name) => ({ in: `${CLI}/${name}`, out: name.slice(0, -3) })),
    ],
    outdir: `${ROOT}dist/node`,
    bundle: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    external: ['vite'],
    write: false,
  });
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
}
