// The overlay of the texture mapping's three linear fields. It shows the view in four quadrants: a, b, c, and the
// texture coordinates s = a / c and t = b / c.

import { blendColor, fadeColor, fillRect, type PackedColor, packColor } from '../draw2d/draw.ts';
import { addScaled, length, scale, type Vec3 } from '../math/vec3.ts';
import type { FrameCapture } from '../render/frame.ts';
import { drawBorders, drawBoxedLabel } from './annotations.ts';
import { DARK, S_COLOR, S_PACKED, T_COLOR, T_PACKED, W_COLOR, WHITE } from './colors.ts';
import { type ContourStyle, drawContourRun, drawTexCoordContours, FIELD_OF_ONE } from './contours.ts';
import { dimFrame } from './dim.ts';
import { evaluateField, type LinearFields, linearFieldsOf, texCoordsAt } from './linear-fields.ts';
import type { Overlay } from './overlay.ts';
import { forEachRun, type OverlayCanvas, regionsOf, surfaceKeysOf } from './overlay-canvas.ts';

/** The step between contour lines: in metres of surface per metre of depth for a and b, and in 1/metres for c. */
const AB_STEP = 0.08;
const C_STEP = 0.0125;
/** A field's shade is halfway to its brightest or darkest at this many contour steps from zero. */
const HALF_TONE_STEPS = 7;

/** c is never negative, so its middle shade is put at this many contour steps above zero. */
const C_MIDDLE_STEPS = 5;

const W_PACKED = packColor(W_COLOR);

export const abcOverlay: Overlay = {
  title: 'The linear fields a, b and c',
  about:
    'On each surface the lines of a, b and c are parallel and evenly spaced, so a span steps them by addition. ' +
    'All of the perspective comes from dividing by c. Brighter is greater; s and t count from the repeat in view.',
  legend: [
    { color: S_COLOR, text: 'a = H·D, in proportion to s / w' },
    { color: T_COLOR, text: 'b = I·D, in proportion to t / w' },
    { color: W_COLOR, text: 'c = J·D, in proportion to 1 / w' },
  ],
  draw(canvas: OverlayCanvas): void {
    const quadrant = halfSizeCopyOf(canvas);
    const { polygons } = quadrant.anatomy();
    const keys = surfaceKeysOf(quadrant.anatomy());
    const fields = recentredFieldsOf(quadrant, keys);
    const finishQuadrant = (column: number, row: number, title: string, color: PackedColor): void => {
      drawBorders(quadrant, keys);
      drawBoxedLabel(quadrant, title, quadrant.width / 2, 12 * quadrant.unit, color);
      copyQuadrant(quadrant, canvas, column, row);
    };
    dimFrame(quadrant);
    drawTexCoordContours(quadrant, 0.5, 0.7, 1);
    finishQuadrant(1, 1, 's = a / c    t = b / c', WHITE);
    drawField(
      quadrant,
      S_PACKED,
      fields.map(({ a }, i) => scale(a, length(polygons[i].basis.S) / AB_STEP)),
    );
    finishQuadrant(0, 0, 'a = H · D', S_PACKED);
    drawField(
      quadrant,
      T_PACKED,
      fields.map(({ b }, i) => scale(b, length(polygons[i].basis.T) / AB_STEP)),
    );
    finishQuadrant(1, 0, 'b = I · D', T_PACKED);
    drawField(
      quadrant,
      W_PACKED,
      fields.map(({ c }) => addScaled(scale(c, 1 / C_STEP), FIELD_OF_ONE, -C_MIDDLE_STEPS)),
    );
    finishQuadrant(0, 1, 'c = J · D', W_PACKED);
    fillRect(canvas, quadrant.width - canvas.unit, 0, 2 * canvas.unit, canvas.height, DARK);
    fillRect(canvas, 0, quadrant.height - canvas.unit, canvas.width, 2 * canvas.unit, DARK);
  },
};

/** Returns a copy of the canvas at half its width and height. */
function halfSizeCopyOf(canvas: OverlayCanvas): OverlayCanvas {
  const [width, height] = [Math.ceil(canvas.width / 2), Math.ceil(canvas.height / 2)];
  const capture: FrameCapture = { ...canvas.anatomy(), owners: new Int32Array(width * height) };
  const { owners } = canvas.anatomy();
  const pixels = new Uint32Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = 2 * y * canvas.width; x < width; x++, to++, from += 2) {
      capture.owners[to] = owners[from];
      pixels[to] = canvas.pixels[from];
    }
  }
  return { ...canvas, width, height, pixels, anatomy: (): FrameCapture => capture };
}

function copyQuadrant(
  { width, height, pixels }: OverlayCanvas,
  canvas: OverlayCanvas,
  column: number,
  row: number,
): void {
  const count = Math.min(width, canvas.width - column * width);
  for (let y = 0; y < height && row * height + y < canvas.height; y++) {
    canvas.pixels.set(
      pixels.subarray(y * width, y * width + count),
      (row * height + y) * canvas.width + column * width,
    );
  }
}

/**
 * Returns each polygon's fields, with the texture origin P moved near to the centre of the visible surface. Far from P,
 * a and b are nearly multiples of c, and all three would look alike. P moves by whole repeats, so no texel changes.
 */
function recentredFieldsOf(quadrant: OverlayCanvas, keys: Int32Array): LinearFields[] {
  const regions = new Map(regionsOf(quadrant, keys).map((region) => [region.key, region]));
  return quadrant.anatomy().polygons.map(({ gradients }, index): LinearFields => {
    const { a, b, c } = linearFieldsOf(gradients, quadrant);
    const region = regions.get(keys[index]);
    const [s, t] = region ? texCoordsAt({ a, b, c }, region.x, region.y).map(Math.round) : [0, 0];
    return { a: addScaled(a, c, -s), b: addScaled(b, c, -t), c };
  });
}

/** Shades each polygon by the value of its field, and draws a contour line at each whole number. */
function drawField(quadrant: OverlayCanvas, color: PackedColor, fields: Vec3[]): void {
  const { pixels, width } = quadrant;
  const { polygons } = quadrant.anatomy();
  const tones = Int32Array.from({ length: 256 }, (_, i) => blendColor(DARK, color, 0.06 + 0.8 * (i / 255) ** 2));
  const style: ContourStyle = { step: 1, color: fadeColor(blendColor(color, WHITE, 0.45), 0.8), lineWidth: 0.5 };
  forEachRun(quadrant, (owner, y, start, end) => {
    if (owner < 0 || polygons[owner].sky) {
      pixels.fill(DARK, y * width + start, y * width + end);
      return;
    }
    const field = fields[owner];
    for (let x = start, value = evaluateField(field, x + 0.5, y + 0.5); x < end; x++, value += field[0]) {
      pixels[y * width + x] = tones[(128 + (127 * value) / (Math.abs(value) + HALF_TONE_STEPS)) | 0];
    }
    drawContourRun(quadrant, field, FIELD_OF_ONE, style, y, start, end);
  });
}
