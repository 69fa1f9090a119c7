// Replaces each `misc_external_map` with an entity that has the brushes of another .map, as ericw-tools' qbsp does. All
// the files are read and counted first, so that a few small files cannot ask for millions of brushes.
import type { FileSource } from '../io/file-source.ts';
import { type FoundFile, findFile } from '../io/find-file.ts';
import { limitMessage, MAX_BRUSHES, MAX_FACES, MAX_PREFAB_DEPTH } from '../io/limits.ts';
import { baseNameOf, isMapFile, resolvePathFrom } from '../io/paths.ts';
import { messageOf } from '../io/problems.ts';
import { quote } from '../io/spelling.ts';
import { decodeText } from '../io/text-encoding.ts';
import { multiply, translation } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';
import { exportedEntities } from './editor-layers.ts';
import {
  classnameOf,
  type MapEntity,
  type MapGeometry,
  numberOf,
  numbersOf,
  type ReportMapProblem,
  rotationOfAngles,
  vectorOf,
} from './map-file.ts';
import { parseMap } from './parse-map.ts';
import { transformGeometry } from './transform-geometry.ts';

/** The class that the brushes get if the entity names none. Its brushes join the world. */
const DEFAULT_CLASS = 'func_group';
const LIMITS = {
  brushes: MAX_BRUSHES,
  'faces and control points': MAX_FACES,
  'copies of external maps': MAX_BRUSHES,
};
type Counts = Record<keyof typeof LIMITS, number>;

/** A parsed file, with the files that it includes. `counts` covers those too. */
interface MapFile {
  entities: MapEntity[];
  included: Map<MapEntity, MapFile>;
  counts: Counts;
  /** The length of the longest chain of external maps below this file. */
  depth: number;
}

interface ExternalReader {
  files: FileSource;
  report: ReportMapProblem;
  /** Each file that has been read, by its path. Null for one with an error. */
  byPath: Map<string, MapFile | null>;
}

/** Returns the entities of the map `file` with its external maps filled in, or null if an error was reported. */
export async function withExternalMaps(
  file: string,
  entities: MapEntity[],
  files: FileSource,
  report: ReportMapProblem,
): Promise<MapEntity[] | null> {
  if (!entities.some(isExternalMap)) return entities;
  const root = await readIncludes({ files, report, byPath: new Map() }, entities, [file]);
  if (!root) return null;
  return entities.map((entity): MapEntity => {
    const included = root.included.get(entity);
    if (!included) return entity;
    const kept = [...entity.keys].filter(([key]): boolean => key !== 'origin' && !key.startsWith('_external_map'));
    const classname = entity.keys.get('_external_map_classname')?.trim() || DEFAULT_CLASS;
    return { ...entity, keys: new Map([...kept, ['classname', classname]]), ...placedGeometryOf(entity, included) };
  });
}

function isExternalMap(entity: MapEntity): boolean {
  return classnameOf(entity) === 'misc_external_map';
}

/** Reads the files that `entities` include. `chain` holds the paths of the files that lead here, outermost first. */
async function readIncludes(reader: ExternalReader, entities: MapEntity[], chain: string[]): Promise<MapFile | null> {
  const map: MapFile = { entities, included: new Map(), counts: ownCountsOf(entities), depth: 0 };
  const byName = new Map<string | undefined, MapFile | null>();
  let isValid = true;
  for (const entity of entities.filter(isExternalMap)) {
    const name = entity.keys.get('_external_map');
    if (!byName.has(name)) byName.set(name, await readExternal(reader, entity, chain));
    const included = byName.get(name);
    if (!included || !checkScale(reader, entity)) {
      isValid = false;
      continue;
    }
    map.included.set(entity, included);
    map.depth = Math.max(map.depth, included.depth + 1);
    for (const kind of Object.keys(LIMITS) as (keyof Counts)[]) {
      map.counts[kind] += included.counts[kind];
      if (map.counts[kind] <= LIMITS[kind]) continue;
      reader.report(
        'error',
        entity,
        `${limitMessage(`${kind} in a level`, LIMITS[kind])}, counting every external map`,
      );
      return null;
    }
  }
  return isValid ? map : null;
}

function ownCountsOf(entities: MapEntity[]): Counts {
  const counts: Counts = { brushes: 0, 'faces and control points': 0, 'copies of external maps': 1 };
  for (const { brushes, patches } of entities) {
    counts.brushes += brushes.length + patches.length;
    for (const { faces } of brushes) counts['faces and control points'] += faces.length;
    for (const { points } of patches) counts['faces and control points'] += points.flat().length;
  }
  return counts;
}

async function readExternal(reader: ExternalReader, entity: MapEntity, chain: string[]): Promise<MapFile | null> {
  const fail = (message: string): null => {
    reader.report('error', entity, message);
    return null;
  };
  const found = await findExternal(reader.files, entity, chain);
  if (typeof found === 'string') return fail(found);
  const { path, bytes } = found;
  const repeated = chain.findIndex((other): boolean => other.toLowerCase() === path.toLowerCase());
  if (repeated >= 0) {
    const cycle = [...chain.slice(repeated), path].map(baseNameOf).join(' → ');
    return fail(`an external map includes itself (${cycle}); remove one misc_external_map`);
  }
  if (chain.length + (reader.byPath.get(path)?.depth ?? 0) > MAX_PREFAB_DEPTH)
    return fail(limitMessage('external maps within external maps', MAX_PREFAB_DEPTH));
  if (!reader.byPath.has(path)) {
    const parsed = parseMap(decodeText(bytes), (severity, position, message): void =>
      reader.report(severity, { ...position, file: path }, message),
    );
    const entities = parsed && exportedEntities(parsed);
    for (const each of entities ?? []) markWithFile(each, path);
    reader.byPath.set(path, entities && (await readIncludes(reader, entities, [...chain, path])));
  }
  return reader.byPath.get(path) ?? null;
}

/**
 * Reads the file that an entity names, or returns an error message. A compiler resolves the path from its working
 * folder, which is unknown here, so the likely folders are tried in turn.
 */
async function findExternal(files: FileSource, entity: MapEntity, chain: string[]): Promise<FoundFile | string> {
  const written = entity.keys.get('_external_map')?.trim();
  if (!written) return 'this misc_external_map names no file; set its "_external_map" key to the path of a .map';
  const name = isMapFile(written) ? written : `${written}.map`;
  const [root, parent] = [chain[0], chain[chain.length - 1]];
  const paths = new Set([
    resolvePathFrom(parent, name),
    resolvePathFrom(root, name),
    resolvePathFrom(root, `../${name}`),
    resolvePathFrom(parent, baseNameOf(name)),
  ]);
  let refusal = '';
  for (const [index, path] of [...paths].entries()) {
    // A map in another folder may have the same name as the one that includes it. A guess must not confuse the two.
    if (path === parent && index === paths.size - 1 && index > 0) break;
    try {
      const found = await findFile(files, path);
      if (found) return found;
    } catch (thrown) {
      // Only the path as it is written counts: a guess may lead out of the folder that the source allows.
      if (index === 0) refusal = messageOf(thrown);
    }
  }
  if (refusal) return `the external map ${quote(written)} cannot be read: ${refusal}`;
  const [expected] = paths;
  return `the external map ${quote(written)} is missing; put it at ${quote(expected)}, or correct the "_external_map" key`;
}

function markWithFile(entity: MapEntity, file: string): void {
  entity.file = file;
  for (const patch of entity.patches) patch.file = file;
  for (const brush of entity.brushes) for (const part of [brush, ...brush.faces]) part.file = file;
}

function scaleOf(entity: MapEntity): Vec3 {
  const [x = 1, y = x, z = y] = numbersOf(entity, '_external_map_scale');
  return [x, y, z];
}

function checkScale({ report }: ExternalReader, entity: MapEntity): boolean {
  const isFlat = scaleOf(entity).includes(0);
  if (isFlat) report('error', entity, '"_external_map_scale" has a 0, which leaves no volume; use 1 to keep the size');
  return !isFlat;
}

/** Returns all the brushes and patches of a file, of whatever entity, placed as the keys of `entity` say. */
function placedGeometryOf(entity: MapEntity, { entities, included }: MapFile): MapGeometry {
  const parts = entities.map((part): MapGeometry => {
    const nested = included.get(part);
    return nested ? placedGeometryOf(part, nested) : part;
  });
  const angles = vectorOf(entity, '_external_map_angles');
  const turn = rotationOfAngles(angles?.some(Boolean) ? angles : [0, numberOf(entity, '_external_map_angle') ?? 0, 0]);
  const rigid = multiply(translation(vectorOf(entity, 'origin') ?? [0, 0, 0]), turn);
  const merged = { brushes: parts.flatMap(({ brushes }) => brushes), patches: parts.flatMap(({ patches }) => patches) };
  return transformGeometry(merged, rigid, scaleOf(entity));
}
