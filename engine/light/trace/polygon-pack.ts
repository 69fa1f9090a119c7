// Surfaces' polygons laid out in flat arrays, and the test of one ray against one of them.

import { dualOf } from '../../math/basis.ts';
import { type Bounds, boundsOf, growToHold, padBounds } from '../../math/bounds.ts';
import { ON_PLANE } from '../../math/plane.ts';
import { wrap } from '../../math/scalar.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { byIdentity } from '../../util/memo.ts';
import { HOLE_ALPHA, type Texture } from '../../world/texture.ts';
import type { Material, Surface } from '../../world/world.ts';

/**
 * A start (0 to 2), the step from there to the end (3 to 5), and the part of that step that is still in question.
 * Rays travel in an array because numbers passed to a function one by one are allocated.
 */
export type Ray = Float64Array;
export const RAY_LIMIT = 6;

/** The holes of a cut-out surface: `(s, t) = (U, V) · (point − P)`. */
interface Stencil {
  P: Vec3;
  U: Vec3;
  V: Vec3;
  texture: Texture;
}

/** Polygons by index. A plane is four numbers, its normal and distance; a box is six. */
export interface PolygonPack {
  planes: Float64Array;
  boxes: Float64Array;
  /** The planes through polygon i's edges, facing out, run from `edges[edgeStarts[i]]` to the next polygon's. */
  edges: Float64Array;
  edgeStarts: Int32Array;
  stencils: (Stencil | null)[];
  surfaces: Surface[];
}

/** Each polygon is this much larger, so that no ray slips between two. */
const OVERLAP = 2e-4;

export function createRay(): Ray {
  return new Float64Array(7);
}

/** Aims a ray from one point to another. */
export function aim(ray: Ray, from: Vec3, to: Vec3): Ray {
  for (let axis = 0; axis < 3; axis++) {
    ray[axis] = from[axis];
    ray[axis + 3] = to[axis] - from[axis];
  }
  ray[RAY_LIMIT] = 1;
  return ray;
}

export function packPolygons(surfaces: readonly Surface[], materials: readonly Material[] | null): PolygonPack {
  const records = surfaces.map(recordOf);
  const count = records.reduce((sum, record) => sum + record[0], 0);
  const planes = new Float64Array(count * 4);
  const boxes = new Float64Array(count * 6);
  const edges = new Float64Array(records.reduce((sum, record) => sum + record.length, 0) - count * 6);
  const edgeStarts = new Int32Array(count + 1);
  const pack: PolygonPack = { planes, boxes, edges, edgeStarts, stencils: [], surfaces: [] };
  records.forEach((record, which): void => {
    const surface = surfaces[which];
    const stencil = materials && stencilOf(surface, materials[surface.material]);
    for (let at = 5; at < record.length; ) {
      const index = pack.surfaces.length;
      for (let i = 0; i < 4; i++) planes[index * 4 + i] = record[1 + i];
      for (let i = 0; i < 6; i++) boxes[index * 6 + i] = record[at++];
      const end = edgeStarts[index] + record[at++];
      for (let i = edgeStarts[index]; i < end; i++) edges[i] = record[at++];
      edgeStarts[index + 1] = end;
      pack.stencils.push(stencil);
      pack.surfaces.push(surface);
    }
  });
  return pack;
}

/**
 * A surface's numbers in one piece, which is quick to copy after an edit: its count of polygons and its plane, then for
 * each polygon its box, the length of its edges, and those.
 */
const recordOf = byIdentity(({ plane: { normal, distance }, polygons }: Surface): number[] => {
  const record = [polygons.length, normal[0], normal[1], normal[2], distance];
  for (const polygon of polygons) {
    const { min, max } = padBounds(boundsOf(polygon), OVERLAP);
    record.push(min[0], min[1], min[2], max[0], max[1], max[2]);
    const start = record.push(0);
    record[start - 1] = writeEdges(polygon, normal, record, start) - start;
  }
  return record;
});

function stencilOf({ basis }: Surface, { cutout, frames }: Material): Stencil | null {
  if (!cutout) return null;
  const { P, S, T } = basis;
  const [U, V] = dualOf(S, T);
  return { P, U, V, texture: frames[0] };
}

/** Writes the planes through a polygon's edges, facing out, and returns where they end. */
export function writeEdges(polygon: Vec3[], normal: Vec3, edges: Float64Array | number[], start: number): number {
  let at = start;
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const x = to[0] - from[0];
    const y = to[1] - from[1];
    const z = to[2] - from[2];
    const size = Math.sqrt(x * x + y * y + z * z);
    if (size > ON_PLANE) {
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

/** Whether a ray meets a polygon before its limit. If so, the limit is drawn in to that place. */
export function strike(pack: PolygonPack, polygon: number, ray: Ray): boolean {
  const { planes, edges, edgeStarts } = pack;
  const at = polygon * 4;
  const height = planes[at] * ray[0] + planes[at + 1] * ray[1] + planes[at + 2] * ray[2] - planes[at + 3];
  const climb = planes[at] * ray[3] + planes[at + 1] * ray[4] + planes[at + 2] * ray[5];
  if (height * (height + climb * ray[RAY_LIMIT]) >= 0) return false;
  const along = -height / climb;
  const x = ray[0] + ray[3] * along;
  const y = ray[1] + ray[4] * along;
  const z = ray[2] + ray[5] * along;
  for (let edge = edgeStarts[polygon], end = edgeStarts[polygon + 1]; edge < end; edge += 4) {
    if (edges[edge] * x + edges[edge + 1] * y + edges[edge + 2] * z - edges[edge + 3] > OVERLAP) return false;
  }
  const stencil = pack.stencils[polygon];
  if (stencil !== null) {
    // A grate has two faces, and only the one that faces the ray counts, as in the picture.
    if (height < 0) return false;
    const { P, U, V, texture } = stencil;
    const s = U[0] * (x - P[0]) + U[1] * (y - P[1]) + U[2] * (z - P[2]);
    const t = V[0] * (x - P[0]) + V[1] * (y - P[1]) + V[2] * (z - P[2]);
    const column = wrap(Math.floor(s * texture.width + 1e-6), texture.width);
    const row = wrap(Math.floor(t * texture.height + 1e-6), texture.height);
    if (texture.pixels[row * texture.width + column] >>> 24 === HOLE_ALPHA) return false;
  }
  // On an edge, the polygons' normals decide which is met first, and not the order in which they are tried.
  const ranked = along + 1e-10 * (8 + planes[at] + 2.1 * planes[at + 1] + 4.3 * planes[at + 2]);
  if (ranked >= ray[RAY_LIMIT]) return false;
  ray[RAY_LIMIT] = ranked;
  return true;
}

const end: Vec3 = [0.5, 0.5, 0.5];

/** Grows a box to hold the point at a ray's limit. */
export function growToHoldEnd(bounds: Bounds, path: Ray): void {
  for (let axis = 0; axis < 3; axis++) end[axis] = path[axis] + path[axis + 3] * path[RAY_LIMIT];
  growToHold(bounds, end);
}
