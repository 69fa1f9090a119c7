// 2D drawing into a texture, in software and without the DOM. Panels and debug overlays are drawn with it. Positions
// are in texels from the top left corner, so the centre of the first texel is (0.5, 0.5). Every shape is alpha-blended
// and clipped to the texture, and marks the texture as changed, so that the renderer reads it again.
import { packRgba, type Texture } from '../world/texture.ts';

/**
 * A colour packed into one number, `0xAABBGGRR`, as textures store it. Its alpha is opacity. Make one with `packColor`.
 */
export type PackedColor = number;

/**
 * Converts a `#rrggbb` string to a packed colour. `opacity` is from 0 to 1. Throws for any other colour syntax.
 *
 * @example
 * ```ts
 * const gold = packColor('#ffd070');
 * const translucentBlack = packColor('#000000', 0.5);
 * ```
 */
export function packColor(hex: string, opacity = 1): PackedColor {
  if (!/^#[0-9a-f]{6}$/i.test(hex)) throw new Error(`"${hex}" is not a colour: write it as #rrggbb`);
  const value = Number.parseInt(hex.slice(1), 16);
  return fadeColor(packRgba(value >> 16, (value >> 8) & 255, value & 255), opacity);
}

/** Returns the colour with its opacity multiplied by `fraction`, which is clamped to between 0 and 1. */
export function fadeColor(color: PackedColor, fraction: number): PackedColor {
  return ((Math.round((color >>> 24) * Math.max(0, Math.min(fraction, 1))) << 24) | (color & 0xffffff)) >>> 0;
}

/**
 * Creates a texture that is filled with one colour. By default it is fully transparent.
 *
 * @example
 * ```ts
 * const texture = blankTexture(128, 64, packColor('#2a2018'));
 * fillRect(texture, 8, 40, 112, 2, packColor('#e8d8b0'));
 * ```
 */
export function blankTexture(width: number, height: number, color: PackedColor = 0): Texture {
  return { width, height, pixels: new Uint32Array(width * height).fill(color), revision: 0 };
}

/**
 * Returns `color` alpha-blended over the texel `under` (the "source over" operator, with alpha that is not
 * premultiplied). `coverage` is the fraction of the texel that the shape covers, from 0 to 1.
 */
export function blendColor(under: number, color: PackedColor, coverage = 1): number {
  const alpha = ((color >>> 24) * coverage * (256 / 255) + 0.5) | 0;
  if (alpha <= 0) return under;
  const underAlpha = ((under >>> 24) * (256 - alpha)) / 255;
  // Over a transparent texel, the result must keep the colour's RGB, and not be mixed with the texel's black.
  const weight = under >>> 24 === 255 ? alpha : ((256 * alpha) / (alpha + underAlpha)) | 0;
  const redBlue = (Math.imul(color & 0xff00ff, weight) + Math.imul(under & 0xff00ff, 256 - weight)) >>> 8;
  const green = ((color & 0xff00) * weight + (under & 0xff00) * (256 - weight)) >>> 8;
  return (Math.min(255, alpha + underAlpha) << 24) | (redBlue & 0xff00ff) | (green & 0xff00);
}

/**
 * Fills a rectangle whose top left corner is at (x, y). All values are in texels, and edges are rounded to whole ones.
 */
export function fillRect(
  target: Texture,
  x: number,
  y: number,
  width: number,
  height: number,
  color: PackedColor,
): void {
  const { pixels } = markChanged(target);
  const left = Math.max(0, Math.round(x));
  const right = Math.min(target.width, Math.round(x + width));
  const bottom = Math.min(target.height, Math.round(y + height));
  for (let row = Math.max(0, Math.round(y)); row < bottom; row++) {
    const start = row * target.width;
    for (let at = start + left; at < start + right; at++) pixels[at] = blendColor(pixels[at], color);
  }
}

/** Fills an anti-aliased disc centred on (x, y), or a ring if `holeRadius` is above 0. All values are in texels. */
export function fillDisc(
  target: Texture,
  x: number,
  y: number,
  radius: number,
  color: PackedColor,
  holeRadius = 0,
): void {
  const { width, height, pixels } = markChanged(target);
  for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(height, y + radius); row++) {
    for (let column = Math.max(0, Math.floor(x - radius)); column < Math.min(width, x + radius); column++) {
      const distance = Math.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2);
      const coverage = Math.min(1, radius + 0.5 - distance, holeRadius > 0 ? distance + 0.5 - holeRadius : 1);
      pixels[row * width + column] = blendColor(pixels[row * width + column], color, coverage);
    }
  }
}

/**
 * Draws an anti-aliased line with round ends. All values are in texels. The ends may be any distance outside the
 * texture: the cost is limited by the texture's size.
 */
export function drawLine(
  target: Texture,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  color: PackedColor,
  thickness = 1,
): void {
  const { width, height, pixels } = markChanged(target);
  const dx = x1 - x0;
  const dy = y1 - y0;
  const squaredLength = dx * dx + dy * dy;
  if (!Number.isFinite(squaredLength)) return;
  const radius = thickness / 2 + 0.5;
  const bottom = Math.min(height, Math.max(y0, y1) + radius - 0.5);
  for (let row = Math.max(0, Math.ceil(Math.min(y0, y1) - radius - 0.5)); row < bottom; row++) {
    const y = row + 0.5 - y0;
    // Only the part of the line within `radius` of this row can touch the row.
    const enter = dy === 0 ? 0 : Math.max(0, Math.min((y - radius) / dy, 1)) * dx;
    const leave = dy === 0 ? dx : Math.max(0, Math.min((y + radius) / dy, 1)) * dx;
    const right = Math.min(width, x0 + Math.max(enter, leave) + radius - 0.5);
    for (let column = Math.max(0, Math.ceil(x0 + Math.min(enter, leave) - radius - 0.5)); column < right; column++) {
      const x = column + 0.5 - x0;
      const along = squaredLength > 0 ? Math.max(0, Math.min((x * dx + y * dy) / squaredLength, 1)) : 0;
      const coverage = radius - Math.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2);
      if (coverage > 0)
        pixels[row * width + column] = blendColor(pixels[row * width + column], color, Math.min(coverage, 1));
    }
  }
}

/** Where `drawImage` puts an image. The image is first stretched to `width` and `height`, and then rotated. */
export interface ImagePlacement {
  /** The left edge before rotation, in texels. */
  x: number;
  /** The top edge before rotation, in texels. */
  y: number;
  /** In texels. The default is the image's own width. */
  width?: number;
  /** In texels. The default is the image's own height. */
  height?: number;
  /** Clockwise rotation about the image's centre, in degrees. The default is 0. */
  turn?: number;
}

/** Draws an image into `target`, with nearest-neighbour sampling. The image's alpha is used as opacity. */
export function drawImage(target: Texture, image: Texture, placement: ImagePlacement): void {
  const { width = image.width, height = image.height, turn = 0 } = placement;
  const { pixels } = markChanged(target);
  const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
  const [middleX, middleY] = [placement.x + width / 2, placement.y + height / 2];
  const radius = Math.hypot(width, height) / 2;
  for (let row = Math.max(0, Math.floor(middleY - radius)); row < Math.min(target.height, middleY + radius); row++) {
    for (
      let column = Math.max(0, Math.floor(middleX - radius));
      column < Math.min(target.width, middleX + radius);
      column++
    ) {
      const x = column + 0.5 - middleX;
      const y = row + 0.5 - middleY;
      const u = Math.floor(((x * cos + y * sin) / width + 0.5) * image.width);
      const v = Math.floor(((y * cos - x * sin) / height + 0.5) * image.height);
      if (!(u >= 0 && u < image.width && v >= 0 && v < image.height)) continue;
      pixels[row * target.width + column] = blendColor(
        pixels[row * target.width + column],
        image.pixels[v * image.width + u],
      );
    }
  }
}

/** Increments the texture's revision, so that the renderer reads it again. Returns the texture. */
function markChanged(target: Texture): Texture {
  target.revision = (target.revision ?? 0) + 1;
  return target;
}
