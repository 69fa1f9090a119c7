// Renders a texture recipe to an image. The recipe gives a colour and a height for each texel. This file adds dirt and
// grain, and bakes in the lighting of that height field, with the light at the upper left.

import { lerpColor, luma, type RgbColor, ramp, scaleColor, shiftWarmth } from './color.ts';
import { fbm, hashFraction, modulo, type TexturePoint } from './noise.ts';

/** The unlit surface at one point: its colour, and its height in texels. */
export interface Texel {
  color: RgbColor;
  height: number;
}

/** Returns the surface at a point, or null where the texture is transparent. */
export type TexelPainter = (point: TexturePoint) => Texel | null;

/** The description from which one texture is generated. */
export interface TextureRecipe {
  /** The width and height, in texels. */
  size: readonly [number, number];
  paint: TexelPainter;
  /** The finished image is scaled to this mean luma, from 0 to 255. If omitted, the brightness is not adjusted. */
  luma?: number;
  /** The strength of the random brightness variation between texels. The default is `DEFAULT_GRAIN`. */
  grain?: number;
  /** How faded and dirty the texture is. 0 is new, and the default is 1. */
  age?: number;
}

/** An image whose `colors` are in rows from the top. A null colour is transparent. */
export interface ColorImage {
  width: number;
  height: number;
  colors: (RgbColor | null)[];
}

const DEFAULT_GRAIN = 0.13;
/** The length of the longest shadow, in texels. */
const SHADOW_RANGE = 4;
/** The distance at which ambient occlusion samples the height field, in texels. */
const OCCLUSION_RADIUS = 2;

/**
 * Returns a texel's brightness factor, which is 1 on a flat surface. It combines slope shading, cast shadows and
 * ambient occlusion. `relativeHeight` returns how far the texel at an offset is above this one.
 */
function heightFieldLighting(relativeHeight: (dx: number, dy: number) => number): number {
  // Differences weighted to one side keep a highlight one texel wide, as a pixel artist would draw it.
  const slope =
    0.55 * (relativeHeight(0, 1) * 0.35 - relativeHeight(0, -1) * 0.65) +
    0.35 * (relativeHeight(1, 0) * 0.35 - relativeHeight(-1, 0) * 0.65);
  let shadow = 0;
  for (let step = 1; step <= SHADOW_RANGE; step++) {
    shadow = Math.max(shadow, ramp(0, 1.5, relativeHeight(-Math.ceil(step / 2), -step) - step * 0.75));
  }
  let occlusion = 0;
  for (const dx of [-OCCLUSION_RADIUS, 0, OCCLUSION_RADIUS]) {
    for (const dy of [-OCCLUSION_RADIUS, 0, OCCLUSION_RADIUS]) occlusion += relativeHeight(dx, dy) / 8;
  }
  return (1 + 0.72 * Math.tanh(slope * 1.5)) * (1 - 0.35 * shadow) * (1 - 0.3 * Math.tanh(occlusion * 0.6));
}

/**
 * Desaturates a colour and adds patches of dirt. Firelight adds its own colour, so clean colours would look too strong.
 */
function applyAging(point: TexturePoint, color: RgbColor, age: number): RgbColor {
  const grey = luma(color);
  const dirt = ramp(-0.2, 0.9, fbm(point, 16, 77, 0.9));
  return scaleColor(
    lerpColor(color, [grey * 1.04, grey, grey * 0.9], age * (0.16 + 0.12 * dirt)),
    1 + age * (0.08 - 0.36 * dirt),
  );
}

/** Paints every texel of a recipe, then applies aging, lighting, grain and exposure. */
export function renderTexture(recipe: TextureRecipe, seed: number): ColorImage {
  const [width, height] = recipe.size;
  const texels = Array.from({ length: width * height }, (_, index): Texel | null => {
    const point = { x: (index % width) + 0.5, y: Math.floor(index / width) + 0.5, width, height, seed };
    const texel = recipe.paint(point);
    return texel && { color: applyAging(point, texel.color, recipe.age ?? 1), height: texel.height };
  });
  const lit = texels.map((texel, index) => {
    if (!texel) return null;
    const [x, y] = [index % width, Math.floor(index / width)];
    // Neighbours wrap around the edges. A transparent neighbour counts as one texel lower.
    const relativeHeight = (dx: number, dy: number): number =>
      (texels[modulo(y + dy, height) * width + modulo(x + dx, width)]?.height ?? texel.height - 1) - texel.height;
    const grain = (hashFraction(x, y, seed) + hashFraction(y, x, seed + 1) - 1) * 1.6 * (recipe.grain ?? DEFAULT_GRAIN);
    const light = heightFieldLighting(relativeHeight) * (1 + grain);
    return shiftWarmth(scaleColor(texel.color, light), (light - 1) * 0.07);
  });
  const opaque = lit.filter((color) => color !== null);
  const exposure = recipe.luma ? (recipe.luma * opaque.length) / opaque.reduce((sum, c) => sum + luma(c), 0) : 1;
  return { width, height, colors: lit.map((color) => color && scaleColor(color, exposure)) };
}
