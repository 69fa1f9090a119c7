// The overlays' shared look: their colours, borders, arrows and labels.

import { blendColor, drawLine, fade, fillDisc, fillRect, type PackedColor, packColor } from '../draw2d/draw.ts';
import { drawText, textWidth } from '../draw2d/text.ts';
import { hash, wrap } from '../math/scalar.ts';
import { packRgba } from '../world/texture.ts';
import type { OverlayCanvas, Region } from './overlay-canvas.ts';

/** Whatever belongs to s, to t and to depth has one colour throughout. They differ for colour-blind eyes too. */
export const S_COLOR = '#ff9440';
export const T_COLOR = '#45c4ff';
export const W_COLOR = '#c9a0ff';
export const WHITE_COLOR = '#f6f3ea';
export const GROUND_COLOR = '#6b7080';

export const S_INK = packColor(S_COLOR);
export const T_INK = packColor(T_COLOR);
export const WHITE = packColor(WHITE_COLOR);
export const GROUND = packColor(GROUND_COLOR);
export const DARK = packColor('#0c0d14');

/** Rules a line wherever two polygons with different keys meet. */
export function drawBorders(sheet: OverlayCanvas, keys: ArrayLike<number>, ink: PackedColor = fade(DARK, 0.7)): void {
  const { pixels, width } = sheet;
  const { owners } = sheet.anatomy();
  for (let row = width; row < owners.length; row += width) {
    for (let at = row + 1; at < row + width; at++) {
      const owner = owners[at];
      if (owner < 0 || (owner === owners[at - 1] && owner === owners[at - width])) continue;
      const isBorder = keys[owner] !== keys[owners[at - 1]] || keys[owner] !== keys[owners[at - width]];
      if (isBorder) pixels[at] = blendColor(pixels[at], ink);
    }
  }
}

/** A pastel of its own for any whole number. Neighbouring numbers are far apart in hue. */
export function inkFor(id: number): PackedColor {
  const hue = wrap(id * 0.618034, 1) * 2 * Math.PI;
  const channel = (turn: number): number => Math.round(178 + (55 + 22 * hash(id)) * Math.cos(hue - turn * 2 * Math.PI));
  return packRgba(channel(0), channel(1 / 3), channel(2 / 3));
}

/** An arrow with a dark rim. `weight` is its thickness in units. */
export function drawArrow(
  sheet: OverlayCanvas,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  ink: PackedColor,
  weight = 1.2,
): void {
  const size = Math.hypot(x1 - x0, y1 - y0);
  if (!(size > 0)) return;
  const head = Math.min(size * 0.45, (2 + 2 * weight) * sheet.unit) / size;
  const [backX, backY] = [(x0 - x1) * head, (y0 - y1) * head];
  for (const rim of [1, 0]) {
    const [color, thickness] = [rim ? fade(DARK, 0.6) : ink, (weight + rim * 1.2) * sheet.unit];
    drawLine(sheet, x0, y0, x1, y1, color, thickness);
    drawLine(sheet, x1, y1, x1 + backX + backY * 0.5, y1 + backY - backX * 0.5, color, thickness);
    drawLine(sheet, x1, y1, x1 + backX - backY * 0.5, y1 + backY + backX * 0.5, color, thickness);
  }
}

/** A dot with a dark rim. `radius` is in units. */
export function drawDot(sheet: OverlayCanvas, x: number, y: number, ink: PackedColor, radius: number): void {
  fillDisc(sheet, x, y, (radius + 0.8) * sheet.unit, DARK);
  fillDisc(sheet, x, y, radius * sheet.unit, ink);
}

/** Text with a dark rim, centred on a position. */
export function drawLabel(sheet: OverlayCanvas, text: string, x: number, y: number, ink: PackedColor = WHITE): void {
  const scale = Math.round(sheet.unit);
  drawText(sheet, text, x, y - 3.5 * scale, ink, { scale, align: 'centre', rim: DARK });
}

/** Text on a dark plate, centred on a position. */
export function drawPlate(sheet: OverlayCanvas, text: string, x: number, y: number, ink: PackedColor = WHITE): void {
  const scale = Math.round(sheet.unit);
  const width = textWidth(text, scale) + 10 * scale;
  fillRect(sheet, x - width / 2, y - 7 * scale, width, 15 * scale, fade(DARK, 0.85));
  drawText(sheet, text, x, y - 3.5 * scale, ink, { scale, align: 'centre' });
}

/** Labels the regions that have room for it. */
export function labelRegions(sheet: OverlayCanvas, regions: Region[], textOf: (region: Region) => string): void {
  const taken: Region[] = [];
  for (const region of regions) {
    if (region.area < 600 * sheet.unit ** 2) break;
    if (taken.some(({ x, y }) => Math.abs(x - region.x) < 40 * sheet.unit && Math.abs(y - region.y) < 12 * sheet.unit))
      continue;
    taken.push(region);
    drawLabel(sheet, textOf(region), region.x, region.y);
  }
}

/** A line of figures at the foot of the frame. */
export function drawFooter(sheet: OverlayCanvas, text: string): void {
  drawPlate(sheet, text, sheet.width / 2, sheet.height - 14 * sheet.unit);
}
