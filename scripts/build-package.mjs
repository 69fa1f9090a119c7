// Builds lib/, which holds all the code that the `gloam` package runs: the browser and Node bundles, the type
// declarations and the starter game.
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DECODERS } from './build-decoders.mjs';
import { bundle, bundleCommand, FOR_NODE } from './build-node.mjs';
import { buildStarter, schemaTextFor } from './build-starter.mjs';
import { buildTypes } from './build-types.mjs';
import { LIB, ROOT, replaceFile } from './files.mjs';

const ENGINE = `${ROOT}engine`;
const WEB = `${LIB}/web`;
const { dependencies } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));

/**
 * An esbuild plugin that keeps workers and style sheets as separate files, directly in lib/web, where the game's
 * bundler can find them. It records the name and source path of each style sheet in `styles`.
 */
function sideBySide(styles) {
  return {
    name: 'side-by-side',
    setup(build) {
      build.onLoad({ filter: /engine[\\/]browser[\\/].*\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(/new URL\('[./\w-]*\/([\w-]+\.worker)\.ts'/g, "new URL('./$1.js'"),
        loader: 'ts',
      }));
      build.onResolve({ filter: /\.css$/ }, ({ path, resolveDir }) => {
        const [name, source] = [basename(path), join(resolveDir, path)];
        if ((styles.get(name) ?? source) !== source) throw new Error(`Two style sheets are named ${name}.`);
        styles.set(name, source);
        return { path: `./${name}`, external: true };
      });
    },
  };
}

/**
 * Builds lib/web. ecsy is bundled instead of being a dependency, because its root module is unsafe to import and Node
 * cannot load its source files.
 */
async function bundleWeb() {
  const styles = new Map();
  const workers = readdirSync(`${ENGINE}/browser`, { recursive: true }).filter((path) => path.endsWith('.worker.ts'));
  const inputs = await bundle({
    ...FOR_NODE,
    platform: 'neutral',
    external: Object.keys(dependencies),
    splitting: true,
    entryPoints: [
      { in: `${ENGINE}/index.ts`, out: 'index' },
      { in: `${ENGINE}/browser/index.ts`, out: 'browser' },
      ...workers.map((path) => ({ in: `${ENGINE}/browser/${path}`, out: basename(path, '.ts') })),
    ],
    outdir: WEB,
    plugins: [sideBySide(styles)],
  });
  for (const [name, source] of styles) copyFileSync(source, `${WEB}/${name}`);
  return inputs;
}

/** Returns the licence notices of the libraries that are included in the bundles. */
function noticesFor(inputs) {
  const packageOf = (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
  const decoders = new Map(Object.values(DECODERS).map(({ wasm, licences }) => [packageOf(wasm), licences]));
  const folders = new Set([...inputs.flatMap((path) => packageOf(path) ?? []), ...decoders.keys()]);
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));
    const own = readdirSync(join(ROOT, folder)).filter((each) => /^licen[sc]e/i.test(each));
    const files = decoders.get(folder) ?? own.map((file) => join(folder, file));
    const texts = files.map((file) => readFileSync(join(ROOT, file), 'utf8').trim());
    return `${name} ${version} (${license})\n\n${texts.join('\n\n')}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}

export async function buildPackage() {
  // Keep lib/node, because the CLI in it may be running.
  for (const name of existsSync(LIB) ? readdirSync(LIB) : []) {
    if (name !== 'node') rmSync(join(LIB, name), { recursive: true });
  }
  const inputs = await Promise.all([
    bundleWeb(),
    bundleCommand(),
    bundle({ ...FOR_NODE, entryPoints: [`${ENGINE}/cli/vite/index.ts`], outfile: `${LIB}/node/vite.js` }),
    bundle({ ...FOR_NODE, entryPoints: [`${ENGINE}/math/mapping.ts`], outfile: `${LIB}/mapper.js` }),
  ]);
  replaceFile(`${LIB}/THIRD-PARTY-NOTICES.txt`, noticesFor(inputs.flat()));
  replaceFile(`${LIB}/level.schema.json`, await schemaTextFor());
  await buildStarter();
  buildTypes();
}
