// Finds where the player starts in a .map, and makes sure that there is room.
import type { EntityJson } from '../level/schema.ts';
import { type Bounds, centreOf, overlaps, padBounds } from '../math/bounds.ts';
import { add, length, type Vec3 } from '../math/vec3.ts';
import { type Conversion, from } from './conversion.ts';
import { keptKeys, yawOf } from './entities.ts';
import { classOf, type MapEntity, originOf, tidyVector, UNITS_PER_METRE } from './map-file.ts';
import { isBlocked, isClearBetween, type Solid } from './solids.ts';

/** Best first. */
const STARTS = [
  /^info_player_start$/,
  /^info_player_(coop|deathmatch)$/,
  /^info_player_|^testplayerstart$/,
  /^info_(teleport_destination|intermission)$/,
];
const HALF_WIDTH = 0.3;
const HEIGHT = 1.75;
/** How far Quake's player has its origin above its feet. */
const ORIGIN_HEIGHT = 24 / UNITS_PER_METRE;
/** Maps are built for how high Quake's player steps and jumps. */
const REACH = { stepHeight: 0.57, jumpHeight: 1.4 };
/** A start with no room moves in steps of this many metres, at most this many along each axis. */
const NUDGE = 0.125;
const NUDGES = 10;

/** The entity that the player takes the place of. */
export function startOf(entities: MapEntity[]): MapEntity | undefined {
  return STARTS.map((pattern): MapEntity | undefined =>
    entities.find((entity): boolean => pattern.test(classOf(entity)) && originOf(entity) !== undefined),
  ).find(Boolean);
}

/** Null, with a warning, if there is no room near the start; the engine then finds a place itself. */
export function playerAt(conversion: Conversion, start: MapEntity, obstacles: Solid[]): EntityJson | null {
  const feet = roomNear(add(originOf(start) ?? [0, 0, 0], [0, 0, -ORIGIN_HEIGHT]), obstacles);
  if (!feet) {
    conversion.complain('warning', start, 'there is no room for the player here, so it starts elsewhere; move it');
    return null;
  }
  const kept = keptKeys(start, ['angle', 'angles'], ['pitch', ...Object.keys(REACH)]);
  return from(conversion, start, { type: 'player', at: tidyVector(feet), yaw: yawOf(start) ?? 0, ...REACH, ...kept });
}

function bodyAt(feet: Vec3): Bounds {
  return { min: add(feet, [-HALF_WIDTH, -HALF_WIDTH, 0]), max: add(feet, [HALF_WIDTH, HALF_WIDTH, HEIGHT]) };
}

function roomNear(feet: Vec3, obstacles: Solid[]): Vec3 | null {
  const reach = padBounds(bodyAt(feet), NUDGE * NUDGES);
  const near = obstacles.filter(({ bounds }): boolean => overlaps(bounds, reach));
  if (!isBlocked(near, bodyAt(feet))) return feet;

  const steps = Array.from({ length: 2 * NUDGES + 1 }, (_, i): number => (i - NUDGES) * NUDGE);
  const places = steps
    .flatMap((x): Vec3[] => steps.flatMap((y): Vec3[] => steps.map((z): Vec3 => [x, y, z])))
    .sort((a, b): number => length(a) - length(b))
    .map((move): Vec3 => add(feet, move));
  // A place beyond a wall may be outside the map, so only a start that is itself in a wall may cross one.
  const origin = add(feet, [0, 0, ORIGIN_HEIGHT]);
  const walls = near.filter((solid): boolean => isClearBetween([solid], origin, origin));
  const fits = (place: Vec3): boolean =>
    !isBlocked(near, bodyAt(place)) && isClearBetween(walls, origin, centreOf(bodyAt(place)));
  return places.find(fits) ?? null;
}
