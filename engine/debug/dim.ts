// Dims or tints the frame, so that overlay lines stand out. Both adjust the exposure first, so that shapes stay visible
// however dark the room is.

import type { PackedColor } from '../draw2d/draw.ts';
import { clamp } from '../math/scalar.ts';
import { GREY } from './colors.ts';
import { forEachRun, type OverlayCanvas } from './overlay-canvas.ts';

/** A dark frame is brightened toward this mean, out of 255, by a factor of at most `MAX_GAIN`. */
const TARGET_BRIGHTNESS = 75;
const MAX_GAIN = 8;
/** The mean brightness is sampled at one pixel in this many. A prime keeps the samples from lining up in columns. */
const SAMPLE_STRIDE = 61;

/** Dims the frame, and halves its saturation. */
export function dimFrame(canvas: OverlayCanvas): void {
  const { pixels } = canvas;
  const tones = toneCurve(canvas, 10, 132, 0.8);
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    const grey = greyOf(pixel);
    const red = tones[((pixel & 255) + grey) >> 1];
    const green = tones[(((pixel >>> 8) & 255) + grey) >> 1];
    const blue = tones[(((pixel >>> 16) & 255) + grey) >> 1] + 8;
    pixels[at] = 0xff000000 | red | (green << 8) | (blue << 16);
  }
}

/** Recolours each polygon with its entry in `colors`, and keeps the frame's shading. */
export function tintPolygons(canvas: OverlayCanvas, colors: ArrayLike<PackedColor>): void {
  const { pixels, width } = canvas;
  const tones = tintToneCurve(canvas);
  forEachRun(canvas, (owner, y, start, end) => {
    const color = (owner >= 0 ? colors[owner] : GREY) | 0;
    for (let at = y * width + start; at < y * width + end; at++) pixels[at] = tintPixel(pixels[at], color, tones);
  });
}

/** Returns the table for `tintPixel`: for each grey level of this frame, a brightness factor out of 256. */
export function tintToneCurve(canvas: OverlayCanvas): Uint8Array {
  return toneCurve(canvas, 40, 255, 0.55);
}

/** Returns `color`, shaded by the brightness of the pixel that it replaces. */
export function tintPixel(pixel: number, color: PackedColor, tones: Uint8Array): number {
  const tone = tones[greyOf(pixel)];
  return (
    0xff000000 | ((Math.imul(color & 0xff00ff, tone) >>> 8) & 0xff00ff) | ((((color & 0xff00) * tone) >>> 8) & 0xff00)
  );
}

/** Returns a pixel's approximate luminance, (R + 2G + B) / 4. */
function greyOf(pixel: number): number {
  return ((pixel & 255) + ((pixel >>> 7) & 510) + ((pixel >>> 16) & 255)) >> 2;
}

/** Returns a table that maps each grey level to between `low` and `high`, with automatic exposure and a gamma curve. */
function toneCurve({ pixels }: OverlayCanvas, low: number, high: number, gamma: number): Uint8Array {
  let sum = 0;
  for (let at = 0; at < pixels.length; at += SAMPLE_STRIDE) sum += greyOf(pixels[at]);
  const gain = clamp((TARGET_BRIGHTNESS * Math.ceil(pixels.length / SAMPLE_STRIDE)) / sum, 1, MAX_GAIN);
  return Uint8Array.from({ length: 256 }, (_, grey) => low + (high - low) * Math.min(1, (grey * gain) / 255) ** gamma);
}
