// The overlay that compares affine and perspective-correct texture mapping. It shows the middle of the view twice. The
// affine half is textured again here, by interpolating s and t linearly across each triangle of each polygon.

import { blendColor, fadeColor, fillRect } from '../draw2d/draw.ts';
import { addScaled, cross, dot, scale, type Vec3 } from '../math/vec3.ts';
import type { DrawnPolygon } from '../render/frame.ts';
import { drawBoxedLabel } from './annotations.ts';
import { DARK, S_COLOR, S_PACKED, T_COLOR, T_PACKED, WHITE, WHITE_COLOR } from './colors.ts';
import { type ContourStyle, drawContourRun, FIELD_OF_ONE } from './contours.ts';
import { evaluateField, type LinearFields, linearFieldsOf, texCoordsAt } from './linear-fields.ts';
import type { Overlay } from './overlay.ts';
import { forEachRun, type OverlayCanvas } from './overlay-canvas.ts';

/** One triangle of a polygon's triangle fan. */
interface FanTriangle {
  /** The affine mapping: a is s, b is t, and c is 1. */
  fields: LinearFields;
  /**
   * The signed distance in pixels from the diagonal that it shares with the next triangle. It is negative beyond it.
   */
  edge: Vec3;
}

const S_CONTOURS: ContourStyle = { step: 0.5, color: S_PACKED, lineWidth: 1 };
const T_CONTOURS: ContourStyle = { ...S_CONTOURS, color: T_PACKED };
const DIAGONAL_WHITE = fadeColor(WHITE, 0.4);

export const affineOverlay: Overlay = {
  title: 'Affine beside perspective',
  about:
    'The same view twice. On the left, s and t are right only at the corners and are stepped evenly between them, ' +
    'as on early consoles: the texture kinks at each diagonal and swims as you move. ' +
    'On the right, every pixel divides by c.',
  legend: [
    { color: S_COLOR, text: 's is constant' },
    { color: T_COLOR, text: 't is constant' },
    { color: WHITE_COLOR, text: 'The diagonals that cut a polygon into triangles' },
  ],
  mode: 'albedo',
  draw(canvas: OverlayCanvas): void {
    const { width, height, pixels, unit } = canvas;
    const { polygons } = canvas.anatomy();
    const half = Math.floor(width / 2);
    const left = Math.floor(width / 4);
    const affine: OverlayCanvas = { ...canvas, pixels: pixels.slice() };
    const fields = polygons.map(({ gradients }) => linearFieldsOf(gradients, canvas));
    const fans: FanTriangle[][] = [];
    forEachRun(canvas, (owner, y, from, to) => {
      const start = Math.max(from, left);
      const end = Math.min(to, left + width - half);
      if (owner < 0 || polygons[owner].sky || start >= end) return;
      fans[owner] ??= triangleFanOf(polygons[owner], fields[owner]);
      drawAffineRun(affine, polygons[owner], fans[owner], y, start, end);
      drawBothContours(canvas, fields[owner], y, start, end);
    });
    for (let row = 0; row < pixels.length; row += width) {
      pixels.copyWithin(row + half, row + left, row + left + width - half);
      pixels.set(affine.pixels.subarray(row + left, row + left + half), row);
    }
    fillRect(canvas, half - unit, 0, 2 * unit, height, DARK);
    drawBoxedLabel(canvas, 'affine', width / 4, 14 * unit);
    drawBoxedLabel(canvas, 'perspective', (3 * width) / 4, 14 * unit);
  },
};

/** Splits a polygon into triangles, each with an affine mapping that equals `exact` at its corners. */
function triangleFanOf({ outline }: DrawnPolygon, exact: LinearFields): FanTriangle[] {
  const fan: FanTriangle[] = [];
  for (let i = 2; i < outline.length; i++) {
    const corners = [outline[0], outline[i - 1], outline[i]].map(([x, y]): Vec3 => [x, y, 1]);
    const sides = corners.map((_, j) => cross(corners[(j + 1) % 3], corners[(j + 2) % 3]));
    const area = dot(sides[0], corners[0]);
    if (Math.abs(area) < 1e-3) continue;
    // Each side's line equation, divided by `area`, is the barycentric weight of the opposite corner.
    const fields: LinearFields = { a: [0, 0, 0], b: [0, 0, 0], c: FIELD_OF_ONE };
    for (const [j, [x, y]] of corners.entries()) {
      const [s, t] = texCoordsAt(exact, x, y);
      fields.a = addScaled(fields.a, sides[j], s / area);
      fields.b = addScaled(fields.b, sides[j], t / area);
    }
    fan.push({ fields, edge: scale(sides[1], Math.sign(area) / Math.hypot(sides[1][0], sides[1][1])) });
  }
  return fan;
}

/** Textures one run of pixels with the affine mapping, and draws its contours and the triangles' diagonals. */
function drawAffineRun(
  canvas: OverlayCanvas,
  { texture }: DrawnPolygon,
  fan: FanTriangle[],
  y: number,
  start: number,
  end: number,
): void {
  if (fan.length === 0) return;
  const { pixels } = canvas;
  const { width, height } = texture;
  let from = start;
  let current = -1;
  for (let x = start; x < end; x++) {
    let index = 0;
    while (index < fan.length - 1 && evaluateField(fan[index].edge, x + 0.5, y + 0.5) < 0) index++;
    if (index !== current && current >= 0) {
      drawBothContours(canvas, fan[current].fields, y, from, x);
      from = x;
    }
    current = index;
    const { fields, edge } = fan[index];
    const s = evaluateField(fields.a, x + 0.5, y + 0.5);
    const t = evaluateField(fields.b, x + 0.5, y + 0.5);
    const texel = texture.pixels[(((t - Math.floor(t)) * height) | 0) * width + (((s - Math.floor(s)) * width) | 0)];
    const isOnDiagonal = index < fan.length - 1 && evaluateField(edge, x + 0.5, y + 0.5) < 1;
    if (texel >>> 24)
      pixels[y * canvas.width + x] = blendColor(texel | 0xff000000, DIAGONAL_WHITE, Number(isOnDiagonal));
  }
  drawBothContours(canvas, fan[current].fields, y, from, end);
}

function drawBothContours(
  canvas: OverlayCanvas,
  { a, b, c }: LinearFields,
  y: number,
  start: number,
  end: number,
): void {
  drawContourRun(canvas, a, c, S_CONTOURS, y, start, end);
  drawContourRun(canvas, b, c, T_CONTOURS, y, start, end);
}
