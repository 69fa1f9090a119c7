// Colour arithmetic for procedural textures.
import { clamp } from '../../../engine/math/scalar.ts';

/** Red, green and blue, from 0 to 255. Values may leave that range, and are clamped only when the image is written. */
export type RgbColor = readonly [number, number, number];

/** Converts a number of the form 0xrrggbb to a colour. */
export function rgb(hex: number): RgbColor {
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

/** Returns 0 at `from` and 1 at `to`, linear between them and clamped outside. `to` may be less than `from`. */
export function ramp(from: number, to: number, value: number): number {
  return clamp((value - from) / (to - from), 0, 1);
}

/** Interpolates linearly from `a` to `b`. The weight is clamped to the range 0 to 1. */
export function lerpColor(a: RgbColor, b: RgbColor, weight: number): RgbColor {
  const k = clamp(weight, 0, 1);
  return [a[0] + (b[0] - a[0]) * k, a[1] + (b[1] - a[1]) * k, a[2] + (b[2] - a[2]) * k];
}

/** Multiplies each channel by `factor`, which makes the colour brighter or darker. */
export function scaleColor(color: RgbColor, factor: number): RgbColor {
  return [color[0] * factor, color[1] * factor, color[2] * factor];
}

/** Shifts a colour toward orange, or toward blue if `amount` is negative. */
export function shiftWarmth(color: RgbColor, amount: number): RgbColor {
  return [color[0] * (1 + amount), color[1], color[2] * (1 - amount)];
}

/** Returns the perceived brightness (Rec. 601 luma), on the same scale as the channels. */
export function luma(color: RgbColor): number {
  return 0.299 * color[0] + 0.587 * color[1] + 0.114 * color[2];
}
