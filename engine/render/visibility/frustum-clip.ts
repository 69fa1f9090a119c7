// Projects convex n-gons and clips them to the screen. Only positions are carried: the mapping needs nothing from a vertex.
import type { Mat4 } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { FrameContext } from '../frame-context.ts';
import { CORNER_SIZE, OUTLINE_SIZE, OUTLINES } from '../kernel/layout.ts';

/** The most corners that a polygon may have. Clipping needs room for more. */
export const MAX_CORNERS = 48;
const ROOM = OUTLINE_SIZE / CORNER_SIZE;
/** A corner with a smaller w is at the eye, where a polygon is edge-on. */
const LEAST_W = 1e-12;

const PAST_LEFT = 1;
const PAST_RIGHT = 2;
const PAST_TOP = 4;
const PAST_BOTTOM = 8;

/** Two polygons of (x, y, w), which each cut reads from one to the other. */
const homogeneous = new Float64Array(ROOM * 3 * 2);

/** Leaves a polygon's outline at `OUTLINES`, and returns how many corners it has, or 0 if it is off the screen. */
export function project(pass: FrameContext, points: Float64Array, first: number, count: number, m: Mat4): number {
  const { width, height } = pass;
  let pastAny = 0;
  let pastAll = PAST_LEFT | PAST_RIGHT | PAST_TOP | PAST_BOTTOM;
  for (let i = 0; i < count * 3; i += 3) {
    const px = points[first + i];
    const py = points[first + i + 1];
    const pz = points[first + i + 2];
    const x = m[0] * px + m[4] * py + m[8] * pz + m[12];
    const y = m[1] * px + m[5] * py + m[9] * pz + m[13];
    const w = m[3] * px + m[7] * py + m[11] * pz + m[15];
    homogeneous[i] = x;
    homogeneous[i + 1] = y;
    homogeneous[i + 2] = w;
    const past = +(x < 0) | (+(x > width * w) << 1) | (+(y < 0) << 2) | (+(y > height * w) << 3);
    pastAny |= past;
    pastAll &= past;
  }
  if (pastAll) return 0;

  let corners = count;
  let from = 0;
  for (let side = PAST_LEFT; side <= pastAny; side <<= 1) {
    if (!(pastAny & side)) continue;
    const axis = side <= PAST_RIGHT ? 0 : 1;
    corners = cut(from, corners, axis, side === PAST_RIGHT ? width : side === PAST_BOTTOM ? height : 0);
    if (corners < 3) return 0;
    from = ROOM * 3 - from;
  }

  const { f64 } = pass.heap;
  for (let corner = 0, to = OUTLINES >> 3; corner < corners; corner++, from += 3, to += 2) {
    const w = homogeneous[from + 2];
    if (!(w > LEAST_W)) return 0;
    f64[to] = homogeneous[from] / w;
    f64[to + 1] = homogeneous[from + 1] / w;
  }
  return corners;
}

/** Keeps the part on the screen's side of the line where x or y is `edge`, which is 0 or the screen's size. */
function cut(from: number, corners: number, axis: number, edge: number): number {
  const h = homogeneous;
  const sign = edge === 0 ? 1 : -1;
  const start = ROOM * 3 - from;
  let to = start;
  let previous = from + (corners - 1) * 3;
  let before = sign * (h[previous + axis] - edge * h[previous + 2]);
  for (let next = from; next < from + corners * 3 && to < start + (ROOM - 16) * 3; previous = next, next += 3) {
    const after = sign * (h[next + axis] - edge * h[next + 2]);
    if (before < 0 !== after < 0) {
      // Always from the inner end, so that two polygons get the very same point on an edge that they share.
      const inner = before < 0 ? next : previous;
      const outer = before < 0 ? previous : next;
      const fraction = before < 0 ? after / (after - before) : before / (before - after);
      for (let i = 0; i < 3; i++) h[to++] = h[inner + i] + (h[outer + i] - h[inner + i]) * fraction;
    }
    if (!(after < 0)) for (let i = 0; i < 3; i++) h[to++] = h[next + i];
    before = after;
  }
  return (to - start) / 3;
}

/** Writes the part of one outline where `line · (x, y, 1) ≥ 0` to another, and returns how many corners that has. */
export function cutOutline(f64: Float64Array, outline: number, corners: number, line: Vec3, target: number): number {
  const first = outline >> 3;
  let to = target >> 3;
  let previous = first + (corners - 1) * 2;
  let before = line[0] * f64[previous] + line[1] * f64[previous + 1] + line[2];
  for (
    let next = first;
    next < first + corners * 2 && to < (target >> 3) + (ROOM - 2) * 2;
    previous = next, next += 2
  ) {
    const after = line[0] * f64[next] + line[1] * f64[next + 1] + line[2];
    if (before < 0 !== after < 0) {
      const fraction = before / (before - after);
      f64[to++] = f64[previous] + (f64[next] - f64[previous]) * fraction;
      f64[to++] = f64[previous + 1] + (f64[next + 1] - f64[previous + 1]) * fraction;
    }
    if (!(after < 0)) {
      f64[to++] = f64[next];
      f64[to++] = f64[next + 1];
    }
    before = after;
  }
  return (to - (target >> 3)) >> 1;
}

/** Whether the outline at `OUTLINES` is seen from behind. */
export function runsClockwise(f64: Float64Array, corners: number): boolean {
  const first = OUTLINES >> 3;
  let area = 0;
  for (let i = first + 4; i < first + corners * 2; i += 2) {
    area +=
      (f64[i - 2] - f64[first]) * (f64[i + 1] - f64[first + 1]) - (f64[i] - f64[first]) * (f64[i - 1] - f64[first + 1]);
  }
  return area > 0;
}

export function reverseOutline(f64: Float64Array, corners: number): void {
  for (let low = OUTLINES >> 3, high = low + (corners - 1) * 2; low < high; low += 2, high -= 2) {
    for (let i = 0; i < 2; i++) {
      const kept = f64[low + i];
      f64[low + i] = f64[high + i];
      f64[high + i] = kept;
    }
  }
}

export function copyOutline(f64: Float64Array, outline: number, corners: number): [number, number][] {
  return Array.from({ length: corners }, (_, i) => [f64[(outline >> 3) + i * 2], f64[(outline >> 3) + i * 2 + 1]]);
}
