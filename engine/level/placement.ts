// Where `rotate`, `at` and `repeat` put things. A matrix of null leaves them where they are written.
import { type Mat4, multiply, rotation, translation } from '../math/mat4.ts';
import { RADIANS_PER_DEGREE, scale, type Vec3 } from '../math/vec3.ts';
import type { BrushJson, RepeatJson } from './schema.ts';

type Repeats = RepeatJson | RepeatJson[] | undefined;

/** The matrix that applies `inner`, then `outer`. */
export function combineMatrices(outer: Mat4 | null, inner: Mat4 | null): Mat4 | null {
  return outer && inner ? multiply(outer, inner) : (outer ?? inner);
}

export function hasRotation(matrix: Mat4): boolean {
  return Math.min(matrix[0], matrix[5], matrix[10]) < 1 - 1e-14;
}

/** Degrees that a matrix turns about the vertical. */
export function yawOfMatrix(matrix: Mat4): number {
  return Math.round((Math.atan2(matrix[1], matrix[0]) / RADIANS_PER_DEGREE) * 1e9) / 1e9;
}

/** A brush's `rotate` and then its `at`. `middle` gives the pivot where none is written. */
export function placementOf({ rotate, pivot, at }: BrushJson, defaultPivot: () => Vec3): Mat4 | null {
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

export function countCopies(repeats: Repeats): number {
  return [repeats ?? []].flat().reduce((product, { count }) => product * count, 1);
}

/** The matrix of each copy, the first included. Each repeat of a list copies all that those before it made. */
export function copiesOf(repeats: Repeats): (Mat4 | null)[] {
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
