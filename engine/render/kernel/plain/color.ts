// Fixed-point arithmetic on colours, rounded as the SIMD instructions round.

export const OPAQUE = 0xff000000 | 0;

/** `value` times a weight in 32768ths. */
export function weigh(value: number, weight: number): number {
  return (value * weight + 0x4000) >> 15;
}

/** A channel of a colour under a light in `FULL_LIGHT`ths, in its place. */
export function lightChannel(color: number, shift: number, light: number): number {
  return Math.min(255, weigh(((color >> shift) & 0xff) << 3, light)) << shift;
}

/** Goes from one colour toward another by a share in 256ths. */
export function mixColors(from: number, to: number, share: number): number {
  let color = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    color |= ((((from >> shift) & 0xff) * (256 - share) + ((to >> shift) & 0xff) * share) >> 8) << shift;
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

/** A colour's alpha times an opacity, as a share. */
export function shareOf(color: number, opacity: number): number {
  return (((color >>> 24) + (color >>> 31)) * opacity) >> 8;
}
