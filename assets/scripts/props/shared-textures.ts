// Small textures and painters that several props use.

import { lerpColor, type RgbColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import { addStud, addWeathering, cloth, GOLD, IRON, metal, OAK, raise, stone, wood } from '../paint/materials.ts';
import { fbm, repeatOffset, swapAxes, type TexturePoint } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import { gridTileAt } from '../paint/tilings.ts';
import { woodenBoard } from '../textures/woodwork.ts';

/** Paints polished gold. The renderer has no specular highlights, so they are painted into the texture. */
export function polishedGold(point: TexturePoint): Texel {
  const highlight = Math.sin((point.x / point.width) * 6 * Math.PI + point.y * 0.12);
  return metal(point, lerpColor(scaleColor(GOLD, 0.9 + 0.25 * highlight), rgb(0xfff0b0), ramp(0.6, 1.2, highlight)));
}

/** Paints gold with a row of gems, `row` texels from the top. The gems repeat `colors`, each as 0xrrggbb. */
export function jewelledGold(point: TexturePoint, row: number, colors: readonly number[]): Texel {
  const band = raise(polishedGold(point), Math.abs(Math.abs(point.y - row) - 4) < 1 ? 1 : 0);
  return addStud(
    band,
    repeatOffset(point.x, 8),
    point.y - row,
    2.6,
    rgb(colors[Math.floor(point.x / 8) % colors.length]),
  );
}

/** Returns a square texture of one colour, for cloth or leather. */
export function plainCloth(color: RgbColor, size = 28): TextureRecipe {
  return { size: [size, size], paint: (point) => cloth(point, color) };
}

/** Returns a texture of a gem's facets, each lighter toward one edge. `color` is 0xrrggbb. */
export function gemTexture(color: number): TextureRecipe {
  const facet = (point: TexturePoint): RgbColor =>
    lerpColor(
      scaleColor(rgb(color), 0.6 + (Math.floor(point.x / 4) % 3) * 0.3),
      rgb(0xffffff),
      ramp(8, -6, point.y + (point.x % 4)),
    );
  return { size: [24, 12], age: 0, grain: 0.04, paint: (point) => ({ color: facet(point), height: 0 }) };
}

export const WROUGHT_IRON: TextureRecipe = { size: [28, 28], luma: 40, paint: (point) => metal(point, IRON, 0.15) };
export const POLISHED_GOLD: TextureRecipe = { size: [28, 28], age: 0.2, grain: 0.05, paint: polishedGold };
export const VERTICAL_WOOD: TextureRecipe = { size: [12, 44], luma: 62, paint: (point) => wood(swapAxes(point), OAK) };
export const HORIZONTAL_WOOD: TextureRecipe = { size: [60, 12], luma: 66, paint: (point) => wood(point, OAK) };
export const BOARDS: TextureRecipe = {
  size: [120, 60],
  luma: 72,
  paint: (point) => woodenBoard(point, gridTileAt(point, 120, 15), OAK),
};
export const WAX: TextureRecipe = {
  size: [8, 12],
  age: 0.2,
  grain: 0.04,
  paint: (point) => raise(cloth(point, rgb(0xf0d8a0)), 0, 1.1 - point.y * 0.03),
};
export const WORN_STONE: TextureRecipe = {
  size: [60, 60],
  luma: 118,
  paint: (point) => addWeathering(point, stone(point, rgb(0x9a9484), 0.7), 0.35, 0.2),
};
export const EMBERS: TextureRecipe = {
  size: [28, 28],
  age: 0,
  paint: (point) => ({ color: lerpColor(rgb(0x30140c), rgb(0xff9428), 0.45 + fbm(point, 5, 1)), height: 0 }),
};
