// Reads a .map and its textures into the same document that a level's JSON gives.

import type { FileSource } from '../io/file-source.ts';
import { fileSizeFault } from '../io/limits.ts';
import { nameOf } from '../io/paths.ts';
import type { FileLocation, JsonPath, Problem, Progress } from '../io/problems.ts';
import { decodeText } from '../io/text-encoding.ts';
import type { LevelDocument } from '../level/document.ts';
import type { Conversion } from './conversion.ts';
import { convertMap, exportedEntities } from './convert-map.ts';
import { findTextures } from './find-textures.ts';
import { type Complain, classOf, type MapEntity, type Spot } from './map-file.ts';
import { noMaterials } from './materials.ts';
import { parseMap } from './parse-map.ts';
import { isInvisible, laterFrames } from './texture-names.ts';

/** More of one message than this would only bury the others. */
const MAX_REPEATS = 25;
/** How many missing textures the warning names. */
const MAX_NAMED = 12;
const TOP: Spot = { line: 1, column: 1 };

export interface MapOptions {
  /** Folders and WADs to search first, in order. */
  textures?: string[];
  /** The palette for WAD2 files. Without it, one is looked for near them. */
  palette?: string;
  progress?: Progress;
}

export interface MapReading {
  /** Null if the map cannot be opened. Its `textures` hold every image that it names. */
  document: LevelDocument | null;
  problems: Problem[];
}

/** Converts a .map to a level. Whatever is wrong with it or its textures comes back as located problems. */
export async function readMap(
  file: string,
  bytes: Uint8Array,
  files: FileSource,
  { textures = [], palette, progress }: MapOptions = {},
): Promise<MapReading> {
  const problems: Problem[] = [];
  const complain = complainer(file, problems);
  progress?.('Reading the map', 0);
  const tooLarge = fileSizeFault(bytes.length);
  if (tooLarge) complain('error', TOP, tooLarge);
  const parsed = tooLarge ? null : parseMap(decodeText(bytes), complain);
  if (!parsed) return { document: null, problems };
  const entities = exportedEntities(parsed);
  const worldspawn = entities.find((entity): boolean => classOf(entity) === 'worldspawn') ?? {
    ...TOP,
    keys: new Map<string, string>(),
    brushes: [],
  };

  progress?.('Finding textures', 0.3);
  const names = textureNames(entities);
  const wads = ['wad', '_wad']
    .flatMap((key): string[] => worldspawn.keys.get(key)?.split(';') ?? [])
    .map((path): string => path.trim())
    .filter(Boolean)
    .map((path): string => (/\.wad$/i.test(path) ? path : `${path}.wad`));
  const search = { map: file, names, extras: names.flatMap(laterFrames), places: textures, wads, palette };
  const materials = noMaterials(worldspawn, await findTextures(search, files, problems));

  progress?.('Converting brushes', 0.6);
  const conversion: Conversion = { entities, worldspawn, materials, complain, spots: new Map() };
  const json = convertMap(conversion, nameOf(file).replace(/\.map$/i, ''));
  warnOfMissing(conversion);
  if (!json) return { document: null, problems };
  const { images, placeholders } = materials;
  const locate = locator(file, json, conversion.spots);
  return { document: { file, json, locate, textures: images, placeholders }, problems };
}

function complainer(file: string, problems: Problem[]): Complain {
  const counts = new Map<string, number>();
  return (severity, { line, column }, message): void => {
    const count = (counts.get(message) ?? 0) + 1;
    counts.set(message, count);
    if (count > MAX_REPEATS) return;
    const last = count === MAX_REPEATS ? ' (any more like this are not listed)' : '';
    problems.push({ file, line, column, severity, message: message + last });
  };
}

function textureNames(entities: MapEntity[]): string[] {
  const names = new Set<string>();
  for (const { brushes } of entities)
    for (const { faces } of brushes) for (const face of faces) names.add(face.texture);
  return [...names].filter((name): boolean => !isInvisible(name));
}

function warnOfMissing({ materials, complain }: Conversion): void {
  const missing = [...materials.byName].filter(([name, { image }]): boolean => !!image && !materials.found.has(name));
  if (missing.length === 0) return;
  const names = missing.map(([name]): string => name).sort();
  const rest = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  const count = names.length === 1 ? '1 texture is' : `${names.length} textures are`;
  const first = missing.map(([, { spot }]): Spot => spot).reduce((a, b): Spot => (b.line < a.line ? b : a));
  const cure = 'name a folder or WAD that has them with --textures, or drop it on the page with the map';
  complain(
    'warning',
    first,
    `${count} missing, so placeholders show: ${names.slice(0, MAX_NAMED).join(', ')}${rest}; ${cure}`,
  );
}

/** Follows a path as far as it goes, and gives the place of the last thing on it that came from the map. */
function locator(file: string, json: object, spots: Conversion['spots']): (path: JsonPath) => FileLocation {
  return (path): FileLocation => {
    let value: unknown = json;
    let spot = spots.get(json) ?? TOP;
    for (const key of path) {
      value = (value as Record<string | number, unknown>)[key];
      if (typeof value !== 'object' || value === null) break;
      spot = spots.get(value) ?? spot;
    }
    return { file, line: spot.line, column: spot.column };
  };
}
