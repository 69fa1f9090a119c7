// Builds the JSON of a level from a parsed .map: its brushes, materials, lights and entities.
import { type BrushJson, type EntityJson, FORMAT_VERSION, type LevelJson } from '../level/schema.ts';
import { boundsOf, unionOf } from '../math/bounds.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type ClassifiedBrush, type ClassifiedBrushes, classifyBrushes } from './classify-brushes.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import { AIR_MARGIN } from './convex-brush.ts';
import { brushEntityOf, linkDoors, pointEntityOf, unusedKeysOf } from './entities.ts';
import { isNonPointLight, lightingOf } from './lighting.ts';
import { classnameOf, isWorldClass, type MapEntity, mayBeOutside, originOf } from './map-file.ts';
import { skyOf } from './materials.ts';
import {
  isNativeEntity,
  NATIVE_LIGHT_CLASS,
  NATIVE_PREFIX,
  nativeEntityOf,
  nativeLightsOf,
} from './native-entities.ts';
import { playerStartOf } from './player-start.ts';
import { LIGHT_KEYS } from './point-lights.ts';

/** The material of the box of air around the map. It is sky, and is seen only through a leak or an outer seal. */
const OUTSIDE_MATERIAL = 'Outside';

/** Returns the level's JSON. If the map has no usable brushes, it reports an error and returns null. */
export function convertMap(conversion: MapConversion, fallbackName: string): LevelJson | null {
  const { worldspawn, materials } = conversion;
  const sorted = classifyBrushes(conversion);
  if (sorted.all.length === 0) {
    conversion.report('error', worldspawn, 'the map has no usable brushes, so there is nothing to open; add some');
    return null;
  }
  const { lights: mapLights = [], ...lighting } = lightingOf(conversion, sorted.all);
  const lights = [...mapLights, ...nativeLightsOf(conversion)];
  const entities = entitiesOf(conversion, sorted);
  const sky = skyOf(materials);
  const sortedMaterials = [...materials.byName].sort(([a], [b]): number => (a < b ? -1 : 1));
  const title = worldspawn.keys.get('message')?.trim();
  return recordSource(conversion, worldspawn, {
    version: FORMAT_VERSION,
    name: title || fallbackName,
    properties: unusedKeysOf(worldspawn, ['message']),
    ...lighting,
    ...(sky && { sky }),
    materials: Object.fromEntries([
      [OUTSIDE_MATERIAL, { sky: true }],
      ...sortedMaterials.map(([name, { json, position }]) => [name, recordSource(conversion, position, json)]),
    ]),
    entities,
    ...(lights.length > 0 && { lights }),
    fill: true,
    brushes: [outerAirBrushOf(sorted.all, [...entities, ...lights]), ...sorted.world],
  });
}

function entitiesOf(conversion: MapConversion, { bodies, all }: ClassifiedBrushes): EntityJson[] {
  const hasNativeStart = conversion.entities.some(
    (entity): boolean => classnameOf(entity) === `${NATIVE_PREFIX}player`,
  );
  const start = hasNativeStart ? null : playerStartOf(conversion, all);
  const entities = start ? [start.player] : [];
  linkDoors(bodies);
  const bodyOf = new Map(bodies.map((body) => [body.entity, body]));
  for (const entity of conversion.entities) {
    const body = bodyOf.get(entity);
    if (classnameOf(entity) === NATIVE_LIGHT_CLASS) continue;
    if (isNativeEntity(entity)) entities.push(nativeEntityOf(conversion, entity, body));
    else if (body) entities.push(brushEntityOf(conversion, body));
    else if (entity !== conversion.worldspawn && entity !== start?.replaced && needsEntity(entity)) {
      const json = pointEntityOf(conversion, entity);
      if (json.at && mayBeOutside(entity)) {
        // An entity with a position seeds the outside fill.
        delete json.at;
        json.origin = entity.keys.get('origin');
      }
      entities.push(json);
    }
  }
  return entities;
}

/**
 * Returns whether a map entity needs an entity in the level. Groups and plain lights have already become brushes and
 * lights, so they need one only to preserve keys that would otherwise be lost.
 */
function needsEntity(entity: MapEntity): boolean {
  if (isWorldClass(classnameOf(entity)))
    return Object.keys(unusedKeysOf(entity)).some((key): boolean => !key.startsWith('_'));
  if (classnameOf(entity) !== 'light' || isNonPointLight(entity) || !originOf(entity)) return true;
  return Object.keys(unusedKeysOf(entity, LIGHT_KEYS)).length > 0;
}

/**
 * Returns the box of air that the map's brushes stand in. It also encloses the entities and lights, so that one that
 * lies outside the map is reported as a leak.
 */
function outerAirBrushOf(brushes: ClassifiedBrush[], points: { at?: Vec3 }[]): BrushJson {
  const pointBounds = boundsOf(points.flatMap(({ at }): Vec3[] => (at ? [at] : [])));
  const { min, max } = unionOf([pointBounds, ...brushes.map(({ bounds }) => bounds)]);
  const margin = AIR_MARGIN - 1;
  const low = min.map((metres): number => Math.floor(metres - margin)) as Vec3;
  const high = max.map((metres): number => Math.ceil(metres + margin) + 0) as Vec3;
  return { op: 'air', material: OUTSIDE_MATERIAL, box: [low, high] };
}
