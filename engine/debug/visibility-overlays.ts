// Overlays that show the results of visibility testing: cells, overdraw and the depth buffer.

import { blendColor, fadeColor, packColor } from '../draw2d/draw.ts';
import { clamp } from '../math/scalar.ts';
import { drawBorders, drawFooter, labelRegions } from './annotations.ts';
import { colorForId, DARK, GREY, WHITE } from './colors.ts';
import { type ContourStyle, drawContourRun, FIELD_OF_ONE } from './contours.ts';
import { tintPixel, tintPolygons, tintToneCurve } from './dim.ts';
import { linearFieldsOf } from './linear-fields.ts';
import type { Overlay } from './overlay.ts';
import { forEachRun, type OverlayCanvas, regionsOf, surfaceKeysOf } from './overlay-canvas.ts';

/** The colours of pixels that are drawn 0, 1, 2, 3, and 4 or more times. */
const OVERDRAW_COLORS = ['#ff00ff', '#3f8f7a', '#ffe066', '#ff9440', '#ff3b4e'];
/** The colours for depths of 1 m, 2 m, 4 m and so on. */
const DEPTH_COLORS = ['#fff3c4', '#ffc15e', '#f2784b', '#c2457a', '#7a3b9c', '#353a85', '#15203f'];

const DEPTH_PACKED = DEPTH_COLORS.map((color) => packColor(color));
const OVERDRAW_PACKED = Int32Array.from(OVERDRAW_COLORS, (color) => packColor(color));

/**
 * A float's top bits approximate its logarithm, so the bits of 1/w, shifted by this much, index a colour ramp directly.
 * That gives 32 colours for each doubling of depth.
 */
const RAMP_SHIFT = 18;
let cachedRamp: Int32Array | undefined;

export const cellsOverlay: Overlay = {
  title: 'Cells',
  about:
    'Open space is cut into convex cells, and each has a colour here. Pillars, steps and trim are detail: ' +
    'they stand inside a cell and do not split it.',
  legend: [{ text: 'A label is the id of a cell, as “gloam compile” writes it' }],
  draw(canvas: OverlayCanvas): void {
    const { polygons, cells } = canvas.anatomy();
    const keys = polygons.map(({ cell }) => cell);
    tintPolygons(
      canvas,
      keys.map((cell) => (cell < 0 ? GREY : colorForId(cell))),
    );
    drawBorders(canvas, surfaceKeysOf(canvas.anatomy()), fadeColor(DARK, 0.3));
    drawBorders(canvas, keys, WHITE);
    const regions = regionsOf(canvas, keys).filter(({ key }) => key >= 0);
    labelRegions(canvas, regions, ({ key }) => canvas.world.cells[key].id);
    drawFooter(canvas, `${cells.length} of ${canvas.world.cells.length} cells reached, ${regions.length} seen`);
  },
};

export const overdrawOverlay: Overlay = {
  title: 'Overdraw',
  about:
    'How many spans cover each pixel. The opaque walls are textured exactly once; ' +
    'objects, sprites, grates and water are drawn over them, and count even where they fail the depth test.',
  legend: OVERDRAW_COLORS.map((color, i) => ({
    color,
    text: ['Never: a hole', 'Once', 'Twice', '3 times', '4 or more'][i],
  })),
  draw(canvas: OverlayCanvas): void {
    const { pixels } = canvas;
    const { layers } = canvas.anatomy();
    const tones = tintToneCurve(canvas);
    let sum = 0;
    for (let at = 0; at < layers.length; at++) {
      sum += layers[at];
      pixels[at] = layers[at]
        ? tintPixel(pixels[at], OVERDRAW_PACKED[Math.min(layers[at], OVERDRAW_PACKED.length - 1)], tones)
        : OVERDRAW_PACKED[0];
    }
    drawBorders(canvas, surfaceKeysOf(canvas.anatomy()), fadeColor(DARK, 0.3));
    drawFooter(canvas, `${(sum / layers.length).toFixed(3)} spans a pixel`);
  },
};

export const depthOverlay: Overlay = {
  title: 'Depth',
  about:
    'The depth buffer, with a line at each metre. It holds 1/w = c / (P·J), so it comes from the same gradients as ' +
    'the texture does. Objects test against it, and so need no sorting.',
  legend: DEPTH_COLORS.map((color, i) => ({ color, text: `${2 ** i} m` })),
  draw(canvas: OverlayCanvas): void {
    const { pixels } = canvas;
    const { depth } = canvas.frame;
    const { polygons } = canvas.anatomy();
    const bits = new Int32Array(depth.buffer, depth.byteOffset, depth.length);
    const ramp = depthRamp();
    for (let at = 0; at < bits.length; at++) pixels[at] = ramp[(bits[at] >> RAMP_SHIFT) & (ramp.length - 1)];
    const inverseWFields = polygons.map(({ gradients }) => linearFieldsOf(gradients, canvas).c);
    const style: ContourStyle = { step: 1, color: fadeColor(DARK, 0.4), lineWidth: 0.5 };
    forEachRun(canvas, (owner, y, start, end) => {
      if (owner >= 0 && !polygons[owner].sky)
        drawContourRun(canvas, FIELD_OF_ONE, inverseWFields[owner], style, y, start, end);
    });
    drawBorders(canvas, surfaceKeysOf(canvas.anatomy()), fadeColor(DARK, 0.25));
  },
};

function depthRamp(): Int32Array {
  cachedRamp ??= Int32Array.from({ length: 2 ** (31 - RAMP_SHIFT) }, (_, i): number => {
    const [inverseW] = new Float32Array(Int32Array.of(i << RAMP_SHIFT).buffer);
    if (!(inverseW > 0)) return DARK;
    const position = clamp(-Math.log2(inverseW), 0, DEPTH_PACKED.length - 1);
    return blendColor(DEPTH_PACKED[Math.floor(position)], DEPTH_PACKED[Math.ceil(position)], position % 1);
  });
  return cachedRamp;
}
