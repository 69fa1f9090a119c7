// Keeps the numbers that an edit writes short.
import type { Vec3 } from '../math/vec3.ts';

/** In metres: the grid where none is wanted. */
export const FINEST_GRID = 0.001;

/** The nearest multiple of `grid`. */
export function snap(value: number, grid: number): number {
  return tidy(Math.round(value / grid) * grid);
}

/** Drops the dust of arithmetic, and the sign of a zero. */
export function tidy(value: number): number {
  return Number(value.toFixed(5)) + 0;
}

export function tidyVector(vector: Vec3): Vec3 {
  return vector.map(tidy) as Vec3;
}

/** A sum in which each number that does not move stays exactly as it is written. */
export function shifted(vector: Vec3, by: Vec3): Vec3 {
  return vector.map((value, axis) => (tidy(by[axis]) === 0 ? value : tidy(value + by[axis]))) as Vec3;
}
