// Packs a model's small textures into one texture atlas, since each model has a single image.

import { clamp } from '../../../engine/math/scalar.ts';
import { encodeIndexedPng } from '../paint/indexed-png.ts';
import { type ColorImage, renderTexture, type TextureRecipe } from '../paint/render-texture.ts';
import { seedOf } from '../seed.ts';
import type { UvRect } from './geometry.ts';

/** The atlas as a PNG, and the region that each texture occupies in it. */
export interface TextureAtlas<Name extends string> {
  png: Uint8Array;
  regions: Record<Name, UvRect>;
}

/** Each texture's edge texels are repeated this many times around it, so that mip levels do not mix neighbours. */
const MARGIN = 2;
const PALETTE_SIZE = 64;

function nextPowerOfTwo(value: number): number {
  return 2 ** Math.ceil(Math.log2(value));
}

/** Renders the recipes and packs them in rows, tallest first (shelf packing). Each key seeds its texture. */
export function paintAtlas<Name extends string>(recipes: Record<Name, TextureRecipe>): TextureAtlas<Name> {
  const images = Object.entries<TextureRecipe>(recipes)
    .map(([name, recipe]) => ({ name, left: 0, top: 0, ...renderTexture(recipe, seedOf(name)) }))
    .sort((a, b) => b.height - a.height);
  const area = images.reduce((sum, p) => sum + (p.width + 2 * MARGIN) * (p.height + 2 * MARGIN), 0);
  const width = nextPowerOfTwo(Math.max(Math.sqrt(area), ...images.map((p) => p.width + 2 * MARGIN)));
  let [x, rowTop, bottom] = [0, 0, 0];
  for (const image of images) {
    if (x + image.width + 2 * MARGIN > width) [x, rowTop] = [0, bottom];
    [image.left, image.top] = [x + MARGIN, rowTop + MARGIN];
    x += image.width + 2 * MARGIN;
    bottom = Math.max(bottom, rowTop + image.height + 2 * MARGIN);
  }
  const height = nextPowerOfTwo(bottom);
  const atlas: ColorImage = { width, height, colors: new Array(width * height).fill(images[0].colors[0]) };
  const regions: Record<string, UvRect> = {};
  for (const { name, left, top, ...image } of images) {
    copyWithMargin(atlas, image, left, top);
    regions[name] = [left / width, top / height, (left + image.width) / width, (top + image.height) / height];
  }
  return { png: encodeIndexedPng(atlas, PALETTE_SIZE), regions };
}

function copyWithMargin(atlas: ColorImage, image: ColorImage, left: number, top: number): void {
  for (let y = -MARGIN; y < image.height + MARGIN; y++) {
    for (let x = -MARGIN; x < image.width + MARGIN; x++) {
      const source = clamp(y, 0, image.height - 1) * image.width + clamp(x, 0, image.width - 1);
      atlas.colors[(top + y) * atlas.width + left + x] = image.colors[source];
    }
  }
}
