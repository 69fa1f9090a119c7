// Turns the picture into a ground for marks, in which shapes can be read however dark the room is.

import type { PackedColor } from '../draw2d/draw.ts';
import { clamp } from '../math/scalar.ts';
import { GROUND } from './marks.ts';
import { forEachRun, type OverlayCanvas } from './overlay-canvas.ts';

/** A dark picture is brightened toward this mean, out of 255, by at most this factor. */
const MEAN_BRIGHTNESS = 75;
const MAX_GAIN = 8;
/** The mean is taken over one pixel in this many: a prime, so that they fall in no columns. */
const SAMPLE_STRIDE = 61;

/** Dims the picture and takes half of its colour. */
export function dim(sheet: OverlayCanvas): void {
  const { pixels } = sheet;
  const tones = toneCurve(sheet, 10, 132, 0.8);
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    const grey = greyOf(pixel);
    const red = tones[((pixel & 255) + grey) >> 1];
    const green = tones[(((pixel >>> 8) & 255) + grey) >> 1];
    const blue = tones[(((pixel >>> 16) & 255) + grey) >> 1] + 8;
    pixels[at] = 0xff000000 | red | (green << 8) | (blue << 16);
  }
}

/** Gives each polygon its ink, as bright as the picture was. */
export function wash(sheet: OverlayCanvas, inks: ArrayLike<PackedColor>): void {
  const { pixels, width } = sheet;
  const tones = washTones(sheet);
  forEachRun(sheet, (owner, y, start, end) => {
    const ink = (owner >= 0 ? inks[owner] : GROUND) | 0;
    for (let at = y * width + start; at < y * width + end; at++) pixels[at] = washed(pixels[at], ink, tones);
  });
}

/** The share of an ink, out of 256, for each grey of this picture. */
export function washTones(sheet: OverlayCanvas): Uint8Array {
  return toneCurve(sheet, 40, 255, 0.55);
}

/** An ink, as bright as the pixel that it replaces. */
export function washed(pixel: number, ink: PackedColor, tones: Uint8Array): number {
  const tone = tones[greyOf(pixel)];
  return 0xff000000 | ((Math.imul(ink & 0xff00ff, tone) >>> 8) & 0xff00ff) | ((((ink & 0xff00) * tone) >>> 8) & 0xff00);
}

function greyOf(pixel: number): number {
  return ((pixel & 255) + ((pixel >>> 7) & 510) + ((pixel >>> 16) & 255)) >> 2;
}

function toneCurve({ pixels }: OverlayCanvas, low: number, high: number, power: number): Uint8Array {
  let sum = 0;
  for (let at = 0; at < pixels.length; at += SAMPLE_STRIDE) sum += greyOf(pixels[at]);
  const gain = clamp((MEAN_BRIGHTNESS * Math.ceil(pixels.length / SAMPLE_STRIDE)) / sum, 1, MAX_GAIN);
  return Uint8Array.from({ length: 256 }, (_, grey) => low + (high - low) * Math.min(1, (grey * gain) / 255) ** power);
}
