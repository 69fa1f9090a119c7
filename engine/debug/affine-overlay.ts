// Affine mapping beside the true one: the middle of the view twice, once with s and t stepped evenly across triangles.

import { blendColor, fade, fillRect } from '../draw2d/draw.ts';
import { addScaled, cross, dot, scale, type Vec3 } from '../math/vec3.ts';
import type { DrawnPolygon } from '../render/frame.ts';
import { ONE, type Ruling, ruleRun } from './contours.ts';
import { coordinatesAt, type Fields, fieldsOf, valueAt } from './fields.ts';
import { DARK, drawPlate, S_COLOR, S_INK, T_COLOR, T_INK, WHITE, WHITE_COLOR } from './marks.ts';
import type { Overlay } from './overlay.ts';
import { forEachRun, type OverlayCanvas } from './overlay-canvas.ts';

/** A triangle of a polygon's fan. It ends where `edge`, a distance in pixels, turns negative. */
interface Wedge {
  fields: Fields;
  edge: Vec3;
}

const S_RULING: Ruling = { step: 0.5, ink: S_INK, weight: 1 };
const T_RULING: Ruling = { ...S_RULING, ink: T_INK };
const CREASE = fade(WHITE, 0.4);

export const affineOverlay: Overlay = {
  title: 'Affine beside perspective',
  about:
    'The same view twice. On the left, s and t are right only at the corners and are stepped evenly between them, ' +
    'as on early consoles: the texture kinks at each diagonal and swims as you move. On the right, every pixel divides by c.',
  legend: [
    { color: S_COLOR, text: 's is constant' },
    { color: T_COLOR, text: 't is constant' },
    { color: WHITE_COLOR, text: 'The diagonals that cut a polygon into triangles' },
  ],
  mode: 'albedo',
  draw(sheet: OverlayCanvas): void {
    const { width, height, pixels, unit } = sheet;
    const { polygons } = sheet.anatomy();
    const half = Math.floor(width / 2);
    const left = Math.floor(width / 4);
    const affine: OverlayCanvas = { ...sheet, pixels: pixels.slice() };
    const fields = polygons.map(({ gradients }) => fieldsOf(gradients, sheet));
    const fans: Wedge[][] = [];
    forEachRun(sheet, (owner, y, from, to) => {
      const start = Math.max(from, left);
      const end = Math.min(to, left + width - half);
      if (owner < 0 || polygons[owner].sky || start >= end) return;
      fans[owner] ??= fanOf(polygons[owner], fields[owner]);
      drawAffineRun(affine, polygons[owner], fans[owner], y, start, end);
      ruleBoth(sheet, fields[owner], y, start, end);
    });
    for (let row = 0; row < pixels.length; row += width) {
      pixels.copyWithin(row + half, row + left, row + left + width - half);
      pixels.set(affine.pixels.subarray(row + left, row + left + half), row);
    }
    fillRect(sheet, half - unit, 0, 2 * unit, height, DARK);
    drawPlate(sheet, 'affine', width / 4, 14 * unit);
    drawPlate(sheet, 'perspective', (3 * width) / 4, 14 * unit);
  },
};

function fanOf({ outline }: DrawnPolygon, exact: Fields): Wedge[] {
  const fan: Wedge[] = [];
  for (let i = 2; i < outline.length; i++) {
    const corners = [outline[0], outline[i - 1], outline[i]].map(([x, y]): Vec3 => [x, y, 1]);
    const sides = corners.map((_, j) => cross(corners[(j + 1) % 3], corners[(j + 2) % 3]));
    const area = dot(sides[0], corners[0]);
    if (Math.abs(area) < 1e-3) continue;
    // Each side's line, over the area, is the barycentric weight of the corner opposite.
    const fields: Fields = { a: [0, 0, 0], b: [0, 0, 0], c: ONE };
    for (const [j, [x, y]] of corners.entries()) {
      const [s, t] = coordinatesAt(exact, x, y);
      fields.a = addScaled(fields.a, sides[j], s / area);
      fields.b = addScaled(fields.b, sides[j], t / area);
    }
    fan.push({ fields, edge: scale(sides[1], Math.sign(area) / Math.hypot(sides[1][0], sides[1][1])) });
  }
  return fan;
}

function drawAffineRun(
  sheet: OverlayCanvas,
  { texture }: DrawnPolygon,
  fan: Wedge[],
  y: number,
  start: number,
  end: number,
): void {
  if (fan.length === 0) return;
  const { pixels } = sheet;
  const { width, height } = texture;
  let from = start;
  let current = -1;
  for (let x = start; x < end; x++) {
    let index = 0;
    while (index < fan.length - 1 && valueAt(fan[index].edge, x + 0.5, y + 0.5) < 0) index++;
    if (index !== current && current >= 0) {
      ruleBoth(sheet, fan[current].fields, y, from, x);
      from = x;
    }
    current = index;
    const { fields, edge } = fan[index];
    const s = valueAt(fields.a, x + 0.5, y + 0.5);
    const t = valueAt(fields.b, x + 0.5, y + 0.5);
    const texel = texture.pixels[(((t - Math.floor(t)) * height) | 0) * width + (((s - Math.floor(s)) * width) | 0)];
    const isCrease = index < fan.length - 1 && valueAt(edge, x + 0.5, y + 0.5) < 1;
    if (texel >>> 24) pixels[y * sheet.width + x] = blendColor(texel | 0xff000000, CREASE, Number(isCrease));
  }
  ruleBoth(sheet, fan[current].fields, y, from, end);
}

function ruleBoth(sheet: OverlayCanvas, { a, b, c }: Fields, y: number, start: number, end: number): void {
  ruleRun(sheet, a, c, S_RULING, y, start, end);
  ruleRun(sheet, b, c, T_RULING, y, start, end);
}
