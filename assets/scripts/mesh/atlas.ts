// Packs a model's small pictures into the one texture that it carries.

import { clamp } from '../../../engine/math/scalar.ts';
import { develop, type Picture, type Recipe } from '../paint/develop.ts';
import { encodePicture } from '../paint/png.ts';
import { seedOf } from '../seed.ts';
import type { Patch } from './geometry.ts';

/** A PNG, and where each of its pictures lies. */
export interface Atlas<Name extends string> {
  png: Uint8Array;
  patches: Record<Name, Patch>;
}

/** Edge texels are repeated this far round each picture, so that mip-maps do not mix neighbours. */
const MARGIN = 2;
const PALETTE_SIZE = 64;

function powerOfTwoFrom(value: number): number {
  return 2 ** Math.ceil(Math.log2(value));
}

/** Develops the recipes and packs them in rows, tallest first. */
export function paintAtlas<Name extends string>(recipes: Record<Name, Recipe>): Atlas<Name> {
  const pictures = Object.entries<Recipe>(recipes)
    .map(([name, recipe]) => ({ name, left: 0, top: 0, ...develop(recipe, seedOf(name)) }))
    .sort((a, b) => b.height - a.height);
  const area = pictures.reduce((sum, p) => sum + (p.width + 2 * MARGIN) * (p.height + 2 * MARGIN), 0);
  const width = powerOfTwoFrom(Math.max(Math.sqrt(area), ...pictures.map((p) => p.width + 2 * MARGIN)));
  let [x, rowTop, bottom] = [0, 0, 0];
  for (const picture of pictures) {
    if (x + picture.width + 2 * MARGIN > width) [x, rowTop] = [0, bottom];
    [picture.left, picture.top] = [x + MARGIN, rowTop + MARGIN];
    x += picture.width + 2 * MARGIN;
    bottom = Math.max(bottom, rowTop + picture.height + 2 * MARGIN);
  }
  const height = powerOfTwoFrom(bottom);
  const sheet: Picture = { width, height, colours: new Array(width * height).fill(pictures[0].colours[0]) };
  const patches: Record<string, Patch> = {};
  for (const { name, left, top, ...picture } of pictures) {
    stamp(sheet, picture, left, top);
    patches[name] = [left / width, top / height, (left + picture.width) / width, (top + picture.height) / height];
  }
  return { png: encodePicture(sheet, PALETTE_SIZE), patches };
}

function stamp(sheet: Picture, picture: Picture, left: number, top: number): void {
  for (let y = -MARGIN; y < picture.height + MARGIN; y++) {
    for (let x = -MARGIN; x < picture.width + MARGIN; x++) {
      const source = clamp(y, 0, picture.height - 1) * picture.width + clamp(x, 0, picture.width - 1);
      sheet.colours[(top + y) * sheet.width + left + x] = picture.colours[source];
    }
  }
}
