// A polygon's perspective texture mapping, as three linear functions (fields) of the position in pixels: a, b and c.
// The texture coordinates are s = a / c and t = b / c. docs/mapping.md has the derivation.
import type { Gradients } from '../math/mapping.ts';
import { addScaled, cross, type Vec3 } from '../math/vec3.ts';

/**
 * Each field is `[change per pixel right, change per pixel down, value at the top left corner]`. They are scaled so
 * that a = s/w, b = t/w and c = 1/w.
 */
export interface LinearFields {
  a: Vec3;
  b: Vec3;
  c: Vec3;
}

/** Converts the gradients H, I and J from normalised device coordinates to the pixels of a frame of this size. */
export function linearFieldsOf(
  { H, I, J, PJ }: Gradients,
  { width, height }: { width: number; height: number },
): LinearFields {
  const perPixelRight = 2 / width / PJ;
  const perPixelDown = -2 / height / PJ;
  const toPixelSpace = (v: Vec3): Vec3 => [v[0] * perPixelRight, v[1] * perPixelDown, (v[2] - v[0] + v[1]) / PJ];
  return { a: toPixelSpace(H), b: toPixelSpace(I), c: toPixelSpace(J) };
}

/** Returns a field's value at a position. */
export function evaluateField(field: Vec3, x: number, y: number): number {
  return field[0] * x + field[1] * y + field[2];
}

/** Returns the texture coordinates at a position. */
export function texCoordsAt({ a, b, c }: LinearFields, x: number, y: number): [s: number, t: number] {
  return [evaluateField(a, x, y) / evaluateField(c, x, y), evaluateField(b, x, y) / evaluateField(c, x, y)];
}

/** Returns the change in `numerator / c` per pixel right and per pixel down, by the quotient rule. */
export function quotientGradientAt(numerator: Vec3, c: Vec3, x: number, y: number): [right: number, down: number] {
  const denominator = evaluateField(c, x, y);
  const ratio = evaluateField(numerator, x, y) / denominator;
  return [(numerator[0] - ratio * c[0]) / denominator, (numerator[1] - ratio * c[1]) / denominator];
}

/**
 * Returns the screen position of the texture coordinates (s, t), or null if that point is behind the eye. The position
 * is the intersection of the lines a = s·c and b = t·c.
 */
export function screenPositionOf({ a, b, c }: LinearFields, s: number, t: number): [x: number, y: number] | null {
  const [x, y, scale] = cross(addScaled(a, c, -s), addScaled(b, c, -t));
  return evaluateField(c, x / scale, y / scale) > 0 ? [x / scale, y / scale] : null;
}
