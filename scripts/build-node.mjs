// Bundles the command line and its workers for Node, which starts them far sooner than it does loose TypeScript.
import { chmodSync, readdirSync } from 'node:fs';
import { isStale, LIB, ROOT, replaceFile } from './files.mjs';

export const BIN = `${LIB}/node/gloam.js`;
const CLI = `${ROOT}engine/cli`;

/** Libraries go inside the bundles too, since finding and linking their many files would take longer than a render. */
export const FOR_NODE = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  external: ['vite'],
  metafile: true,
  write: false,
};

/** Runs esbuild and writes what it makes. Returns the paths of all that went in. */
export async function bundle(options) {
  const { outputFiles, metafile } = await (await import('esbuild')).build(options);
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
  return Object.keys(metafile.inputs);
}

export async function bundleCommand() {
  const workers = readdirSync(CLI).filter((name) => name.endsWith('.worker.ts'));
  const inputs = await bundle({
    ...FOR_NODE,
    entryPoints: [
      { in: `${CLI}/main.ts`, out: 'gloam' },
      ...workers.map((name) => ({ in: `${CLI}/${name}`, out: name.slice(0, -3) })),
    ],
    outdir: `${LIB}/node`,
  });
  chmodSync(BIN, 0o755);
  return inputs;
}

export async function buildNode() {
  if (isStale(BIN, [`${ROOT}engine`, `${ROOT}package.json`])) await bundleCommand();
}
