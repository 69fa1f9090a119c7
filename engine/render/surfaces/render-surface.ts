// The renderer's data for one surface of the world: its texture basis and extent, and its blocks in the surface cache.

import { dualOf } from '../../math/basis.ts';
import { dot, length, subtract } from '../../math/vec3.ts';
import type { Texture } from '../../world/texture.ts';
import { isOpaque, type Material, type Surface, type World } from '../../world/world.ts';
import type { CacheBlock } from './surface-cache.ts';

/** A coarser texture is magnified to at least this density in the surface cache, so that its light stays detailed. */
const MIN_TEXELS_PER_METRE = 16;
const MAX_ZOOM = 10;

/** The indices in `basisAndExtent` of the surface's minimum and maximum texture coordinates. */
export const MIN_S = 9;
export const MIN_T = 10;
export const MAX_S = 11;
export const MAX_T = 12;

export interface RenderSurface {
  name: string;
  texture: Texture;
  /** Its index in `World.surfaces`. */
  index: number;
  source: Surface;
  material: Material;
  /** P, S and T, and then the range of s and t. They are packed together to save cache misses. */
  basisAndExtent: number[];
  opaque: boolean;
  twoSided: boolean;
  /**
   * The finest mip level that it is cached at. At level -n, the texture is magnified 2ⁿ times for more detailed light.
   */
  finestLevel: number;
  /** False until `measureSurface` has set `basisAndExtent` and `finestLevel`. */
  isMeasured: boolean;
  /** Its blocks, by a key that tiles.ts makes from the mip level and the tile. */
  blocks: Map<number, CacheBlock> | null;
  /** The last lookup in `blocks`. Most surfaces need the same single block in every frame. */
  lastKey: number;
  lastBlock: CacheBlock | undefined;
}

const UNMEASURED = [0.5];

/** Returns a surface with only the data that the portal walk needs. Call `measureSurface` before painting it. */
export function renderSurfaceOf({ surfaces, materials }: World, index: number): RenderSurface {
  const source = surfaces[index];
  const material = materials[source.material];
  return {
    name: material.variantOf ?? material.name,
    texture: material.frames[0],
    index,
    source,
    material,
    basisAndExtent: UNMEASURED,
    opaque: isOpaque(material),
    twoSided: source.backing === 'water',
    finestLevel: 0,
    isMeasured: false,
    blocks: null,
    lastKey: -1,
    lastBlock: undefined,
  };
}

/** Calculates a surface's `basisAndExtent` and `finestLevel`. */
export function measureSurface(surface: RenderSurface): void {
  const { basis, polygons } = surface.source;
  const [U, V] = dualOf(basis.S, basis.T);
  const extent = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const polygon of polygons) {
    for (const vertex of polygon) {
      const offset = subtract(vertex, basis.P);
      extent.left = Math.min(extent.left, dot(U, offset));
      extent.right = Math.max(extent.right, dot(U, offset));
      extent.top = Math.min(extent.top, dot(V, offset));
      extent.bottom = Math.max(extent.bottom, dot(V, offset));
    }
  }
  const { width, height } = surface.texture;
  const density = Math.min(width / length(basis.S), height / length(basis.T));
  const { P, S, T } = basis;
  surface.basisAndExtent = [
    P[0],
    P[1],
    P[2],
    S[0],
    S[1],
    S[2],
    T[0],
    T[1],
    T[2],
    extent.left,
    extent.top,
    extent.right,
    extent.bottom,
  ];
  surface.finestLevel =
    Math.max(-MAX_ZOOM, Math.min(0, Math.floor(Math.log2(density / MIN_TEXELS_PER_METRE) + 1e-6))) | 0;
  surface.isMeasured = true;
}
