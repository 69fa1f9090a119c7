// Joins the pieces of a face again wherever two make a convex whole.
import { ON_PLANE } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, distance, dot, subtract, type Vec3 } from '../math/vec3.ts';

/** A joint that stands out by less than this many metres is no corner. */
const STRAIGHT = ON_PLANE / 10;

export function mergePolygons(pieces: Polygon[], normal: Vec3): Polygon[] {
  const merged: Polygon[] = [];
  for (let piece of pieces) {
    for (let i = merged.length - 1; i >= 0; i--) {
      const whole = join(piece, merged[i], normal);
      if (!whole) continue;
      piece = whole;
      merged.splice(i, 1);
      i = merged.length;
    }
    merged.push(piece);
  }
  return merged;
}

function join(a: Polygon, b: Polygon, normal: Vec3): Polygon | null {
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      if (!coincide(a[i], b[j])) continue;
      if (!coincide(a[(i + 1) % a.length], b[(j + b.length - 1) % b.length])) continue;
      return joinAt(a, i, b, j, normal);
    }
  }
  return null;
}

function coincide(a: Vec3, b: Vec3): boolean {
  return Math.abs(a[0] - b[0]) <= ON_PLANE && Math.abs(a[1] - b[1]) <= ON_PLANE && Math.abs(a[2] - b[2]) <= ON_PLANE;
}

/** `a` from corner i and `b` up to corner j share an edge. Null if the whole would cave in at either end of it. */
function joinAt(a: Polygon, i: number, b: Polygon, j: number, normal: Vec3): Polygon | null {
  const ofA = (step: number): Vec3 => a[(i + step) % a.length];
  const ofB = (step: number): Vec3 => b[(j + step) % b.length];
  const atEnd = bulgeOf(ofB(b.length - 2), ofA(1), ofA(2), normal);
  const atStart = bulgeOf(ofA(a.length - 1), ofA(0), ofB(1), normal);
  if (!(atEnd >= -STRAIGHT && atStart >= -STRAIGHT)) return null;
  // Round `a` from the shared edge's end to its start, then round the rest of `b`.
  const loop: Polygon = [];
  const last = atStart > STRAIGHT ? a.length : a.length - 1;
  for (let step = atEnd > STRAIGHT ? 1 : 2; step <= last; step++) loop.push(ofA(step));
  for (let step = 1; step <= b.length - 2; step++) loop.push(ofB(step));
  // The copy has no spare room, and lasts as long as the level.
  return loop.length >= 3 ? loop.slice() : null;
}

/** How far a corner stands out from the line between its neighbours. */
function bulgeOf(before: Vec3, corner: Vec3, after: Vec3, normal: Vec3): number {
  return dot(cross(subtract(corner, before), subtract(after, before)), normal) / distance(before, after);
}
