// Parts a surface where a thin wall stands on it. One light map for both sides would blend light under the wall.
import type { Surface } from '../level/world.ts';
import { boundsOf, overlaps } from '../math/bounds.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, dot, length, normalize, subtract, type Vec3 } from '../math/vec3.ts';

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
  return a.some((start, i) => {
    const edge = subtract(a[(i + 1) % a.length], start);
    if (length(edge) < LONG) return false;
    const along = normalize(edge);
    const outward = cross(along, normal);
    return b.some((point, j) => {
      const from = subtract(point, start);
      const to = subtract(b[(j + 1) % b.length], start);
      const shared = Math.min(dot(from, along), length(edge)) - Math.max(dot(to, along), 0);
      const gaps = [dot(from, outward), dot(to, outward)];
      return shared >= LONG && gaps.every((gap) => gap > SEAM && gap < THIN);
    });
  });
}
