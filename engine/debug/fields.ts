// A polygon's a, b and c as linear functions of position on the screen, in pixels.
import type { Gradients } from '../math/mapping.ts';
import { addScaled, cross, type Vec3 } from '../math/vec3.ts';

/** Each is `[per pixel right, per pixel down, at the top left corner]`, scaled so that a = s/w, b = t/w and c = 1/w. */
export interface Fields {
  a: Vec3;
  b: Vec3;
  c: Vec3;
}

/** Folds the viewport into H, I and J. */
export function fieldsOf({ H, I, J, PJ }: Gradients, { width, height }: { width: number; height: number }): Fields {
  const perPixelRight = 2 / width / PJ;
  const perPixelDown = -2 / height / PJ;
  const fold = (v: Vec3): Vec3 => [v[0] * perPixelRight, v[1] * perPixelDown, (v[2] - v[0] + v[1]) / PJ];
  return { a: fold(H), b: fold(I), c: fold(J) };
}

export function valueAt(field: Vec3, x: number, y: number): number {
  return field[0] * x + field[1] * y + field[2];
}

/** The (s, t) at a position. */
export function coordinatesAt({ a, b, c }: Fields, x: number, y: number): [s: number, t: number] {
  return [valueAt(a, x, y) / valueAt(c, x, y), valueAt(b, x, y) / valueAt(c, x, y)];
}

/** How `top / c` changes for a pixel right and a pixel down: the quotient rule. */
export function slopeAt(top: Vec3, c: Vec3, x: number, y: number): [right: number, down: number] {
  const below = valueAt(c, x, y);
  const ratio = valueAt(top, x, y) / below;
  return [(top[0] - ratio * c[0]) / below, (top[1] - ratio * c[1]) / below];
}

/** Where (s, t) is on the screen, or null if it is behind the eye: where the lines a = s·c and b = t·c cross. */
export function positionOf({ a, b, c }: Fields, s: number, t: number): [x: number, y: number] | null {
  const [x, y, one] = cross(addScaled(a, c, -s), addScaled(b, c, -t));
  return valueAt(c, x / one, y / one) > 0 ? [x / one, y / one] : null;
}
