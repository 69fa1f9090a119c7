// Builds a small BSP tree of the detail faces inside one cell. The renderer walks it to draw them front to back.

import { boundsOf, centreOf, unionOf } from '../math/bounds.ts';
import type { Plane } from '../math/plane.ts';
import { median } from '../math/scalar.ts';
import { subtract, vec3 } from '../math/vec3.ts';
import type { DetailNode } from '../world/world.ts';
import { chooseSplittingPlane, type SplitCosts, type SplitterFace, splitFacesByPlane } from './bsp-split.ts';

const DETAIL_SPLIT_COSTS: SplitCosts = { imbalance: 0.08, areaBonus: 0.5, nonAxial: 0, maxCandidates: 32 };
/**
 * On a convex shape such as a dome, no face's plane divides the other faces, so the tree would be as deep as the shape
 * has faces. Below this depth, a set of more than `MAX_CHAIN_FACES` faces is therefore halved along an axis.
 */
const MAX_CHAIN_DEPTH = 32;
const MAX_CHAIN_FACES = 32;
/** A halving plane is used only if neither side gets more than this fraction of the faces. */
const MAX_HALF = 0.8;

/** Returns null if there are no faces. Each node stores the faces that lie in its splitting plane. */
export function buildDetailBsp(faces: SplitterFace[], depth = 0): DetailNode | null {
  if (faces.length === 0) return null;
  const isChain = depth >= MAX_CHAIN_DEPTH && faces.length > MAX_CHAIN_FACES;
  const plane = (isChain && halvingPlaneOf(faces)) || chooseSplittingPlane(faces, DETAIL_SPLIT_COSTS);
  const { on, front, back } = splitFacesByPlane(faces, plane);
  return {
    plane,
    facets: on.map(({ surface, polygon }) => ({ surface, polygon })),
    front: buildDetailBsp(front, depth + 1),
    back: buildDetailBsp(back, depth + 1),
    bounds: unionOf(faces.map(({ bounds }) => bounds)),
  };
}

/** Returns the plane through the median face along the axis on which the faces spread most, if it halves them. */
function halvingPlaneOf(faces: SplitterFace[]): Plane | null {
  const centres = faces.map(({ bounds }) => centreOf(bounds));
  const { min, max } = boundsOf(centres);
  const spread = subtract(max, min);
  const axis = spread.indexOf(Math.max(...spread));
  const normal = vec3(0, 0, 0);
  normal[axis] = 1;
  const plane = { normal, distance: median(faces.map(({ bounds }) => bounds.min[axis])) };
  const { front, back } = splitFacesByPlane(faces, plane);
  return Math.max(front.length, back.length) <= MAX_HALF * faces.length ? plane : null;
}
