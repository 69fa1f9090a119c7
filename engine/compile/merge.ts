// Joins the pieces of a face again wherever two make a convex whole.
import { ON_PLANE } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, distance, dot, subtract, type Vec3 } from '../math/vec3.ts';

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
      // Round `a` from the shared edge's end to its start, then round the rest of `b`.
      const fromA = a.map((_, k) => a[(i + 1 + k) % a.length]);
      const fromB = b.slice(2).map((_, k) => b[(j + 1 + k) % b.length]);
      return cornersIfConvex([...fromA, ...fromB], [0, a.length - 1], normal);
    }
  }
  return null;
}

function coincide(a: Vec3, b: Vec3): boolean {
  return Math.abs(a[0] - b[0]) <= ON_PLANE && Math.abs(a[1] - b[1]) <= ON_PLANE && Math.abs(a[2] - b[2]) <= ON_PLANE;
}

/** The loop without those joints that are straight, or null if it caves in at one. */
function cornersIfConvex(loop: Polygon, joints: number[], normal: Vec3): Polygon | null {
  const straight: number[] = [];
  for (const joint of joints) {
    const before = loop[(joint + loop.length - 1) % loop.length];
    const after = loop[(joint + 1) % loop.length];
    const bulge = dot(cross(subtract(loop[joint], before), subtract(after, before)), normal) / distance(before, after);
    if (!(bulge >= -ON_PLANE / 10)) return null;
    if (bulge <= ON_PLANE / 10) straight.push(joint);
  }
  return loop.length - straight.length >= 3 ? loop.filter((_, index) => !straight.includes(index)) : null;
}
