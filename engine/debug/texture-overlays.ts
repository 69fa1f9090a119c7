// Overlays that show where a pixel's colour comes from: the texture, its mip level, the light and the surface cache.

import { blendColor, fadeColor, packColor } from '../draw2d/draw.ts';
import { hash } from '../math/scalar.ts';
import { drawBorders, drawFooter, labelRegions } from './annotations.ts';
import { DARK, GREY, GREY_COLOR } from './colors.ts';
import { tintPolygons } from './dim.ts';
import type { Overlay } from './overlay.ts';
import { type OverlayCanvas, regionsOf, surfaceKeysOf } from './overlay-canvas.ts';

const MIP_COLORS = ['#5aa9ff', '#4fe0b0', '#ffe066', '#ff9440', '#ff5d8f'];
const JUST_LIT_COLOR = '#ff7a5c';
const CACHED_COLOR = '#58b7d6';
/** After a cache block is lit, its colour fades from `JUST_LIT_COLOR` to `CACHED_COLOR` over this many frames. */
const FADE_FRAMES = 30;

const MIP_PACKED = MIP_COLORS.map((color) => packColor(color));
const JUST_LIT_PACKED = packColor(JUST_LIT_COLOR);
const CACHED_PACKED = packColor(CACHED_COLOR);

export const albedoOverlay: Overlay = {
  title: 'Albedo',
  about: 'The nearest texel of each full-size texture, through the same span code, with no light or fog.',
  legend: [{ text: 'Distant surfaces shimmer here. Mip levels exist to prevent that' }],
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
    'The gradients of s and t give the number of texels.',
  legend: MIP_COLORS.map((color, mip) => ({
    color,
    text: mip === 0 ? '0: full size' : `${mip}: 1/${2 ** mip} size${mip === MIP_COLORS.length - 1 ? ' or less' : ''}`,
  })),
  draw(canvas: OverlayCanvas): void {
    const { polygons } = canvas.anatomy();
    tintPolygons(
      canvas,
      polygons.map(({ mip, sky }) => (sky ? GREY : MIP_PACKED[Math.min(mip, MIP_PACKED.length - 1)])),
    );
    drawBorders(canvas, surfaceKeysOf(canvas.anatomy()), fadeColor(DARK, 0.5));
    const regions = regionsOf(
      canvas,
      polygons.map(({ mip }) => mip),
    );
    labelRegions(canvas, regions, ({ polygon }) => `mip ${polygon.mip}`);
  },
};

export const cacheOverlay: Overlay = {
  title: 'Surface cache',
  about:
    'Texture and light are multiplied once into a block, and spans read the block. ' +
    'A block is lit again when it comes into view, when its mip level changes, or when its light does.',
  legend: [
    { color: JUST_LIT_COLOR, text: 'Lit in this frame; the colour fades over half a second' },
    { color: CACHED_COLOR, text: 'Kept from earlier: each block has a shade of its own' },
    { color: GREY_COLOR, text: 'Drawn straight from its texture' },
  ],
  draw(canvas: OverlayCanvas): void {
    const { polygons, cache } = canvas.anatomy();
    const colors = polygons.map(({ block }) => {
      if (!block) return GREY;
      const freshness = Math.max(0, 1 - block.age / FADE_FRAMES);
      return blendColor(blendColor(CACHED_PACKED, JUST_LIT_PACKED, freshness), DARK, 0.45 * hash(block.id));
    });
    tintPolygons(canvas, colors);
    drawBorders(
      canvas,
      polygons.map(({ block }) => block?.id ?? -1),
    );
    const [used, capacity] = [cache.used, cache.capacity].map((bytes) => (bytes / 2 ** 20).toFixed(1));
    drawFooter(canvas, `${used} of ${capacity} MB in use, ${canvas.frame.stats.litTexels} texels lit in this frame`);
  },
};
