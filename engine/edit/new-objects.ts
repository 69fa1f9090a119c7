// Builds the JSON of a new brush, light, prefab instance or entity that the user places on a surface in the editor.
import type { EntityType } from '../ecs/core/simulation.ts';
import type { BrushJson, EntityJson, LevelJson, LightJson } from '../level/schema.ts';
import { add, addScaled, dot, RADIANS_PER_DEGREE, type Vec3 } from '../math/vec3.ts';
import { roundVectorForText, snap } from './snap.ts';

/** The kind of object to add. */
export type NewObjectKind =
  { is: 'solid' | 'air' | 'light' } | { is: 'prefab'; name: string } | { is: 'entity'; type: EntityType };

/** A point on a surface in world space, with the surface's normal and the name of its material. */
export interface SurfacePoint {
  point: Vec3;
  normal: Vec3;
  material: string;
}

/** The JSON of a new object, and the name of the level's list that it belongs in. */
export type NewEntry =
  { list: 'brushes'; json: BrushJson } | { list: 'lights'; json: LightJson } | { list: 'entities'; json: EntityJson };

/** The sizes of new brushes, and the distance of a new light from the surface, in metres. */
const SOLID_SIZE: Vec3 = [1, 1, 1];
const AIR_SIZE: Vec3 = [2, 2, 2.5];
const LIGHT_CLEARANCE = 0.5;
const DOOR_SIZE: Vec3 = [0.125, 1.25, 2.25];
const LIFT_SIZE: Vec3 = [2, 2, 0.25];

/**
 * Returns the entry for a new object at a point on a surface, snapped to `grid` metres. A new entity copies its model
 * and its required fields from the last entity of the same type in `level`.
 */
export function newEntryOf(
  kind: NewObjectKind,
  { point, normal, material }: SurfacePoint,
  grid: number,
  level: LevelJson,
): NewEntry {
  // Snap to the grid, and then project back onto the surface.
  const snapped = point.map((value) => snap(value, grid)) as Vec3;
  const at = roundVectorForText(addScaled(snapped, normal, dot(normal, point) - dot(normal, snapped)));
  const isOnWall = Math.abs(normal[2]) < 0.5;
  const yaw = (isOnWall && Math.round(Math.atan2(normal[1], normal[0]) / RADIANS_PER_DEGREE)) || undefined;
  switch (kind.is) {
    case 'solid':
      return { list: 'brushes', json: { box: boxAt(at, normal, SOLID_SIZE, 1), material } };
    case 'air':
      return { list: 'brushes', json: { op: 'air', box: boxAt(at, normal, AIR_SIZE, -1), material } };
    case 'light':
      return { list: 'lights', json: { at: roundVectorForText(addScaled(at, normal, LIGHT_CLEARANCE)), radius: 8 } };
    case 'prefab':
      return { list: 'brushes', json: { prefab: kind.name, at, rotate: yaw } };
    case 'entity':
      return { list: 'entities', json: entityAt(kind.type, at, yaw, material, level) };
  }
}

function entityAt(
  { name, fields }: EntityType,
  at: Vec3,
  yaw: number | undefined,
  material: string,
  level: LevelJson,
): EntityJson {
  if (name === 'door')
    return { type: name, at, brushes: [{ box: [at, roundVectorForText(add(at, DOOR_SIZE))], material }] };
  if (name === 'lift')
    return { type: name, slide: [0, 0, 2], brushes: [{ box: boxAt(at, [0, 0, 1], LIFT_SIZE, 1), material }] };
  const template = level.entities?.findLast((entity) => entity?.type === name);
  const required = Object.keys(fields.shape).filter((key) => !fields.shape[key].safeParse(undefined).success);
  return { type: name, at, yaw, ...Object.fromEntries(['model', ...required].map((key) => [key, template?.[key]])) };
}

/** Returns the corners of a box that stands out from the surface (`sign` is 1) or goes into it (`sign` is -1). */
function boxAt(at: Vec3, normal: Vec3, size: Vec3, sign: 1 | -1): [Vec3, Vec3] {
  const lengths = normal.map(Math.abs);
  const normalAxis = lengths.indexOf(Math.max(...lengths));
  const low = at.map((value, axis) => {
    if (axis === normalAxis) return normal[axis] * sign > 0 ? value : value - size[axis];
    return axis === 2 ? value : value - size[axis] / 2;
  }) as Vec3;
  return [roundVectorForText(low), roundVectorForText(add(low, size))];
}
