// Turns a recipe's colours and heights into a finished picture: lit from the upper left, grimy in its hollows.

import { type Colour, luma, mix, ramp, shade, warm } from './colour.ts';
import { fractal, hash, type Spot, wrap } from './noise.ts';

/** What a surface is like at one spot. Its height is in texels. */
export interface Texel {
  colour: Colour;
  height: number;
}

/** Says what is at a spot; null is a hole. */
export type Painter = (spot: Spot) => Texel | null;

/** How to make one picture. */
export interface Recipe {
  size: readonly [number, number];
  paint: Painter;
  /** The mean luma to expose it to; left out, the colours stay as painted. */
  luma?: number;
  /** How much each texel differs at random from its neighbours. */
  grain?: number;
  /** How faded and dirty it is: 1 unless given, 0 for as new. */
  age?: number;
}

/** Rows of colours from the top; null is a hole. */
export interface Picture {
  width: number;
  height: number;
  colours: (Colour | null)[];
}

const DEFAULT_GRAIN = 0.13;
const SHADOW_REACH = 4;
const HOLLOW_REACH = 2;

/** How brightly a texel is lit, from the heights around it. */
function lighting(rise: (dx: number, dy: number) => number): number {
  // One-sided differences keep a highlight one texel wide, as a pixel artist would draw it.
  const slope = 0.55 * (rise(0, 1) * 0.35 - rise(0, -1) * 0.65) + 0.35 * (rise(1, 0) * 0.35 - rise(-1, 0) * 0.65);
  let shadow = 0;
  for (let step = 1; step <= SHADOW_REACH; step++) {
    shadow = Math.max(shadow, ramp(0, 1.5, rise(-Math.ceil(step / 2), -step) - step * 0.75));
  }
  let hollow = 0;
  for (const dx of [-HOLLOW_REACH, 0, HOLLOW_REACH]) {
    for (const dy of [-HOLLOW_REACH, 0, HOLLOW_REACH]) hollow += rise(dx, dy) / 8;
  }
  return (1 + 0.72 * Math.tanh(slope * 1.5)) * (1 - 0.35 * shadow) * (1 - 0.3 * Math.tanh(hollow * 0.6));
}

/** The colour faded, and blotched with dirt. Firelight adds colour of its own, so clean paint would look garish. */
function aged(spot: Spot, colour: Colour, age: number): Colour {
  const grey = luma(colour);
  const dirt = ramp(-0.2, 0.9, fractal(spot, 16, 77, 0.9));
  return shade(
    mix(colour, [grey * 1.04, grey, grey * 0.9], age * (0.16 + 0.12 * dirt)),
    1 + age * (0.08 - 0.36 * dirt),
  );
}

/** Paints and lights a recipe. */
export function develop(recipe: Recipe, seed: number): Picture {
  const [width, height] = recipe.size;
  const texels = Array.from({ length: width * height }, (_, index): Texel | null => {
    const spot = { x: (index % width) + 0.5, y: Math.floor(index / width) + 0.5, width, height, seed };
    const texel = recipe.paint(spot);
    return texel && { colour: aged(spot, texel.colour, recipe.age ?? 1), height: texel.height };
  });
  const lit = texels.map((texel, index) => {
    if (!texel) return null;
    const [x, y] = [index % width, Math.floor(index / width)];
    const rise = (dx: number, dy: number): number =>
      (texels[wrap(y + dy, height) * width + wrap(x + dx, width)]?.height ?? texel.height - 1) - texel.height;
    const grain = (hash(x, y, seed) + hash(y, x, seed + 1) - 1) * 1.6 * (recipe.grain ?? DEFAULT_GRAIN);
    const light = lighting(rise) * (1 + grain);
    return warm(shade(texel.colour, light), (light - 1) * 0.07);
  });
  const solid = lit.filter((colour) => colour !== null);
  const exposure = recipe.luma ? (recipe.luma * solid.length) / solid.reduce((sum, c) => sum + luma(c), 0) : 1;
  return { width, height, colours: lit.map((colour) => colour && shade(colour, exposure)) };
}
