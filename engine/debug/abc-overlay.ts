// The overlay of the three linear fields. It shows the view four times: a, b, c, and what their quotients make.

import { blendColor, fade, fillRect, type PackedColor, packColor } from '../draw2d/draw.ts';
import { addScaled, length, scale, type Vec3 } from '../math/vec3.ts';
import type { FrameCapture } from '../render/frame.ts';
import { ONE, ruleCoordinates, ruleRun } from './contours.ts';
import { dim } from './dim.ts';
import { coordinatesAt, type Fields, fieldsOf, valueAt } from './fields.ts';
import { DARK, drawBorders, drawPlate, S_COLOR, S_INK, T_COLOR, T_INK, W_COLOR, WHITE } from './marks.ts';
import type { Overlay } from './overlay.ts';
import { forEachRun, type OverlayCanvas, regionsOf, surfaceKeys } from './overlay-canvas.ts';

/** From one line to the next: in metres of surface over metres of depth for a and b, and in 1 / metres for c. */
const AB_STEP = 0.08;
const C_STEP = 0.0125;
/** A field is halfway to its brightest or darkest at this many lines from zero. */
const HALF_TONE_STEPS = 7;

/** c is never negative, so its middle tone is this many lines up. */
const C_MIDDLE_STEPS = 5;

const W_INK = packColor(W_COLOR);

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
  draw(sheet: OverlayCanvas): void {
    const pane = halve(sheet);
    const { polygons } = pane.anatomy();
    const keys = surfaceKeys(pane.anatomy());
    const fields = nearbyFields(pane, keys);
    const show = (column: number, row: number, title: string, ink: PackedColor): void => {
      drawBorders(pane, keys);
      drawPlate(pane, title, pane.width / 2, 12 * pane.unit, ink);
      copyPane(pane, sheet, column, row);
    };
    dim(pane);
    ruleCoordinates(pane, 0.5, 0.7, 1);
    show(1, 1, 's = a / c    t = b / c', WHITE);
    drawField(
      pane,
      S_INK,
      fields.map(({ a }, i) => scale(a, length(polygons[i].basis.S) / AB_STEP)),
    );
    show(0, 0, 'a = H · D', S_INK);
    drawField(
      pane,
      T_INK,
      fields.map(({ b }, i) => scale(b, length(polygons[i].basis.T) / AB_STEP)),
    );
    show(1, 0, 'b = I · D', T_INK);
    drawField(
      pane,
      W_INK,
      fields.map(({ c }) => addScaled(scale(c, 1 / C_STEP), ONE, -C_MIDDLE_STEPS)),
    );
    show(0, 1, 'c = J · D', W_INK);
    fillRect(sheet, pane.width - sheet.unit, 0, 2 * sheet.unit, sheet.height, DARK);
    fillRect(sheet, 0, pane.height - sheet.unit, sheet.width, 2 * sheet.unit, DARK);
  },
};

/** The sheet at half its width and height. */
function halve(sheet: OverlayCanvas): OverlayCanvas {
  const [width, height] = [Math.ceil(sheet.width / 2), Math.ceil(sheet.height / 2)];
  const anatomy: FrameCapture = { ...sheet.anatomy(), owners: new Int32Array(width * height) };
  const { owners } = sheet.anatomy();
  const pixels = new Uint32Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = 2 * y * sheet.width; x < width; x++, to++, from += 2) {
      anatomy.owners[to] = owners[from];
      pixels[to] = sheet.pixels[from];
    }
  }
  return { ...sheet, width, height, pixels, anatomy: (): FrameCapture => anatomy };
}

function copyPane({ width, height, pixels }: OverlayCanvas, sheet: OverlayCanvas, column: number, row: number): void {
  const count = Math.min(width, sheet.width - column * width);
  for (let y = 0; y < height && row * height + y < sheet.height; y++) {
    sheet.pixels.set(pixels.subarray(y * width, y * width + count), (row * height + y) * sheet.width + column * width);
  }
}

/** Far from P, a and b are nearly multiples of c. Moving P by whole repeats changes no texel, and shows their own shape. */
function nearbyFields(pane: OverlayCanvas, keys: Int32Array): Fields[] {
  const regions = new Map(regionsOf(pane, keys).map((region) => [region.key, region]));
  return pane.anatomy().polygons.map(({ gradients }, index): Fields => {
    const { a, b, c } = fieldsOf(gradients, pane);
    const region = regions.get(keys[index]);
    const [s, t] = region ? coordinatesAt({ a, b, c }, region.x, region.y).map(Math.round) : [0, 0];
    return { a: addScaled(a, c, -s), b: addScaled(b, c, -t), c };
  });
}

/** Shades each polygon by its field, with a line at each whole value. */
function drawField(pane: OverlayCanvas, ink: PackedColor, fields: Vec3[]): void {
  const { pixels, width } = pane;
  const { polygons } = pane.anatomy();
  const tones = Int32Array.from({ length: 256 }, (_, i) => blendColor(DARK, ink, 0.06 + 0.8 * (i / 255) ** 2));
  const ruling = { step: 1, ink: fade(blendColor(ink, WHITE, 0.45), 0.8), weight: 0.5 };
  forEachRun(pane, (owner, y, start, end) => {
    if (owner < 0 || polygons[owner].sky) {
      pixels.fill(DARK, y * width + start, y * width + end);
      return;
    }
    const field = fields[owner];
    for (let x = start, value = valueAt(field, x + 0.5, y + 0.5); x < end; x++, value += field[0]) {
      pixels[y * width + x] = tones[(128 + (127 * value) / (Math.abs(value) + HALF_TONE_STEPS)) | 0];
    }
    ruleRun(pane, field, ONE, ruling, y, start, end);
  });
}
