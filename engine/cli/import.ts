// `gloam import`: converts a .map to an editable JSON level, with its textures as PNG files beside it.
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, relative } from 'node:path';
import { formatJson } from '../formats/format-json.ts';
import { baseNameOf, isMapFile, resolvePathFrom } from '../io/paths.ts';
import type { MaterialJson } from '../level/schema.ts';
import { EXIT_BAD_INPUT, EXIT_BAD_USAGE, EXIT_OK, ExitError, parseCommand } from './command.ts';
import { LEVEL_FLAGS, openLevel } from './open-level.ts';
import { type OutputFile, refuseOverwrite, writeOutputs } from './outputs.ts';
import { clearProgress, showProgress } from './terminal.ts';
import { encodePng } from './write-png.ts';

const FLAGS = {
  output: { short: 'o', value: 'OUT.json', required: true, about: 'The level to write; images go in OUT-textures/' },
  ...LEVEL_FLAGS,
} as const;

export async function run(args: string[]): Promise<number> {
  const about = 'Writes a .map as an editable level, with its textures as PNG files beside it.';
  const { input, flags } = parseCommand({ name: 'import', input: 'MAP', about, flags: FLAGS }, args);
  refuseOverwrite([flags.output], [input]);
  if (!isMapFile(input))
    throw new ExitError(EXIT_BAD_USAGE, `${input} does not end in .map, and only a .map is imported`);
  if (isMapFile(flags.output))
    throw new ExitError(EXIT_BAD_USAGE, 'a level is JSON; give -o a name that ends in .json');
  // The map is compiled too, so that a leak is reported now, with its line in the .map file.
  const { document, files } = await openLevel(input, flags);
  if (!document) return EXIT_BAD_INPUT;

  showProgress('Writing textures', 0.9);
  const imageFolder = `${basename(flags.output, extname(flags.output))}-textures`;
  const relink = (path: string): string => `${imageFolder}/${baseNameOf(path)}`;
  const images = [...(document.textures ?? [])].flatMap(([name, image]): OutputFile[] => {
    const path = join(dirname(flags.output), relink(name));
    // Never overwrite a file with a placeholder: the user may have put a real texture there since the last import.
    return document.placeholders?.has(name) && existsSync(path) ? [] : [{ path, content: encodePng(image) }];
  });
  const { json } = document;
  const materials = Object.entries(json.materials ?? {}).map(([name, material]) => [name, relinked(material, relink)]);
  const entities = json.entities?.map((entity) => {
    if (typeof entity.model !== 'string') return entity;
    const model = relative(dirname(flags.output), resolvePathFrom(document.file, entity.model));
    return { ...entity, model: model.replaceAll('\\', '/') };
  });
  const content = formatJson({ ...json, materials: Object.fromEntries(materials), ...(entities && { entities }) });
  writeOutputs([...images, { path: flags.output, content }], files);
  clearProgress();
  const counts = { brushes: json.brushes, entities: json.entities, lights: json.lights, images };
  const summary = Object.entries(counts).map(([name, list]): string => `${name} ${list?.length ?? 0}`);
  console.log(`${flags.output}: ${summary.join(', ')}`);
  return EXIT_OK;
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
