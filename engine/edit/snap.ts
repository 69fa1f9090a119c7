// Snaps and rounds coordinates, so that the numbers that an edit writes into a level stay short.
import type { Vec3 } from '../math/vec3.ts';

/** The grid spacing that is used when snapping is off, in metres. */
export const FINEST_GRID = 0.001;

/** Returns the multiple of `grid` that is nearest to `value`. */
export function snap(value: number, grid: number): number {
  return roundForText(Math.round(value / grid) * grid);
}

/** Rounds to five decimal places, to remove floating-point noise. The result is never -0. */
export function roundForText(value: number): number {
  return Number(value.toFixed(5)) + 0;
}

export function roundVectorForText(vector: Vec3): Vec3 {
  return vector.map(roundForText) as Vec3;
}

/** Adds an offset to a vector, and rounds the sum. A component that does not move keeps its exact value. */
export function offsetVector(vector: Vec3, offset: Vec3): Vec3 {
  return vector.map((value, axis) =>
    roundForText(offset[axis]) === 0 ? value : roundForText(value + offset[axis]),
  ) as Vec3;
}
