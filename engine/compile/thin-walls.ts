// Splits a surface, such as a floor, where a thin wall stands on it. If both sides of the wall shared one light map,
// interpolation would make light bleed under the wall.

import { boundsOf, overlaps } from '../math/bounds.ts';
import type { Polygon } from '../math/polygon.ts';
import { cross, dot, length, normalize, subtract, type Vec3 } from '../math/vec3.ts';
import type { Surface } from '../world/world.ts';

/** In metres. A thicker wall needs no split, because each side of it has light map samples of its own. */
const MAX_WALL_THICKNESS = 0.7;
/** In metres. Anything shorter is a post, and light spreads around a post anyway. */
const MIN_WALL_LENGTH = 0.9;
/** In metres. Two edges that are closer than this touch, and have no wall between them. */
const MIN_WALL_THICKNESS = 1e-3;
/** A surface with more polygons than this is not split, because the search compares every pair. */
const MAX_POLYGONS = 400;

/** Divides a surface's polygons greedily into groups, so that no group has polygons on both sides of a thin wall. */
export function splitAtThinWalls({ polygons, plane }: Surface): Polygon[][] {
  if (polygons.length < 2 || polygons.length > MAX_POLYGONS) return [polygons];
  const boxes = polygons.map(boundsOf);
  const parts: number[][] = [];
  polygons.forEach((polygon, index) => {
    const isAcrossWall = (other: number): boolean =>
      overlaps(boxes[index], boxes[other], MAX_WALL_THICKNESS) &&
      haveThinWallBetween(polygon, polygons[other], plane.normal);
    const part = parts.find((members) => !members.some(isAcrossWall));
    if (part) part.push(index);
    else parts.push([index]);
  });
  return parts.map((members) => members.map((index) => polygons[index]));
}

/** Returns whether an edge of `a` and an edge of `b` run side by side, with a gap the size of a thin wall between. */
function haveThinWallBetween(a: Polygon, b: Polygon, normal: Vec3): boolean {
  for (let i = 0; i < a.length; i++) {
    const edge = subtract(a[(i + 1) % a.length], a[i]);
    const edgeLength = length(edge);
    if (edgeLength < MIN_WALL_LENGTH) continue;
    const along = normalize(edge);
    const outward = cross(along, normal);
    const start = dot(a[i], along);
    const edgeOffset = dot(a[i], outward);
    for (let j = 0; j < b.length; j++) {
      const from = b[j];
      const to = b[(j + 1) % b.length];
      const shared = Math.min(dot(from, along) - start, edgeLength) - Math.max(dot(to, along) - start, 0);
      if (shared >= MIN_WALL_LENGTH && isThin(dot(from, outward) - edgeOffset) && isThin(dot(to, outward) - edgeOffset))
        return true;
    }
  }
  return false;
}

function isThin(gap: number): boolean {
  return gap > MIN_WALL_THICKNESS && gap < MAX_WALL_THICKNESS;
}
