// Divides surfaces into tiles for the surface cache. Only the visible tiles of a large surface are lit, each at its own
// mip level.
import { length } from '../../math/vec3.ts';
import { MAX_S, MAX_T, MIN_S, MIN_T, type RenderSurface } from './render-surface.ts';
import { type CacheBlock, emptyCacheBlock } from './surface-cache.ts';

/**
 * The side of a tile, in texels of its own mip level. Tiles start at the surface's top left, and four tiles make one
 * tile of the next level.
 */
const TILE_TEXELS = 256;
/** At this mip level, any surface fits in one tile. */
export const COARSEST_LEVEL = 20;
const LEVEL_COUNT = 32;

/** The amplitude and wavelength of ripples on water, in metres. */
const RIPPLE_AMPLITUDE = 0.045;
export const RIPPLE_WAVELENGTH = 1.4;
const MAX_RIPPLE_TEXELS = 12;

/** The results of `tileSize`, from level -11 up. */
const TILE_SIZES = Float64Array.from(
  { length: LEVEL_COUNT },
  (_, i) => TILE_TEXELS * 2 ** (i + COARSEST_LEVEL + 1 - LEVEL_COUNT),
);

/** Returns the side of a tile at a mip level, in texels of the full-size texture. */
export function tileSize(level: number): number {
  return TILE_SIZES[level + LEVEL_COUNT - COARSEST_LEVEL - 1];
}

/** Returns the amplitude of ripples in texels. */
export function rippleAmplitudeAt(texelsPerMetre: number): number {
  return Math.min(MAX_RIPPLE_TEXELS, RIPPLE_AMPLITUDE * texelsPerMetre);
}

function keyOf({ basisAndExtent, texture }: RenderSurface, level: number, column: number, row: number): number {
  if (row === 0) return column * LEVEL_COUNT + COARSEST_LEVEL - level;
  const columns = Math.ceil(((basisAndExtent[MAX_S] - basisAndExtent[MIN_S]) * texture.width) / tileSize(level)) + 1;
  return (row * columns + column) * LEVEL_COUNT + COARSEST_LEVEL - level;
}

/** Returns a tile's block, if one has been created. The block may have been evicted from the cache since. */
export function findBlock(surface: RenderSurface, level: number, column: number, row: number): CacheBlock | undefined {
  const key = keyOf(surface, level, column, row);
  if (key !== surface.lastKey || !surface.lastBlock) {
    surface.lastKey = key;
    surface.lastBlock = surface.blocks?.get(key);
  }
  return surface.lastBlock;
}

/** Returns a tile's block, creating it if necessary. A new block has no memory in the cache yet. */
export function blockOf(surface: RenderSurface, level: number, column: number, row: number): CacheBlock {
  return findBlock(surface, level, column, row) ?? addBlock(surface, level, column, row);
}

function addBlock(surface: RenderSurface, level: number, column: number, row: number): CacheBlock {
  const { basisAndExtent, texture, material } = surface;
  const { basis } = surface.source;
  const size = tileSize(level);
  /** Returns three numbers for one axis of the block: texels per repeat, the first texel, and the number of texels. */
  const measureAxis = (texels: number, from: number, to: number, tile: number, metres: number): number[] => {
    const exact = texels / 2 ** level;
    const perRepeat = exact < 1 ? exact : Math.floor(exact);
    // The margin supplies the right texels for pixels just outside the tile, and for those that ripples move out of it.
    const margin = material.ripple ? Math.ceil(rippleAmplitudeAt(perRepeat / metres)) + 1 : 0.25;
    const first = Math.floor((from + (tile * size) / texels) * perRepeat - margin);
    const last = Math.floor(Math.min(to, from + ((tile + 1) * size) / texels) * perRepeat + margin);
    return [perRepeat, first, Math.max(1, last + 1 - first) | 0];
  };
  const block = emptyCacheBlock();
  block.level = level;
  [block.texelsPerS, block.left, block.width] = measureAxis(
    texture.width,
    basisAndExtent[MIN_S],
    basisAndExtent[MAX_S],
    column,
    length(basis.S),
  );
  [block.texelsPerT, block.top, block.height] = measureAxis(
    texture.height,
    basisAndExtent[MIN_T],
    basisAndExtent[MAX_T],
    row,
    length(basis.T),
  );
  // The kernel lights four texels at a time.
  block.width = (block.width + 3) & ~3;
  surface.blocks ??= new Map();
  surface.blocks.set(keyOf(surface, level, column, row), block);
  return block;
}
