// Builds lib/starter, the template that `gloam new` copies. It holds the files of starter/, the files in assets/ that
// they refer to, and the JSON Schema for the starter's levels.
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FOR_NODE } from './build-node.mjs';
import { LIB, ROOT, replaceFile } from './files.mjs';

const SOURCE = `${ROOT}starter`;
const OUTPUT = `${LIB}/starter`;
/** The sounds to copy. The starter loads every sound in its folder, so its source has no sound paths to search for. */
const SOUNDS = /^(loot|win|door-open|door-close|step-stone-\d)\.wav$/;

/** Returns the JSON Schema text for the `rules` that `module` exports, or for the engine alone without `module`. */
export async function schemaTextFor(module) {
  const contents = `
    import { schemaTextOf } from './engine/edit/json-schema.ts';
    ${module ? `import { rules } from '${module}';` : 'const rules = {};'}
    export default schemaTextOf(rules);`;
  const { outputFiles } = await (await import('esbuild')).build({
    ...FOR_NODE,
    stdin: { contents, resolveDir: ROOT },
    tsconfig: `${ROOT}tsconfig.json`,
  });
  return (await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`))
    .default;
}

export async function buildStarter() {
  rmSync(OUTPUT, { recursive: true, force: true });
  const art = readdirSync(`${ROOT}assets/sounds`).flatMap((name) => (SOUNDS.test(name) ? `assets/sounds/${name}` : []));
  for (const path of readdirSync(SOURCE, { recursive: true })) {
    if (!statSync(join(SOURCE, path)).isFile()) continue;
    const text = readFileSync(join(SOURCE, path), 'utf8');
    replaceFile(join(OUTPUT, path), text);
    art.push(...(text.match(/assets\/\w+\/[\w-]+\.(png|glb)/g) ?? []));
  }
  for (const path of new Set(art)) replaceFile(join(OUTPUT, path), readFileSync(join(ROOT, path)));
  replaceFile(`${OUTPUT}/levels/level.schema.json`, await schemaTextFor('./starter/game/rules.ts'));
}
