// Builds a small BSP tree of the detail faces inside one cell. The renderer walks it to draw them front to back.

import { unionOf } from '../math/bounds.ts';
import type { DetailNode } from '../world/world.ts';
import { chooseSplittingPlane, type SplitCosts, type SplitterFace, splitFacesByPlane } from './bsp-split.ts';

const DETAIL_SPLIT_COSTS: SplitCosts = { imbalance: 0.08, areaBonus: 0.5, nonAxial: 0, maxCandidates: 32 };

/** Returns null if there are no faces. Each node stores the faces that lie in its splitting plane. */
export function buildDetailBsp(faces: SplitterFace[]): DetailNode | null {
  if (faces.length === 0) return null;
  const plane = chooseSplittingPlane(faces, DETAIL_SPLIT_COSTS);
  const { on, front, back } = splitFacesByPlane(faces, plane);
  return {
    plane,
    facets: on.map(({ surface, polygon }) => ({ surface, polygon })),
    front: buildDetailBsp(front),
    back: buildDetailBsp(back),
    bounds: unionOf(faces.map(({ bounds }) => bounds)),
  };
}
