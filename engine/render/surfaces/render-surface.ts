// A surface as the renderer holds it: how its image lies on it, and its blocks in the cache.

import { dualOf } from '../../math/basis.ts';
import { dot, length, subtract } from '../../math/vec3.ts';
import type { Texture } from '../../world/texture.ts';
import { isOpaque, type Material, type Surface, type World } from '../../world/world.ts';
import type { Block } from './surface-cache.ts';

/** Light is kept at no fewer texels a metre than this, however coarse the image. */
const LEAST_DENSITY = 16;
const MOST_ZOOM = 10;

/** Where `numbers` has the least and greatest s and t on the surface. */
export const LEAST_S = 9;
export const LEAST_T = 10;
export const MOST_S = 11;
export const MOST_T = 12;

export interface StagedSurface {
  name: string;
  texture: Texture;
  index: number;
  source: Surface;
  material: Material;
  /** P, S and T, then the extent. They are packed so that a frame reads them in one go. */
  numbers: number[];
  opaque: boolean;
  twoSided: boolean;
  /** Below 0 if its image is zoomed for the light's sake. */
  finestLevel: number;
  /** Until then it has no numbers or finest level of its own. */
  isMeasured: boolean;
  blocks: Map<number, Block> | null;
  /** Most surfaces need the same one block in frame after frame. */
  lastKey: number;
  lastBlock: Block | undefined;
}

const NO_NUMBERS = [0.5];

/** Enough for the walk. It must be measured before it is painted. */
export function stageSurface({ surfaces, materials }: World, index: number): StagedSurface {
  const source = surfaces[index];
  const material = materials[source.material];
  return {
    name: material.name,
    texture: material.frames[0],
    index,
    source,
    material,
    numbers: NO_NUMBERS,
    opaque: isOpaque(material),
    twoSided: source.backing === 'water',
    finestLevel: 0,
    isMeasured: false,
    blocks: null,
    lastKey: -1,
    lastBlock: undefined,
  };
}

export function measureSurface(surface: StagedSurface): void {
  const { basis, polygons } = surface.source;
  const [U, V] = dualOf(basis.S, basis.T);
  const extent = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const polygon of polygons) {
    for (const corner of polygon) {
      const offset = subtract(corner, basis.P);
      extent.left = Math.min(extent.left, dot(U, offset));
      extent.right = Math.max(extent.right, dot(U, offset));
      extent.top = Math.min(extent.top, dot(V, offset));
      extent.bottom = Math.max(extent.bottom, dot(V, offset));
    }
  }
  const { width, height } = surface.texture;
  const density = Math.min(width / length(basis.S), height / length(basis.T));
  const { P, S, T } = basis;
  surface.numbers = [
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
  surface.finestLevel = Math.max(-MOST_ZOOM, Math.min(0, Math.floor(Math.log2(density / LEAST_DENSITY) + 1e-6))) | 0;
  surface.isMeasured = true;
}
