// Writes a .map's entities as a level's. Doors and platforms move; the rest keep their class and their keys.

import { indexBoxes } from '../compile/box-index.ts';
import type { BrushJson, EntityJson } from '../level/schema.ts';
import type { Bounds } from '../math/bounds.ts';
import { clamp } from '../math/scalar.ts';
import { direction, dot, scale, subtract, type Vec3 } from '../math/vec3.ts';
import { type Conversion, from } from './conversion.ts';
import { LAMP_KEYS } from './lights.ts';
import {
  classOf,
  hasFlag,
  type MapEntity,
  numberOf,
  originOf,
  tidy,
  tidyVector,
  UNITS_PER_METRE,
  vectorOf,
} from './map-file.ts';

/** The fields of every entity in a level. A key of the same name is kept with `map_` before it. */
const TAKEN = ['type', 'id', 'at', 'yaw', 'model', 'brushes', 'repeat', '__proto__'];
const MOVER_FIELDS = ['slide', 'swing', 'auto', 'open', 'locked', 'link', 'twoWay', 'far', 'cycle'];
/** TrenchBroom's record of groups and layers, which a level does not have. */
const EDITOR_KEY = /^_tb_(group|layer|id|type|name|linked_group_id|transformation|protected_properties)/;

/** Heights in metres. */
const SMALL_FLAME = 0.6;
const LARGE_FLAME = 1.2;
/** How far below its origin a flame starts. */
const FLAME_FOOT = 0.25;

/** Leaves this many metres apart or less are one door. */
const TOUCHING = 1e-3;

const STARTS_OPEN = 1;
const REVERSED = 2;
const UNLINKED = 4;
/** The values of `angle` that mean straight up and straight down. */
const UP = -1;
const DOWN = -2;

/** An entity with brushes of its own. */
export interface BrushEntity {
  entity: MapEntity;
  brushes: BrushJson[];
  bounds: Bounds;
  /** The middle of its origin brush. */
  pivot?: Vec3;
  /** For a door: the name that it shares with the other leaves. */
  link?: string;
}

/** The keys that conversion has not `used`, with their values as written. */
export function keptKeys({ keys }: MapEntity, used: string[] = [], taken: string[] = []): Record<string, string> {
  const kept: Record<string, string> = {};
  for (const [key, value] of keys) {
    if (key === 'classname' || key === 'origin' || used.includes(key) || EDITOR_KEY.test(key)) continue;
    kept[TAKEN.includes(key) || taken.includes(key) ? `map_${key}` : key] = value;
  }
  return kept;
}

export function yawOf(entity: MapEntity): number | undefined {
  const angle = numberOf(entity, 'angle');
  const yaw = angle === UP || angle === DOWN ? undefined : (angle ?? vectorOf(entity, 'angles')?.[1]);
  return yaw === undefined ? undefined : tidy(yaw);
}

export function pointEntityOf(conversion: Conversion, entity: MapEntity): EntityJson {
  const flame = flameOf(entity);
  if (flame) return from(conversion, entity, flame);
  const json: EntityJson = { type: classOf(entity) || 'unknown' };
  const at = originOf(entity);
  const yaw = yawOf(entity);
  if (at) json.at = at;
  if (yaw) json.yaw = yaw;
  return from(conversion, entity, { ...json, ...keptKeys(entity, yaw === undefined ? [] : ['angle']) });
}

/** The lamp is made apart from this, as any other is. */
function flameOf(entity: MapEntity): EntityJson | null {
  const name = classOf(entity);
  const origin = originOf(entity);
  if (!origin || !/^light_(flame|torch)/.test(name)) return null;
  const size = name.includes('large') ? LARGE_FLAME : SMALL_FLAME;
  const at = tidyVector(subtract(origin, [0, 0, FLAME_FOOT]));
  return { type: 'flame', at, size, map_classname: name, ...keptKeys(entity, LAMP_KEYS, ['size', 'smoke']) };
}

export function brushEntityOf(conversion: Conversion, body: BrushEntity): EntityJson {
  const { entity, brushes } = body;
  const at = body.pivot ?? originOf(entity);
  const { type, ...mover } = moverOf(body) ?? { type: classOf(entity) || 'unknown' };
  const kept = type === classOf(entity) ? keptKeys(entity) : keptKeys(entity, ['speed', 'wait'], MOVER_FIELDS);
  return from(conversion, entity, { type, ...(at && { at }), ...mover, ...kept, brushes });
}

function moverOf(body: BrushEntity): EntityJson | null {
  const name = classOf(body.entity);
  if (name === 'func_plat') return liftOf(body);
  if (!name.startsWith('func_door')) return null;
  // Gloam runs no buttons, keys or triggers, so every door opens for whoever comes near.
  const state = name === 'func_door' && hasFlag(body.entity, STARTS_OPEN) ? { open: true } : { auto: true };
  const wait = numberOf(body.entity, 'wait');
  return {
    type: 'door',
    ...motionOf(body),
    ...state,
    ...(wait && { wait: Math.max(wait, -1) }),
    ...(body.link && { link: body.link }),
  };
}

function speedOf(entity: MapEntity, usual: number): number {
  return Math.abs(numberOf(entity, 'speed') ?? 0) || usual;
}

function motionOf({
  entity,
  bounds,
  pivot,
}: BrushEntity): { slide: Vec3; speed: number } | { swing: number; speed: number } {
  const name = classOf(entity);
  if (name === 'func_door_rotating' && (pivot ?? originOf(entity))) {
    return {
      swing: clamp(numberOf(entity, 'distance') || 90, -180, 180) * (hasFlag(entity, REVERSED) ? -1 : 1),
      speed: speedOf(entity, 100),
    };
  }
  const angle = numberOf(entity, 'angle');
  const tilt = angle === UP ? 90 : angle === DOWN ? -90 : -(vectorOf(entity, 'angles')?.[0] ?? 0);
  const way = tidyVector(direction(yawOf(entity) ?? 0, tilt));
  // It slides by its own length, less the lip that stays in view.
  const extent = dot(way.map(Math.abs) as Vec3, subtract(bounds.max, bounds.min));
  const lip = (numberOf(entity, 'lip') || (name === 'func_door_secret' ? 0 : 8)) / UNITS_PER_METRE;
  return { slide: tidyVector(scale(way, extent - lip || extent)), speed: speedOf(entity, 100) / UNITS_PER_METRE };
}

/** Doors that touch move together. Each such group is named after the line of its first leaf. */
export function linkDoors(bodies: BrushEntity[]): void {
  const doors = bodies.filter(({ entity }): boolean => classOf(entity) === 'func_door' && !hasFlag(entity, UNLINKED));
  const near = indexBoxes(doors.map(({ bounds }): Bounds => bounds));
  for (const first of doors) {
    if (first.link) continue;
    const leaves = new Set([first]);
    for (const leaf of leaves) for (const index of near(leaf.bounds, TOUCHING)) leaves.add(doors[index]);
    if (leaves.size > 1) for (const leaf of leaves) leaf.link = `door-${first.entity.line}`;
  }
}

/** A platform is drawn at the top of its run, and waits at the bottom. */
function liftOf({ entity, bounds }: BrushEntity): EntityJson {
  const ownHeight = bounds.max[2] - bounds.min[2];
  const drop = (numberOf(entity, 'height') ?? 0) / UNITS_PER_METRE || ownHeight - 8 / UNITS_PER_METRE || ownHeight;
  return { type: 'lift', slide: [0, 0, tidy(-drop)], far: true, speed: speedOf(entity, 150) / UNITS_PER_METRE };
}
