// Leather and cloth for the small textures of the guard and of the thief's hands.
import { type RgbColor, scaleColor } from './color.ts';
import { fbm, tilingValueNoise } from './noise.ts';
import type { TexelPainter, TextureRecipe } from './render-texture.ts';

/** Returns a painter of leather with horizontal creases. */
export function leather(color: RgbColor): TexelPainter {
  return (point) => ({
    color: scaleColor(color, 1 + 0.16 * fbm(point, 8, 2)),
    height: 0.55 * tilingValueNoise(point, 8, 3, 3),
  });
}

/** Returns a painter of cloth that hangs in vertical folds. */
export function foldedCloth(color: RgbColor): TexelPainter {
  return (point) => ({
    color: scaleColor(color, 1 + 0.25 * tilingValueNoise(point, 4, 22, 4)),
    height: 1.1 * tilingValueNoise(point, 4, 22, 4),
  });
}

/** Returns a recipe with reduced grain and dirt. The defaults look too coarse on such small textures. */
export function figureTexture(width: number, height: number, paint: TexelPainter): TextureRecipe {
  return { size: [width, height], paint, grain: 0.05, age: 0.45 };
}
