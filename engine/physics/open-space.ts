// Tells open space from solid, and finds room for a body that is stuck.

import { boundsOf, overlaps } from '../math/bounds.ts';
import { meanOf } from '../math/polygon.ts';
import { addScaled, direction, distance, type Vec3 } from '../math/vec3.ts';
import { cellAt } from '../world/find-cell.ts';
import { type Medium, NO_CELL, type World } from '../world/world.ts';
import { type CollisionWorld, gather } from './collision-world.ts';
import { sideMet } from './raycast.ts';
import { overlap, type Prism, sweptBounds } from './sweep.ts';

/** Skewed, so that they seldom run along a wall or through an edge. */
const WITNESSES = [direction(17, -71), direction(139, 23), direction(253, 38)];

const SEARCH_DISTANCES = [0.05, 0.15, 0.3, 0.45, 0.6, 0.8, 1, 1.3, 1.6, 2, 2.5, 3, 4];
const SEARCH_WAYS: Vec3[] = [
  [0, 0, 1],
  ...[0, 45, -45].flatMap((pitch) => [0, 90, 180, 270, 45, 135, 225, 315].map((yaw) => direction(yaw, pitch))),
  [0, 0, -1],
];
const MAX_NUDGES = 4;

/** Whether a point is in a cell, and not inside the detail that stands there. Moving bodies play no part. */
export function isOpenAt(world: World, point: Vec3): boolean {
  if (cellAt(world, point) === NO_CELL) return false;
  // From inside a solid one sees backs. A lone polygon or a loose brush can fool one ray, so three vote.
  const seesFront = (witness: number): boolean => sideMet(world, point, WITNESSES[witness]) === 'front';
  const first = seesFront(0);
  return first === seesFront(1) ? first : seesFront(2);
}

/** What fills the fixed level at a point. */
export function mediumAt(world: World, point: Vec3): Medium {
  return isOpenAt(world, point) ? world.cells[cellAt(world, point)].medium : 'solid';
}

/** Whether a point known to be open is under water. Much cheaper than `mediumAt`. */
export function isUnderWater(world: World, point: Vec3): boolean {
  return world.cells[cellAt(world, point)]?.medium === 'water';
}

/** The point on a line, from a dry end to a wet one, at which it enters the water. */
export function waterline(world: World, dry: Vec3, wet: Vec3): Vec3 {
  const middle = meanOf([dry, wet]);
  if (distance(dry, wet) < 0.005) return middle;
  return isUnderWater(world, middle) ? waterline(world, dry, middle) : waterline(world, middle, wet);
}

function isClearAt({ world, solids }: CollisionWorld, point: Vec3): boolean {
  const around = solids.filter(({ bounds }) => overlaps(bounds, boundsOf([point])));
  return isOpenAt(world, point) && around.every((solid) => sideMet(world, point, WITNESSES[1], solid) !== 'back');
}

/** The place, or one reached by backing out of the polygons that the prism is in there, if that is open. */
function roomAt(space: CollisionWorld, prism: Prism, start: Vec3, nudges: number): Vec3 | null {
  const near = gather(space, sweptBounds(prism, start, [0, 0, 0], nudges * prism.radius));
  let at = start;
  for (let nudge = 0; nudge <= nudges; nudge++) {
    const contact = overlap(near, prism, at);
    if (!contact) return isClearAt(space, [at[0], at[1], at[2] + prism.height / 2]) ? at : null;
    at = addScaled(at, contact.normal, Math.min(contact.depth, prism.radius));
  }
  return null;
}

/** Whether a prism is wholly in open space, and in no solid. */
export function fitsAt(space: CollisionWorld, prism: Prism, at: Vec3): boolean {
  return roomAt(space, prism, at, 0) !== null;
}

/** The place itself if a prism fits there, or else about the nearest where it does; null if the level has none. */
export function nearestOpenPlace(space: CollisionWorld, prism: Prism, at: Vec3): Vec3 | null {
  const firstRoom = (places: Vec3[]): Vec3 | null => {
    for (const place of places) {
      const found = roomAt(space, prism, place, MAX_NUDGES);
      if (found) return found;
    }
    return null;
  };
  const nearby = (): Vec3[] => SEARCH_DISTANCES.flatMap((range) => SEARCH_WAYS.map((way) => addScaled(at, way, range)));
  const cellMiddles = (): Vec3[] =>
    space.world.cells
      .map(({ hull }) => addScaled(meanOf(hull.flatMap((side) => side.polygon)), [0, 0, 1], -prism.height / 2))
      .sort((a, b) => distance(a, at) - distance(b, at));
  return firstRoom([at]) ?? firstRoom(nearby()) ?? firstRoom(cellMiddles());
}
