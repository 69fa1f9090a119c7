// Smooth lines along which a quantity on the screen is constant.

import { blendColor, fade, type PackedColor } from '../draw2d/draw.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type Fields, fieldsOf } from './fields.ts';
import { S_INK, T_INK } from './marks.ts';
import { forEachRun, type OverlayCanvas } from './overlay-canvas.ts';

/** Lines fade out as they close from twice this many units apart to this many, and so never shimmer. */
const LEAST_GAP = 2.5;

/** How a family of lines is drawn. */
export interface Ruling {
  /** The difference in value from one line to the next. */
  step: number;
  ink: PackedColor;
  /** In units. */
  weight: number;
}

/** The denominator of a quantity that is linear on the screen. */
export const ONE: Vec3 = [0, 0, 1];

/** Rules the lines of `top / bottom` across part of a row. Both are linear fields, so each line is straight. */
export function ruleRun(
  sheet: OverlayCanvas,
  top: Vec3,
  bottom: Vec3,
  ruling: Ruling,
  y: number,
  start: number,
  end: number,
): void {
  const { pixels, unit } = sheet;
  const { step, ink } = ruling;
  const reach = (ruling.weight * unit) / 2 + 0.5;
  const row = y * sheet.width;
  const topRow = top[1] * (y + 0.5) + top[2];
  const bottomRow = bottom[1] * (y + 0.5) + bottom[2];
  for (let x = start; x < end; x++) {
    const below = bottom[0] * (x + 0.5) + bottomRow;
    const value = (top[0] * (x + 0.5) + topRow) / below;
    const right = top[0] - value * bottom[0];
    const down = top[1] - value * bottom[1];
    // A difference in value over the length of the gradient is a distance in pixels.
    const steepness = Math.sqrt(right * right + down * down);
    const gap = Math.abs(step * below) / steepness;
    const steps = value / step;
    const away = Math.abs(steps - Math.floor(steps + 0.5)) * gap;
    if (away < reach) {
      const strength = Math.min(1, gap / (LEAST_GAP * unit) - 1);
      if (gap < Infinity) pixels[row + x] = blendColor(pixels[row + x], ink, Math.min(1, reach - away) * strength);
    } else if (away > reach + 4) {
      // Most pixels are far from a line. Half of the distance is safe to skip, as the lines fan out slowly.
      x += Math.min((away - reach) / 2, 24) | 0;
    }
  }
}

/** Rules lines of equal s and of equal t on every polygon but the sky. */
export function ruleCoordinates(sheet: OverlayCanvas, step: number, weight: number, opacity: number): void {
  const { polygons } = sheet.anatomy();
  const fields = new Array<Fields>(polygons.length);
  const [s, t] = [S_INK, T_INK].map((ink): Ruling => ({ step, weight, ink: fade(ink, opacity) }));
  forEachRun(sheet, (owner, y, start, end) => {
    if (owner < 0 || polygons[owner].sky) return;
    fields[owner] ??= fieldsOf(polygons[owner].gradients, sheet);
    ruleRun(sheet, fields[owner].a, fields[owner].c, s, y, start, end);
    ruleRun(sheet, fields[owner].b, fields[owner].c, t, y, start, end);
  });
}
