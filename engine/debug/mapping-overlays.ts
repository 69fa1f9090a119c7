// Overlays of the texture coordinates: their lines, their gradients, and the basis that they come from.
import { fade } from '../render/sketch/sketch.ts';
import { ruleCoordinates } from './contours.ts';
import { coordinatesAt, type Fields, fieldsOf, positionOf, slopeAt } from './fields.ts';
import {
  drawArrow,
  drawBorders,
  drawDot,
  drawLabel,
  S_COLOR,
  S_INK,
  T_COLOR,
  T_INK,
  WHITE,
  WHITE_COLOR,
  wash,
} from './marks.ts';
import type { Overlay } from './overlay.ts';
import { ownerAt, type Region, regionsOf, type Sheet, surfaceKeys } from './sheet.ts';

/** Units between the gradient arrows, and the length that the steepest approach. */
const ARROW_SPACING = 32;
const LONGEST_ARROW = 28;
/** An arrow has half of that length where one unit on the screen crosses this many texels. */
const HALF_LENGTH_TEXELS = 1;

/** A surface shows its basis if it covers this many square units, and if S and T can each be this many units long. */
const LEAST_BASIS_AREA = 700;
const SHORTEST_BASIS_ARROW = 11;
const MAX_BASES = 14;

type Point = [x: number, y: number];

/** A corner of the texture on the screen, and the tips of S and T from there, which are cut to `1 / parts`. */
interface Anchor {
  points: [corner: Point, sTip: Point, tTip: Point];
  parts: number;
  isWholeRepeat: boolean;
}

export const gradientsOverlay: Overlay = {
  title: 'Gradients of s and t',
  about:
    'Each arrow points the way in which a coordinate grows fastest on the screen, square to its lines. ' +
    'The longer it is, the more texels one pixel crosses, which is what picks the mip level.',
  legend: [
    { color: S_COLOR, text: '∂s/∂x = (Hx − s·Jx) / c, and alike for y' },
    { color: T_COLOR, text: '∂t/∂x = (Ix − t·Jx) / c, and alike for y' },
  ],
  draw(sheet: Sheet): void {
    drawGround(sheet);
    ruleCoordinates(sheet, 0.5, 0.6, 0.3);
    const spacing = ARROW_SPACING * sheet.unit;
    for (let y = ((sheet.height / 2) % spacing) + 0.5; y < sheet.height; y += spacing) {
      for (let x = ((sheet.width / 2) % spacing) + 0.5; x < sheet.width; x += spacing) drawGradientsAt(sheet, x, y);
    }
  },
};

export const stOverlay: Overlay = {
  title: 'Lines of equal s and t',
  about:
    's = a / c and t = b / c at every pixel. The lines stay straight and crowd together with distance, ' +
    'and they run on unbroken wherever surfaces share a mapping.',
  legend: [
    { color: S_COLOR, text: 's is constant: bold at each repeat, faint at each quarter' },
    { color: T_COLOR, text: 't is constant' },
  ],
  draw(sheet: Sheet): void {
    drawGround(sheet);
    ruleCoordinates(sheet, 0.25, 0.6, 0.45);
    ruleCoordinates(sheet, 1, 1.3, 1);
  },
};

export const basisOverlay: Overlay = {
  title: 'The basis: P, S and T',
  about:
    'All that a surface stores of its mapping: (s, t) lies at P + s·S + t·T. ' +
    'The image repeats, so P is shown at whichever repeat is in view. Where a whole one does not fit, S/2 is half of S.',
  legend: [
    { color: WHITE_COLOR, text: 'P: the top left corner of the image' },
    { color: S_COLOR, text: 'S: along its top edge' },
    { color: T_COLOR, text: 'T: down its left edge' },
  ],
  draw(sheet: Sheet): void {
    const keys = drawGround(sheet);
    ruleCoordinates(sheet, 1, 0.6, 0.35);
    const anchors: Anchor[] = [];
    for (const region of regionsOf(sheet, keys)) {
      if (region.area < LEAST_BASIS_AREA * sheet.unit ** 2 || anchors.length === MAX_BASES) break;
      const anchor = findAnchor(sheet, region, keys, anchors);
      if (anchor) anchors.push(anchor);
    }
    for (const anchor of anchors) drawBasis(sheet, anchor);
  },
};

/** Greys the picture and outlines its surfaces, whose keys it returns. */
function drawGround(sheet: Sheet): Int32Array {
  const keys = surfaceKeys(sheet.anatomy());
  wash(sheet);
  drawBorders(sheet, keys);
  return keys;
}

function drawGradientsAt(sheet: Sheet, x: number, y: number): void {
  const polygon = sheet.anatomy().polygons[ownerAt(sheet, x, y)];
  if (!polygon || polygon.sky) return;
  const { a, b, c } = fieldsOf(polygon.gradients, sheet);
  const { width, height } = polygon.texture;
  for (const [top, texels, ink] of [
    [a, width, S_INK],
    [b, height, T_INK],
  ] as const) {
    const [right, down] = slopeAt(top, c, x, y);
    const steepness = Math.hypot(right, down);
    const crossed = steepness * texels * sheet.unit;
    const size = (LONGEST_ARROW * sheet.unit * crossed ** 0.7) / (crossed ** 0.7 + HALF_LENGTH_TEXELS ** 0.7);
    drawArrow(sheet, x, y, x + (right / steepness) * size, y + (down / steepness) * size, ink, 1);
  }
  drawDot(sheet, x, y, WHITE, 1);
}

/** The place near a region's middle where the most of a repeat lies on it, clear of the bases already placed. */
function findAnchor(sheet: Sheet, region: Region, keys: Int32Array, placed: Anchor[]): Anchor | null {
  const fields = fieldsOf(region.polygon.gradients, sheet);
  const middle = coordinatesAt(fields, region.x, region.y);
  const isClear = ([x, y]: Point): boolean =>
    keys[ownerAt(sheet, x, y)] === region.key &&
    Math.min(x, y, sheet.width - x, sheet.height - y) > 12 * sheet.unit &&
    placed.every(({ points }) => points.every((other) => Math.hypot(other[0] - x, other[1] - y) > 22 * sheet.unit));
  for (const parts of [1, 2, 4, 8]) {
    let best: Anchor | null = null;
    let bestMiss = Infinity;
    for (let i = 0; i < 49; i++) {
      const s = (Math.floor(middle[0] * parts) + (i % 7) - 3) / parts;
      const t = (Math.floor(middle[1] * parts) + Math.floor(i / 7) - 3) / parts;
      const points = anchorPoints(fields, s, t, 1 / parts, SHORTEST_BASIS_ARROW * sheet.unit);
      if (!points?.every(isClear)) continue;
      const isWholeRepeat = Number.isInteger(s) && Number.isInteger(t);
      const [x, y] = [(points[1][0] + points[2][0]) / 2, (points[1][1] + points[2][1]) / 2];
      const miss = Math.hypot(x - region.x, y - region.y) + (isWholeRepeat ? 0 : sheet.width);
      if (miss < bestMiss) [best, bestMiss] = [{ points, parts, isWholeRepeat }, miss];
    }
    if (best) return best;
  }
  return null;
}

function anchorPoints(fields: Fields, s: number, t: number, step: number, shortest: number): Anchor['points'] | null {
  const [corner, sTip, tTip] = [
    positionOf(fields, s, t),
    positionOf(fields, s + step, t),
    positionOf(fields, s, t + step),
  ];
  if (!corner || !sTip || !tTip) return null;
  const isLegible = [sTip, tTip].every(([x, y]) => Math.hypot(x - corner[0], y - corner[1]) >= shortest);
  return isLegible ? [corner, sTip, tTip] : null;
}

function drawBasis(sheet: Sheet, { points: [[x, y], sTip, tTip], parts, isWholeRepeat }: Anchor): void {
  let [behindX, behindY] = [0, 0];
  for (const [[tipX, tipY], name, ink] of [
    [sTip, 'S', S_INK],
    [tTip, 'T', T_INK],
  ] as const) {
    const size = Math.hypot(tipX - x, tipY - y) / sheet.unit;
    const [alongX, alongY] = [(tipX - x) / size, (tipY - y) / size];
    drawArrow(sheet, x, y, tipX, tipY, ink, 1.7);
    drawLabel(
      sheet,
      parts > 1 ? `${name}/${parts}` : name,
      tipX + alongX * (parts > 1 ? 12 : 7),
      tipY + alongY * 8,
      ink,
    );
    behindX -= alongX;
    behindY -= alongY;
  }
  drawDot(sheet, x, y, isWholeRepeat ? WHITE : fade(WHITE, 0.5), isWholeRepeat ? 2.4 : 1.4);
  const step = (9 * sheet.unit) / Math.hypot(behindX, behindY);
  if (isWholeRepeat) drawLabel(sheet, 'P', x + behindX * step, y + behindY * step);
}
