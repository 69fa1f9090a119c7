// A bound on the screen: the octagon where a box and a 45° box overlap.
import type { OctagonBounds } from '../frame.ts';

/** The least x, y, x + y and x − y in pixels, then the greatest. */
export type ScreenOctagon = Float64Array;

export const LEFT = 0;
export const TOP = 1;
export const RIGHT = 4;
export const BOTTOM = 5;

/** Pixels of slack, so that rounding never shuts out a polygon that touches a portal's edge. */
const SLACK = 0.5;

export function newBound(): ScreenOctagon {
  return new Float64Array(8);
}

export function setToScreen(bound: ScreenOctagon, width: number, height: number): void {
  bound[0] = bound[1] = bound[2] = 0;
  bound[3] = -height;
  bound[4] = bound[7] = width;
  bound[5] = height;
  bound[6] = width + height;
}

/** Bounds the corners from `f64[first]` on, x and y each. */
export function setToCorners(bound: ScreenOctagon, f64: Float64Array, first: number, corners: number): void {
  let left = Infinity;
  let top = Infinity;
  let leastSum = Infinity;
  let leastDifference = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  let mostSum = -Infinity;
  let mostDifference = -Infinity;
  for (let i = first; i < first + corners * 2; i += 2) {
    const x = f64[i];
    const y = f64[i + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
    if (x + y < leastSum) leastSum = x + y;
    if (x + y > mostSum) mostSum = x + y;
    if (x - y < leastDifference) leastDifference = x - y;
    if (x - y > mostDifference) mostDifference = x - y;
  }
  bound[0] = left - SLACK;
  bound[1] = top - SLACK;
  bound[2] = leastSum - SLACK;
  bound[3] = leastDifference - SLACK;
  bound[4] = right + SLACK;
  bound[5] = bottom + SLACK;
  bound[6] = mostSum + SLACK;
  bound[7] = mostDifference + SLACK;
}

/** Cuts a bound down to what it shares with another. False if that is nothing. */
export function narrow(bound: ScreenOctagon, by: ScreenOctagon): boolean {
  for (let i = 0; i < 4; i++) {
    if (by[i] > bound[i]) bound[i] = by[i];
    if (by[i + 4] < bound[i + 4]) bound[i + 4] = by[i + 4];
    if (!(bound[i] <= bound[i + 4])) return false;
  }
  return true;
}

export function widen(bound: ScreenOctagon, by: ScreenOctagon): void {
  for (let i = 0; i < 4; i++) {
    if (by[i] < bound[i]) bound[i] = by[i];
    if (by[i + 4] > bound[i + 4]) bound[i + 4] = by[i + 4];
  }
}

export function octagonOf(bound: ScreenOctagon): OctagonBounds {
  return { min: [bound[0], bound[1], bound[2], bound[3]], max: [bound[4], bound[5], bound[6], bound[7]] };
}
