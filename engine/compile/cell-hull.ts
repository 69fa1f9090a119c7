// The sides of a convex cell, and how a plane divides them.

import { type Bounds, boundsOf, boxPlanes } from '../math/bounds.ts';
import { flipPlane, type Plane } from '../math/plane.ts';
import { BACK, BOTH, cornersOfFaces, FRONT, ON, sideOf, splitPolygon } from '../math/polygon.ts';
import { facesOf, sectionOf } from '../math/polyhedron.ts';
import { byIdentity } from '../util/memo.ts';
import type { Cell } from '../world/world.ts';

export type Hull = Cell['hull'];

export function boxHull(box: Bounds): Hull {
  const planes = boxPlanes(box);
  return facesOf(planes).flatMap((polygon, index) => (polygon ? [{ plane: planes[index], polygon }] : []));
}

export const boundsOfHull = byIdentity((hull: Hull): Bounds => boundsOf(cornersOfFaces(hull)));

export function sideOfHull(hull: Hull, plane: Plane, tolerance?: number): number {
  let side = ON;
  for (let i = 0; i < hull.length && side !== BOTH; i++) side |= sideOf(hull[i].polygon, plane, tolerance);
  return side;
}

/** The two parts of a hull that lies on both sides of a plane. Each one's last side is the cut. */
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
  const cut = sectionOf(hull, plane);
  if (cut) {
    front.push({ plane: flipPlane(plane), polygon: cut.toReversed() });
    back.push({ plane, polygon: cut });
  }
  return [front, back];
}
