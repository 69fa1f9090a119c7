// Merges coplanar polygons that share an edge, wherever the result is convex, as qbsp's face merging does. This undoes
// needless splits from CSG.
import { PLANE_EPSILON } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, distance, dot, subtract, type Vec3 } from '../math/vec3.ts';

/** A vertex within this many metres of the line between its neighbours is collinear, and a merge removes it. */
const COLLINEAR_EPSILON = PLANE_EPSILON / 10;

/** Merges convex fragments until no two can be merged. All must lie in one plane, which has this `normal`. */
export function mergePolygons(fragments: Polygon[], normal: Vec3): Polygon[] {
  const merged: Polygon[] = [];
  for (let fragment of fragments) {
    for (let i = merged.length - 1; i >= 0; i--) {
      const union = tryMerge(fragment, merged[i], normal);
      if (!union) continue;
      fragment = union;
      merged.splice(i, 1);
      // The larger polygon may merge with one that was already passed, so start the search again.
      i = merged.length;
    }
    merged.push(fragment);
  }
  return merged;
}

/** Returns the union of two polygons, or null if they share no edge or the union is not convex. */
function tryMerge(a: Polygon, b: Polygon, normal: Vec3): Polygon | null {
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      if (!coincide(a[i], b[j])) continue;
      if (!coincide(a[(i + 1) % a.length], b[(j + b.length - 1) % b.length])) continue;
      return mergeAtEdge(a, i, b, j, normal);
    }
  }
  return null;
}

function coincide(a: Vec3, b: Vec3): boolean {
  return (
    Math.abs(a[0] - b[0]) <= PLANE_EPSILON &&
    Math.abs(a[1] - b[1]) <= PLANE_EPSILON &&
    Math.abs(a[2] - b[2]) <= PLANE_EPSILON
  );
}

/**
 * Merges two polygons along a shared edge, which starts at vertex `i` of `a` and ends at vertex `j` of `b`. Returns
 * null if the result would be concave at either end of that edge.
 */
function mergeAtEdge(a: Polygon, i: number, b: Polygon, j: number, normal: Vec3): Polygon | null {
  const ofA = (step: number): Vec3 => a[(i + step) % a.length];
  const ofB = (step: number): Vec3 => b[(j + step) % b.length];
  const atEnd = convexityOf(ofB(b.length - 2), ofA(1), ofA(2), normal);
  const atStart = convexityOf(ofA(a.length - 1), ofA(0), ofB(1), normal);
  if (!(atEnd >= -COLLINEAR_EPSILON && atStart >= -COLLINEAR_EPSILON)) return null;
  // Go around `a` from the end of the shared edge to its start, and then around the rest of `b`.
  const loop: Polygon = [];
  const last = atStart > COLLINEAR_EPSILON ? a.length : a.length - 1;
  for (let step = atEnd > COLLINEAR_EPSILON ? 1 : 2; step <= last; step++) loop.push(ofA(step));
  for (let step = 1; step <= b.length - 2; step++) loop.push(ofB(step));
  // The polygon lives as long as the level, so copy it to drop the spare capacity that `push` left in the array.
  return loop.length >= 3 ? loop.slice() : null;
}

/** Returns the distance from a vertex to the line between its neighbours: positive if convex, negative if concave. */
function convexityOf(before: Vec3, corner: Vec3, after: Vec3, normal: Vec3): number {
  return dot(cross(subtract(corner, before), subtract(after, before)), normal) / distance(before, after);
}
