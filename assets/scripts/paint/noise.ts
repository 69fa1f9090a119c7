// Seeded noise that wraps at the image's edges, so that whatever is painted with it tiles.

/** A place on the image being painted, in texels from its top left corner. */
export interface Spot {
  x: number;
  y: number;
  width: number;
  height: number;
  seed: number;
}

/** The remainder of `value / period`, never negative. */
export function wrap(value: number, period: number): number {
  return ((value % period) + period) % period;
}

/** The signed distance from the middle of the nearest repeat. */
export function centred(value: number, period: number): number {
  return wrap(value, period) - period / 2;
}

/** A repeatable number from 0 up to 1 for some whole numbers. */
export function hash(a: number, b = 0, c = 0): number {
  let bits = Math.imul(a ^ 0x51ed270b, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15) ^ b, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13) ^ c, 0xc2b2ae35);
  bits = Math.imul(bits ^ (bits >>> 16), 0x27d4eb2f);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** A repeatable whole number, to name a piece or seed its own noise. */
export function identify(a: number, b = 0, c = 0): number {
  return Math.floor(hash(a, b, c) * 2 ** 30);
}

/** One of `choices`, always the same for the same `id`. */
export function pick<Choice>(choices: readonly Choice[], id: number): Choice {
  return choices[Math.floor(hash(id, 977) * choices.length)];
}

/** Smooth noise from -1 to 1, with blobs about `across` by `down` texels. `layer` picks an unrelated pattern. */
export function noise(spot: Spot, across: number, down: number, layer: number): number {
  const columns = Math.max(1, Math.round(spot.width / across));
  const rows = Math.max(1, Math.round(spot.height / down));
  const seed = spot.seed + layer * 7919;
  const x = (spot.x / spot.width + hash(seed, 1)) * columns;
  const y = (spot.y / spot.height + hash(seed, 2)) * rows;
  const column = Math.floor(x);
  const row = Math.floor(y);
  const corner = (i: number, j: number): number => hash(wrap(column + i, columns), wrap(row + j, rows), seed);
  const ease = (k: number): number => k * k * (3 - 2 * k);
  const top = corner(0, 0) + (corner(1, 0) - corner(0, 0)) * ease(x - column);
  const bottom = corner(0, 1) + (corner(1, 1) - corner(0, 1)) * ease(x - column);
  return (top + (bottom - top) * ease(y - row)) * 2 - 1;
}

/** Noise with detail at every size from `size` down to a texel or two; mostly within -1 to 1. */
export function fractal(spot: Spot, size: number, layer: number, roughness = 0.62): number {
  let sum = 0;
  let power = 0;
  for (let cell = size, weight = 1; cell >= 1.4; cell /= 2, weight *= roughness) {
    sum += weight * noise(spot, cell, cell, layer * 31 + Math.round(cell));
    power += weight * weight;
  }
  return sum / Math.sqrt(power);
}

/** The spot pushed about by noise, so that no edge looked up through it is ruled. */
export function warp(spot: Spot, amount: number, size = 8): Spot {
  return { ...spot, x: spot.x + amount * fractal(spot, size, 91), y: spot.y + amount * fractal(spot, size, 92) };
}

/** The spot with its axes swapped, to paint something on its side. */
export function turn(spot: Spot): Spot {
  return { x: spot.y, y: spot.x, width: spot.height, height: spot.width, seed: spot.seed };
}

/** The spot with noise of its own, so that grain does not run on from one piece to the next. */
export function reseed(spot: Spot, id: number): Spot {
  return { ...spot, seed: identify(spot.seed, id) };
}
