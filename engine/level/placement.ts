// Builds the transforms for the `rotate`, `at` and `repeat` fields of a level. A null matrix stands for the identity.
import { type Mat4, multiply, rotation, translation } from '../math/mat4.ts';
import { RADIANS_PER_DEGREE, scale, type Vec3 } from '../math/vec3.ts';
import type { BrushJson, RepeatJson } from './schema.ts';

type Repeats = RepeatJson | RepeatJson[] | undefined;

/** Returns the matrix that applies `inner` first and then `outer`. */
export function combineMatrices(outer: Mat4 | null, inner: Mat4 | null): Mat4 | null {
  return outer && inner ? multiply(outer, inner) : (outer ?? inner);
}

export function hasRotation(matrix: Mat4): boolean {
  return Math.min(matrix[0], matrix[5], matrix[10]) < 1 - 1e-14;
}

/** Returns a matrix's rotation about the vertical axis in degrees, rounded to remove floating-point noise. */
export function yawOfMatrix(matrix: Mat4): number {
  return Math.round((Math.atan2(matrix[1], matrix[0]) / RADIANS_PER_DEGREE) * 1e9) / 1e9;
}

/**
 * Returns the matrix that applies a brush's `rotate` and then its `at`. `defaultPivot` is called only if the brush is
 * rotated and has no `pivot`.
 */
export function brushMatrixOf({ rotate, pivot, at }: BrushJson, defaultPivot: () => Vec3): Mat4 | null {
  let matrix: Mat4 | null = null;
  if (rotate !== undefined) {
    const about = pivot ?? defaultPivot();
    for (const [index, degrees] of (typeof rotate === 'number' ? [0, 0, rotate] : rotate).entries()) {
      const axis: Vec3 = [0, 0, 0];
      axis[index] = 1;
      if (degrees !== 0) matrix = combineMatrices(rotation(axis, degrees, about), matrix);
    }
  }
  return at ? combineMatrices(translation(at), matrix) : matrix;
}

/** Returns the number of copies that `repeat` makes, including the original. */
export function countCopies(repeats: Repeats): number {
  return [repeats ?? []].flat().reduce((product, { count }) => product * count, 1);
}

/**
 * Returns the matrix of each copy, including the original. In a list of repeats, each repeat copies everything that the
 * earlier repeats made, so two repeats make a grid.
 */
export function copyMatricesOf(repeats: Repeats): (Mat4 | null)[] {
  let copies: (Mat4 | null)[] = [null];
  for (const { count, step, turn, about } of [repeats ?? []].flat()) {
    const row = Array.from({ length: count }, (_, i) =>
      combineMatrices(
        step && i > 0 ? translation(scale(step, i)) : null,
        turn && i > 0 ? rotation([0, 0, 1], turn * i, about) : null,
      ),
    );
    copies = row.flatMap((matrix) => copies.map((copy) => combineMatrices(matrix, copy)));
  }
  return copies;
}
