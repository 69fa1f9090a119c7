// What is written for a new thing that is put on a surface.
import type { EntityType } from '../ecs/core/simulation.ts';
import type { BrushJson, EntityJson, LevelJson, LightJson } from '../level/schema.ts';
import { add, addScaled, dot, RADIANS_PER_DEGREE, type Vec3 } from '../math/vec3.ts';
import { snap, tidyVector } from './snap.ts';

/** Something to add. */
export type Kind =
  { is: 'solid' | 'air' | 'light' } | { is: 'prefab'; name: string } | { is: 'entity'; type: EntityType };

/** A place on a surface, with the way that the surface faces and its material. */
export interface Spot {
  point: Vec3;
  normal: Vec3;
  material: string;
}

/** An entry, and the list of the level that it belongs in. */
export type Addition =
  { list: 'brushes'; json: BrushJson } | { list: 'lights'; json: LightJson } | { list: 'entities'; json: EntityJson };

/** In metres. */
const BLOCK: Vec3 = [1, 1, 1];
const OPENING: Vec3 = [2, 2, 2.5];
const LIGHT_CLEARANCE = 0.5;
const DOOR: Vec3 = [0.125, 1.25, 2.25];
const LIFT: Vec3 = [2, 2, 0.25];

/** `level` lends a new entity the model, and the fields that it cannot do without, of the last of its type. */
export function additionOf(kind: Kind, { point, normal, material }: Spot, grid: number, level: LevelJson): Addition {
  // It snaps along the surface, and stays on it.
  const snapped = point.map((value) => snap(value, grid)) as Vec3;
  const at = tidyVector(addScaled(snapped, normal, dot(normal, point) - dot(normal, snapped)));
  const isOnWall = Math.abs(normal[2]) < 0.5;
  const yaw = (isOnWall && Math.round(Math.atan2(normal[1], normal[0]) / RADIANS_PER_DEGREE)) || undefined;
  switch (kind.is) {
    case 'solid':
      return { list: 'brushes', json: { box: boxAt(at, normal, BLOCK, 1), material } };
    case 'air':
      return { list: 'brushes', json: { op: 'air', box: boxAt(at, normal, OPENING, -1), material } };
    case 'light':
      return { list: 'lights', json: { at: tidyVector(addScaled(at, normal, LIGHT_CLEARANCE)), radius: 8 } };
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
  if (name === 'door') return { type: name, at, brushes: [{ box: [at, tidyVector(add(at, DOOR))], material }] };
  if (name === 'lift')
    return { type: name, slide: [0, 0, 2], brushes: [{ box: boxAt(at, [0, 0, 1], LIFT, 1), material }] };
  const like = level.entities?.findLast((entity) => entity?.type === name);
  const needed = Object.keys(fields.shape).filter((key) => !fields.shape[key].safeParse(undefined).success);
  return { type: name, at, yaw, ...Object.fromEntries(['model', ...needed].map((key) => [key, like?.[key]])) };
}

/** A box that stands out from the surface (1) or goes into it (-1). */
function boxAt(at: Vec3, normal: Vec3, size: Vec3, way: 1 | -1): [Vec3, Vec3] {
  const lengths = normal.map(Math.abs);
  const facing = lengths.indexOf(Math.max(...lengths));
  const low = at.map((value, axis) => {
    if (axis === facing) return normal[axis] * way > 0 ? value : value - size[axis];
    return axis === 2 ? value : value - size[axis] / 2;
  }) as Vec3;
  return [tidyVector(low), tidyVector(add(low, size))];
}
