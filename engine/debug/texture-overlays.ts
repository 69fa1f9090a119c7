// Overlays of where a pixel's colour comes from: the texture, its mip level, the light and the surface cache.

import { blendColor, fade, packColor } from '../draw2d/draw.ts';
import { hash } from '../math/scalar.ts';
import { wash } from './dim.ts';
import { DARK, drawBorders, drawFooter, GROUND, GROUND_COLOR, labelRegions } from './marks.ts';
import type { Overlay } from './overlay.ts';
import { type OverlayCanvas, regionsOf, surfaceKeys } from './overlay-canvas.ts';

const MIP_COLORS = ['#5aa9ff', '#4fe0b0', '#ffe066', '#ff9440', '#ff5d8f'];
const FRESH_COLOR = '#ff7a5c';
const KEPT_COLOR = '#58b7d6';
/** A block that was just lit cools to its own colour over this many frames. */
const COOLING_FRAMES = 30;

const MIP_INKS = MIP_COLORS.map((color) => packColor(color));
const FRESH = packColor(FRESH_COLOR);
const KEPT = packColor(KEPT_COLOR);

export const albedoOverlay: Overlay = {
  title: 'Albedo',
  about: 'The nearest texel of each full-size texture, through the same span code, with no light or fog.',
  legend: [{ text: 'The glitter in the distance is what mip levels are for' }],
  mode: 'albedo',
};

export const lightOverlay: Overlay = {
  title: 'Light alone',
  about: 'The light maps on plain surfaces. Each is laid out on its surface’s own P, S and T, as the texture is.',
  legend: [{ text: 'Lamps, their shadows, the sky and darkened corners, with no texture' }],
  mode: 'light',
};

export const mipOverlay: Overlay = {
  title: 'Mip levels',
  about:
    'Where one pixel crosses several texels, a smaller copy of the texture is drawn. ' +
    'The gradients of s and t say how many it crosses.',
  legend: MIP_COLORS.map((color, mip) => ({
    color,
    text: mip === 0 ? '0: full size' : `${mip}: 1/${2 ** mip} size${mip === MIP_COLORS.length - 1 ? ' or less' : ''}`,
  })),
  draw(sheet: OverlayCanvas): void {
    const { polygons } = sheet.anatomy();
    wash(
      sheet,
      polygons.map(({ mip, sky }) => (sky ? GROUND : MIP_INKS[Math.min(mip, MIP_INKS.length - 1)])),
    );
    drawBorders(sheet, surfaceKeys(sheet.anatomy()), fade(DARK, 0.5));
    const regions = regionsOf(
      sheet,
      polygons.map(({ mip }) => mip),
    );
    labelRegions(sheet, regions, ({ polygon }) => `mip ${polygon.mip}`);
  },
};

export const cacheOverlay: Overlay = {
  title: 'Surface cache',
  about:
    'Texture and light are multiplied once into a block, and spans read the block. ' +
    'A block is lit again when it comes into view, when its mip level changes, or when its light does.',
  legend: [
    { color: FRESH_COLOR, text: 'Lit in this frame; it cools over half a second' },
    { color: KEPT_COLOR, text: 'Kept from earlier: each block has a shade of its own' },
    { color: GROUND_COLOR, text: 'Drawn straight from its texture' },
  ],
  draw(sheet: OverlayCanvas): void {
    const { polygons, cache } = sheet.anatomy();
    const inks = polygons.map(({ block }) => {
      if (!block) return GROUND;
      const heat = Math.max(0, 1 - block.age / COOLING_FRAMES);
      return blendColor(blendColor(KEPT, FRESH, heat), DARK, 0.45 * hash(block.id));
    });
    wash(sheet, inks);
    drawBorders(
      sheet,
      polygons.map(({ block }) => block?.id ?? -1),
    );
    const [used, capacity] = [cache.used, cache.capacity].map((bytes) => (bytes / 2 ** 20).toFixed(1));
    drawFooter(sheet, `${used} of ${capacity} MB in use, ${sheet.frame.stats.litTexels} texels lit in this frame`);
  },
};
