// Flat drawing into a texture, with no DOM: for a panel's face, and for overlays on a frame.
// Positions are in texels from the top left corner, so the middle of the first texel is (0.5, 0.5).
import { packRgba, type Texture } from '../world/texture.ts';

/** A colour as a texture holds it, `0xAABBGGRR`. Its alpha is how much of what lies beneath it hides. */
export type PackedColor = number;

/** The ink of `#rrggbb`. */
export function packColor(color: string, opacity = 1): PackedColor {
  if (!/^#[0-9a-f]{6}$/i.test(color)) throw new Error(`"${color}" is not a colour: write it as #rrggbb`);
  const value = Number.parseInt(color.slice(1), 16);
  return fade(packRgba(value >> 16, (value >> 8) & 255, value & 255), opacity);
}

/** An ink with a share of its opacity. */
export function fade(ink: PackedColor, share: number): PackedColor {
  return ((Math.round((ink >>> 24) * Math.max(0, Math.min(share, 1))) << 24) | (ink & 0xffffff)) >>> 0;
}

/** A new texture of one ink, or clear. */
export function blankTexture(width: number, height: number, ink: PackedColor = 0): Texture {
  return { width, height, pixels: new Uint32Array(width * height).fill(ink), revision: 0 };
}

/** What a texel becomes under an ink that covers a share of it, from 0 to 1. */
export function blendColor(under: number, ink: PackedColor, coverage = 1): number {
  const alpha = ((ink >>> 24) * coverage * (256 / 255) + 0.5) | 0;
  if (alpha <= 0) return under;
  const hidden = ((under >>> 24) * (256 - alpha)) / 255;
  // Over a clear texel the ink keeps its own colour, and only its opacity is less.
  const share = under >>> 24 === 255 ? alpha : ((256 * alpha) / (alpha + hidden)) | 0;
  const redBlue = (Math.imul(ink & 0xff00ff, share) + Math.imul(under & 0xff00ff, 256 - share)) >>> 8;
  const green = ((ink & 0xff00) * share + (under & 0xff00) * (256 - share)) >>> 8;
  return (Math.min(255, alpha + hidden) << 24) | (redBlue & 0xff00ff) | (green & 0xff00);
}

/** Fills a rectangle, whose sides are rounded to whole texels. */
export function fillRect(target: Texture, x: number, y: number, width: number, height: number, ink: PackedColor): void {
  const { pixels } = touch(target);
  const left = Math.max(0, Math.round(x));
  const right = Math.min(target.width, Math.round(x + width));
  const bottom = Math.min(target.height, Math.round(y + height));
  for (let row = Math.max(0, Math.round(y)); row < bottom; row++) {
    const start = row * target.width;
    for (let at = start + left; at < start + right; at++) pixels[at] = blendColor(pixels[at], ink);
  }
}

/** Fills a disc with a smooth edge, or a ring if it is given a hole. */
export function fillDisc(
  target: Texture,
  x: number,
  y: number,
  radius: number,
  ink: PackedColor,
  holeRadius = 0,
): void {
  const { width, height, pixels } = touch(target);
  for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(height, y + radius); row++) {
    for (let column = Math.max(0, Math.floor(x - radius)); column < Math.min(width, x + radius); column++) {
      const from = Math.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2);
      const coverage = Math.min(1, radius + 0.5 - from, holeRadius > 0 ? from + 0.5 - holeRadius : 1);
      pixels[row * width + column] = blendColor(pixels[row * width + column], ink, coverage);
    }
  }
}

/** Draws a smooth line with round ends. Its cost is bounded by the texture's size, however far off its ends are. */
export function drawLine(
  target: Texture,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  ink: PackedColor,
  thickness = 1,
): void {
  const { width, height, pixels } = touch(target);
  const dx = x1 - x0;
  const dy = y1 - y0;
  const square = dx * dx + dy * dy;
  if (!Number.isFinite(square)) return;
  const reach = thickness / 2 + 0.5;
  const bottom = Math.min(height, Math.max(y0, y1) + reach - 0.5);
  for (let row = Math.max(0, Math.ceil(Math.min(y0, y1) - reach - 0.5)); row < bottom; row++) {
    const y = row + 0.5 - y0;
    // Only the stretch of the line that comes within reach of this row can touch it.
    const enter = dy === 0 ? 0 : Math.max(0, Math.min((y - reach) / dy, 1)) * dx;
    const leave = dy === 0 ? dx : Math.max(0, Math.min((y + reach) / dy, 1)) * dx;
    const right = Math.min(width, x0 + Math.max(enter, leave) + reach - 0.5);
    for (let column = Math.max(0, Math.ceil(x0 + Math.min(enter, leave) - reach - 0.5)); column < right; column++) {
      const x = column + 0.5 - x0;
      const along = square > 0 ? Math.max(0, Math.min((x * dx + y * dy) / square, 1)) : 0;
      const coverage = reach - Math.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2);
      if (coverage > 0)
        pixels[row * width + column] = blendColor(pixels[row * width + column], ink, Math.min(coverage, 1));
    }
  }
}

/** Where an image goes. It is stretched to `width` and `height`, then turned clockwise about its middle, in degrees. */
export interface ImagePlacement {
  x: number;
  y: number;
  width?: number;
  height?: number;
  turn?: number;
}

/** Draws an image by its nearest texels. Its alpha is opacity. */
export function drawImage(target: Texture, image: Texture, place: ImagePlacement): void {
  const { width = image.width, height = image.height, turn = 0 } = place;
  const { pixels } = touch(target);
  const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
  const [middleX, middleY] = [place.x + width / 2, place.y + height / 2];
  const reach = Math.hypot(width, height) / 2;
  for (let row = Math.max(0, Math.floor(middleY - reach)); row < Math.min(target.height, middleY + reach); row++) {
    for (let at = Math.max(0, Math.floor(middleX - reach)); at < Math.min(target.width, middleX + reach); at++) {
      const x = at + 0.5 - middleX;
      const y = row + 0.5 - middleY;
      const u = Math.floor(((x * cos + y * sin) / width + 0.5) * image.width);
      const v = Math.floor(((y * cos - x * sin) / height + 0.5) * image.height);
      if (!(u >= 0 && u < image.width && v >= 0 && v < image.height)) continue;
      pixels[row * target.width + at] = blendColor(pixels[row * target.width + at], image.pixels[v * image.width + u]);
    }
  }
}

/** Tells the renderer to read the texture again. */
function touch(target: Texture): Texture {
  target.revision = (target.revision ?? 0) + 1;
  return target;
}
