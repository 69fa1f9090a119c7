// Overlays of what was drawn, and why: cells, overdraw and depth.

import { blendColor, fade, packColor } from '../draw2d/draw.ts';
import { clamp } from '../math/scalar.ts';
import { ONE, ruleRun } from './contours.ts';
import { wash, washed, washTones } from './dim.ts';
import { fieldsOf } from './fields.ts';
import { DARK, drawBorders, drawFooter, GROUND, inkFor, labelRegions, WHITE } from './marks.ts';
import type { Overlay } from './overlay.ts';
import { forEachRun, type OverlayCanvas, regionsOf, surfaceKeys } from './overlay-canvas.ts';

const LAYER_COLORS = ['#ff00ff', '#3f8f7a', '#ffe066', '#ff9440', '#ff3b4e'];
/** The colours of 1 m, 2 m, 4 m and so on. */
const DEPTH_COLORS = ['#fff3c4', '#ffc15e', '#f2784b', '#c2457a', '#7a3b9c', '#353a85', '#15203f'];

const DEPTH_INKS = DEPTH_COLORS.map((color) => packColor(color));
const LAYER_INKS = Int32Array.from(LAYER_COLORS, (color) => packColor(color));

/** The top bits of a float go with its logarithm, so they index a ramp directly: 32 colours to each doubling. */
const RAMP_SHIFT = 18;
let builtRamp: Int32Array | undefined;

export const cellsOverlay: Overlay = {
  title: 'Cells',
  about:
    'Open space is cut into convex cells, and each has a colour here. Pillars, steps and trim are detail: ' +
    'they stand inside a cell and do not split it.',
  legend: [{ text: 'A label is the id of a cell, as “gloam compile” writes it' }],
  draw(sheet: OverlayCanvas): void {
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
    'objects, sprites, grates and water are drawn over them, and count even where they fail the depth test.',
  legend: LAYER_COLORS.map((color, i) => ({
    color,
    text: ['Never: a hole', 'Once', 'Twice', '3 times', '4 or more'][i],
  })),
  draw(sheet: OverlayCanvas): void {
    const { pixels } = sheet;
    const { layers } = sheet.anatomy();
    const tones = washTones(sheet);
    let sum = 0;
    for (let at = 0; at < layers.length; at++) {
      sum += layers[at];
      pixels[at] = layers[at]
        ? washed(pixels[at], LAYER_INKS[Math.min(layers[at], LAYER_INKS.length - 1)], tones)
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
  draw(sheet: OverlayCanvas): void {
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

function depthRamp(): Int32Array {
  builtRamp ??= Int32Array.from({ length: 2 ** (31 - RAMP_SHIFT) }, (_, i): number => {
    const [nearness] = new Float32Array(Int32Array.of(i << RAMP_SHIFT).buffer);
    if (!(nearness > 0)) return DARK;
    const place = clamp(-Math.log2(nearness), 0, DEPTH_INKS.length - 1);
    return blendColor(DEPTH_INKS[Math.floor(place)], DEPTH_INKS[Math.ceil(place)], place % 1);
  });
  return builtRamp;
}
