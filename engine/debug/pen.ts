// Debug drawing in world space: projects lines, arrows, dots and labels on to an overlay's canvas.

import { type PackedColor, packColor } from '../draw2d/draw.ts';
import { distance, dot, lerp, type Vec3 } from '../math/vec3.ts';
import { drawArrow, drawDot, drawLabel } from './annotations.ts';
import { WHITE_COLOR } from './colors.ts';
import { drawDepthTestedLine, isOccluded } from './depth-tested-line.ts';
import type { OverlayCanvas } from './overlay-canvas.ts';

/**
 * Draws debug shapes at positions in the world, over the finished frame. Hidden shapes are still drawn, but faintly,
 * and hidden lines are dashed. Colours are `#rrggbb` strings, and the default is white.
 */
export interface OverlayPen {
  line(from: Vec3, to: Vec3, color?: string): void;
  /** Draws a line from each point to the next. */
  path(points: readonly Vec3[], color?: string): void;
  /** Draws a line with an arrowhead at `to`. */
  arrow(from: Vec3, to: Vec3, color?: string): void;
  dot(at: Vec3, color?: string): void;
  /** Draws text, centred just above a point. */
  label(at: Vec3, text: string, color?: string): void;
}

/** Shapes are clipped at this depth, in metres. */
const NEAR_PLANE = 0.05;
/** The four side planes of the view frustum, as coefficients of clip space's (x, y, w). */
const FRUSTUM_SIDES: Vec3[] = [
  [1, 0, 1],
  [-1, 0, 1],
  [0, 1, 1],
  [0, -1, 1],
];
const HIDDEN_OPACITY = 0.55;

export function overlayPenOf(canvas: OverlayCanvas): OverlayPen {
  const line = (from: Vec3, to: Vec3, color = WHITE_COLOR): void => {
    const ends = clipLine(toClipSpace(canvas, from), toClipSpace(canvas, to));
    if (ends)
      drawDepthTestedLine(
        canvas,
        toScreenSpace(canvas, ends[0]),
        toScreenSpace(canvas, ends[1]),
        packColor(color),
        1.4,
        HIDDEN_OPACITY,
      );
  };
  return {
    line,
    path(points: readonly Vec3[], color?: string): void {
      for (let i = 1; i < points.length; i++) line(points[i - 1], points[i], color);
    },
    arrow(from: Vec3, to: Vec3, color = WHITE_COLOR): void {
      line(from, to, color);
      const [tail, tip] = [project(canvas, lerp(to, from, Math.min(1, 0.3 / distance(from, to)))), project(canvas, to)];
      if (tail && tip) drawArrow(canvas, tail[0], tail[1], tip[0], tip[1], depthTestedColor(canvas, tip, color), 1.4);
    },
    dot(at: Vec3, color = WHITE_COLOR): void {
      const screen = project(canvas, at);
      if (screen) drawDot(canvas, screen[0], screen[1], depthTestedColor(canvas, screen, color), 2.4);
    },
    label(at: Vec3, text: string, color = WHITE_COLOR): void {
      const screen = project(canvas, at);
      if (screen)
        drawLabel(canvas, text, screen[0], screen[1] - 10 * canvas.unit, depthTestedColor(canvas, screen, color));
    },
  };
}

/** Returns a world point's x, y and w in clip space. */
function toClipSpace({ frame }: OverlayCanvas, [x, y, z]: Vec3): Vec3 {
  const m = frame.camera.worldToClip;
  const row = (i: number): number => m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i];
  return [row(0), row(1), row(3)];
}

/** Returns x and y in pixels, and 1/w. All three vary linearly along a line on the screen. */
function toScreenSpace({ width, height }: OverlayCanvas, [x, y, w]: Vec3): Vec3 {
  return [((1 + x / w) * width) / 2, ((1 - y / w) * height) / 2, 1 / w];
}

/** Returns a world point in screen space, or null if it is behind the near plane. */
function project(canvas: OverlayCanvas, point: Vec3): Vec3 | null {
  const clip = toClipSpace(canvas, point);
  return clip[2] >= NEAR_PLANE ? toScreenSpace(canvas, clip) : null;
}

/** Clips a clip-space segment to the frustum (the Liang–Barsky algorithm). Returns null if nothing is left. */
function clipLine(from: Vec3, to: Vec3): [Vec3, Vec3] | null {
  let [enter, leave] = [0, 1];
  for (const [a, b] of [
    [from[2] - NEAR_PLANE, to[2] - NEAR_PLANE],
    ...FRUSTUM_SIDES.map((side) => [dot(side, from), dot(side, to)]),
  ]) {
    if (a < 0 && b < 0) return null;
    if (a < 0) enter = Math.max(enter, a / (a - b));
    if (b < 0) leave = Math.min(leave, a / (a - b));
  }
  return enter < leave ? [lerp(from, to, enter), lerp(from, to, leave)] : null;
}

function depthTestedColor(canvas: OverlayCanvas, screen: Vec3, color: string): PackedColor {
  return packColor(color, isOccluded(canvas, screen) ? HIDDEN_OPACITY : 1);
}
