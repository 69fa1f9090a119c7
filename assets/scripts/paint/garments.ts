// Leather and cloth as people wear them, for the small pictures of figures.
import { type Colour, shade } from './colour.ts';
import type { Painter, Recipe } from './develop.ts';
import { fractal, noise } from './noise.ts';

/** Leather that has creased across its length. */
export function leather(colour: Colour): Painter {
  return (spot) => ({ colour: shade(colour, 1 + 0.16 * fractal(spot, 8, 2)), height: 0.55 * noise(spot, 8, 3, 3) });
}

/** Cloth that hangs in folds. */
export function draped(colour: Colour): Painter {
  return (spot) => ({ colour: shade(colour, 1 + 0.25 * noise(spot, 4, 22, 4)), height: 1.1 * noise(spot, 4, 22, 4) });
}

/** A picture with little grain or dirt, which would be too coarse on something so small. */
export function picture(width: number, height: number, paint: Painter): Recipe {
  return { size: [width, height], paint, grain: 0.05, age: 0.45 };
}
