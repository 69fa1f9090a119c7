// Packs surfaces' polygons into flat arrays, and intersects one ray with one polygon.

import { dualOf } from '../../math/basis.ts';
import { type Bounds, boundsOf, growToInclude, padBounds } from '../../math/bounds.ts';
import { PLANE_EPSILON } from '../../math/plane.ts';
import { wrap } from '../../math/scalar.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { memoizeByIdentity } from '../../util/memo.ts';
import { HOLE_ALPHA, type Texture } from '../../world/texture.ts';
import type { Material, Surface } from '../../world/world.ts';

/**
 * A ray as seven numbers: its start (0 to 2), the step from start to end (3 to 5), and its limit (6). The limit is the
 * fraction of the step that is tested, and a hit shortens it. A ray is an array because V8 allocates fractional numbers
 * that are passed as separate arguments.
 */
export type Ray = Float64Array;
export const RAY_LIMIT = 6;

/** Locates the holes of a cut-out surface. A point's texture coordinates are `(s, t) = (U, V) · (point − P)`. */
interface CutoutMask {
  P: Vec3;
  U: Vec3;
  V: Vec3;
  texture: Texture;
}

/**
 * Polygons in parallel arrays. A plane is four numbers (normal and distance), and a box is six (minimum and maximum).
 */
export interface PolygonPack {
  planes: Float64Array;
  boxes: Float64Array;
  /**
   * The outward-facing planes through the edges. Polygon i has those from `edgeStarts[i]` up to `edgeStarts[i + 1]`.
   */
  edges: Float64Array;
  edgeStarts: Int32Array;
  cutoutMasks: (CutoutMask | null)[];
  /** The surface that each polygon belongs to. */
  surfaces: Surface[];
}

/** Each polygon is treated as this many metres larger, so that no ray slips between two neighbours. */
const EDGE_MARGIN = 2e-4;

export function createRay(): Ray {
  return new Float64Array(7);
}

/** Sets a ray to run from one point to another, and returns it. */
export function setRayBetween(ray: Ray, from: Vec3, to: Vec3): Ray {
  for (let axis = 0; axis < 3; axis++) {
    ray[axis] = from[axis];
    ray[axis + 3] = to[axis] - from[axis];
  }
  ray[RAY_LIMIT] = 1;
  return ray;
}

/** Packs the polygons of some surfaces. If `materials` is null, cut-out surfaces have no holes. */
export function packPolygons(surfaces: readonly Surface[], materials: readonly Material[] | null): PolygonPack {
  const records = surfaces.map(packedRecordOf);
  const count = records.reduce((sum, record) => sum + record[0], 0);
  const planes = new Float64Array(count * 4);
  const boxes = new Float64Array(count * 6);
  const edges = new Float64Array(records.reduce((sum, record) => sum + record.length, 0) - count * 6);
  const edgeStarts = new Int32Array(count + 1);
  const pack: PolygonPack = { planes, boxes, edges, edgeStarts, cutoutMasks: [], surfaces: [] };
  records.forEach((record, surfaceIndex): void => {
    const surface = surfaces[surfaceIndex];
    const mask = materials && cutoutMaskOf(surface, materials[surface.material]);
    for (let at = 5; at < record.length; ) {
      const index = pack.surfaces.length;
      for (let i = 0; i < 4; i++) planes[index * 4 + i] = record[1 + i];
      for (let i = 0; i < 6; i++) boxes[index * 6 + i] = record[at++];
      const end = edgeStarts[index] + record[at++];
      for (let i = edgeStarts[index]; i < end; i++) edges[i] = record[at++];
      edgeStarts[index + 1] = end;
      pack.cutoutMasks.push(mask);
      pack.surfaces.push(surface);
    }
  });
  return pack;
}

/**
 * Returns a surface's data as one cached array, which is quick to copy after an edit. It has the polygon count and the
 * plane, and then for each polygon its box, the length of its edge data, and that edge data.
 */
const packedRecordOf = memoizeByIdentity(({ plane: { normal, distance }, polygons }: Surface): number[] => {
  const record = [polygons.length, normal[0], normal[1], normal[2], distance];
  for (const polygon of polygons) {
    const { min, max } = padBounds(boundsOf(polygon), EDGE_MARGIN);
    record.push(min[0], min[1], min[2], max[0], max[1], max[2]);
    const start = record.push(0);
    record[start - 1] = writeEdgePlanes(polygon, normal, record, start) - start;
  }
  return record;
});

function cutoutMaskOf({ basis }: Surface, { cutout, frames }: Material): CutoutMask | null {
  if (!cutout) return null;
  const { P, S, T } = basis;
  const [U, V] = dualOf(S, T);
  return { P, U, V, texture: frames[0] };
}

/** Writes the outward-facing planes through a polygon's edges from `edges[start]`. Returns the index after the last. */
export function writeEdgePlanes(polygon: Vec3[], normal: Vec3, edges: Float64Array | number[], start: number): number {
  let at = start;
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const x = to[0] - from[0];
    const y = to[1] - from[1];
    const z = to[2] - from[2];
    const size = Math.sqrt(x * x + y * y + z * z);
    if (size > PLANE_EPSILON) {
      edges[at] = (y * normal[2] - z * normal[1]) / size;
      edges[at + 1] = (z * normal[0] - x * normal[2]) / size;
      edges[at + 2] = (x * normal[1] - y * normal[0]) / size;
      edges[at + 3] = edges[at] * to[0] + edges[at + 1] * to[1] + edges[at + 2] * to[2];
      at += 4;
    }
    from = to;
  }
  return at;
}

/** Returns whether a ray hits a polygon before its limit. If so, the limit is shortened to the hit. */
export function intersectPolygon(pack: PolygonPack, polygon: number, ray: Ray): boolean {
  const { planes, edges, edgeStarts } = pack;
  const at = polygon * 4;
  const height = planes[at] * ray[0] + planes[at + 1] * ray[1] + planes[at + 2] * ray[2] - planes[at + 3];
  const rate = planes[at] * ray[3] + planes[at + 1] * ray[4] + planes[at + 2] * ray[5];
  if (height * (height + rate * ray[RAY_LIMIT]) >= 0) return false;
  const fraction = -height / rate;
  const x = ray[0] + ray[3] * fraction;
  const y = ray[1] + ray[4] * fraction;
  const z = ray[2] + ray[5] * fraction;
  for (let edge = edgeStarts[polygon], end = edgeStarts[polygon + 1]; edge < end; edge += 4) {
    if (edges[edge] * x + edges[edge + 1] * y + edges[edge + 2] * z - edges[edge + 3] > EDGE_MARGIN) return false;
  }
  const mask = pack.cutoutMasks[polygon];
  if (mask !== null) {
    // A grate has two faces. Only the one that faces the ray counts, as in rendering.
    if (height < 0) return false;
    const { P, U, V, texture } = mask;
    const s = U[0] * (x - P[0]) + U[1] * (y - P[1]) + U[2] * (z - P[2]);
    const t = V[0] * (x - P[0]) + V[1] * (y - P[1]) + V[2] * (z - P[2]);
    const column = wrap(Math.floor(s * texture.width + 1e-6), texture.width);
    const row = wrap(Math.floor(t * texture.height + 1e-6), texture.height);
    if (texture.pixels[row * texture.width + column] >>> 24 === HOLE_ALPHA) return false;
  }
  // A tiny bias by normal breaks ties on a shared edge, so the first hit does not depend on the order of the tests.
  const ranked = fraction + 1e-10 * (8 + planes[at] + 2.1 * planes[at + 1] + 4.3 * planes[at + 2]);
  if (ranked >= ray[RAY_LIMIT]) return false;
  ray[RAY_LIMIT] = ranked;
  return true;
}

const end: Vec3 = [0.5, 0.5, 0.5];

/** Grows a box to contain the point at a ray's limit. */
export function growToHoldRayEnd(bounds: Bounds, ray: Ray): void {
  for (let axis = 0; axis < 3; axis++) end[axis] = ray[axis] + ray[axis + 3] * ray[RAY_LIMIT];
  growToInclude(bounds, end);
}
