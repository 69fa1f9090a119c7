// Surfaces are cached in tiles, so that a surface of any size needs only what is seen of it, each part at its own mip level.
import { length } from '../../math/vec3.ts';
import { LEAST_S, LEAST_T, MOST_S, MOST_T, type StagedSurface } from './render-surface.ts';
import { type Block, emptyBlock } from './surface-cache.ts';

/** The most texels along a tile's side. Tiles start at the surface's top left, and four make one of the next level. */
const TILE = 256;
/** By this level any surface is one tile. */
export const COARSEST_LEVEL = 20;
const LEVELS = 32;

/** Water sways this many metres, in waves of this length. */
const RIPPLE_SWAY = 0.045;
export const RIPPLE_LENGTH = 1.4;
const MOST_SWAY_TEXELS = 12;

/** The texels of the top mip along a tile's side, by level from -11 up. */
const TILE_SIZES = Float64Array.from({ length: LEVELS }, (_, i) => TILE * 2 ** (i + COARSEST_LEVEL + 1 - LEVELS));

export function tileSize(level: number): number {
  return TILE_SIZES[level + LEVELS - COARSEST_LEVEL - 1];
}

/** How many texels water sways by, at a number of texels a metre. */
export function swayAt(density: number): number {
  return Math.min(MOST_SWAY_TEXELS, RIPPLE_SWAY * density);
}

function keyOf({ numbers, texture }: StagedSurface, level: number, column: number, row: number): number {
  if (row === 0) return column * LEVELS + COARSEST_LEVEL - level;
  const columns = Math.ceil(((numbers[MOST_S] - numbers[LEAST_S]) * texture.width) / tileSize(level)) + 1;
  return (row * columns + column) * LEVELS + COARSEST_LEVEL - level;
}

export function findBlock(surface: StagedSurface, level: number, column: number, row: number): Block | undefined {
  const key = keyOf(surface, level, column, row);
  if (key !== surface.lastKey || !surface.lastBlock) {
    surface.lastKey = key;
    surface.lastBlock = surface.blocks?.get(key);
  }
  return surface.lastBlock;
}

export function blockOf(surface: StagedSurface, level: number, column: number, row: number): Block {
  return findBlock(surface, level, column, row) ?? addBlock(surface, level, column, row);
}

function addBlock(surface: StagedSurface, level: number, column: number, row: number): Block {
  const { numbers, texture, material } = surface;
  const { basis } = surface.source;
  const size = tileSize(level);
  /** One axis of the block: texels a repeat, the first texel, and how many. */
  const along = (texels: number, from: number, to: number, tile: number, metres: number): number[] => {
    const exact = texels / 2 ** level;
    const perRepeat = exact < 1 ? exact : Math.floor(exact);
    // A margin keeps pixels that are a hair outside the tile, or are swayed out of it, on the right texels.
    const margin = material.ripple ? Math.ceil(swayAt(perRepeat / metres)) + 1 : 0.25;
    const first = Math.floor((from + (tile * size) / texels) * perRepeat - margin);
    const last = Math.floor(Math.min(to, from + ((tile + 1) * size) / texels) * perRepeat + margin);
    return [perRepeat, first, Math.max(1, last + 1 - first) | 0];
  };
  const block = emptyBlock();
  block.level = level;
  [block.perS, block.left, block.width] = along(
    texture.width,
    numbers[LEAST_S],
    numbers[MOST_S],
    column,
    length(basis.S),
  );
  [block.perT, block.top, block.height] = along(
    texture.height,
    numbers[LEAST_T],
    numbers[MOST_T],
    row,
    length(basis.T),
  );
  block.width = (block.width + 3) & ~3;
  surface.blocks ??= new Map();
  surface.blocks.set(keyOf(surface, level, column, row), block);
  return block;
}
