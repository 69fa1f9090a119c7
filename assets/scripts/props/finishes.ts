// Small pictures that many props share, and the way a simple prop is put together from them.

import { paintAtlas } from '../mesh/atlas.ts';
import { mapTo, type Shape } from '../mesh/geometry.ts';
import type { Model, Part } from '../mesh/glb.ts';
import { type Colour, mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { grid } from '../paint/layout.ts';
import { centred, fractal, type Spot, turn } from '../paint/noise.ts';
import { cloth, GOLD, IRON, metal, OAK, raise, stone, stud, weather, wood } from '../paint/substances.ts';
import { board } from '../textures/joinery.ts';

/** Makes one prop. */
export type Prop = () => Model;

/** A picture, the faces that wear it, and how they are drawn if not plainly. */
export type Coat = readonly [recipe: Recipe, shape: Shape, finish?: 'glowing' | 'cutOut'];

/** A prop with no moving parts. */
export function rigid(...coats: Coat[]): Model {
  const { png, patches } = paintAtlas(Object.fromEntries(coats.map(([recipe], index) => [`coat ${index}`, recipe])));
  const root: Part = { name: 'prop' };
  for (const [index, [, shape, special]] of coats.entries()) {
    const finish = special ?? 'shape';
    root[finish] = [...(root[finish] ?? []), ...mapTo(shape, patches[`coat ${index}`])];
  }
  return { png, root };
}

/** Polished gold. The renderer has no highlights, so they are painted on. */
export function gilt(spot: Spot): Texel {
  const gleam = Math.sin((spot.x / spot.width) * 6 * Math.PI + spot.y * 0.12);
  return metal(spot, mix(shade(GOLD, 0.9 + 0.25 * gleam), rgb(0xfff0b0), ramp(0.6, 1.2, gleam)));
}

/** Gold with a row of stones, `row` texels from the top. */
export function jewelled(spot: Spot, row: number, colours: readonly number[]): Texel {
  const band = raise(gilt(spot), Math.abs(Math.abs(spot.y - row) - 4) < 1 ? 1 : 0);
  return stud(band, centred(spot.x, 8), spot.y - row, 2.6, rgb(colours[Math.floor(spot.x / 8) % colours.length]));
}

/** Plain cloth or leather. */
export function dyed(colour: Colour, size = 28): Recipe {
  return { size: [size, size], paint: (spot) => cloth(spot, colour) };
}

/** A gem's facets, each lighter toward one edge. */
export function crystal(colour: number): Recipe {
  const facet = (spot: Spot): Colour =>
    mix(
      shade(rgb(colour), 0.6 + (Math.floor(spot.x / 4) % 3) * 0.3),
      rgb(0xffffff),
      ramp(8, -6, spot.y + (spot.x % 4)),
    );
  return { size: [24, 12], age: 0, grain: 0.04, paint: (spot) => ({ colour: facet(spot), height: 0 }) };
}

export const WROUGHT_IRON: Recipe = { size: [28, 28], luma: 40, paint: (spot) => metal(spot, IRON, 0.15) };
export const POLISHED_GOLD: Recipe = { size: [28, 28], age: 0.2, grain: 0.05, paint: gilt };
export const UPRIGHT_WOOD: Recipe = { size: [12, 44], luma: 62, paint: (spot) => wood(turn(spot), OAK) };
export const LEVEL_WOOD: Recipe = { size: [60, 12], luma: 66, paint: (spot) => wood(spot, OAK) };
export const BOARDS: Recipe = { size: [120, 60], luma: 72, paint: (spot) => board(spot, grid(spot, 120, 15), OAK) };
export const WAX: Recipe = {
  size: [8, 12],
  age: 0.2,
  grain: 0.04,
  paint: (spot) => raise(cloth(spot, rgb(0xf0d8a0)), 0, 1.1 - spot.y * 0.03),
};
export const WORN_STONE: Recipe = {
  size: [60, 60],
  luma: 118,
  paint: (spot) => weather(spot, stone(spot, rgb(0x9a9484), 0.7), 0.35, 0.2),
};
export const EMBERS: Recipe = {
  size: [28, 28],
  age: 0,
  paint: (spot) => ({ colour: mix(rgb(0x30140c), rgb(0xff9428), 0.45 + fractal(spot, 5, 1)), height: 0 }),
};
