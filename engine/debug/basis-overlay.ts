// The overlay of P, S and T: on each of the larger surfaces, one repeat of the image and the vectors that span it.
import { blendColor } from '../draw2d/draw.ts';
import { ruleCoordinates } from './contours.ts';
import { dim } from './dim.ts';
import { coordinatesAt, type Fields, fieldsOf, positionOf, valueAt } from './fields.ts';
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
} from './marks.ts';
import type { Overlay } from './overlay.ts';
import {
  forEachRun,
  type OverlayCanvas,
  ownerAt,
  type Point,
  type Region,
  regionsOf,
  surfaceKeys,
} from './overlay-canvas.ts';

/** A surface shows its basis if it covers this many square units, and if S and T can each be this many units long. */
const LEAST_AREA = 700;
const SHORTEST_ARROW = 14;
const MAX_BASES = 12;
/** Units that are kept clear between the ends of different bases. */
const CLEARANCE = 36;
/** How many corners each way from a surface's middle are tried. */
const SEARCH = 3;
/** Places in a repeat that must be on the surface. They are a little inside, as an image often fits its face exactly. */
const SAMPLES = [
  [0.1, 0.1],
  [0.8, 0.1],
  [0.1, 0.8],
];

/** Where a basis is shown: from (s, t), with S and T cut to `1 / parts`. */
interface Anchor {
  fields: Fields;
  s: number;
  t: number;
  parts: number;
  points: [corner: Point, sTip: Point, tTip: Point];
}

export const basisOverlay: Overlay = {
  title: 'The basis: P, S and T',
  about:
    'All that a surface stores of its mapping: (s, t) lies at P + s·S + t·T. The image repeats, so P is shown at ' +
    'a repeat that is in view, and that one is left bright. Where a whole one does not fit, S/2 is half of S.',
  legend: [
    { color: WHITE_COLOR, text: 'P: the top left corner of the image' },
    { color: S_COLOR, text: 'S: along its top edge' },
    { color: T_COLOR, text: 'T: down its left edge' },
  ],
  draw(sheet: OverlayCanvas): void {
    const keys = surfaceKeys(sheet.anatomy());
    const anchors = new Map<number, Anchor>();
    for (const region of regionsOf(sheet, keys)) {
      if (region.area < LEAST_AREA * sheet.unit ** 2 || anchors.size === MAX_BASES) break;
      const anchor = findAnchor(
        sheet,
        region,
        keys,
        [...anchors.values()].flatMap(({ points }) => points),
      );
      if (anchor) anchors.set(region.key, anchor);
    }
    const picture = sheet.pixels.slice();
    dim(sheet);
    forEachRun(sheet, (owner, y, start, end) => {
      const anchor = anchors.get(keys[owner]);
      if (anchor) brightenRepeat(sheet, picture, anchor, y, start, end);
    });
    drawBorders(sheet, keys);
    ruleCoordinates(sheet, 1, 0.6, 0.4);
    for (const anchor of anchors.values()) drawBasis(sheet, anchor);
  },
};

/** The place near a region's middle where the most of a repeat lies on it, clear of the points that are taken. */
function findAnchor(sheet: OverlayCanvas, region: Region, keys: Int32Array, taken: Point[]): Anchor | null {
  const { width, height, unit } = sheet;
  const fields = fieldsOf(region.polygon.gradients, sheet);
  const middle = coordinatesAt(fields, region.x, region.y);
  const isOnSurface = (point: Point | null): boolean => !!point && keys[ownerAt(sheet, ...point)] === region.key;
  const isClear = ([x, y]: Point): boolean =>
    Math.min(x, y, width - x, height - y) > 10 * unit &&
    taken.every((other) => Math.hypot(other[0] - x, other[1] - y) > CLEARANCE * unit);
  for (const parts of [1, 2, 4, 8]) {
    let best: Anchor | null = null;
    let bestMiss = Infinity;
    for (let i = 0, side = 2 * SEARCH + 1; i < side * side; i++) {
      const s = (Math.floor(middle[0] * parts) + (i % side) - SEARCH) / parts;
      const t = (Math.floor(middle[1] * parts) + Math.floor(i / side) - SEARCH) / parts;
      const at = (along: number, down: number): Point | null => positionOf(fields, s + along / parts, t + down / parts);
      if (!SAMPLES.every(([along, down]) => isOnSurface(at(along, down)))) continue;
      const [corner, sTip, tTip] = [at(0, 0), at(1, 0), at(0, 1)];
      if (!corner || !sTip || !tTip || ![corner, sTip, tTip].every(isClear)) continue;
      if ([sTip, tTip].some(([x, y]) => Math.hypot(x - corner[0], y - corner[1]) < SHORTEST_ARROW * unit)) continue;
      const anchor: Anchor = { fields, s, t, parts, points: [corner, sTip, tTip] };
      const offset = Math.hypot((sTip[0] + tTip[0]) / 2 - region.x, (sTip[1] + tTip[1]) / 2 - region.y);
      const miss = offset + (isAtP(anchor) ? 0 : width);
      if (miss < bestMiss) [best, bestMiss] = [anchor, miss];
    }
    if (best) return best;
  }
  return null;
}

function isAtP({ s, t }: Anchor): boolean {
  return Number.isInteger(s) && Number.isInteger(t);
}

/** Puts the picture back where a run crosses the parallelogram of an anchor's arrows. */
function brightenRepeat(
  sheet: OverlayCanvas,
  picture: Uint32Array,
  anchor: Anchor,
  y: number,
  start: number,
  end: number,
): void {
  const { fields, s, t, parts } = anchor;
  for (let x = start, at = y * sheet.width + start; x < end; x++, at++) {
    const w = 1 / valueAt(fields.c, x + 0.5, y + 0.5);
    const along = (valueAt(fields.a, x + 0.5, y + 0.5) * w - s) * parts;
    const down = (valueAt(fields.b, x + 0.5, y + 0.5) * w - t) * parts;
    if (along >= 0 && along < 1 && down >= 0 && down < 1)
      sheet.pixels[at] = blendColor(blendColor(sheet.pixels[at], picture[at], 0.7), WHITE, 0.18);
  }
}

function drawBasis(sheet: OverlayCanvas, anchor: Anchor): void {
  const { parts, points } = anchor;
  const [[x, y], sTip, tTip] = points;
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
  if (!isAtP(anchor)) return;
  const step = (9 * sheet.unit) / Math.hypot(behindX, behindY);
  drawDot(sheet, x, y, WHITE, 2.4);
  drawLabel(sheet, 'P', x + behindX * step, y + behindY * step);
}
