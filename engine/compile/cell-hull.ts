// The hull of a cell or BSP node: a convex polyhedron, stored as a list of faces, that planes can split.

import { type Bounds, boundsOf, boxPlanes } from '../math/bounds.ts';
import { flipPlane, type Plane } from '../math/plane.ts';
import { BACK, BOTH, cornersOfFaces, FRONT, ON, sideOf, splitPolygon } from '../math/polygon.ts';
import { crossSectionOf, polyhedronFacesOf } from '../math/polyhedron.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import type { Cell } from '../world/world.ts';

/** The faces of a convex volume. The planes face outward. */
export type Hull = Cell['hull'];

export function boxHull(box: Bounds): Hull {
  const planes = boxPlanes(box);
  return polyhedronFacesOf(planes).flatMap((polygon, index) => (polygon ? [{ plane: planes[index], polygon }] : []));
}

export const boundsOfHull = memoizeByIdentity((hull: Hull): Bounds => boundsOf(cornersOfFaces(hull)));

/** Returns which side of a plane a hull is on: `FRONT`, `BACK`, `BOTH` or `ON`. */
export function sideOfHull(hull: Hull, plane: Plane, tolerance?: number): number {
  let side = ON;
  for (let i = 0; i < hull.length && side !== BOTH; i++) side |= sideOf(hull[i].polygon, plane, tolerance);
  return side;
}

/** Splits a hull that lies on both sides of a plane. The new face along the plane comes last in each half. */
export function splitHull(hull: Hull, plane: Plane): [front: Hull, back: Hull] {
  const front: Hull = [];
  const back: Hull = [];
  for (const side of hull) {
    const where = sideOf(side.polygon, plane);
    if (where === FRONT) front.push(side);
    else if (where === BACK) back.push(side);
    else if (where === BOTH) {
      const parts = splitPolygon(side.polygon, plane);
      front.push({ plane: side.plane, polygon: parts[0] });
      back.push({ plane: side.plane, polygon: parts[1] });
    }
  }
  const section = crossSectionOf(hull, plane);
  if (section) {
    front.push({ plane: flipPlane(plane), polygon: section.toReversed() });
    back.push({ plane, polygon: section });
  }
  return [front, back];
}
