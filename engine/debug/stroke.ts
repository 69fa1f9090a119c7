// Lines that know their depth. A place is pixels right, pixels down and 1/w, which are all linear along a line.

import { drawLine, fade, type PackedColor } from '../draw2d/draw.ts';
import { clamp } from '../math/scalar.ts';
import { lerp, type Vec3 } from '../math/vec3.ts';
import { DARK } from './marks.ts';
import type { OverlayCanvas } from './overlay-canvas.ts';

/** A line is tested against the depth buffer once in this many units. */
const DASH = 4;
/** A mark on a floor is not hidden by it. */
const DEPTH_SLACK = 1.03;

export function isHidden({ frame, width, height }: OverlayCanvas, [x, y, nearness]: Vec3): boolean {
  const at = clamp(Math.floor(y), 0, height - 1) * width + clamp(Math.floor(x), 0, width - 1);
  return frame.depth[at] > nearness * DEPTH_SLACK;
}

/** A line on the screen, `weight` units thick. Where it is hidden it is dashed, with that share of its opacity. */
export function drawStroke(
  sheet: OverlayCanvas,
  from: Vec3,
  to: Vec3,
  ink: PackedColor,
  weight: number,
  hiddenOpacity: number,
): void {
  const count = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / (DASH * sheet.unit));
  const piece = (start: number, end: number, color: PackedColor, thickness: number): void => {
    const [a, b] = [lerp(from, to, start / count), lerp(from, to, end / count)];
    drawLine(sheet, a[0], a[1], b[0], b[1], color, thickness * sheet.unit);
  };
  for (let i = 0, start = 0; i <= count; i++) {
    if (i < count && !isHidden(sheet, lerp(from, to, (i + 0.5) / count))) continue;
    if (start < i) {
      piece(start, i, fade(DARK, 0.6), weight + 1.2);
      piece(start, i, ink, weight);
    }
    if (i < count && i % 2 === 0) piece(i, i + 1, fade(ink, hiddenOpacity), weight * 0.7);
    start = i + 1;
  }
}
