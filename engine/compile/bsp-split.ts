// Sorts polygons by a plane, and picks the plane that sorts them best. Both of the compiler's trees grow this way.
import { type Bounds, boundsOf } from '../math/bounds.ts';
import { Digest } from '../math/digest.ts';
import { ON_PLANE, type Plane } from '../math/plane.ts';
import { areaOf, BOTH, FRONT, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';

/** A polygon on its way down a tree. */
export interface Patch {
  polygon: Polygon;
  plane: Plane;
  /** The number of the surface that it is part of. */
  surface: number;
  /** NaN until `keyOfPatches` needs it. */
  key: number;
}

/** A patch, with what it takes to choose a plane. */
export interface Shard extends Patch {
  /** Equal for shards of one plane, whichever way they face. */
  planeId: number;
  bounds: Bounds;
  area: number;
}

/** What a tree pays for, in units of one polygon cut in two. */
export interface Costs {
  /** For each polygon more on one side than on the other. */
  imbalance: number;
  /** Earned by a plane in proportion to its polygons' area, with the largest earning this much. */
  area: number;
  /** For a plane that is not square to an axis. */
  slant: number;
  /** How many of the largest planes to try. */
  candidates: number;
}

/** Equal for one plane, whichever way it faces. Two that differ by a hair may get two keys, which only costs a try. */
export function planeKey({ normal, distance }: Plane): number {
  const sign = Math.sign(normal[0] + Math.PI * normal[1] + Math.E * normal[2]) * 1e4;
  const digest = new Digest().whole(Math.round(distance * sign) | 0);
  for (let axis = 0; axis < 3; axis++) digest.whole(Math.round(normal[axis] * sign) | 0);
  // Small enough for a map to hold unboxed.
  return (digest.key % 2 ** 30) | 0;
}

export function shardOf(polygon: Polygon, plane: Plane, surface: number, planeId = planeKey(plane)): Shard {
  return { polygon, plane, surface, key: Number.NaN, planeId, bounds: boundsOf(polygon), area: areaOf(polygon) };
}

/** Equal for lists of the very same polygons. */
export function keyOfFaces(faces: { polygon: Polygon; plane: Plane }[]): number {
  const digest = new Digest();
  for (const { polygon, plane } of faces) digest.face(polygon, plane);
  return digest.key;
}

/** As `keyOfFaces`, and by their surfaces too. Lists share most of their patches, so each keeps its own key. */
export function keyOfPatches(patches: Patch[]): number {
  const digest = new Digest();
  for (const patch of patches) {
    patch.key ||= new Digest().whole(patch.surface).face(patch.polygon, patch.plane).key;
    digest.part(patch.key);
  }
  return digest.key;
}

export function sortShards(shards: Shard[], by: Plane): { on: Shard[]; front: Shard[]; back: Shard[] } {
  const sorted = { on: [] as Shard[], front: [] as Shard[], back: [] as Shard[] };
  for (const shard of shards) {
    // A polygon is on its own plane however it was rounded, so each step of a tree makes progress.
    const side = shard.plane === by ? ON : sideOf(shard.polygon, by);
    if (side === BOTH) {
      const [front, back] = splitPolygon(shard.polygon, by);
      sorted.front.push(shardOf(front, shard.plane, shard.surface, shard.planeId));
      sorted.back.push(shardOf(back, shard.plane, shard.surface, shard.planeId));
    } else sorted[side === ON ? 'on' : side === FRONT ? 'front' : 'back'].push(shard);
  }
  return sorted;
}

/** The boxes of the shards that `bestPlane` is given, side by side: twice the middle, and then the size. */
let boxes = new Float64Array(0);

export function bestPlane(shards: Shard[], costs: Costs): Plane {
  if (shards.length === 1) return shards[0].plane;
  const candidates = largestPlanes(shards, costs.candidates);
  packBoxes(shards);
  let best = candidates[0].plane;
  let bestCost = Infinity;
  for (let i = 0; i < candidates.length; i++) {
    const { plane, area } = candidates[i];
    const { normal } = plane;
    const isAxial = Math.abs(normal[0]) === 1 || Math.abs(normal[1]) === 1 || Math.abs(normal[2]) === 1;
    const start = (isAxial ? 0 : costs.slant) - (costs.area * area) / candidates[0].area;
    const cost = costOfCut(shards, plane, start, bestCost, costs.imbalance);
    if (!(cost < bestCost)) continue;
    best = plane;
    bestCost = cost;
  }
  return best;
}

function largestPlanes(shards: Shard[], count: number): { plane: Plane; area: number }[] {
  const planes = new Map<number, { plane: Plane; area: number }>();
  for (let i = 0; i < shards.length; i++) {
    const { planeId, plane, area } = shards[i];
    const known = planes.get(planeId);
    if (known) known.area += area;
    else planes.set(planeId, { plane, area });
  }
  return [...planes.values()].sort((a, b) => b.area - a.area).slice(0, count);
}

function packBoxes(shards: Shard[]): void {
  if (boxes.length < shards.length * 6) boxes = new Float64Array(shards.length * 6);
  for (let i = 0; i < shards.length; i++) {
    const { min, max } = shards[i].bounds;
    for (let axis = 0; axis < 3; axis++) {
      boxes[i * 6 + axis] = min[axis] + max[axis];
      boxes[i * 6 + 3 + axis] = max[axis] - min[axis];
    }
  }
}

/** Adds what a plane's cuts and imbalance cost to `start`. It gives up once that reaches `limit`. */
function costOfCut(shards: Shard[], plane: Plane, start: number, limit: number, perImbalance: number): number {
  const box = boxes;
  const x = plane.normal[0];
  const y = plane.normal[1];
  const z = plane.normal[2];
  const twiceDistance = 2 * plane.distance;
  let cost = start;
  let imbalance = 0;
  for (let i = 0, at = 0; i < shards.length && cost < limit; i++, at += 6) {
    const twiceHeight = x * box[at] + y * box[at + 1] + z * box[at + 2] - twiceDistance;
    const twiceReach = Math.abs(x) * box[at + 3] + Math.abs(y) * box[at + 4] + Math.abs(z) * box[at + 5];
    if (Math.abs(twiceHeight) > twiceReach + 2 * ON_PLANE) imbalance += 2 * +(twiceHeight > 0) - 1;
    else {
      const side = sideOf(shards[i].polygon, plane);
      if (side === BOTH) cost++;
      else if (side !== ON) imbalance += side === FRONT ? 1 : -1;
    }
  }
  return cost + perImbalance * Math.abs(imbalance);
}
