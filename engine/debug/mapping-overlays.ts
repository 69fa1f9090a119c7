// Overlays of the texture coordinates on the screen: their lines and their gradients.
import { mix } from '../math/scalar.ts';
import { ruleCoordinates } from './contours.ts';
import { dim } from './dim.ts';
import { fieldsOf, slopeAt } from './fields.ts';
import { drawArrow, drawBorders, drawDot, S_COLOR, S_INK, T_COLOR, T_INK, WHITE } from './marks.ts';
import type { Overlay } from './overlay.ts';
import { type OverlayCanvas, ownerAt, surfaceKeys } from './overlay-canvas.ts';

/** Units between the gradient arrows, and the range of their lengths. */
const ARROW_SPACING = 36;
const SHORTEST_ARROW = 5;
const LONGEST_ARROW = 34;
/** An arrow is in the middle of that range where one unit on the screen crosses this many texels. */
const HALF_LENGTH_TEXELS = 1.5;

export const gradientsOverlay: Overlay = {
  title: 'Gradients of s and t',
  about:
    'Each arrow points the way in which a coordinate grows fastest on the screen, square to its lines. ' +
    'The longer it is, the more texels one pixel crosses, which is what picks the mip level.',
  legend: [
    { color: S_COLOR, text: '∂s/∂x = (Hx − s·Jx) / c, and alike for y' },
    { color: T_COLOR, text: '∂t/∂x = (Ix − t·Jx) / c, and alike for y' },
  ],
  draw(sheet: OverlayCanvas): void {
    dim(sheet);
    drawBorders(sheet, surfaceKeys(sheet.anatomy()));
    ruleCoordinates(sheet, 0.5, 0.6, 0.4);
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
  draw(sheet: OverlayCanvas): void {
    dim(sheet);
    drawBorders(sheet, surfaceKeys(sheet.anatomy()));
    ruleCoordinates(sheet, 0.25, 0.6, 0.6);
    ruleCoordinates(sheet, 1, 1.3, 1);
  },
};

function drawGradientsAt(sheet: OverlayCanvas, x: number, y: number): void {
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
    const size = mix(SHORTEST_ARROW, LONGEST_ARROW, crossed / (crossed + HALF_LENGTH_TEXELS)) * sheet.unit;
    drawArrow(sheet, x, y, x + (right / steepness) * size, y + (down / steepness) * size, ink, 1);
  }
  drawDot(sheet, x, y, WHITE, 1);
}
