// The overlay of the texture basis. On each of the larger surfaces, it highlights one repeat of the texture, and draws
// its corner P and its edge vectors S and T.
import { blendColor } from '../draw2d/draw.ts';
import { drawArrow, drawBorders, drawDot, drawLabel } from './annotations.ts';
import { S_COLOR, S_PACKED, T_COLOR, T_PACKED, WHITE, WHITE_COLOR } from './colors.ts';
import { drawTexCoordContours } from './contours.ts';
import { dimFrame } from './dim.ts';
import { evaluateField, type LinearFields, linearFieldsOf, screenPositionOf, texCoordsAt } from './linear-fields.ts';
import type { Overlay } from './overlay.ts';
import {
  forEachRun,
  type OverlayCanvas,
  ownerAt,
  regionsOf,
  type ScreenPoint,
  type ScreenRegion,
  surfaceKeysOf,
} from './overlay-canvas.ts';

/** A surface's basis is drawn only if the surface covers at least this many square units on the screen. */
const MIN_AREA = 700;
/** S and T must each be at least this many units long on the screen. */
const MIN_ARROW_LENGTH = 14;
const MAX_BASES = 12;
/** The minimum distance between the arrow ends of different bases, in units. */
const CLEARANCE = 36;
/** How many grid positions are tried in each direction from the surface's centre. */
const SEARCH_RADIUS = 3;
/**
 * Points of a repeat, as (s, t), that must be visible on the surface. They are slightly inside the repeat, because a
 * texture often fits its face exactly.
 */
const SAMPLES = [
  [0.1, 0.1],
  [0.8, 0.1],
  [0.1, 0.8],
];

/** Where a basis is drawn. The arrows start at (s, t), and show S and T divided by `divisions`. */
interface BasisAnchor {
  fields: LinearFields;
  s: number;
  t: number;
  divisions: number;
  points: [corner: ScreenPoint, sTip: ScreenPoint, tTip: ScreenPoint];
}

export const basisOverlay: Overlay = {
  title: 'The basis: P, S and T',
  about:
    'Three vectors define a surface’s mapping: (s, t) lies at P + s·S + t·T. The image repeats, so P is shown at ' +
    'a repeat in view, which is highlighted. Where a whole repeat does not fit, S/2 marks half of S.',
  legend: [
    { color: WHITE_COLOR, text: 'P: the top left corner of the image' },
    { color: S_COLOR, text: 'S: along its top edge' },
    { color: T_COLOR, text: 'T: down its left edge' },
  ],
  draw(canvas: OverlayCanvas): void {
    const keys = surfaceKeysOf(canvas.anatomy());
    const anchors = new Map<number, BasisAnchor>();
    for (const region of regionsOf(canvas, keys)) {
      if (region.area < MIN_AREA * canvas.unit ** 2 || anchors.size === MAX_BASES) break;
      const anchor = findAnchor(
        canvas,
        region,
        keys,
        [...anchors.values()].flatMap(({ points }) => points),
      );
      if (anchor) anchors.set(region.key, anchor);
    }
    const undimmed = canvas.pixels.slice();
    dimFrame(canvas);
    forEachRun(canvas, (owner, y, start, end) => {
      const anchor = anchors.get(keys[owner]);
      if (anchor) brightenRepeat(canvas, undimmed, anchor, y, start, end);
    });
    drawBorders(canvas, keys);
    drawTexCoordContours(canvas, 1, 0.6, 0.4);
    for (const anchor of anchors.values()) drawBasis(canvas, anchor);
  },
};

/**
 * Finds where to draw a surface's basis: near the centre of its region, and away from the `taken` points. It tries a
 * whole repeat first, and then a half, a quarter and an eighth. Returns null if none of them fits.
 */
function findAnchor(
  canvas: OverlayCanvas,
  region: ScreenRegion,
  keys: Int32Array,
  taken: ScreenPoint[],
): BasisAnchor | null {
  const { width, height, unit } = canvas;
  const fields = linearFieldsOf(region.polygon.gradients, canvas);
  const middle = texCoordsAt(fields, region.x, region.y);
  const isOnSurface = (point: ScreenPoint | null): boolean => !!point && keys[ownerAt(canvas, ...point)] === region.key;
  const isClear = ([x, y]: ScreenPoint): boolean =>
    Math.min(x, y, width - x, height - y) > 10 * unit &&
    taken.every((other) => Math.hypot(other[0] - x, other[1] - y) > CLEARANCE * unit);
  for (const divisions of [1, 2, 4, 8]) {
    let best: BasisAnchor | null = null;
    let bestCost = Infinity;
    for (let i = 0, side = 2 * SEARCH_RADIUS + 1; i < side * side; i++) {
      const s = (Math.floor(middle[0] * divisions) + (i % side) - SEARCH_RADIUS) / divisions;
      const t = (Math.floor(middle[1] * divisions) + Math.floor(i / side) - SEARCH_RADIUS) / divisions;
      const at = (along: number, down: number): ScreenPoint | null =>
        screenPositionOf(fields, s + along / divisions, t + down / divisions);
      if (!SAMPLES.every(([along, down]) => isOnSurface(at(along, down)))) continue;
      const [corner, sTip, tTip] = [at(0, 0), at(1, 0), at(0, 1)];
      if (!corner || !sTip || !tTip || ![corner, sTip, tTip].every(isClear)) continue;
      if ([sTip, tTip].some(([x, y]) => Math.hypot(x - corner[0], y - corner[1]) < MIN_ARROW_LENGTH * unit)) continue;
      const anchor: BasisAnchor = { fields, s, t, divisions, points: [corner, sTip, tTip] };
      const offset = Math.hypot((sTip[0] + tTip[0]) / 2 - region.x, (sTip[1] + tTip[1]) / 2 - region.y);
      const cost = offset + (isAtP(anchor) ? 0 : width);
      if (cost < bestCost) [best, bestCost] = [anchor, cost];
    }
    if (best) return best;
  }
  return null;
}

/** Returns whether the arrows start at the corner of a repeat, which is equivalent to P. */
function isAtP({ s, t }: BasisAnchor): boolean {
  return Number.isInteger(s) && Number.isInteger(t);
}

/** Brightens the pixels of a run that are inside the parallelogram spanned by the anchor's arrows. */
function brightenRepeat(
  canvas: OverlayCanvas,
  undimmed: Uint32Array,
  anchor: BasisAnchor,
  y: number,
  start: number,
  end: number,
): void {
  const { fields, s, t, divisions } = anchor;
  for (let x = start, at = y * canvas.width + start; x < end; x++, at++) {
    const w = 1 / evaluateField(fields.c, x + 0.5, y + 0.5);
    const along = (evaluateField(fields.a, x + 0.5, y + 0.5) * w - s) * divisions;
    const down = (evaluateField(fields.b, x + 0.5, y + 0.5) * w - t) * divisions;
    if (along >= 0 && along < 1 && down >= 0 && down < 1)
      canvas.pixels[at] = blendColor(blendColor(canvas.pixels[at], undimmed[at], 0.7), WHITE, 0.18);
  }
}

function drawBasis(canvas: OverlayCanvas, anchor: BasisAnchor): void {
  const { divisions, points } = anchor;
  const [[x, y], sTip, tTip] = points;
  let [behindX, behindY] = [0, 0];
  for (const [[tipX, tipY], name, color] of [
    [sTip, 'S', S_PACKED],
    [tTip, 'T', T_PACKED],
  ] as const) {
    const length = Math.hypot(tipX - x, tipY - y) / canvas.unit;
    const [alongX, alongY] = [(tipX - x) / length, (tipY - y) / length];
    drawArrow(canvas, x, y, tipX, tipY, color, 1.7);
    drawLabel(
      canvas,
      divisions > 1 ? `${name}/${divisions}` : name,
      tipX + alongX * (divisions > 1 ? 12 : 7),
      tipY + alongY * 8,
      color,
    );
    behindX -= alongX;
    behindY -= alongY;
  }
  if (!isAtP(anchor)) return;
  const step = (9 * canvas.unit) / Math.hypot(behindX, behindY);
  drawDot(canvas, x, y, WHITE, 2.4);
  drawLabel(canvas, 'P', x + behindX * step, y + behindY * step);
}
