// Draws anti-aliased contour lines, along which a quantity such as s, t or depth is constant.

import { blendColor, fadeColor, type PackedColor } from '../draw2d/draw.ts';
import type { Vec3 } from '../math/vec3.ts';
import { S_PACKED, T_PACKED } from './colors.ts';
import { type LinearFields, linearFieldsOf } from './linear-fields.ts';
import { forEachRun, type OverlayCanvas } from './overlay-canvas.ts';

/** Lines fade out as their spacing falls from twice this many units to this many, which prevents aliasing. */
const MIN_SPACING = 2.5;

/** How one set of contour lines is drawn. */
export interface ContourStyle {
  /** The difference in value from one line to the next. */
  step: number;
  color: PackedColor;
  /** In multiples of `OverlayCanvas.unit`. */
  lineWidth: number;
}

/** The field that is 1 everywhere. As a denominator it gives the contours of a linear field itself. */
export const FIELD_OF_ONE: Vec3 = [0, 0, 1];

/**
 * Draws the contours of `numerator / denominator` on row `y`, from `start` up to but not including `end`. Both are
 * linear fields, so every contour is a straight line.
 */
export function drawContourRun(
  canvas: OverlayCanvas,
  numerator: Vec3,
  denominator: Vec3,
  style: ContourStyle,
  y: number,
  start: number,
  end: number,
): void {
  const { pixels, unit } = canvas;
  const { step, color } = style;
  const radius = (style.lineWidth * unit) / 2 + 0.5;
  const row = y * canvas.width;
  const numeratorRow = numerator[1] * (y + 0.5) + numerator[2];
  const denominatorRow = denominator[1] * (y + 0.5) + denominator[2];
  for (let x = start; x < end; x++) {
    const divisor = denominator[0] * (x + 0.5) + denominatorRow;
    const value = (numerator[0] * (x + 0.5) + numeratorRow) / divisor;
    const right = numerator[0] - value * denominator[0];
    const down = numerator[1] - value * denominator[1];
    // A difference in value, divided by the length of the gradient, is a distance in pixels.
    const gradientLength = Math.sqrt(right * right + down * down);
    const spacing = Math.abs(step * divisor) / gradientLength;
    const steps = value / step;
    const distance = Math.abs(steps - Math.floor(steps + 0.5)) * spacing;
    if (distance < radius) {
      const opacity = Math.min(1, spacing / (MIN_SPACING * unit) - 1);
      if (spacing < Infinity)
        pixels[row + x] = blendColor(pixels[row + x], color, Math.min(1, radius - distance) * opacity);
    } else if (distance > radius + 4) {
      // Most pixels are far from any line. The spacing changes slowly, so it is safe to skip half of the distance.
      x += Math.min((distance - radius) / 2, 24) | 0;
    }
  }
}

/** Draws the contours of s and t, `step` texture repeats apart, on every polygon except the sky. */
export function drawTexCoordContours(canvas: OverlayCanvas, step: number, lineWidth: number, opacity: number): void {
  const { polygons } = canvas.anatomy();
  const fields = new Array<LinearFields>(polygons.length);
  const [s, t] = [S_PACKED, T_PACKED].map(
    (color): ContourStyle => ({ step, lineWidth, color: fadeColor(color, opacity) }),
  );
  forEachRun(canvas, (owner, y, start, end) => {
    if (owner < 0 || polygons[owner].sky) return;
    fields[owner] ??= linearFieldsOf(polygons[owner].gradients, canvas);
    drawContourRun(canvas, fields[owner].a, fields[owner].c, s, y, start, end);
    drawContourRun(canvas, fields[owner].b, fields[owner].c, t, y, start, end);
  });
}
