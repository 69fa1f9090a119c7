// Bundles the CLI and its workers for Node, which starts a bundle much faster than separate TypeScript files.
import { chmodSync, readdirSync } from 'node:fs';
import { isStale, LIB, ROOT, replaceFile } from './files.mjs';

export const BIN = `${LIB}/node/gloam.js`;
const CLI = `${ROOT}engine/cli`;

/**
 * The esbuild options for Node. Libraries are bundled too, because resolving and linking their many files would take
 * longer than a render.
 */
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

/** Runs esbuild and writes its output files. Returns the paths of all input files. */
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
