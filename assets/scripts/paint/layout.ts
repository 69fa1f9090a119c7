// Ways to divide a tiling image into pieces: courses, flags, cells and things scattered over one another.

import { hash, identify, type Spot, wrap } from './noise.ts';

/** The piece that a spot lies in. */
export interface Piece {
  id: number;
  /** Texels to the nearest joint. */
  edge: number;
  /** Texels from the piece's middle. */
  x: number;
  y: number;
}

/** A rectangular piece. */
export interface Block extends Piece {
  width: number;
  height: number;
}

function block(id: number, fromLeft: number, fromTop: number, width: number, height: number): Block {
  const x = fromLeft - width / 2;
  const y = fromTop - height / 2;
  return { id, x, y, width, height, edge: Math.min(width / 2 - Math.abs(x), height / 2 - Math.abs(y)) };
}

/** Equal rectangles, with every other row moved along by `stagger` of a width. */
export function grid(spot: Spot, width: number, height: number, stagger = 0): Block {
  const y = wrap(spot.y, spot.height);
  const row = Math.floor(y / height);
  const x = wrap(spot.x + (row % 2) * stagger * width, spot.width);
  return block(identify(Math.floor(x / width), row, spot.seed), x % width, y % height, width, height);
}

/** Rows of the given heights, each cut into `count` blocks whose lengths vary by `unevenness`. */
export function courses(spot: Spot, heights: readonly number[], count: number, unevenness = 0.5): Block {
  let y = wrap(spot.y, spot.height);
  let row = 0;
  while (y >= heights[row % heights.length]) y -= heights[row++ % heights.length];
  const length = spot.width / count;
  const x = wrap(spot.x + Math.round((row * 0.5 + hash(row, spot.seed) * unevenness * 0.6) * length), spot.width);
  const joint = (index: number): number =>
    Math.round((index + (index % count === 0 ? 0 : (hash(index, row, spot.seed) - 0.5) * unevenness)) * length);
  let index = 0;
  while (x >= joint(index + 1)) index++;
  const width = joint(index + 1) - joint(index);
  return block(identify(index, row, spot.seed), x - joint(index), y, width, heights[row % heights.length]);
}

/** Rectangles of mixed sizes, as a mason lays a floor: each large square of a pinwheel has a small one beside it. */
export function flags(spot: Spot, unit: number): Block {
  // Left, top, width and height on a 6 by 6 lattice that wraps; no joint runs right across it.
  const pattern = [
    [0, 0, 3, 2],
    [3, 5, 2, 2],
    [5, 5, 1, 2],
    [3, 1, 1, 2],
    [4, 1, 2, 2],
    [0, 2, 1, 1],
    [1, 2, 2, 2],
    [3, 3, 2, 2],
    [5, 3, 2, 2],
    [1, 4, 2, 2],
    [0, 5, 1, 1],
  ];
  for (const [index, [left, top, width, height]] of pattern.entries()) {
    const x = wrap(spot.x - left * unit, 6 * unit);
    const y = wrap(spot.y - top * unit, 6 * unit);
    if (x < width * unit && y < height * unit) {
      return block(identify(index, spot.seed), x, y, width * unit, height * unit);
    }
  }
  return block(0, 0, 0, unit, unit);
}

/** A point dropped at random near a spot, and the spot's offset from it. */
export type Site = Omit<Piece, 'edge'>;

/** The sites around a spot: one in each cell of a lattice, moved by up to `jitter` of a cell. */
export function sites(spot: Spot, across: number, down: number, jitter = 1, reach = 2): Site[] {
  const columns = Math.round(spot.width / across);
  const rows = Math.round(spot.height / down);
  const cellWidth = spot.width / columns;
  const cellHeight = spot.height / rows;
  const found: Site[] = [];
  for (let j = -reach; j <= reach; j++) {
    for (let i = -reach; i <= reach; i++) {
      const column = Math.floor(spot.x / cellWidth) + i;
      const row = Math.floor(spot.y / cellHeight) + j;
      const id = identify(wrap(column, columns), wrap(row, rows), spot.seed);
      const x = spot.x - (column + 0.25 + (wrap(row, rows) % 2) * 0.5 + (hash(id, 1) - 0.5) * jitter) * cellWidth;
      const y = spot.y - (row + 0.5 + (hash(id, 2) - 0.5) * jitter) * cellHeight;
      found.push({ id, x, y });
    }
  }
  return found;
}

/** Irregular cells about `across` by `down` texels, with their corners rounded by `rounding` texels. */
export function cells(spot: Spot, across: number, down: number, rounding = 1, jitter = 0.85): Piece {
  const stretch = across / down;
  const squared = (site: Site): number => site.x ** 2 + (site.y * stretch) ** 2;
  const [nearest, ...others] = sites(spot, across, down, jitter).sort((a, b) => squared(a) - squared(b));
  let crowding = 0;
  for (const other of others) {
    const slope = 2 * Math.hypot(other.x - nearest.x, (other.y - nearest.y) * stretch ** 2);
    crowding += Math.exp(-(squared(other) - squared(nearest)) / slope / rounding);
  }
  return { ...nearest, edge: -rounding * Math.log(crowding) };
}
