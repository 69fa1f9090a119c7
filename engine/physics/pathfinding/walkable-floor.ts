// Finds where there is room to stand, on a lattice over one square tile of a level.
import { type Bounds, overlaps } from '../../math/bounds.ts';
import { Digest } from '../../math/digest.ts';
import { holdsPoint } from '../../math/polygon.ts';
import { dot, type Vec3 } from '../../math/vec3.ts';
import { above } from '../character.ts';
import type { Collider } from '../collider.ts';
import { advance, isFloor } from '../slide.ts';
import { overlap, type Prism, SKIN, sweptBounds } from '../sweep.ts';

/** The size of a walker, and the highest step that they take. */
export interface Build extends Prism {
  stepHeight: number;
}

/**
 * Metres between the points of the lattice. Two walkers on neighbouring points overlap, so no wall can stand between
 * those, and a gap that is this much wider than a walker always holds a row of them.
 */
export const SPACING = 1 / 3;
/** A tile has this many points each way. */
export const TILE = 6;
export const SOLE = 0.05;
const STILL: Vec3 = [0, 0, 0];

/** Where the feet come to rest over a point of the floor: on a stair, that is the highest tread under them. */
export function restOver(near: readonly Collider[], build: Build, floor: Vec3): Vec3 | null {
  const lift = build.stepHeight + build.radius;
  const sole = { radius: build.radius, height: SOLE };
  const { at, contact } = advance(near, sole, above(floor, lift), [0, 0, -lift - 2 * SKIN]);
  // Nobody walks over the furniture.
  const isFooting = contact && isFloor(contact.normal) && contact.collider.surface >= 0;
  return isFooting && !overlap(near, build, at) ? at : null;
}

function pointOn({ polygon, normal, bounds: { min, max } }: Collider, x: number, y: number): Vec3 | null {
  if (x < min[0] || x > max[0] || y < min[1] || y > max[1]) return null;
  const point: Vec3 = [x, y, (dot(normal, polygon[0]) - normal[0] * x - normal[1] * y) / normal[2]];
  return holdsPoint(polygon, normal, point) ? point : null;
}

function isWalkable({ normal, surface }: Collider): boolean {
  return isFloor(normal) && surface >= 0;
}

/** The places in a tile where the feet can be, given the polygons in and just round it. */
export function footingIn(near: readonly Collider[], build: Build, tileX: number, tileY: number): Vec3[] {
  const floors = near.filter(isWalkable);
  const room: Bounds = { min: [0, 0, 0], max: [0, 0, 0] };
  const standOn = (floor: Vec3): Vec3 | null => {
    sweptBounds(build, floor, STILL, 0, room).min[2] += SKIN;
    return near.some(({ bounds }) => overlaps(bounds, room)) ? restOver(near, build, floor) : floor;
  };
  const places: Vec3[] = [];
  for (let i = 0; i < TILE * TILE; i++) {
    const x = (tileX * TILE + (i % TILE) + 0.5) * SPACING;
    const y = (tileY * TILE + Math.floor(i / TILE) + 0.5) * SPACING;
    const column: Vec3[] = [];
    for (const floor of floors) {
      const point = pointOn(floor, x, y);
      const at = point && standOn(point);
      if (at && column.every((other) => Math.abs(other[2] - at[2]) >= SOLE)) column.push(at);
    }
    places.push(...column);
  }
  return places;
}

/** A text that is the same only where `footingIn` would give the same answer. */
export function fingerprintOf(near: readonly Collider[], build: Build, tileX: number, tileY: number): string {
  const digest = new Digest();
  for (const { surface, normal, polygon } of near) {
    digest.whole(Number(surface >= 0)).face(polygon, { normal, distance: 0 });
  }
  return [tileX, tileY, build.radius, build.height, build.stepHeight, digest.key].join();
}
