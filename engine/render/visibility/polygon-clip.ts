// Sutherland-Hodgman clipping of convex polygons in flat arrays, without allocation.
import type { Vec3 } from '../../math/vec3.ts';
import { OUTLINE_SIZE, VERTEX_SIZE } from '../kernel/layout.ts';

const MAX_OUTLINE_VERTICES = OUTLINE_SIZE / VERTEX_SIZE;

/**
 * Clips a polygon of three numbers per vertex to one plane. It writes the part where `plane · (x, y, z, 1) ≥ 0` to
 * `out`, and returns its vertex count. The result is cut short if `out` has no room for two more vertices.
 */
export function clipToPlane(vertices: Float64Array, count: number, plane: Float64Array, out: Float64Array): number {
  const a = plane[0];
  const b = plane[1];
  const c = plane[2];
  const d = plane[3];
  let written = 0;
  let previous = (count - 1) * 3;
  let previousDistance = a * vertices[previous] + b * vertices[previous + 1] + c * vertices[previous + 2] + d;
  for (let next = 0; next < count * 3 && written + 6 <= out.length; previous = next, next += 3) {
    const nextDistance = a * vertices[next] + b * vertices[next + 1] + c * vertices[next + 2] + d;
    if (previousDistance < 0 !== nextDistance < 0) {
      // Always interpolate from the inside vertex, so that two polygons get exactly the same point on a shared edge.
      const inside = previousDistance < 0 ? next : previous;
      const outside = previousDistance < 0 ? previous : next;
      const fraction =
        previousDistance < 0
          ? nextDistance / (nextDistance - previousDistance)
          : previousDistance / (previousDistance - nextDistance);
      for (let i = 0; i < 3; i++) {
        out[written++] = vertices[inside + i] + (vertices[outside + i] - vertices[inside + i]) * fraction;
      }
    }
    if (!(nextDistance < 0)) for (let i = 0; i < 3; i++) out[written++] = vertices[next + i];
    previousDistance = nextDistance;
  }
  return written / 3;
}

/**
 * Clips an outline to a line on the screen. It writes the part where `line · (x, y, 1) ≥ 0` to the address
 * `outOutline`, and returns its vertex count.
 *
 * This is separate from `clipToPlane` for two reasons. Outlines have two numbers per vertex. And callers split an
 * outline by clipping it to both sides of a line, so each edge is interpolated from its start, not from its inside
 * vertex: then both halves get exactly the same points.
 */
export function clipOutline(
  f64: Float64Array,
  outline: number,
  vertexCount: number,
  line: Vec3,
  outOutline: number,
): number {
  const first = outline >> 3;
  let to = outOutline >> 3;
  let previous = first + (vertexCount - 1) * 2;
  let previousDistance = line[0] * f64[previous] + line[1] * f64[previous + 1] + line[2];
  for (
    let next = first;
    next < first + vertexCount * 2 && to < (outOutline >> 3) + (MAX_OUTLINE_VERTICES - 2) * 2;
    previous = next, next += 2
  ) {
    const nextDistance = line[0] * f64[next] + line[1] * f64[next + 1] + line[2];
    if (previousDistance < 0 !== nextDistance < 0) {
      const fraction = previousDistance / (previousDistance - nextDistance);
      f64[to++] = f64[previous] + (f64[next] - f64[previous]) * fraction;
      f64[to++] = f64[previous + 1] + (f64[next + 1] - f64[previous + 1]) * fraction;
    }
    if (!(nextDistance < 0)) {
      f64[to++] = f64[next];
      f64[to++] = f64[next + 1];
    }
    previousDistance = nextDistance;
  }
  return (to - (outOutline >> 3)) >> 1;
}
