// Colours for painting: red, green and blue from 0 to 255, left unclamped until the image is written.
import { clamp } from '../../../engine/math/scalar.ts';

/** Red, green and blue. */
export type Colour = readonly [number, number, number];

/** The colour written as 0xrrggbb. */
export function rgb(hex: number): Colour {
  return [hex >> 16, (hex >> 8) & 255, hex & 255];
}

/** 0 at `from`, 1 at `to`, and a straight line between them. */
export function ramp(from: number, to: number, value: number): number {
  return clamp((value - from) / (to - from), 0, 1);
}

/** A blend that is `a` at 0 and `b` at 1. */
export function mix(a: Colour, b: Colour, amount: number): Colour {
  const k = clamp(amount, 0, 1);
  return [a[0] + (b[0] - a[0]) * k, a[1] + (b[1] - a[1]) * k, a[2] + (b[2] - a[2]) * k];
}

/** The colour made brighter or darker by a factor. */
export function shade(colour: Colour, factor: number): Colour {
  return [colour[0] * factor, colour[1] * factor, colour[2] * factor];
}

/** The colour moved toward orange, or toward blue for a negative amount. */
export function warm(colour: Colour, amount: number): Colour {
  return [colour[0] * (1 + amount), colour[1], colour[2] * (1 - amount)];
}

/** Perceived brightness. */
export function luma(colour: Colour): number {
  return 0.299 * colour[0] + 0.587 * colour[1] + 0.114 * colour[2];
}
