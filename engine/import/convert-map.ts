// Puts a level together from a parsed .map.
import { type BrushJson, type EntityJson, FORMAT_VERSION, type LevelJson } from '../level/schema.ts';
import { boundsOf, unionOf } from '../math/bounds.ts';
import type { Vec3 } from '../math/vec3.ts';
import { worldBrushOf } from './brushes.ts';
import { type Conversion, from } from './conversion.ts';
import { brushEntityOf, keptKeys, linkDoors, pointEntityOf } from './entities.ts';
import { isFarLight, lightingOf } from './lighting.ts';
import { LAMP_KEYS } from './lights.ts';
import { classOf, type MapEntity, numberOf, originOf } from './map-file.ts';
import { skyOf } from './materials.ts';
import { isOwn, OWN_LIGHT, OWN_PREFIX, ownEntityOf, ownLightsOf } from './own-entities.ts';
import { playerAt, startOf } from './player.ts';
import { AIR_MARGIN, type Solid } from './solids.ts';
import { isWorldClass, type SortedBrushes, sortBrushes } from './sort-brushes.ts';

/** The material of the air round the map, which only a map that leaks ever shows. */
const OUTSIDE = 'Outside';

/** Leaves out TrenchBroom's layers that are marked "omit from export", with all that is in them. */
export function exportedEntities(entities: MapEntity[]): MapEntity[] {
  const children = new Map<string | undefined, MapEntity[]>();
  for (const entity of entities) {
    const parent = entity.keys.get('_tb_group') ?? entity.keys.get('_tb_layer');
    if (children.has(parent)) children.get(parent)?.push(entity);
    else children.set(parent, [entity]);
  }
  const isOmitted = (entity: MapEntity): boolean => numberOf(entity, '_tb_layer_omit_from_export') === 1;
  const isLayer = (entity: MapEntity): boolean => entity.keys.get('_tb_type') === '_tb_layer';
  const omitted = new Set(entities.filter(isOmitted));
  for (const entity of omitted) {
    // The default layer is the worldspawn itself, and holds whatever has no other.
    const id = classOf(entity) === 'worldspawn' ? undefined : (entity.keys.get('_tb_id') ?? '');
    for (const child of children.get(id) ?? []) if (!isLayer(child)) omitted.add(child);
  }
  return entities.flatMap((entity): MapEntity[] => {
    if (!omitted.has(entity)) return [entity];
    return classOf(entity) === 'worldspawn' ? [{ ...entity, brushes: [] }] : [];
  });
}

/** Null, with an error, for a map that has nothing to stand on. */
export function convertMap(conversion: Conversion, fallbackName: string): LevelJson | null {
  const { worldspawn, materials } = conversion;
  const sorted = sortBrushes(conversion);
  if (sorted.solids.length === 0) {
    conversion.complain('error', worldspawn, 'the map has no brushes, so there is nothing to open; add some');
    return null;
  }
  const brushes = sorted.world.map(
    ({ solid, nature, only }): BrushJson => worldBrushOf(conversion, solid, nature, only),
  );
  const { lights: lamps = [], ...light } = lightingOf(conversion, sorted.solids, sorted.walls);
  const lights = [...lamps, ...ownLightsOf(conversion)];
  const entities = entitiesOf(conversion, sorted);
  const sky = skyOf(materials);
  const made = [...materials.byName].sort(([a], [b]): number => (a < b ? -1 : 1));
  const title = worldspawn.keys.get('message')?.trim();
  return from(conversion, worldspawn, {
    version: FORMAT_VERSION,
    name: title || fallbackName,
    properties: keptKeys(worldspawn, ['message']),
    ...light,
    ...(sky && { sky }),
    materials: Object.fromEntries([
      [OUTSIDE, { sky: true }],
      ...made.map(([name, { json, spot }]) => [name, from(conversion, spot, json)]),
    ]),
    entities,
    ...(lights.length > 0 && { lights }),
    fill: true,
    brushes: [airAround(sorted.solids, [...entities, ...lights]), ...brushes],
  });
}

function entitiesOf(conversion: Conversion, { bodies, obstacles }: SortedBrushes): EntityJson[] {
  const hasOwnStart = conversion.entities.some((entity): boolean => classOf(entity) === `${OWN_PREFIX}player`);
  const start = hasOwnStart ? undefined : startOf(conversion.entities);
  const player = start && playerAt(conversion, start, obstacles);
  if (!start && !hasOwnStart) {
    const message = 'the map has no start, so the player begins wherever there is room; add an info_player_start';
    conversion.complain('warning', conversion.worldspawn, message);
  }
  const entities = player ? [player] : [];
  linkDoors(bodies);
  const bodyOf = new Map(bodies.map((body) => [body.entity, body]));
  for (const entity of conversion.entities) {
    const body = bodyOf.get(entity);
    if (classOf(entity) === OWN_LIGHT) continue;
    if (isOwn(entity)) entities.push(ownEntityOf(conversion, entity, body));
    else if (body) entities.push(brushEntityOf(conversion, body));
    else if (entity !== conversion.worldspawn && !(player && entity === start) && hasMoreToSay(entity)) {
      const json = pointEntityOf(conversion, entity);
      if (json.at && (entity.brushes.length > 0 || isWorldClass(entity) || numberOf(entity, '_nofill'))) {
        // Its origin says nothing of where the inside is, so it must not seed the fill.
        delete json.at;
        json.origin = entity.keys.get('origin');
      }
      entities.push(json);
    }
  }
  return entities;
}

/** Groups and plain lamps are in the level already, and need an entity only for keys that would be lost. */
function hasMoreToSay(entity: MapEntity): boolean {
  if (isWorldClass(entity)) return Object.keys(keptKeys(entity)).some((key): boolean => !key.startsWith('_'));
  if (classOf(entity) !== 'light' || isFarLight(entity) || !originOf(entity)) return true;
  return Object.keys(keptKeys(entity, LAMP_KEYS)).length > 0;
}

/** It holds the entities too, so that one that has strayed outside the map is found to be there. */
function airAround(solids: Solid[], things: { at?: Vec3 }[]): BrushJson {
  const places = boundsOf(things.flatMap(({ at }): Vec3[] => (at ? [at] : [])));
  const { min, max } = unionOf([places, ...solids.map(({ bounds }) => bounds)]);
  const margin = AIR_MARGIN - 1;
  const low = min.map((metres): number => Math.floor(metres - margin)) as Vec3;
  const high = max.map((metres): number => Math.ceil(metres + margin) + 0) as Vec3;
  return { op: 'air', material: OUTSIDE, box: [low, high] };
}
