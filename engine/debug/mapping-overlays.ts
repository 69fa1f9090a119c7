// Overlays that show the texture coordinates s and t on the screen, as contour lines and as gradient arrows.
import { mix } from '../math/scalar.ts';
import { drawArrow, drawBorders, drawDot } from './annotations.ts';
import { S_COLOR, S_PACKED, T_COLOR, T_PACKED, WHITE } from './colors.ts';
import { drawTexCoordContours } from './contours.ts';
import { dimFrame } from './dim.ts';
import { linearFieldsOf, quotientGradientAt } from './linear-fields.ts';
import type { Overlay } from './overlay.ts';
import { type OverlayCanvas, ownerAt, surfaceKeysOf } from './overlay-canvas.ts';

/** The spacing of the gradient arrows, and the limits of their length, in multiples of `OverlayCanvas.unit`. */
const ARROW_SPACING = 36;
const MIN_ARROW_LENGTH = 5;
const MAX_ARROW_LENGTH = 34;
/** An arrow's length is halfway between those limits where one unit on the screen spans this many texels. */
const HALF_LENGTH_TEXELS = 1.5;

export const gradientsOverlay: Overlay = {
  title: 'Gradients of s and t',
  about:
    'Each arrow points where a coordinate grows fastest on the screen, at right angles to its lines. ' +
    'The longer it is, the more texels one pixel crosses, which is what picks the mip level.',
  legend: [
    { color: S_COLOR, text: '∂s/∂x = (Hx − s·Jx) / c, and likewise for y' },
    { color: T_COLOR, text: '∂t/∂x = (Ix − t·Jx) / c, and likewise for y' },
  ],
  draw(canvas: OverlayCanvas): void {
    dimFrame(canvas);
    drawBorders(canvas, surfaceKeysOf(canvas.anatomy()));
    drawTexCoordContours(canvas, 0.5, 0.6, 0.4);
    const spacing = ARROW_SPACING * canvas.unit;
    for (let y = ((canvas.height / 2) % spacing) + 0.5; y < canvas.height; y += spacing) {
      for (let x = ((canvas.width / 2) % spacing) + 0.5; x < canvas.width; x += spacing) drawGradientsAt(canvas, x, y);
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
  draw(canvas: OverlayCanvas): void {
    dimFrame(canvas);
    drawBorders(canvas, surfaceKeysOf(canvas.anatomy()));
    drawTexCoordContours(canvas, 0.25, 0.6, 0.6);
    drawTexCoordContours(canvas, 1, 1.3, 1);
  },
};

function drawGradientsAt(canvas: OverlayCanvas, x: number, y: number): void {
  const polygon = canvas.anatomy().polygons[ownerAt(canvas, x, y)];
  if (!polygon || polygon.sky) return;
  const { a, b, c } = linearFieldsOf(polygon.gradients, canvas);
  const { width, height } = polygon.texture;
  for (const [numerator, texels, color] of [
    [a, width, S_PACKED],
    [b, height, T_PACKED],
  ] as const) {
    const [right, down] = quotientGradientAt(numerator, c, x, y);
    const gradientLength = Math.hypot(right, down);
    const texelsPerUnit = gradientLength * texels * canvas.unit;
    const length =
      mix(MIN_ARROW_LENGTH, MAX_ARROW_LENGTH, texelsPerUnit / (texelsPerUnit + HALF_LENGTH_TEXELS)) * canvas.unit;
    drawArrow(canvas, x, y, x + (right / gradientLength) * length, y + (down / gradientLength) * length, color, 1);
  }
  drawDot(canvas, x, y, WHITE, 1);
}
