// Finds the player's start in a .map. A start where the player does not fit is moved out of the brushes, and a map
// without a usable start gets one on a floor.
import type { EntityJson } from '../level/schema.ts';
import { centreOf, overlaps, padBounds } from '../math/bounds.ts';
import { add, length, type Vec3 } from '../math/vec3.ts';
import type { ClassifiedBrush } from './classify-brushes.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import { boxHitsBrushes, type ConvexBrush, isSegmentClear } from './convex-brush.ts';
import { mapYawOf, unusedKeysOf } from './entities.ts';
import { groundOf, obstaclesOf, playerBoundsAt, standAnywhere, standBelow } from './find-floor.ts';
import { isNonPointLight } from './lighting.ts';
import { classnameOf, type MapEntity, mayBeOutside, originOf, roundVector, UNITS_PER_METRE } from './map-file.ts';

/** The classes of the starts that the games define, in order of preference. */
const START_CLASSES = [
  /^info_player_start$/,
  /^info_player_(coop|deathmatch)$/,
  /^info_player_(?!intermission)|^testplayerstart$/,
];
/** Without such a start, the player stands below an entity of these classes, in order of preference. */
const FALLBACK_CLASSES = [
  /player.*(spawn|start)|(spawn|start).*player|player$|^(info_)?(spawn|start)_?(point|pos.*)?$/,
  /teleport(er)?_dest/,
  /spawn|start/,
  /^(item|weapon|ammo|monster)_/,
  /^(?!light)/,
  /^light/,
];
/** Only this many of those entities are tried. */
const MAX_FALLBACKS = 200;
/** The height of the origin of Quake's player above its feet, in metres. */
const ORIGIN_HEIGHT = 24 / UNITS_PER_METRE;
/** The step and jump heights of Quake's player, in metres, which Quake maps are designed for. */
const QUAKE_MOVEMENT = { stepHeight: 0.57, jumpHeight: 1.4 };
/** A blocked start is moved in steps of this many metres, by up to `MAX_NUDGE_STEPS` along each axis. */
const NUDGE_STEP = 0.125;
const MAX_NUDGE_STEPS = 10;

/** The level's `player` entity, and the start in the map that it replaces, if any. */
interface PlayerStart {
  player: EntityJson;
  replaced?: MapEntity;
}

/**
 * Returns the player's start, with a warning if the map has no usable one. Returns null if no floor has room either,
 * and the engine then finds a position itself.
 */
export function playerStartOf(conversion: MapConversion, brushes: ClassifiedBrush[]): PlayerStart | null {
  const { entities, worldspawn, report } = conversion;
  const [start] = inOrderOf(START_CLASSES, entities);
  const feet =
    start && findFreePosition(add(originOf(start) ?? [0, 0, 0], [0, 0, -ORIGIN_HEIGHT]), obstaclesOf(brushes));
  if (feet) {
    const kept = unusedKeysOf(start, ['angle', 'angles'], ['pitch', ...Object.keys(QUAKE_MOVEMENT)]);
    return { player: recordSource(conversion, start, { ...playerAt(feet, start), ...kept }), replaced: start };
  }
  const found = findFallback(entities, brushes);
  const floor = found?.entity ? `below the ${classnameOf(found.entity)} on line ${found.entity.line}` : 'on a floor';
  const outcome = `so the player begins ${found ? floor : 'wherever there is room'}`;
  if (start) report('warning', start, `there is no room at this start, ${outcome}; move it clear of the brushes`);
  else report('warning', worldspawn, `the map has no start, ${outcome}; add an info_player_start`);
  if (!found) return null;
  // The mapper did not choose this place, so it must not decide what is inside the map, or cause a leak.
  const player = { ...playerAt(found.feet, found.entity), seedsFill: false };
  return { player: recordSource(conversion, found.entity ?? worldspawn, player) };
}

function playerAt(feet: Vec3, facing?: MapEntity): EntityJson {
  return { type: 'player', at: roundVector(feet), yaw: (facing && mapYawOf(facing)) ?? 0, ...QUAKE_MOVEMENT };
}

/** Returns the entities with an origin whose classes match, in the order of the patterns. */
function inOrderOf(patterns: RegExp[], entities: MapEntity[]): MapEntity[] {
  const placed = entities.filter((entity): boolean => originOf(entity) !== undefined);
  return [...new Set(patterns.flatMap((pattern) => placed.filter((entity) => pattern.test(classnameOf(entity)))))];
}

function findFallback(entities: MapEntity[], brushes: ClassifiedBrush[]): { feet: Vec3; entity?: MapEntity } | null {
  const ground = groundOf(brushes);
  const inside = entities.filter((entity): boolean => !mayBeOutside(entity) && !isNonPointLight(entity));
  for (const entity of inOrderOf(FALLBACK_CLASSES, inside).slice(0, MAX_FALLBACKS)) {
    const feet = standBelow(ground, originOf(entity) ?? [0, 0, 0]);
    if (feet) return { feet, entity };
  }
  const feet = standAnywhere(ground);
  return feet && { feet };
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
