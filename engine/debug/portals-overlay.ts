// The overlay of portal culling. It shows each portal's outline, and the screen octagon that limits the view beyond it.

import { blendColor, drawLine, fadeColor, type PackedColor, packColor } from '../draw2d/draw.ts';
import { uprightBasis } from '../math/basis.ts';
import { gradientsOf } from '../math/mapping.ts';
import { clamp } from '../math/scalar.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { FrameCapture, OctagonBounds } from '../render/frame.ts';
import { drawFooter } from './annotations.ts';
import { GREY, WHITE, WHITE_COLOR } from './colors.ts';
import { drawDepthTestedLine } from './depth-tested-line.ts';
import { tintPolygons } from './dim.ts';
import { evaluateField, linearFieldsOf } from './linear-fields.ts';
import type { Overlay } from './overlay.ts';
import type { OverlayCanvas, ScreenPoint } from './overlay-canvas.ts';

const PORTAL_DEPTH_COLORS = ['#ffe066', '#ff9440', '#ff5d8f', '#b184ff', '#45c4ff'];
const PORTAL_DEPTH_PACKED = PORTAL_DEPTH_COLORS.map((color) => packColor(color));
/** The opacity of a portal's hidden edges. Detail brushes, such as stairs, can hide a portal that the walk passed. */
const HIDDEN_OPACITY = 0.2;

export const portalsOverlay: Overlay = {
  title: 'Portals and their bounds',
  about:
    'The walk starts in the cell of the eye. Each portal narrows the part of the screen that the cells beyond ' +
    'can cover. That part is kept as an octagon: a box and a 45° box. Where the octagon is empty, the walk stops.',
  legend: [
    ...PORTAL_DEPTH_COLORS.map((color, i) => ({
      color,
      text:
        i === 0
          ? 'A portal of the eye’s cell'
          : `${i + 1}${i === PORTAL_DEPTH_COLORS.length - 1 ? ' or more' : ''} portals deep`,
    })),
    { color: WHITE_COLOR, text: 'The narrowed bounds of the first portals, and of every portal under the crosshair' },
  ],
  draw(canvas: OverlayCanvas): void {
    const capture = canvas.anatomy();
    const depths = portalDepthsOf(capture);
    const depthOf = (cell: number): number => Math.min(depths.get(cell) ?? 0, PORTAL_DEPTH_PACKED.length);
    tintPolygons(
      canvas,
      capture.polygons.map(({ cell }) => blendColor(GREY, PORTAL_DEPTH_PACKED[depthOf(cell) - 1] ?? GREY, 0.22)),
    );
    const deepestFirst = capture.portals.toSorted((a, b) => depthOf(b.from) - depthOf(a.from));
    for (const portal of deepestFirst)
      drawPortal(canvas, portal, Math.min(depthOf(portal.from), PORTAL_DEPTH_PACKED.length - 1));
    for (const { from, outline, bound } of deepestFirst) {
      const isAimedAt = containsPoint(outline, canvas.width / 2, canvas.height / 2);
      // Drawing every octagon would be too cluttered to read.
      if (isAimedAt || depthOf(from) === 0) drawOctagon(canvas, bound, fadeColor(WHITE, isAimedAt ? 0.9 : 0.5));
    }
    drawFooter(
      canvas,
      `${capture.portals.length} portals passed, ${capture.cells.length} of ${canvas.world.cells.length} cells reached`,
    );
  },
};

/** Returns, for each cell that the portal walk reached, the fewest portals between the eye and that cell. */
function portalDepthsOf({ cells, portals }: FrameCapture): Map<number, number> {
  const depths = new Map(cells.slice(0, 1).map(({ cell }) => [cell, 0]));
  // Iterating over a map also visits the entries that are added meanwhile, so this is a breadth-first search.
  for (const [cell, depth] of depths) {
    for (const { from, to } of portals) if (from === cell && !depths.has(to)) depths.set(to, depth + 1);
  }
  return depths;
}

function cornersOfOctagon({ min: [left, top, minSum, minDifference], max }: OctagonBounds): ScreenPoint[] {
  const [right, bottom, maxSum, maxDifference] = max;
  const x = (value: number): number => clamp(value, left, right);
  const y = (value: number): number => clamp(value, top, bottom);
  return [
    [left, y(minSum - left)],
    [x(minSum - top), top],
    [x(maxDifference + top), top],
    [right, y(right - maxDifference)],
    [right, y(maxSum - right)],
    [x(maxSum - bottom), bottom],
    [x(minDifference + bottom), bottom],
    [left, y(left - minDifference)],
  ];
}

/** Returns whether a convex polygon, of either winding, contains a point. */
function containsPoint(outline: ScreenPoint[], x: number, y: number): boolean {
  const sides = outline.map(([x0, y0], i) => {
    const [x1, y1] = outline[(i + 1) % outline.length];
    return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
  });
  return sides.every((side) => side >= 0) || sides.every((side) => side <= 0);
}

function drawPortal(
  canvas: OverlayCanvas,
  { from, to, outline }: FrameCapture['portals'][number],
  depth: number,
): void {
  // Only the plane is needed, to find depths. All portals between two convex cells share one plane, so any will do.
  const portal = canvas.world.cells[from].portals.find((each) => each.to === to);
  if (!portal) return;
  const { c } = linearFieldsOf(gradientsOf(uprightBasis(portal.plane, 1, 1), canvas.frame.camera.worldToClip), canvas);
  const corners = outline.map(([x, y]): Vec3 => [x, y, evaluateField(c, x, y)]);
  for (const [i, corner] of corners.entries()) {
    drawDepthTestedLine(
      canvas,
      corner,
      corners[(i + 1) % corners.length],
      PORTAL_DEPTH_PACKED[depth],
      1.6 - 0.25 * depth,
      HIDDEN_OPACITY,
    );
  }
}

function drawOctagon(canvas: OverlayCanvas, octagon: OctagonBounds, color: PackedColor): void {
  const corners = cornersOfOctagon(octagon);
  for (const [i, [x0, y0]] of corners.entries()) {
    const [x1, y1] = corners[(i + 1) % corners.length];
    drawLine(canvas, x0, y0, x1, y1, color, 0.7 * canvas.unit);
  }
}
