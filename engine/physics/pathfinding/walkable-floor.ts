// Finds the grid points where a character can stand, in one square tile of the navigation grid.
import { type Bounds, overlaps } from '../../math/bounds.ts';
import { Digest } from '../../math/digest.ts';
import { polygonContains } from '../../math/polygon.ts';
import { dot, type Vec3 } from '../../math/vec3.ts';
import { pointAbove } from '../character.ts';
import type { Collider } from '../collider.ts';
import { isFloor, moveUntilContact } from '../slide.ts';
import { deepestOverlap, type Prism, SKIN, sweptBounds } from '../sweep.ts';

/** The collision shape of a character, and the highest step that it can take, in metres. */
export interface AgentSize extends Prism {
  stepHeight: number;
}

/**
 * The distance in metres between grid points. Characters on neighbouring points would overlap, so no wall can lie
 * between two standing points. A gap that is this much wider than a character always contains a row of points.
 */
export const NODE_SPACING = 1 / 3;
/** A tile has this many grid points along each side. */
export const TILE_NODES = 6;
/** The height in metres of the thin prism that is lowered to find the floor. */
export const SOLE_HEIGHT = 0.05;
const NO_MOVE: Vec3 = [0, 0, 0];

/**
 * Returns where a character's feet rest over a point of the floor, or null if it cannot stand there. On a stair, the
 * feet rest on the highest tread under them.
 */
export function standingPointOver(near: readonly Collider[], size: AgentSize, floor: Vec3): Vec3 | null {
  const lift = size.stepHeight + size.radius;
  const sole = { radius: size.radius, height: SOLE_HEIGHT };
  const { at, contact } = moveUntilContact(near, sole, pointAbove(floor, lift), [0, 0, -lift - 2 * SKIN]);
  // Props and lifts have surface -1 here. Paths do not go over them.
  const isOnFloor = contact && isFloor(contact.normal) && contact.collider.surface >= 0;
  return isOnFloor && !deepestOverlap(near, size, at) ? at : null;
}

/** Returns the point of a polygon at (x, y), or null if the polygon does not cover that position. */
function pointOnPolygon({ polygon, normal, bounds: { min, max } }: Collider, x: number, y: number): Vec3 | null {
  if (x < min[0] || x > max[0] || y < min[1] || y > max[1]) return null;
  const point: Vec3 = [x, y, (dot(normal, polygon[0]) - normal[0] * x - normal[1] * y) / normal[2]];
  return polygonContains(polygon, normal, point) ? point : null;
}

function isWalkable({ normal, surface }: Collider): boolean {
  return isFloor(normal) && surface >= 0;
}

/** Returns the points in a tile where a character can stand, given the polygons in and just around the tile. */
export function findStandingPoints(near: readonly Collider[], size: AgentSize, tileX: number, tileY: number): Vec3[] {
  const floors = near.filter(isWalkable);
  const agentBounds: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };
  const standOn = (floor: Vec3): Vec3 | null => {
    sweptBounds(size, floor, NO_MOVE, 0, agentBounds).min[2] += SKIN;
    return near.some(({ bounds }) => overlaps(bounds, agentBounds)) ? standingPointOver(near, size, floor) : floor;
  };
  const points: Vec3[] = [];
  for (let i = 0; i < TILE_NODES * TILE_NODES; i++) {
    const x = (tileX * TILE_NODES + (i % TILE_NODES) + 0.5) * NODE_SPACING;
    const y = (tileY * TILE_NODES + Math.floor(i / TILE_NODES) + 0.5) * NODE_SPACING;
    const column: Vec3[] = [];
    for (const floor of floors) {
      const point = pointOnPolygon(floor, x, y);
      const at = point && standOn(point);
      if (at && column.every((other) => Math.abs(other[2] - at[2]) >= SOLE_HEIGHT)) column.push(at);
    }
    points.push(...column);
  }
  return points;
}

/** Returns a cache key that is equal only where `findStandingPoints` would return the same points. */
export function tileKeyOf(near: readonly Collider[], size: AgentSize, tileX: number, tileY: number): string {
  const digest = new Digest();
  for (const { surface, normal, polygon } of near) {
    digest.addInt(Number(surface >= 0)).addFace(polygon, { normal, distance: 0 });
  }
  return [tileX, tileY, size.radius, size.height, size.stepHeight, digest.key].join();
}
