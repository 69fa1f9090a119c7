// Overlays of what was drawn, and why: portals, cells, overdraw and depth.
import { clamp } from '../math/scalar.ts';
import type { Anatomy, Octagon } from '../render/frame.ts';
import { blendInk, drawLine, fade, type Ink, inkOf } from '../render/sketch/sketch.ts';
import { ONE, ruleRun } from './contours.ts';
import { fieldsOf } from './fields.ts';
import {
  DARK,
  drawBorders,
  drawFooter,
  GROUND,
  inkFor,
  labelRegions,
  WHITE,
  WHITE_COLOR,
  wash,
  washed,
} from './marks.ts';
import type { Overlay } from './overlay.ts';
import { forEachRun, regionsOf, type Sheet, surfaceKeys } from './sheet.ts';

type Point = [x: number, y: number];

const STEP_COLORS = ['#ffe066', '#ff9440', '#ff5d8f', '#b184ff', '#45c4ff'];
const LAYER_COLORS = ['#ff00ff', '#3f8f7a', '#ffe066', '#ff9440', '#ff3b4e'];
/** The colours of 1 m, 2 m, 4 m and so on. */
const DEPTH_COLORS = ['#fff3c4', '#ffc15e', '#f2784b', '#c2457a', '#7a3b9c', '#353a85', '#15203f'];

const STEP_INKS = STEP_COLORS.map((color) => inkOf(color));
const LAYER_INKS = Int32Array.from(LAYER_COLORS, (color) => inkOf(color));

export const portalsOverlay: Overlay = {
  title: 'Portals and their bounds',
  about:
    'The walk starts in the cell of the eye. Each portal narrows the part of the screen that the cells beyond it can reach, ' +
    'kept as an octagon: a box and a 45° box. Where the octagon is empty, the walk stops.',
  legend: [
    ...STEP_COLORS.map((color, i) => ({
      color,
      text:
        i === 0
          ? 'A portal of the eye’s cell'
          : `${i + 1}${i === STEP_COLORS.length - 1 ? ' or more' : ''} portals deep`,
    })),
    { color: WHITE_COLOR, text: 'Dashed: the narrowed bounds on the way to the crosshair' },
  ],
  draw(sheet: Sheet): void {
    const anatomy = sheet.anatomy();
    const steps = stepsOf(anatomy);
    const stepOf = (cell: number): number => Math.min(steps.get(cell) ?? 0, STEP_INKS.length);
    wash(
      sheet,
      anatomy.polygons.map(({ cell }) => blendInk(GROUND, STEP_INKS[stepOf(cell) - 1] ?? GROUND, 0.22)),
    );
    const deepestFirst = anatomy.portals.toSorted((a, b) => stepOf(b.from) - stepOf(a.from));
    for (const { from, outline } of deepestFirst) {
      const step = Math.min(stepOf(from), STEP_INKS.length - 1);
      drawOutline(sheet, outline, fade(STEP_INKS[step], 1 - 0.12 * step), 1.6 - 0.27 * step);
    }
    for (const { outline, bound } of deepestFirst) {
      if (surrounds(outline, sheet.width / 2, sheet.height / 2)) drawOutline(sheet, cornersOf(bound), WHITE, 0.8, 4);
    }
    drawFooter(
      sheet,
      `${anatomy.portals.length} portals passed, ${anatomy.cells.length} of ${sheet.world.cells.length} cells reached`,
    );
  },
};

export const cellsOverlay: Overlay = {
  title: 'Cells',
  about:
    'Open space is cut into convex cells, and each has a colour here. Pillars, steps and trim are detail: ' +
    'they stand inside a cell and do not split it.',
  legend: [{ text: 'A label is the id of a cell, as “gloam compile” writes it' }],
  draw(sheet: Sheet): void {
    const { polygons, cells } = sheet.anatomy();
    const keys = polygons.map(({ cell }) => cell);
    wash(
      sheet,
      keys.map((cell) => (cell < 0 ? GROUND : inkFor(cell))),
    );
    drawBorders(sheet, surfaceKeys(sheet.anatomy()), fade(DARK, 0.3));
    drawBorders(sheet, keys, WHITE);
    const regions = regionsOf(sheet, keys).filter(({ key }) => key >= 0);
    labelRegions(sheet, regions, ({ key }) => sheet.world.cells[key].id);
    drawFooter(sheet, `${cells.length} of ${sheet.world.cells.length} cells reached, ${regions.length} seen`);
  },
};

export const overdrawOverlay: Overlay = {
  title: 'Overdraw',
  about:
    'How many spans cover each pixel. The opaque walls are textured exactly once; ' +
    'objects, sprites, grates and water are drawn over them.',
  legend: LAYER_COLORS.map((color, i) => ({
    color,
    text: ['Never: a hole', 'Once', 'Twice', '3 times', '4 or more'][i],
  })),
  draw(sheet: Sheet): void {
    const { pixels } = sheet;
    const { layers } = sheet.anatomy();
    let sum = 0;
    for (let at = 0; at < layers.length; at++) {
      sum += layers[at];
      pixels[at] = layers[at]
        ? washed(pixels[at], LAYER_INKS[Math.min(layers[at], LAYER_INKS.length - 1)])
        : LAYER_INKS[0];
    }
    drawBorders(sheet, surfaceKeys(sheet.anatomy()), fade(DARK, 0.3));
    drawFooter(sheet, `${(sum / layers.length).toFixed(3)} spans a pixel`);
  },
};

export const depthOverlay: Overlay = {
  title: 'Depth',
  about:
    'The depth buffer, with a line at each metre. It holds 1/w = c / (P·J), so it comes from the same gradients as the ' +
    'texture does. Objects test against it, and so need no sorting.',
  legend: DEPTH_COLORS.map((color, i) => ({ color, text: `${2 ** i} m` })),
  draw(sheet: Sheet): void {
    const { pixels } = sheet;
    const { depth } = sheet.frame;
    const { polygons } = sheet.anatomy();
    const bits = new Int32Array(depth.buffer, depth.byteOffset, depth.length);
    const ramp = depthRamp();
    for (let at = 0; at < bits.length; at++) pixels[at] = ramp[(bits[at] >> RAMP_SHIFT) & (ramp.length - 1)];
    const nearness = polygons.map(({ gradients }) => fieldsOf(gradients, sheet).c);
    const ruling = { step: 1, ink: fade(DARK, 0.4), weight: 0.5 };
    forEachRun(sheet, (owner, y, start, end) => {
      if (owner >= 0 && !polygons[owner].sky) ruleRun(sheet, ONE, nearness[owner], ruling, y, start, end);
    });
    drawBorders(sheet, surfaceKeys(sheet.anatomy()), fade(DARK, 0.25));
  },
};

/** The top bits of a float go with its logarithm, so they index a ramp directly: 32 colours to each doubling. */
const RAMP_SHIFT = 18;
let ramp: Int32Array | undefined;

function depthRamp(): Int32Array {
  const inks = DEPTH_COLORS.map((color) => inkOf(color));
  ramp ??= Int32Array.from({ length: 2 ** (31 - RAMP_SHIFT) }, (_, i): number => {
    const [nearness] = new Float32Array(Int32Array.of(i << RAMP_SHIFT).buffer);
    if (!(nearness > 0)) return DARK;
    const place = clamp(-Math.log2(nearness), 0, inks.length - 1);
    return blendInk(inks[Math.floor(place)], inks[Math.ceil(place)], place % 1);
  });
  return ramp;
}

/** The fewest portals between the eye and each cell that the walk reached. */
function stepsOf({ cells, portals }: Anatomy): Map<number, number> {
  const steps = new Map(cells.slice(0, 1).map(({ cell }) => [cell, 0]));
  // Iterating a map visits what is added to it, which makes this a breadth-first search.
  for (const [cell, step] of steps) {
    for (const { from, to } of portals) if (from === cell && !steps.has(to)) steps.set(to, step + 1);
  }
  return steps;
}

function cornersOf({ min: [left, top, leastSum, leastDifference], max }: Octagon): Point[] {
  const [right, bottom, greatestSum, greatestDifference] = max;
  const x = (value: number): number => clamp(value, left, right);
  const y = (value: number): number => clamp(value, top, bottom);
  return [
    [left, y(leastSum - left)],
    [x(leastSum - top), top],
    [x(greatestDifference + top), top],
    [right, y(right - greatestDifference)],
    [right, y(greatestSum - right)],
    [x(greatestSum - bottom), bottom],
    [x(leastDifference + bottom), bottom],
    [left, y(left - leastDifference)],
  ];
}

function surrounds(outline: Point[], x: number, y: number): boolean {
  const sides = outline.map(([x0, y0], i) => {
    const [x1, y1] = outline[(i + 1) % outline.length];
    return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
  });
  return sides.every((side) => side >= 0) || sides.every((side) => side <= 0);
}

/** `weight` and the length of a `dash` are in units. */
function drawOutline(sheet: Sheet, outline: Point[], ink: Ink, weight: number, dash = Infinity): void {
  for (const [i, [x0, y0]] of outline.entries()) {
    const [x1, y1] = outline[(i + 1) % outline.length];
    const size = Math.min(Math.hypot(x1 - x0, y1 - y0), sheet.width + sheet.height);
    const pieces = 2 * Math.floor(size / (2 * dash * sheet.unit)) + 1;
    const [dx, dy] = [(x1 - x0) / pieces, (y1 - y0) / pieces];
    for (let at = 0; at < pieces; at += 2) {
      drawLine(sheet, x0 + dx * at, y0 + dy * at, x0 + dx * (at + 1), y0 + dy * (at + 1), ink, weight * sheet.unit);
    }
  }
}
