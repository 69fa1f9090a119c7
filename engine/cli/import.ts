// `gloam import`: writes a .map as a level that a person can edit, with its textures as PNG files beside it.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { formatJson } from '../formats/format-json.ts';
import { isMap, nameOf } from '../io/paths.ts';
import type { MaterialJson } from '../level/schema.ts';
import { BAD_INPUT, BAD_USAGE, DONE, Exit, parseCommand } from './command.ts';
import { LEVEL_FLAGS, openLevel } from './open-level.ts';
import { type Output, refuseOverwrite, writeOutputs } from './outputs.ts';
import { clearProgress, showProgress } from './terminal.ts';
import { encodePng } from './write-png.ts';

const FLAGS = {
  output: { short: 'o', value: 'OUT.json', required: true, about: 'The level to write; images go in OUT-textures/' },
  ...LEVEL_FLAGS,
} as const;

export async function run(args: string[]): Promise<number> {
  const about = 'Writes a .map as an editable level, with its textures as PNG files beside it.';
  const { input, flags } = parseCommand({ verb: 'import', input: 'MAP', about, flags: FLAGS }, args);
  refuseOverwrite([flags.output], [input]);
  if (!isMap(input)) throw new Exit(BAD_USAGE, `${input} does not end in .map, and only a .map is imported`);
  if (isMap(flags.output)) throw new Exit(BAD_USAGE, 'a level is JSON; give -o a name that ends in .json');
  // It is compiled too, so that a leak is found now, at its line in the map.
  const { document, files } = await openLevel(input, flags);
  if (!document) return BAD_INPUT;

  showProgress('Writing textures', 0.9);
  const imageFolder = `${basename(flags.output, extname(flags.output))}-textures`;
  const relink = (path: string): string => `${imageFolder}/${nameOf(path)}`;
  const images = [...(document.textures ?? [])].flatMap(([name, image]): Output[] => {
    const path = join(dirname(flags.output), relink(name));
    // Whatever has been put in a placeholder's place since the last import is better than it.
    return document.placeholders?.has(name) && existsSync(path) ? [] : [{ path, content: encodePng(image) }];
  });
  const { json } = document;
  const materials = Object.entries(json.materials ?? {}).map(([name, material]) => [name, relinked(material, relink)]);
  const content = formatJson({ ...json, materials: Object.fromEntries(materials) });
  writeOutputs([...images, { path: flags.output, content }], files);
  clearProgress();
  const counts = { brushes: json.brushes, entities: json.entities, lights: json.lights, images };
  const summary = Object.entries(counts).map(([name, list]): string => `${name} ${list?.length ?? 0}`);
  console.log(`${flags.output}: ${summary.join(', ')}`);
  return DONE;
}

function relinked(material: MaterialJson, relink: (path: string) => string): MaterialJson {
  const { texture, frames, glow } = material;
  return {
    ...material,
    ...(texture && { texture: relink(texture) }),
    ...(frames && { frames: frames.map(relink) }),
    ...(typeof glow === 'string' && { glow: relink(glow) }),
  };
}
