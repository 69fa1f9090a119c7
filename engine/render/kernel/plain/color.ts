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

/** Goes from one colour toward another by a weight in 32768ths. */
export function mixColors(from: number, to: number, weight: number): number {
  let color = OPAQUE;
  for (let shift = 0; shift < 24; shift += 8) {
    const channel = (from >> shift) & 0xff;
    color |= (channel + weigh(((to >> shift) & 0xff) - channel, weight)) << shift;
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

/** A colour's alpha as a weight. */
export function weightOf(color: number): number {
  return ((color >>> 24) * 257) >> 1;
}
