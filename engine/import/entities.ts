// Converts the entities of a .map to those of a level. Doors, platforms and torches become Gloam's `door`, `lift` and
// `flame`. Any other entity keeps its class as its `type`, and its keys as fields.

import { indexBoxes } from '../compile/box-index.ts';
import type { BrushJson, EntityJson } from '../level/schema.ts';
import type { Bounds } from '../math/bounds.ts';
import { clamp } from '../math/scalar.ts';
import { direction, dot, scale, subtract, type Vec3 } from '../math/vec3.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import {
  classnameOf,
  hasSpawnFlag,
  type MapEntity,
  numberOf,
  originOf,
  roundDecimals,
  roundVector,
  UNITS_PER_METRE,
  vectorOf,
} from './map-file.ts';
import { LIGHT_KEYS } from './point-lights.ts';

/** The field names that every entity of a level reserves. A key with such a name gets the prefix `map_`. */
const RESERVED_FIELDS = ['type', 'id', 'at', 'yaw', 'model', 'brushes', 'repeat', '__proto__'];
/** The further names that doors and lifts reserve. */
const MOVER_FIELDS = ['slide', 'swing', 'auto', 'open', 'locked', 'link', 'twoWay', 'far', 'cycle'];
/** Matches the keys in which TrenchBroom stores groups and layers. A level has neither, so these keys are dropped. */
const EDITOR_KEY = /^_tb_(group|layer|id|type|name|linked_group_id|transformation|protected_properties)/;

/** In metres. */
const SMALL_FLAME_HEIGHT = 0.6;
const LARGE_FLAME_HEIGHT = 1.2;
/** How far below the entity's origin the base of a flame is, in metres. */
const FLAME_BASE_OFFSET = 0.25;

/** Doors that are at most this many metres apart are linked, and move together. */
const MAX_LINK_GAP = 1e-3;

/** The spawn flags of doors. */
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
  /** The centre of its origin brush, if it has one. */
  pivot?: Vec3;
  /** For a door: the name that it shares with the doors that it is linked to. */
  link?: string;
}

/**
 * Returns an entity's keys and their unparsed values, except those in `used`, which the caller has converted. A key
 * whose name is in `RESERVED_FIELDS` or `reserved` gets the prefix `map_`.
 */
export function unusedKeysOf(
  { keys }: MapEntity,
  used: string[] = [],
  reserved: string[] = [],
): Record<string, string> {
  const kept: Record<string, string> = {};
  for (const [key, value] of keys) {
    if (key === 'classname' || key === 'origin' || used.includes(key) || EDITOR_KEY.test(key)) continue;
    kept[RESERVED_FIELDS.includes(key) || reserved.includes(key) ? `map_${key}` : key] = value;
  }
  return kept;
}

/** Returns an entity's yaw in degrees, from `angle` or `angles`. Undefined if it has none, or points up or down. */
export function mapYawOf(entity: MapEntity): number | undefined {
  const angle = numberOf(entity, 'angle');
  const yaw = angle === UP || angle === DOWN ? undefined : (angle ?? vectorOf(entity, 'angles')?.[1]);
  return yaw === undefined ? undefined : roundDecimals(yaw);
}

export function pointEntityOf(conversion: MapConversion, entity: MapEntity): EntityJson {
  const flame = flameOf(entity);
  if (flame) return recordSource(conversion, entity, flame);
  const json: EntityJson = { type: classnameOf(entity) || 'unknown' };
  const at = originOf(entity);
  const yaw = mapYawOf(entity);
  if (at) json.at = at;
  if (yaw) json.yaw = yaw;
  return recordSource(conversion, entity, { ...json, ...unusedKeysOf(entity, yaw === undefined ? [] : ['angle']) });
}

/** Returns the `flame` entity for a torch or flame, or null for other classes. lighting.ts converts its light. */
function flameOf(entity: MapEntity): EntityJson | null {
  const name = classnameOf(entity);
  const origin = originOf(entity);
  if (!origin || !/^light_(flame|torch)/.test(name)) return null;
  const size = name.includes('large') ? LARGE_FLAME_HEIGHT : SMALL_FLAME_HEIGHT;
  const at = roundVector(subtract(origin, [0, 0, FLAME_BASE_OFFSET]));
  return { type: 'flame', at, size, map_classname: name, ...unusedKeysOf(entity, LIGHT_KEYS, ['size', 'smoke']) };
}

export function brushEntityOf(conversion: MapConversion, body: BrushEntity): EntityJson {
  const { entity, brushes } = body;
  const at = body.pivot ?? originOf(entity);
  const { type, ...mover } = moverOf(body) ?? { type: classnameOf(entity) || 'unknown' };
  const kept =
    type === classnameOf(entity) ? unusedKeysOf(entity) : unusedKeysOf(entity, ['speed', 'wait'], MOVER_FIELDS);
  return recordSource(conversion, entity, { type, ...(at && { at }), ...mover, ...kept, brushes });
}

/** Returns the type and the movement fields of a door or platform, or null for other classes. */
function moverOf(body: BrushEntity): EntityJson | null {
  const name = classnameOf(body.entity);
  if (name === 'func_plat') return liftOf(body);
  if (!name.startsWith('func_door')) return null;
  // Gloam does not run Quake's buttons, keys or triggers, so a closed door opens for anyone who comes near.
  const state = name === 'func_door' && hasSpawnFlag(body.entity, STARTS_OPEN) ? { open: true } : { auto: true };
  const wait = numberOf(body.entity, 'wait');
  return {
    type: 'door',
    ...motionOf(body),
    ...state,
    ...(wait && { wait: Math.max(wait, -1) }),
    ...(body.link && { link: body.link }),
  };
}

function speedOf(entity: MapEntity, defaultSpeed: number): number {
  return Math.abs(numberOf(entity, 'speed') ?? 0) || defaultSpeed;
}

function motionOf({
  entity,
  bounds,
  pivot,
}: BrushEntity): { slide: Vec3; speed: number } | { swing: number; speed: number } {
  const name = classnameOf(entity);
  if (name === 'func_door_rotating' && (pivot ?? originOf(entity))) {
    return {
      swing: clamp(numberOf(entity, 'distance') || 90, -180, 180) * (hasSpawnFlag(entity, REVERSED) ? -1 : 1),
      speed: speedOf(entity, 100),
    };
  }
  const angle = numberOf(entity, 'angle');
  const tilt = angle === UP ? 90 : angle === DOWN ? -90 : -(vectorOf(entity, 'angles')?.[0] ?? 0);
  const slideDirection = roundVector(direction(mapYawOf(entity) ?? 0, tilt));
  // A door slides by its own size in that direction, minus the lip that stays visible.
  const extent = dot(slideDirection.map(Math.abs) as Vec3, subtract(bounds.max, bounds.min));
  const lip = (numberOf(entity, 'lip') || (name === 'func_door_secret' ? 0 : 8)) / UNITS_PER_METRE;
  return {
    slide: roundVector(scale(slideDirection, extent - lip || extent)),
    speed: speedOf(entity, 100) / UNITS_PER_METRE,
  };
}

/** Sets the same `link` on doors that touch, so that they move together. It is named after the first door's line. */
export function linkDoors(bodies: BrushEntity[]): void {
  const doors = bodies.filter(
    ({ entity }): boolean => classnameOf(entity) === 'func_door' && !hasSpawnFlag(entity, UNLINKED),
  );
  const near = indexBoxes(doors.map(({ bounds }): Bounds => bounds));
  for (const first of doors) {
    if (first.link) continue;
    const group = new Set([first]);
    for (const door of group) for (const index of near(door.bounds, MAX_LINK_GAP)) group.add(doors[index]);
    if (group.size > 1) for (const door of group) door.link = `door-${first.entity.line}`;
  }
}

/** Converts a `func_plat`. A map places a platform at the top of its travel, but it starts at the bottom. */
function liftOf({ entity, bounds }: BrushEntity): EntityJson {
  const thickness = bounds.max[2] - bounds.min[2];
  const drop = (numberOf(entity, 'height') ?? 0) / UNITS_PER_METRE || thickness - 8 / UNITS_PER_METRE || thickness;
  return {
    type: 'lift',
    slide: [0, 0, roundDecimals(-drop)],
    far: true,
    speed: speedOf(entity, 150) / UNITS_PER_METRE,
  };
}
