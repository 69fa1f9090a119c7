// Point and shape queries: whether a position is in air, water or solid, and where a stuck character can fit.

import { boundsOf, overlaps } from '../math/bounds.ts';
import { meanOf } from '../math/polygon.ts';
import { addScaled, direction, distance, type Vec3 } from '../math/vec3.ts';
import { cellAt } from '../world/find-cell.ts';
import { type Medium, NO_CELL, type World } from '../world/world.ts';
import { type CollisionWorld, gatherColliders } from './collision-world.ts';
import { firstSideHit } from './raycast.ts';
import { deepestOverlap, type Prism, sweptBounds } from './sweep.ts';

/** The directions of the inside-outside test rays. They are skewed, so they seldom run along a wall or hit an edge. */
const TEST_DIRECTIONS = [direction(17, -71), direction(139, 23), direction(253, 38)];

const SEARCH_DISTANCES = [0.05, 0.15, 0.3, 0.45, 0.6, 0.8, 1, 1.3, 1.6, 2, 2.5, 3, 4];
const SEARCH_DIRECTIONS: Vec3[] = [
  [0, 0, 1],
  ...[0, 45, -45].flatMap((pitch) => [0, 90, 180, 270, 45, 135, 225, 315].map((yaw) => direction(yaw, pitch))),
  [0, 0, -1],
];
const MAX_NUDGES = 4;

/**
 * Returns whether a point is in open space (air or water): inside a cell, and not inside a detail brush there. Doors,
 * lifts and props are ignored.
 *
 * @example
 * ```ts
 * if (!isOpenAt(sim.world, [4, 2, 1])) console.warn('The point is inside a wall.');
 * ```
 */
export function isOpenAt(world: World, point: Vec3): boolean {
  if (cellAt(world, point) === NO_CELL) return false;
  // A ray from inside a solid hits a back face. A lone polygon or an unclosed brush can mislead one ray, so the
  // majority of three decides.
  const seesFront = (index: number): boolean => firstSideHit(world, point, TEST_DIRECTIONS[index]) === 'front';
  const first = seesFront(0);
  return first === seesFront(1) ? first : seesFront(2);
}

/** Returns the medium at a point: `air`, `water` or `solid`. Doors, lifts and props are ignored. */
export function mediumAt(world: World, point: Vec3): Medium {
  return isOpenAt(world, point) ? world.cells[cellAt(world, point)].medium : 'solid';
}

/** Returns whether a point, which must be in open space, is under water. It is much cheaper than `mediumAt`. */
export function isUnderWater(world: World, point: Vec3): boolean {
  return world.cells[cellAt(world, point)]?.medium === 'water';
}

/** Returns the point where the line from `dry` to `wet` enters the water, found by bisection. */
export function findWaterCrossing(world: World, dry: Vec3, wet: Vec3): Vec3 {
  const middle = meanOf([dry, wet]);
  if (distance(dry, wet) < 0.005) return middle;
  return isUnderWater(world, middle) ? findWaterCrossing(world, dry, middle) : findWaterCrossing(world, middle, wet);
}

/** Returns whether a point is in open space and inside no solid. */
function isClearAt({ world, solids }: CollisionWorld, point: Vec3): boolean {
  const around = solids.filter(({ bounds }) => overlaps(bounds, boundsOf([point])));
  return (
    isOpenAt(world, point) && around.every((solid) => firstSideHit(world, point, TEST_DIRECTIONS[1], solid) !== 'back')
  );
}

/**
 * Pushes a prism out of the polygons that it overlaps, at most `nudges` times. Returns the resulting position if the
 * prism fits there, or else null.
 */
function nudgeToFit(space: CollisionWorld, prism: Prism, start: Vec3, nudges: number): Vec3 | null {
  const near = gatherColliders(space, sweptBounds(prism, start, [0, 0, 0], nudges * prism.radius));
  let at = start;
  for (let nudge = 0; nudge <= nudges; nudge++) {
    const contact = deepestOverlap(near, prism, at);
    if (!contact) return isClearAt(space, [at[0], at[1], at[2] + prism.height / 2]) ? at : null;
    at = addScaled(at, contact.normal, Math.min(contact.depth, prism.radius));
  }
  return null;
}

/**
 * Returns whether a prism, with the centre of its base at `at`, is wholly in open space and overlaps no door, lift or
 * solid prop.
 *
 * @example
 * ```ts
 * const canStand = fitsAt(sim.space, { radius: 0.3, height: 1.75 }, feet);
 * ```
 */
export function fitsAt(space: CollisionWorld, prism: Prism, at: Vec3): boolean {
  return nudgeToFit(space, prism, at, 0) !== null;
}

/** Returns `at` if a prism fits there, or else roughly the nearest position where it fits, or null if none is found. */
export function nearestOpenPlace(space: CollisionWorld, prism: Prism, at: Vec3): Vec3 | null {
  const firstFit = (candidates: Vec3[]): Vec3 | null => {
    for (const candidate of candidates) {
      const found = nudgeToFit(space, prism, candidate, MAX_NUDGES);
      if (found) return found;
    }
    return null;
  };
  const nearby = (): Vec3[] =>
    SEARCH_DISTANCES.flatMap((range) =>
      SEARCH_DIRECTIONS.map((searchDirection) => addScaled(at, searchDirection, range)),
    );
  const cellCenters = (): Vec3[] =>
    space.world.cells
      .map(({ hull }) => addScaled(meanOf(hull.flatMap((side) => side.polygon)), [0, 0, 1], -prism.height / 2))
      .sort((a, b) => distance(a, at) - distance(b, at));
  return firstFit([at]) ?? firstFit(nearby()) ?? firstFit(cellCenters());
}
