// Fixed-point arithmetic on packed colours, rounded in the same way as the SIMD instructions.

export const OPAQUE = 0xff000000 | 0;

/** Returns `value * weight / 32768`, rounded. */
export function multiplyQ15(value: number, weight: number): number {
  return (value * weight + 0x4000) >> 15;
}

/**
 * Multiplies the channel at bit `shift` by a light level (`LIGHT_ONE` is 1), and returns it at the same bit position.
 */
export function lightChannel(color: number, shift: number, light: number): number {
  return Math.min(255, multiplyQ15(((color >> shift) & 0xff) << 3, light)) << shift;
}

/** Interpolates between two colours. `alpha` runs from 0 to 256. */
export function mixColors(from: number, to: number, alpha: number): number {
  let color = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    color |= ((((from >> shift) & 0xff) * (256 - alpha) + ((to >> shift) & 0xff) * alpha) >> 8) << shift;
  }
  return color;
}

export function addColors(base: number, added: number): number {
  let color = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    color |= Math.min(255, ((base >> shift) & 0xff) + ((added >> shift) & 0xff)) << shift;
  }
  return color;
}

/** Returns a colour's alpha multiplied by an opacity. The opacity and the result run from 0 to 256. */
export function alphaOf(color: number, opacity: number): number {
  return (((color >>> 24) + (color >>> 31)) * opacity) >> 8;
}

export function lightenColors(a: number, b: number): number {
  let color = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) color |= Math.max((a >> shift) & 0xff, (b >> shift) & 0xff) << shift;
  return color;
}

/** Returns the fraction of fog, from 0 to 256, at a depth of 1/w. That fraction is w / (w + `fogDistance`). */
export function fogAlphaAt(depth: number, fogDistance: number): number {
  return Math.round(256 / (1 + depth * fogDistance));
}
