// The overlay of the portal walk: each portal's outline, and the bound that it narrowed the view to.

import { blendColor, drawLine, fade, type PackedColor, packColor } from '../draw2d/draw.ts';
import { uprightBasis } from '../math/basis.ts';
import { gradientsOf } from '../math/mapping.ts';
import { clamp } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { FrameCapture, OctagonBounds } from '../render/frame.ts';
import { wash } from './dim.ts';
import { fieldsOf, valueAt } from './fields.ts';
import { drawFooter, GROUND, WHITE, WHITE_COLOR } from './marks.ts';
import type { Overlay } from './overlay.ts';
import type { OverlayCanvas, Point } from './overlay-canvas.ts';
import { drawStroke } from './stroke.ts';

const STEP_COLORS = ['#ffe066', '#ff9440', '#ff5d8f', '#b184ff', '#45c4ff'];
const STEP_INKS = STEP_COLORS.map((color) => packColor(color));
/** Detail, such as a stair, can hide a portal that the walk goes through. */
const HIDDEN_OPACITY = 0.2;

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
    { color: WHITE_COLOR, text: 'The narrowed bounds of the first portals, and of all under the crosshair' },
  ],
  draw(sheet: OverlayCanvas): void {
    const anatomy = sheet.anatomy();
    const steps = stepsOf(anatomy);
    const stepOf = (cell: number): number => Math.min(steps.get(cell) ?? 0, STEP_INKS.length);
    wash(
      sheet,
      anatomy.polygons.map(({ cell }) => blendColor(GROUND, STEP_INKS[stepOf(cell) - 1] ?? GROUND, 0.22)),
    );
    const deepestFirst = anatomy.portals.toSorted((a, b) => stepOf(b.from) - stepOf(a.from));
    for (const portal of deepestFirst) drawPortal(sheet, portal, Math.min(stepOf(portal.from), STEP_INKS.length - 1));
    for (const { from, outline, bound } of deepestFirst) {
      const isAimedAt = surrounds(outline, sheet.width / 2, sheet.height / 2);
      // Every bound at once would be a thicket.
      if (isAimedAt || stepOf(from) === 0) drawBound(sheet, bound, fade(WHITE, isAimedAt ? 0.9 : 0.5));
    }
    drawFooter(
      sheet,
      `${anatomy.portals.length} portals passed, ${anatomy.cells.length} of ${sheet.world.cells.length} cells reached`,
    );
  },
};

/** The fewest portals between the eye and each cell that the walk reached. */
function stepsOf({ cells, portals }: FrameCapture): Map<number, number> {
  const steps = new Map(cells.slice(0, 1).map(({ cell }) => [cell, 0]));
  // Iterating a map visits what is added to it, which makes this a breadth-first search.
  for (const [cell, step] of steps) {
    for (const { from, to } of portals) if (from === cell && !steps.has(to)) steps.set(to, step + 1);
  }
  return steps;
}

function cornersOfOctagon({ min: [left, top, leastSum, leastDifference], max }: OctagonBounds): Point[] {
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

function drawPortal(sheet: OverlayCanvas, { from, to, outline }: FrameCapture['portals'][number], step: number): void {
  // Two convex cells meet in one plane, however many pieces their portal is in.
  const portal = sheet.world.cells[from].portals.find((one) => one.to === to);
  if (!portal) return;
  const { c } = fieldsOf(gradientsOf(uprightBasis(portal.plane, 1, 1), sheet.frame.camera.worldToClip), sheet);
  const places = outline.map(([x, y]): Vec3 => [x, y, valueAt(c, x, y)]);
  for (const [i, place] of places.entries()) {
    drawStroke(sheet, place, places[(i + 1) % places.length], STEP_INKS[step], 1.6 - 0.25 * step, HIDDEN_OPACITY);
  }
}

function drawBound(sheet: OverlayCanvas, bound: OctagonBounds, ink: PackedColor): void {
  const corners = cornersOfOctagon(bound);
  for (const [i, [x0, y0]] of corners.entries()) {
    const [x1, y1] = corners[(i + 1) % corners.length];
    drawLine(sheet, x0, y0, x1, y1, ink, 0.7 * sheet.unit);
  }
}
