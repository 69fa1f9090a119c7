// Draws lines and labels that are given in the world. What a wall hides is still drawn, dashed and faint.

import { type PackedColor, packColor } from '../draw2d/draw.ts';
import { distance, dot, lerp, type Vec3 } from '../math/vec3.ts';
import { drawArrow, drawDot, drawLabel, WHITE_COLOR } from './marks.ts';
import type { OverlayCanvas } from './overlay-canvas.ts';
import { drawStroke, isHidden } from './stroke.ts';

/** Draws in the world. Colours are `#rrggbb`. */
export interface OverlayPen {
  line(from: Vec3, to: Vec3, color?: string): void;
  path(points: readonly Vec3[], color?: string): void;
  arrow(from: Vec3, to: Vec3, color?: string): void;
  dot(at: Vec3, color?: string): void;
  /** Text just above a point. */
  label(at: Vec3, text: string, color?: string): void;
}

const NEAREST = 0.05;
/** The sides of the view, as planes in clip space's (x, y, w). */
const SIDES: Vec3[] = [
  [1, 0, 1],
  [-1, 0, 1],
  [0, 1, 1],
  [0, -1, 1],
];
const HIDDEN_OPACITY = 0.55;

export function penOf(sheet: OverlayCanvas): OverlayPen {
  const line = (from: Vec3, to: Vec3, color = WHITE_COLOR): void => {
    const ends = clipLine(toClip(sheet, from), toClip(sheet, to));
    if (ends)
      drawStroke(sheet, toScreen(sheet, ends[0]), toScreen(sheet, ends[1]), packColor(color), 1.4, HIDDEN_OPACITY);
  };
  return {
    line,
    path(points: readonly Vec3[], color?: string): void {
      for (let i = 1; i < points.length; i++) line(points[i - 1], points[i], color);
    },
    arrow(from: Vec3, to: Vec3, color = WHITE_COLOR): void {
      line(from, to, color);
      const [tail, tip] = [project(sheet, lerp(to, from, Math.min(1, 0.3 / distance(from, to)))), project(sheet, to)];
      if (tail && tip) drawArrow(sheet, tail[0], tail[1], tip[0], tip[1], inkAt(sheet, tip, color), 1.4);
    },
    dot(at: Vec3, color = WHITE_COLOR): void {
      const place = project(sheet, at);
      if (place) drawDot(sheet, place[0], place[1], inkAt(sheet, place, color), 2.4);
    },
    label(at: Vec3, text: string, color = WHITE_COLOR): void {
      const place = project(sheet, at);
      if (place) drawLabel(sheet, text, place[0], place[1] - 10 * sheet.unit, inkAt(sheet, place, color));
    },
  };
}

/** A point's x, y and w in clip space. */
function toClip({ frame }: OverlayCanvas, [x, y, z]: Vec3): Vec3 {
  const m = frame.camera.worldToClip;
  const row = (i: number): number => m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i];
  return [row(0), row(1), row(3)];
}

/** Pixels right and down, and 1/w, which like them is linear along a line on the screen. */
function toScreen({ width, height }: OverlayCanvas, [x, y, w]: Vec3): Vec3 {
  return [((1 + x / w) * width) / 2, ((1 - y / w) * height) / 2, 1 / w];
}

function project(sheet: OverlayCanvas, point: Vec3): Vec3 | null {
  const clip = toClip(sheet, point);
  return clip[2] >= NEAREST ? toScreen(sheet, clip) : null;
}

function clipLine(from: Vec3, to: Vec3): [Vec3, Vec3] | null {
  let [enter, leave] = [0, 1];
  for (const [a, b] of [
    [from[2] - NEAREST, to[2] - NEAREST],
    ...SIDES.map((side) => [dot(side, from), dot(side, to)]),
  ]) {
    if (a < 0 && b < 0) return null;
    if (a < 0) enter = Math.max(enter, a / (a - b));
    if (b < 0) leave = Math.min(leave, a / (a - b));
  }
  return enter < leave ? [lerp(from, to, enter), lerp(from, to, leave)] : null;
}

function inkAt(sheet: OverlayCanvas, place: Vec3, color: string): PackedColor {
  return packColor(color, isHidden(sheet, place) ? HIDDEN_OPACITY : 1);
}
