// Frustum clipping: projects a convex polygon, and clips it to the four sides of the screen in homogeneous coordinates.
// There is no near or far plane. Only positions are clipped, because the texture mapping needs no data from vertices.
import type { Mat4 } from '../../math/mat4.ts';
import type { FrameContext } from '../frame-context.ts';
import { clipToPlane } from './polygon-clip.ts';

/** The most vertices that a polygon of the world may have. The buffers are larger, because clipping adds vertices. */
export const MAX_POLYGON_VERTICES = 48;
/** Fewer vertices than an outline can hold, so that the result can still be split between tiles. */
const MAX_CLIPPED_VERTICES = 113;
/** A vertex with a smaller w is at the eye, so its polygon is seen edge-on. */
const MIN_W = 1e-12;

// The bits of an outcode: the sides of the frustum that a vertex is outside.
const OUTSIDE_LEFT = 1;
const OUTSIDE_RIGHT = 2;
const OUTSIDE_TOP = 4;
const OUTSIDE_BOTTOM = 8;

// Scratch space: two polygons of (x, y, w), which swap roles after each side is clipped, and that side's plane.
const firstBuffer = new Float64Array(MAX_CLIPPED_VERTICES * 3);
const secondBuffer = new Float64Array(MAX_CLIPPED_VERTICES * 3);
const plane = new Float64Array(4);

/**
 * Projects the `count` vertices (x, y, z each) that start at `points[first]`, and clips them to the screen. Writes the
 * result to the address `outOutline`. Returns its vertex count, or 0 if the polygon is off the screen.
 */
export function projectAndClip(
  context: FrameContext,
  points: Float64Array,
  first: number,
  count: number,
  toScreen: Mat4,
  outOutline: number,
): number {
  const { width, height } = context;
  const m = toScreen;
  let vertices = firstBuffer;
  let outsideAny = 0;
  let outsideAll = OUTSIDE_LEFT | OUTSIDE_RIGHT | OUTSIDE_TOP | OUTSIDE_BOTTOM;
  for (let i = 0; i < count * 3; i += 3) {
    const px = points[first + i];
    const py = points[first + i + 1];
    const pz = points[first + i + 2];
    const x = m[0] * px + m[4] * py + m[8] * pz + m[12];
    const y = m[1] * px + m[5] * py + m[9] * pz + m[13];
    const w = m[3] * px + m[7] * py + m[11] * pz + m[15];
    vertices[i] = x;
    vertices[i + 1] = y;
    vertices[i + 2] = w;
    const outcode = +(x < 0) | (+(x > width * w) << 1) | (+(y < 0) << 2) | (+(y > height * w) << 3);
    outsideAny |= outcode;
    outsideAll &= outcode;
  }
  if (outsideAll) return 0;

  let vertexCount = count;
  for (let side = OUTSIDE_LEFT; side <= outsideAny; side <<= 1) {
    if (!(outsideAny & side)) continue;
    // The inside of the four sides is x ≥ 0, width·w − x ≥ 0, y ≥ 0 and height·w − y ≥ 0.
    plane[0] = side === OUTSIDE_LEFT ? 1 : side === OUTSIDE_RIGHT ? -1 : 0;
    plane[1] = side === OUTSIDE_TOP ? 1 : side === OUTSIDE_BOTTOM ? -1 : 0;
    plane[2] = side === OUTSIDE_RIGHT ? width : side === OUTSIDE_BOTTOM ? height : 0;
    const clipped = vertices === firstBuffer ? secondBuffer : firstBuffer;
    vertexCount = clipToPlane(vertices, vertexCount, plane, clipped);
    if (vertexCount < 3) return 0;
    vertices = clipped;
  }

  const { f64 } = context.memory;
  for (let from = 0, to = outOutline >> 3; from < vertexCount * 3; from += 3, to += 2) {
    const w = vertices[from + 2];
    if (!(w > MIN_W)) return 0;
    f64[to] = vertices[from] / w;
    f64[to + 1] = vertices[from + 1] / w;
  }
  return vertexCount;
}
