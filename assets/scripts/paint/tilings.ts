// Patterns that divide a repeating texture into tiles, such as bricks, boards or cobbles: grids, masonry courses,
// flagstones and Voronoi cells. Each `*TileAt` function returns the tile that contains a point.

import { hashFraction, hashId, modulo, type TexturePoint } from './noise.ts';

/** The tile that contains a point, and the point's position in it. */
export interface PatternTile {
  /** The same for every point of the tile. Hash it to give each tile its own look. */
  id: number;
  /** The distance from the point to the tile's nearest edge, in texels. */
  edgeDistance: number;
  /** The point's offset from the tile's centre, in texels. */
  x: number;
  y: number;
}

/** A rectangular tile. Its size is in texels. */
export interface RectTile extends PatternTile {
  width: number;
  height: number;
}

function rectTile(id: number, fromLeft: number, fromTop: number, width: number, height: number): RectTile {
  const x = fromLeft - width / 2;
  const y = fromTop - height / 2;
  return { id, x, y, width, height, edgeDistance: Math.min(width / 2 - Math.abs(x), height / 2 - Math.abs(y)) };
}

/** Finds the tile in a grid of equal rectangles. Every second row is shifted by `stagger`, a fraction of the width. */
export function gridTileAt(point: TexturePoint, width: number, height: number, stagger = 0): RectTile {
  const y = modulo(point.y, point.height);
  const row = Math.floor(y / height);
  const x = modulo(point.x + (row % 2) * stagger * width, point.width);
  return rectTile(hashId(Math.floor(x / width), row, point.seed), x % width, y % height, width, height);
}

/**
 * Finds the tile in masonry courses: rows of the given heights, each cut into `count` blocks. `unevenness` is how much
 * the blocks' lengths vary, and 0 makes them equal.
 */
export function courseTileAt(
  point: TexturePoint,
  heights: readonly number[],
  count: number,
  unevenness = 0.5,
): RectTile {
  let y = modulo(point.y, point.height);
  let row = 0;
  while (y >= heights[row % heights.length]) y -= heights[row++ % heights.length];
  const length = point.width / count;
  const x = modulo(
    point.x + Math.round((row * 0.5 + hashFraction(row, point.seed) * unevenness * 0.6) * length),
    point.width,
  );
  const jointX = (index: number): number =>
    Math.round(
      (index + (index % count === 0 ? 0 : (hashFraction(index, row, point.seed) - 0.5) * unevenness)) * length,
    );
  let index = 0;
  while (x >= jointX(index + 1)) index++;
  const width = jointX(index + 1) - jointX(index);
  return rectTile(hashId(index, row, point.seed), x - jointX(index), y, width, heights[row % heights.length]);
}

/** Finds the tile in a floor of mixed rectangles, in a pinwheel pattern that repeats every 6 × `unit` texels. */
export function flagstoneTileAt(point: TexturePoint, unit: number): RectTile {
  // The left, top, width and height of each stone, on a 6 by 6 lattice that wraps. No joint crosses the whole lattice.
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
    const x = modulo(point.x - left * unit, 6 * unit);
    const y = modulo(point.y - top * unit, 6 * unit);
    if (x < width * unit && y < height * unit) {
      return rectTile(hashId(index, point.seed), x, y, width * unit, height * unit);
    }
  }
  return rectTile(0, 0, 0, unit, unit);
}

/** A randomly placed site. `x` and `y` are the offset from the site to the point being painted. */
export type ScatterSite = Omit<PatternTile, 'edgeDistance'>;

/**
 * Returns the sites of a jittered grid that are within `cellRadius` cells of a point. Each cell is about `spacingX` by
 * `spacingY` texels and has one site, placed at random in a range of `jitter` times the cell's size.
 */
export function sitesNear(
  point: TexturePoint,
  spacingX: number,
  spacingY: number,
  jitter = 1,
  cellRadius = 2,
): ScatterSite[] {
  const columns = Math.round(point.width / spacingX);
  const rows = Math.round(point.height / spacingY);
  const cellWidth = point.width / columns;
  const cellHeight = point.height / rows;
  const found: ScatterSite[] = [];
  for (let j = -cellRadius; j <= cellRadius; j++) {
    for (let i = -cellRadius; i <= cellRadius; i++) {
      const column = Math.floor(point.x / cellWidth) + i;
      const row = Math.floor(point.y / cellHeight) + j;
      const id = hashId(modulo(column, columns), modulo(row, rows), point.seed);
      const x =
        point.x - (column + 0.25 + (modulo(row, rows) % 2) * 0.5 + (hashFraction(id, 1) - 0.5) * jitter) * cellWidth;
      const y = point.y - (row + 0.5 + (hashFraction(id, 2) - 0.5) * jitter) * cellHeight;
      found.push({ id, x, y });
    }
  }
  return found;
}

/**
 * Finds the Voronoi cell that contains a point. Cells are about `spacingX` by `spacingY` texels, and their corners are
 * rounded by about `rounding` texels.
 */
export function voronoiTileAt(
  point: TexturePoint,
  spacingX: number,
  spacingY: number,
  rounding = 1,
  jitter = 0.85,
): PatternTile {
  const aspect = spacingX / spacingY;
  const squaredDistance = (site: ScatterSite): number => site.x ** 2 + (site.y * aspect) ** 2;
  const [nearest, ...others] = sitesNear(point, spacingX, spacingY, jitter).sort(
    (a, b) => squaredDistance(a) - squaredDistance(b),
  );
  // A smooth minimum (log-sum-exp) of the distances to the cell's edges rounds the corners.
  let softMinSum = 0;
  for (const other of others) {
    const slope = 2 * Math.hypot(other.x - nearest.x, (other.y - nearest.y) * aspect ** 2);
    softMinSum += Math.exp(-(squaredDistance(other) - squaredDistance(nearest)) / slope / rounding);
  }
  return { ...nearest, edgeDistance: -rounding * Math.log(softMinSum) };
}
