// Hashing, value noise, fBm and domain warping. The noise is seeded, and wraps at the image's edges so that textures
// made with it tile.

/**
 * The point being painted, with the size and seed of its image. Units are texels. The origin is the top left corner,
 * and y increases downward.
 */
export interface TexturePoint {
  x: number;
  y: number;
  width: number;
  height: number;
  seed: number;
}

/** Returns the remainder of `value / period`, which is never negative. */
export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}

/**
 * Returns the offset of `value` from the centre of its period, from `-period / 2` up to `period / 2`. Use it as a
 * coordinate to repeat a shape (domain repetition).
 */
export function repeatOffset(value: number, period: number): number {
  return modulo(value, period) - period / 2;
}

/** Hashes up to three integers to a number from 0 up to 1. */
export function hashFraction(a: number, b = 0, c = 0): number {
  let bits = Math.imul(a ^ 0x51ed270b, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15) ^ b, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13) ^ c, 0xc2b2ae35);
  bits = Math.imul(bits ^ (bits >>> 16), 0x27d4eb2f);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** Hashes up to three integers to a 30-bit integer, for use as a tile's id or as a seed. */
export function hashId(a: number, b = 0, c = 0): number {
  return Math.floor(hashFraction(a, b, c) * 2 ** 30);
}

/** Picks one of `choices` at random. The same `id` always picks the same one. */
export function pickById<Choice>(choices: readonly Choice[], id: number): Choice {
  return choices[Math.floor(hashFraction(id, 977) * choices.length)];
}

/**
 * Returns value noise from -1 to 1, on a lattice whose cells are about `cellWidth` by `cellHeight` texels. Each `layer`
 * is an independent pattern.
 */
export function tilingValueNoise(point: TexturePoint, cellWidth: number, cellHeight: number, layer: number): number {
  // A whole number of cells must fit the image, or the noise would not tile.
  const columns = Math.max(1, Math.round(point.width / cellWidth));
  const rows = Math.max(1, Math.round(point.height / cellHeight));
  const seed = point.seed + layer * 7919;
  const x = (point.x / point.width + hashFraction(seed, 1)) * columns;
  const y = (point.y / point.height + hashFraction(seed, 2)) * rows;
  const column = Math.floor(x);
  const row = Math.floor(y);
  const latticeValue = (i: number, j: number): number =>
    hashFraction(modulo(column + i, columns), modulo(row + j, rows), seed);
  const smoothStep = (k: number): number => k * k * (3 - 2 * k);
  const top = latticeValue(0, 0) + (latticeValue(1, 0) - latticeValue(0, 0)) * smoothStep(x - column);
  const bottom = latticeValue(0, 1) + (latticeValue(1, 1) - latticeValue(0, 1)) * smoothStep(x - column);
  return (top + (bottom - top) * smoothStep(y - row)) * 2 - 1;
}

/**
 * Returns fractional Brownian motion (fBm), mostly within -1 to 1: octaves of value noise, with cells from `size`
 * texels down to one or two. `gain` is the amplitude of each octave relative to the one before.
 */
export function fbm(point: TexturePoint, size: number, layer: number, gain = 0.62): number {
  let sum = 0;
  let sumOfSquares = 0;
  for (let cellSize = size, weight = 1; cellSize >= 1.4; cellSize /= 2, weight *= gain) {
    sum += weight * tilingValueNoise(point, cellSize, cellSize, layer * 31 + Math.round(cellSize));
    sumOfSquares += weight * weight;
  }
  return sum / Math.sqrt(sumOfSquares);
}

/** Displaces the point with fBm, by up to about `amount` texels. Straight edges sampled at the result look uneven. */
export function domainWarp(point: TexturePoint, amount: number, size = 8): TexturePoint {
  return { ...point, x: point.x + amount * fbm(point, size, 91), y: point.y + amount * fbm(point, size, 92) };
}

/** Swaps x and y, so that a horizontal pattern such as wood grain runs vertically. */
export function swapAxes(point: TexturePoint): TexturePoint {
  return { x: point.y, y: point.x, width: point.height, height: point.width, seed: point.seed };
}

/** Returns the point with a new seed made from `id`, so that noise does not continue from one tile to the next. */
export function reseed(point: TexturePoint, id: number): TexturePoint {
  return { ...point, seed: hashId(point.seed, id) };
}
