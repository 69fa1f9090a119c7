// `gloam compile`: writes a level as explicit convex cells. Textures that have no file of their own become PNG files.
import { basename, dirname, extname, join, relative } from 'node:path';
import { formatJson } from '../formats/format-json.ts';
import { baseNameOf, resolvePathFrom } from '../io/paths.ts';
import { toCellForm } from '../level/write-level.ts';
import { EXIT_BAD_INPUT, EXIT_OK, parseCommand } from './command.ts';
import { describeCounts, LEVEL_FLAGS, openLevel } from './open-level.ts';
import { type OutputFile, refuseOverwrite, writeOutputs } from './outputs.ts';
import { clearProgress, showProgress } from './terminal.ts';
import { encodePng } from './write-png.ts';

const FLAGS = {
  output: { short: 'o', value: 'OUT.json', required: true, about: 'The file to write' },
  ...LEVEL_FLAGS,
} as const;

export async function run(args: string[]): Promise<number> {
  const about = 'Writes a level as convex cells, with every P, S and T spelled out.';
  const { input, flags } = parseCommand({ name: 'compile', input: 'LEVEL', about, flags: FLAGS }, args);
  refuseOverwrite([flags.output], [input]);
  const { world, document, library, compilerInput, files } = await openLevel(input, flags);
  if (!document || !library || !compilerInput) return EXIT_BAD_INPUT;

  showProgress('Writing cells', 0.9);
  const folder = dirname(flags.output);
  const imageFolder = `${basename(flags.output, extname(flags.output))}-textures`;
  const decoded = new Map(
    [...(document.textures ?? [])].map(([name, image]) => [resolvePathFrom(document.file, name), image]),
  );
  const images = new Map<string, OutputFile>();
  const relink = (path: string): string => {
    const image = decoded.get(path);
    if (!image) return relative(folder, path).replaceAll('\\', '/');
    const name = `${imageFolder}/${baseNameOf(path)}`;
    if (!images.has(name)) images.set(name, { path: join(folder, name), content: encodePng(image) });
    return name;
  };
  const content = formatJson(toCellForm({ world, json: document.json, library, bodies: compilerInput.bodies }, relink));
  writeOutputs([...images.values(), { path: flags.output, content }], files);
  clearProgress();
  console.log(`${flags.output}: ${describeCounts(world)}`);
  return EXIT_OK;
}
