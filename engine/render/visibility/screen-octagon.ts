// A bounding octagon on the screen: the intersection of an upright box and a box turned by 45°. The portal walk keeps
// one for each cell, as the bound of the area through which the cell is seen.
import type { OctagonBounds } from '../frame.ts';

/** Eight numbers, in pixels: the minimum x, y, x + y and x − y, and then the maximum of each. */
export type ScreenOctagon = Float64Array;

// The indices of the upright box in a `ScreenOctagon`.
export const LEFT = 0;
export const TOP = 1;
export const RIGHT = 4;
export const BOTTOM = 5;

/** A margin in pixels, so that rounding never culls a polygon that touches a portal's edge. */
const MARGIN = 0.5;

export function newOctagon(): ScreenOctagon {
  return new Float64Array(8);
}

export function setOctagonToScreen(bound: ScreenOctagon, width: number, height: number): void {
  bound[0] = bound[1] = bound[2] = 0;
  bound[3] = -height;
  bound[4] = bound[7] = width;
  bound[5] = height;
  bound[6] = width + height;
}

/** Sets `bound` to enclose the `count` points (x and y each) that start at `points[first]`. */
export function setOctagonToPoints(bound: ScreenOctagon, points: Float64Array, first: number, count: number): void {
  let left = Infinity;
  let top = Infinity;
  let minSum = Infinity;
  let minDifference = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  let maxSum = -Infinity;
  let maxDifference = -Infinity;
  for (let i = first; i < first + count * 2; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
    if (x + y < minSum) minSum = x + y;
    if (x + y > maxSum) maxSum = x + y;
    if (x - y < minDifference) minDifference = x - y;
    if (x - y > maxDifference) maxDifference = x - y;
  }
  bound[0] = left - MARGIN;
  bound[1] = top - MARGIN;
  bound[2] = minSum - MARGIN;
  bound[3] = minDifference - MARGIN;
  bound[4] = right + MARGIN;
  bound[5] = bottom + MARGIN;
  bound[6] = maxSum + MARGIN;
  bound[7] = maxDifference + MARGIN;
}

/** Shrinks `bound` to its intersection with `other`. Returns false if that is empty. */
export function intersectOctagon(bound: ScreenOctagon, other: ScreenOctagon): boolean {
  for (let i = 0; i < 4; i++) {
    if (other[i] > bound[i]) bound[i] = other[i];
    if (other[i + 4] < bound[i + 4]) bound[i + 4] = other[i + 4];
    if (!(bound[i] <= bound[i + 4])) return false;
  }
  return true;
}

/** Grows `bound` to include `other`. */
export function growOctagon(bound: ScreenOctagon, other: ScreenOctagon): void {
  for (let i = 0; i < 4; i++) {
    if (other[i] < bound[i]) bound[i] = other[i];
    if (other[i + 4] > bound[i + 4]) bound[i + 4] = other[i + 4];
  }
}

export function toOctagonBounds(bound: ScreenOctagon): OctagonBounds {
  return { min: [bound[0], bound[1], bound[2], bound[3]], max: [bound[4], bound[5], bound[6], bound[7]] };
}
