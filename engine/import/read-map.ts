// The entry point of the .map importer. It parses a Quake .map, finds its textures, and converts it into the same
// `LevelDocument` that a level's JSON is read into.

import type { FileSource } from '../io/file-source.ts';
import { fileSizeError } from '../io/limits.ts';
import { baseNameOf } from '../io/paths.ts';
import type { FileLocation, JsonPath, Problem, ReportProgress } from '../io/problems.ts';
import { decodeText } from '../io/text-encoding.ts';
import type { LevelDocument } from '../level/document.ts';
import type { MapConversion } from './conversion.ts';
import { convertMap } from './convert-map.ts';
import { dialectOf, resolveFlags } from './dialect.ts';
import { exportedEntities } from './editor-layers.ts';
import { withExternalMaps } from './external-maps.ts';
import { findTextures } from './find-textures.ts';
import { classnameOf, type MapEntity, type MapPosition, type ReportMapProblem, surfacesOf } from './map-file.ts';
import { createMaterialTable } from './materials.ts';
import { resolveModelPaths } from './model-paths.ts';
import { nativeTextsOf } from './native-entities.ts';
import { parseMap } from './parse-map.ts';
import { isToolTexture, laterFrames } from './texture-names.ts';
import { warnAboutUnsupported } from './unsupported.ts';

/** The same message is reported at most this many times, so that it does not hide the other problems. */
const MAX_REPEATS = 25;
/** The warning about missing textures lists at most this many names. */
const MAX_LISTED_TEXTURES = 12;
const DEFAULT_TEXTURE_ADVICE = 'put their images or their WAD in textures/ beside the map';
const FILE_START: MapPosition = { line: 1, column: 1 };

export interface ReadMapOptions {
  /** The paths of folders and WADs to search for textures, in order, before the default locations. */
  textures?: string[];
  /** The path of the palette for WAD2 files. By default, a palette is looked for near the textures and the map. */
  palette?: string;
  /** The names of the entity types that have behaviour. A class with such a name is not reported as doing nothing. */
  entityTypes?: readonly string[];
  /** What to do about missing textures, if the caller offers a better way than the folder beside the map. */
  textureAdvice?: string;
  progress?: ReportProgress;
}

export interface ReadMapResult {
  /** The converted level, or null if the map cannot be opened. Its `textures` hold every image that the level uses. */
  document: LevelDocument | null;
  problems: Problem[];
}

/** Converts a .map to a level. Errors in the map or its textures are returned in `problems`, with their locations. */
export async function readMap(
  file: string,
  bytes: Uint8Array,
  files: FileSource,
  { textures = [], palette, entityTypes = [], textureAdvice = DEFAULT_TEXTURE_ADVICE, progress }: ReadMapOptions = {},
): Promise<ReadMapResult> {
  const problems: Problem[] = [];
  const report = createReporter(file, problems);
  progress?.('Reading the map', 0);
  const tooLarge = fileSizeError(bytes.length);
  if (tooLarge) report('error', FILE_START, tooLarge);
  const text = tooLarge ? '' : decodeText(bytes);
  const parsed = tooLarge ? null : parseMap(text, report);
  const entities = parsed && (await withExternalMaps(file, exportedEntities(parsed), files, report));
  if (!entities) return { document: null, problems };
  const worldspawn = entities.find((entity): boolean => classnameOf(entity) === 'worldspawn') ?? {
    ...FILE_START,
    keys: new Map<string, string>(),
    brushes: [],
    patches: [],
  };

  progress?.('Finding textures', 0.3);
  const names = textureNames(entities);
  const wads = ['wad', '_wad']
    .flatMap((key): string[] => worldspawn.keys.get(key)?.split(';') ?? [])
    .map((path): string => path.trim())
    .filter(Boolean)
    .map((path): string => (/\.wad$/i.test(path) ? path : `${path}.wad`));
  const search = { map: file, names, optionalNames: names.flatMap(laterFrames), searchPaths: textures, wads, palette };
  const materials = createMaterialTable(
    worldspawn,
    await findTextures({ ...search, spellings: spellingsOf(entities) }, files, problems),
  );

  progress?.('Converting brushes', 0.6);
  const dialect = dialectOf(text, entities, materials.found);
  resolveFlags(dialect, entities, materials.found);
  const conversion: MapConversion = {
    entities,
    worldspawn,
    dialect,
    materials,
    report,
    positions: new Map(),
    omissions: [],
  };
  const json = convertMap(conversion, baseNameOf(file).replace(/\.map$/i, ''));
  warnAboutMissingTextures(conversion, textureAdvice);
  if (!json) return { document: null, problems };
  warnAboutUnsupported(conversion, entityTypes);
  await resolveModelPaths(json.entities ?? [], file, files);
  const entityTexts = json.entities?.map((entity) => nativeTextsOf(conversion, entity));
  const { images, placeholders } = materials;
  const locate = createLocator(file, json, conversion.positions);
  return { document: { file, json, locate, textures: images, placeholders, entityTexts }, problems };
}

function createReporter(mapFile: string, problems: Problem[]): ReportMapProblem {
  const counts = new Map<string, number>();
  return (severity, { file = mapFile, line, column }, message): void => {
    const count = (counts.get(message) ?? 0) + 1;
    counts.set(message, count);
    if (count > MAX_REPEATS) return;
    const last = count === MAX_REPEATS ? ' (any more like this are not listed)' : '';
    problems.push({ file, line, column, severity, message: message + last });
  };
}

function textureNames(entities: MapEntity[]): string[] {
  const names = new Set(entities.flatMap(surfacesOf).map(({ texture }): string => texture));
  return [...names].filter((name): boolean => !isToolTexture(name));
}

/** Returns how the map spells each texture name that has capitals, and the later frames of that texture. */
function spellingsOf(entities: MapEntity[]): Map<string, string> {
  const written = new Set<string>();
  for (const { spelling } of entities.flatMap(surfacesOf)) if (spelling) written.add(spelling);
  return new Map([...written].flatMap((name) => [name, ...laterFrames(name)]).map((it) => [it.toLowerCase(), it]));
}

function warnAboutMissingTextures({ materials, dialect, report }: MapConversion, advice: string): void {
  const missing = [...materials.byName.values()].filter(
    ({ texture, json }): boolean => !materials.found.has(texture) && materials.placeholders.has(json.texture ?? ''),
  );
  if (missing.length === 0) return;
  const names = [...new Set(missing.map(({ texture }): string => texture))].sort();
  const rest = names.length > MAX_LISTED_TEXTURES ? ` and ${names.length - MAX_LISTED_TEXTURES} more` : '';
  const count = names.length === 1 ? '1 texture is' : `${names.length} textures are`;
  // The materials are in the order of their first use.
  const first = missing[0].position;
  const shaders = dialect === 'quake3' ? ". Shaders are not read, so each shader's name needs an image" : '';
  report(
    'warning',
    first,
    `${count} missing, so placeholders show: ${names.slice(0, MAX_LISTED_TEXTURES).join(', ')}${rest}; ${advice}${shaders}`,
  );
}

/**
 * Returns a function that maps a path in the level's JSON to a location in the .map. The location is that of the
 * deepest object on the path whose source was recorded.
 */
function createLocator(
  file: string,
  json: object,
  positions: MapConversion['positions'],
): (path: JsonPath) => FileLocation {
  return (path): FileLocation => {
    let value: unknown = json;
    let position = positions.get(json) ?? FILE_START;
    for (const key of path) {
      value = (value as Record<string | number, unknown>)[key];
      if (typeof value !== 'object' || value === null) break;
      position = positions.get(value) ?? position;
    }
    return { file: position.file ?? file, line: position.line, column: position.column };
  };
}
