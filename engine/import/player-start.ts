// Finds the player's start in a .map, and moves it out of the brushes if the player does not fit there.
import type { EntityJson } from '../level/schema.ts';
import { type Bounds, centreOf, overlaps, padBounds } from '../math/bounds.ts';
import { add, length, type Vec3 } from '../math/vec3.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import { boxHitsBrushes, type ConvexBrush, isSegmentClear } from './convex-brush.ts';
import { mapYawOf, unusedKeysOf } from './entities.ts';
import { classnameOf, type MapEntity, originOf, roundVector, UNITS_PER_METRE } from './map-file.ts';

/** The entity classes that can serve as the start, in order of preference. */
const START_CLASSES = [
  /^info_player_start$/,
  /^info_player_(coop|deathmatch)$/,
  /^info_player_|^testplayerstart$/,
  /^info_(teleport_destination|intermission)$/,
];
/** The size of the player's box, in metres. */
const HALF_WIDTH = 0.3;
const HEIGHT = 1.75;
/** The height of the origin of Quake's player above its feet, in metres. */
const ORIGIN_HEIGHT = 24 / UNITS_PER_METRE;
/** The step and jump heights of Quake's player, in metres, which Quake maps are designed for. */
const QUAKE_MOVEMENT = { stepHeight: 0.57, jumpHeight: 1.4 };
/** A blocked start is moved in steps of this many metres, by up to `MAX_NUDGE_STEPS` along each axis. */
const NUDGE_STEP = 0.125;
const MAX_NUDGE_STEPS = 10;

/** Returns the entity that best marks the player's start, or undefined if there is none. */
export function findPlayerStart(entities: MapEntity[]): MapEntity | undefined {
  return START_CLASSES.map((pattern): MapEntity | undefined =>
    entities.find((entity): boolean => pattern.test(classnameOf(entity)) && originOf(entity) !== undefined),
  ).find(Boolean);
}

/**
 * Returns the level's `player` entity. If there is no room near the start, it reports a warning and returns null, and
 * the engine then finds a position itself.
 */
export function playerEntityOf(
  conversion: MapConversion,
  start: MapEntity,
  obstacles: ConvexBrush[],
): EntityJson | null {
  const feet = findFreePosition(add(originOf(start) ?? [0, 0, 0], [0, 0, -ORIGIN_HEIGHT]), obstacles);
  if (!feet) {
    conversion.report('warning', start, 'there is no room for the player here, so it starts elsewhere; move it');
    return null;
  }
  const kept = unusedKeysOf(start, ['angle', 'angles'], ['pitch', ...Object.keys(QUAKE_MOVEMENT)]);
  return recordSource(conversion, start, {
    type: 'player',
    at: roundVector(feet),
    yaw: mapYawOf(start) ?? 0,
    ...QUAKE_MOVEMENT,
    ...kept,
  });
}

function playerBoundsAt(feet: Vec3): Bounds {
  return { min: add(feet, [-HALF_WIDTH, -HALF_WIDTH, 0]), max: add(feet, [HALF_WIDTH, HALF_WIDTH, HEIGHT]) };
}

/** Returns the position nearest to `feet` at which the player's box fits, or null if there is none in range. */
function findFreePosition(feet: Vec3, obstacles: ConvexBrush[]): Vec3 | null {
  const searchBounds = padBounds(playerBoundsAt(feet), NUDGE_STEP * MAX_NUDGE_STEPS);
  const near = obstacles.filter(({ bounds }): boolean => overlaps(bounds, searchBounds));
  if (!boxHitsBrushes(near, playerBoundsAt(feet))) return feet;

  const steps = Array.from({ length: 2 * MAX_NUDGE_STEPS + 1 }, (_, i): number => (i - MAX_NUDGE_STEPS) * NUDGE_STEP);
  const candidates = steps
    .flatMap((x): Vec3[] => steps.flatMap((y): Vec3[] => steps.map((z): Vec3 => [x, y, z])))
    .sort((a, b): number => length(a) - length(b))
    .map((offset): Vec3 => add(feet, offset));
  // A position beyond a wall may be outside the map, so the move may only cross brushes that the start is inside.
  const origin = add(feet, [0, 0, ORIGIN_HEIGHT]);
  const walls = near.filter((brush): boolean => isSegmentClear([brush], origin, origin));
  const fits = (candidate: Vec3): boolean =>
    !boxHitsBrushes(near, playerBoundsAt(candidate)) &&
    isSegmentClear(walls, origin, centreOf(playerBoundsAt(candidate)));
  return candidates.find(fits) ?? null;
}
