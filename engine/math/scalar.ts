// Functions of plain numbers: clamping, wrapping, interpolation and repeatable random numbers.

/** Returns `value` limited to the range from `low` to `high`. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** Returns `value` modulo a positive `period`. Unlike `%`, the result is never negative: `wrap(-90, 360)` is 270. */
export function wrap(value: number, period: number): number {
  return value - Math.floor(value / period) * period;
}

/** Interpolates linearly: returns `a` at fraction 0, and `b` at fraction 1. */
export function mix(a: number, b: number, fraction: number): number {
  return a + (b - a) * fraction;
}

/** Returns 0 at `from` and 1 at `to`, with a smooth curve between them, like GLSL's `smoothstep`. */
export function smoothStep(from: number, to: number, value: number): number {
  const fraction = clamp((value - from) / (to - from), 0, 1);
  return fraction * fraction * (3 - 2 * fraction);
}

/**
 * Hashes up to three integers to a pseudo-random number in [0, 1). The same arguments always return the same number.
 *
 * @example
 * ```ts
 * // A random yaw that differs for each index, and is the same in every run.
 * const yaw = 360 * hash(seed, index);
 * ```
 */
export function hash(a: number, b = 0, c = 0): number {
  let bits = Math.imul(a, 0x9e3779b1) ^ Math.imul(b + 0x7f4a7c15, 0x85ebca6b) ^ Math.imul(c + 0x165667b1, 0xc2b2ae35);
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** Returns a generator of pseudo-random numbers in [0, 1). The same seed always produces the same sequence. */
export function seededRandom(seed: number): () => number {
  let count = 0;
  return (): number => hash(seed, count++);
}

/** Returns the median. For an even number of values, it returns the greater of the middle two. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
