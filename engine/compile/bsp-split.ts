// Chooses the splitting plane for a BSP node by a cost heuristic, and splits faces by that plane. Both the world's tree
// (bsp.ts) and the detail tree of each cell (detail-bsp.ts) are built with these functions.
import { type Bounds, boundsOf } from '../math/bounds.ts';
import { Digest } from '../math/digest.ts';
import { PLANE_EPSILON, type Plane } from '../math/plane.ts';
import { areaOf, BOTH, FRONT, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';

/** A face, or a fragment of a face, that is being pushed down a BSP tree. */
export interface BspFace {
  polygon: Polygon;
  plane: Plane;
  /** Identifies the surface that the face belongs to. It is -1 for a face that only serves to split space. */
  surface: number;
  /** The cached hash of this face. It is NaN until `keyOfBspFaces` computes it. */
  key: number;
}

/** A face whose plane may be chosen as a splitting plane, with the measurements that the choice needs. */
export interface SplitterFace extends BspFace {
  /** The `planeKey` of its plane. Coplanar faces have the same value, whichever way they face. */
  planeId: number;
  bounds: Bounds;
  area: number;
}

/** The weights of the heuristic that chooses a splitting plane. Splitting one face costs 1. */
export interface SplitCosts {
  /** The cost of imbalance. It multiplies the difference between the numbers of faces on the two sides. */
  imbalance: number;
  /** Subtracted from the cost of the plane with the most face area. Other planes get less, in proportion to area. */
  areaBonus: number;
  /** The cost of a plane that is not perpendicular to an axis. */
  nonAxial: number;
  /** How many planes to try. Those with the most face area are tried. */
  maxCandidates: number;
}

/**
 * Returns a hash of a plane that is the same whichever way the plane faces. Two almost equal planes may get different
 * hashes, which only costs one more candidate to try.
 */
export function planeKey({ normal, distance }: Plane): number {
  const sign = Math.sign(normal[0] + Math.PI * normal[1] + Math.E * normal[2]) * 1e4;
  const digest = new Digest().addInt(Math.round(distance * sign) | 0);
  for (let axis = 0; axis < 3; axis++) digest.addInt(Math.round(normal[axis] * sign) | 0);
  // V8 stores a 30-bit integer in a `Map` without boxing it.
  return (digest.key % 2 ** 30) | 0;
}

export function createSplitterFace(
  polygon: Polygon,
  plane: Plane,
  surface: number,
  planeId = planeKey(plane),
): SplitterFace {
  return { polygon, plane, surface, key: Number.NaN, planeId, bounds: boundsOf(polygon), area: areaOf(polygon) };
}

/** Returns a hash of the exact polygons and planes of a list of faces. */
export function keyOfFaces(faces: { polygon: Polygon; plane: Plane }[]): number {
  const digest = new Digest();
  for (const { polygon, plane } of faces) digest.addFace(polygon, plane);
  return digest.key;
}

/** Like `keyOfFaces`, but hashes `surface` too. Each face caches its own hash, as many lists share the same faces. */
export function keyOfBspFaces(faces: BspFace[]): number {
  const digest = new Digest();
  for (const face of faces) {
    face.key ||= new Digest().addInt(face.surface).addFace(face.polygon, face.plane).key;
    digest.addKey(face.key);
  }
  return digest.key;
}

/** Sorts faces into those on the plane, in front of it and behind it. A face that crosses the plane is split in two. */
export function splitFacesByPlane(
  faces: SplitterFace[],
  plane: Plane,
): { on: SplitterFace[]; front: SplitterFace[]; back: SplitterFace[] } {
  const sorted = { on: [] as SplitterFace[], front: [] as SplitterFace[], back: [] as SplitterFace[] };
  for (const face of faces) {
    // A face counts as on its own plane despite rounding, so each node uses up a face and the recursion ends.
    const side = face.plane === plane ? ON : sideOf(face.polygon, plane);
    if (side === BOTH) {
      const [front, back] = splitPolygon(face.polygon, plane);
      sorted.front.push(createSplitterFace(front, face.plane, face.surface, face.planeId));
      sorted.back.push(createSplitterFace(back, face.plane, face.surface, face.planeId));
    } else sorted[side === ON ? 'on' : side === FRONT ? 'front' : 'back'].push(face);
  }
  return sorted;
}

/** Scratch space for `chooseSplittingPlane`. Each face has six numbers: twice the centre of its box, then its size. */
let boxes = new Float64Array(0);

/** Returns the candidate plane with the lowest cost. `faces` must not be empty. */
export function chooseSplittingPlane(faces: SplitterFace[], costs: SplitCosts): Plane {
  if (faces.length === 1) return faces[0].plane;
  const candidates = largestPlanes(faces, costs.maxCandidates);
  packBoxes(faces);
  let best = candidates[0].plane;
  let bestCost = Infinity;
  for (let i = 0; i < candidates.length; i++) {
    const { plane, area } = candidates[i];
    const { normal } = plane;
    const isAxial = Math.abs(normal[0]) === 1 || Math.abs(normal[1]) === 1 || Math.abs(normal[2]) === 1;
    const baseCost = (isAxial ? 0 : costs.nonAxial) - (costs.areaBonus * area) / candidates[0].area;
    const cost = costOfSplit(faces, plane, baseCost, bestCost, costs.imbalance);
    if (!(cost < bestCost)) continue;
    best = plane;
    bestCost = cost;
  }
  return best;
}

/** Returns the `count` planes that have the most face area, largest first. */
function largestPlanes(faces: SplitterFace[], count: number): { plane: Plane; area: number }[] {
  const planes = new Map<number, { plane: Plane; area: number }>();
  for (let i = 0; i < faces.length; i++) {
    const { planeId, plane, area } = faces[i];
    const known = planes.get(planeId);
    if (known) known.area += area;
    else planes.set(planeId, { plane, area });
  }
  return [...planes.values()].sort((a, b) => b.area - a.area).slice(0, count);
}

function packBoxes(faces: SplitterFace[]): void {
  if (boxes.length < faces.length * 6) boxes = new Float64Array(faces.length * 6);
  for (let i = 0; i < faces.length; i++) {
    const { min, max } = faces[i].bounds;
    for (let axis = 0; axis < 3; axis++) {
      boxes[i * 6 + axis] = min[axis] + max[axis];
      boxes[i * 6 + 3 + axis] = max[axis] - min[axis];
    }
  }
}

/**
 * Returns `baseCost` plus the cost of the faces that a plane splits and of the imbalance between its sides. It stops
 * counting once the cost reaches `limit`. `packBoxes` must have been called with the same faces.
 */
function costOfSplit(
  faces: SplitterFace[],
  plane: Plane,
  baseCost: number,
  limit: number,
  perImbalance: number,
): number {
  const box = boxes;
  const x = plane.normal[0];
  const y = plane.normal[1];
  const z = plane.normal[2];
  const twiceDistance = 2 * plane.distance;
  let cost = baseCost;
  let imbalance = 0;
  for (let i = 0, at = 0; i < faces.length && cost < limit; i++, at += 6) {
    const twiceHeight = x * box[at] + y * box[at + 1] + z * box[at + 2] - twiceDistance;
    const twiceRadius = Math.abs(x) * box[at + 3] + Math.abs(y) * box[at + 4] + Math.abs(z) * box[at + 5];
    // If the face's box is clear of the plane, the box alone gives the side.
    if (Math.abs(twiceHeight) > twiceRadius + 2 * PLANE_EPSILON) imbalance += 2 * +(twiceHeight > 0) - 1;
    else {
      const side = sideOf(faces[i].polygon, plane);
      if (side === BOTH) cost++;
      else if (side !== ON) imbalance += side === FRONT ? 1 : -1;
    }
  }
  return cost + perImbalance * Math.abs(imbalance);
}
