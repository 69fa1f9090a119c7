// Parts a surface where a thin wall stands on it. One light map for both sides would blend light under the wall.

import { boundsOf, overlaps } from '../math/bounds.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, dot, length, normalize, subtract, type Vec3 } from '../math/vec3.ts';
import type { Surface } from '../world/world.ts';

/** A wall thicker than this has light samples of its own on each side. */
const THIN = 0.7;
/** Anything shorter is a post, round which light spreads anyway. */
const LONG = 0.9;
/** Edges closer than this are a seam. */
const SEAM = 1e-3;
/** A surface of more polygons than this is left whole. */
const MAX_POLYGONS = 400;

/** A surface's polygons, in as few groups as keep the two sides of each thin wall apart. */
export function partAtThinWalls({ polygons, plane }: Surface): Polygon[][] {
  if (polygons.length < 2 || polygons.length > MAX_POLYGONS) return [polygons];
  const boxes = polygons.map(boundsOf);
  const parts: number[][] = [];
  polygons.forEach((polygon, index) => {
    const isAcrossWall = (other: number): boolean =>
      overlaps(boxes[index], boxes[other], THIN) && faceEachOther(polygon, polygons[other], plane.normal);
    const part = parts.find((members) => !members.some(isAcrossWall));
    if (part) part.push(index);
    else parts.push([index]);
  });
  return parts.map((members) => members.map((index) => polygons[index]));
}

/** Whether an edge of each runs alongside the other for a long way, with a thin gap between. */
function faceEachOther(a: Polygon, b: Polygon, normal: Vec3): boolean {
  for (let i = 0; i < a.length; i++) {
    const edge = subtract(a[(i + 1) % a.length], a[i]);
    const size = length(edge);
    if (size < LONG) continue;
    const along = normalize(edge);
    const outward = cross(along, normal);
    const start = dot(a[i], along);
    const rim = dot(a[i], outward);
    for (let j = 0; j < b.length; j++) {
      const from = b[j];
      const to = b[(j + 1) % b.length];
      const shared = Math.min(dot(from, along) - start, size) - Math.max(dot(to, along) - start, 0);
      if (shared >= LONG && isThin(dot(from, outward) - rim) && isThin(dot(to, outward) - rim)) return true;
    }
  }
  return false;
}

function isThin(gap: number): boolean {
  return gap > SEAM && gap < THIN;
}
