// Draws the annotations that the overlays share: borders, arrows, dots and labels.
// Positions are in pixels. Sizes are in multiples of `OverlayCanvas.unit`, so that they grow with the frame.
import { blendColor, drawLine, fadeColor, fillDisc, fillRect, type PackedColor } from '../draw2d/draw.ts';
import { drawText, textWidth } from '../draw2d/text.ts';
import { DARK, WHITE } from './colors.ts';
import type { OverlayCanvas, ScreenRegion } from './overlay-canvas.ts';

/** Draws a one-pixel border wherever two polygons with different keys meet. `keys` has one entry for each polygon. */
export function drawBorders(
  canvas: OverlayCanvas,
  keys: ArrayLike<number>,
  color: PackedColor = fadeColor(DARK, 0.7),
): void {
  const { pixels, width } = canvas;
  const { owners } = canvas.anatomy();
  for (let row = width; row < owners.length; row += width) {
    for (let at = row + 1; at < row + width; at++) {
      const owner = owners[at];
      if (owner < 0 || (owner === owners[at - 1] && owner === owners[at - width])) continue;
      const isBorder = keys[owner] !== keys[owners[at - 1]] || keys[owner] !== keys[owners[at - width]];
      if (isBorder) pixels[at] = blendColor(pixels[at], color);
    }
  }
}

/** Draws an arrow with a dark outline, from (x0, y0) to (x1, y1). `lineWidth` is in units. */
export function drawArrow(
  canvas: OverlayCanvas,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  color: PackedColor,
  lineWidth = 1.2,
): void {
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (!(length > 0)) return;
  const head = Math.min(length * 0.45, (2 + 2 * lineWidth) * canvas.unit) / length;
  const [backX, backY] = [(x0 - x1) * head, (y0 - y1) * head];
  for (const outline of [1, 0]) {
    const [passColor, thickness] = [outline ? fadeColor(DARK, 0.6) : color, (lineWidth + outline * 1.2) * canvas.unit];
    drawLine(canvas, x0, y0, x1, y1, passColor, thickness);
    drawLine(canvas, x1, y1, x1 + backX + backY * 0.5, y1 + backY - backX * 0.5, passColor, thickness);
    drawLine(canvas, x1, y1, x1 + backX - backY * 0.5, y1 + backY + backX * 0.5, passColor, thickness);
  }
}

/** Draws a dot with a dark outline. `radius` is in units. */
export function drawDot(canvas: OverlayCanvas, x: number, y: number, color: PackedColor, radius: number): void {
  fillDisc(canvas, x, y, (radius + 0.8) * canvas.unit, DARK);
  fillDisc(canvas, x, y, radius * canvas.unit, color);
}

/** Draws text with a dark outline, centred on a position. */
export function drawLabel(canvas: OverlayCanvas, text: string, x: number, y: number, color: PackedColor = WHITE): void {
  const scale = Math.round(canvas.unit);
  drawText(canvas, text, x, y - 3.5 * scale, color, { scale, align: 'centre', rim: DARK });
}

/** Draws text on a dark rectangle, centred on a position. */
export function drawBoxedLabel(
  canvas: OverlayCanvas,
  text: string,
  x: number,
  y: number,
  color: PackedColor = WHITE,
): void {
  const scale = Math.round(canvas.unit);
  const width = textWidth(text, scale) + 10 * scale;
  fillRect(canvas, x - width / 2, y - 7 * scale, width, 15 * scale, fadeColor(DARK, 0.85));
  drawText(canvas, text, x, y - 3.5 * scale, color, { scale, align: 'centre' });
}

/** Labels each region that is large enough, unless the label would overlap another. `regions` must be largest first. */
export function labelRegions(
  canvas: OverlayCanvas,
  regions: ScreenRegion[],
  textOf: (region: ScreenRegion) => string,
): void {
  const labelled: ScreenRegion[] = [];
  for (const region of regions) {
    if (region.area < 600 * canvas.unit ** 2) break;
    if (
      labelled.some(
        ({ x, y }) => Math.abs(x - region.x) < 40 * canvas.unit && Math.abs(y - region.y) < 12 * canvas.unit,
      )
    )
      continue;
    labelled.push(region);
    drawLabel(canvas, textOf(region), region.x, region.y);
  }
}

/** Draws a line of text, such as statistics, at the bottom of the frame. */
export function drawFooter(canvas: OverlayCanvas, text: string): void {
  drawBoxedLabel(canvas, text, canvas.width / 2, canvas.height - 14 * canvas.unit);
}
