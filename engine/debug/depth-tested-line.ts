// Draws overlay lines that are tested against the frame's depth buffer. A point here is (x, y, 1/w), with x and y in
// pixels. All three vary linearly along a line on the screen.

import { drawLine, fadeColor, type PackedColor } from '../draw2d/draw.ts';
import { clamp } from '../math/scalar.ts';
import { lerp, type Vec3 } from '../math/vec3.ts';
import { DARK } from './colors.ts';
import type { OverlayCanvas } from './overlay-canvas.ts';

/** The length of a dash, in units. The depth test is made once for each such length of a line. */
const DASH_LENGTH = 4;
/** The depth test multiplies a point's 1/w by this, so that a floor does not hide a line that lies on it. */
const DEPTH_BIAS = 1.03;

/** Returns whether the frame shows something in front of a point. */
export function isOccluded({ frame, width, height }: OverlayCanvas, [x, y, inverseW]: Vec3): boolean {
  const at = clamp(Math.floor(y), 0, height - 1) * width + clamp(Math.floor(x), 0, width - 1);
  return frame.depth[at] > inverseW * DEPTH_BIAS;
}

/**
 * Draws a line that is `lineWidth` units thick. Its hidden parts are dashed, and their opacity is multiplied by
 * `hiddenOpacity`.
 */
export function drawDepthTestedLine(
  canvas: OverlayCanvas,
  from: Vec3,
  to: Vec3,
  color: PackedColor,
  lineWidth: number,
  hiddenOpacity: number,
): void {
  const count = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / (DASH_LENGTH * canvas.unit));
  const drawSegment = (start: number, end: number, segmentColor: PackedColor, thickness: number): void => {
    const [a, b] = [lerp(from, to, start / count), lerp(from, to, end / count)];
    drawLine(canvas, a[0], a[1], b[0], b[1], segmentColor, thickness * canvas.unit);
  };
  for (let i = 0, start = 0; i <= count; i++) {
    if (i < count && !isOccluded(canvas, lerp(from, to, (i + 0.5) / count))) continue;
    if (start < i) {
      drawSegment(start, i, fadeColor(DARK, 0.6), lineWidth + 1.2);
      drawSegment(start, i, color, lineWidth);
    }
    if (i < count && i % 2 === 0) drawSegment(i, i + 1, fadeColor(color, hiddenOpacity), lineWidth * 0.7);
    start = i + 1;
  }
}
