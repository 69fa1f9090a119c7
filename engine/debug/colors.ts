// The colours that the overlays share. In this folder, a constant named `X_COLOR` is a `#rrggbb` string, for legends
// and pens, and `X_PACKED` or a plain colour name is a `PackedColor`, for drawing.
import { type PackedColor, packColor } from '../draw2d/draw.ts';
import { hash, wrap } from '../math/scalar.ts';
import { packRgba } from '../world/texture.ts';

/** Every overlay uses these colours for s, t and depth (w). Colour-blind users can tell them apart too. */
export const S_COLOR = '#ff9440';
export const T_COLOR = '#45c4ff';
export const W_COLOR = '#c9a0ff';
export const WHITE_COLOR = '#f6f3ea';
export const GREY_COLOR = '#6b7080';

export const S_PACKED = packColor(S_COLOR);
export const T_PACKED = packColor(T_COLOR);
export const WHITE = packColor(WHITE_COLOR);
export const GREY = packColor(GREY_COLOR);
export const DARK = packColor('#0c0d14');

/** Returns a distinct pastel colour for a whole number. Steps of the golden ratio keep neighbours far apart in hue. */
export function colorForId(id: number): PackedColor {
  const hue = wrap(id * 0.618034, 1) * 2 * Math.PI;
  const channel = (phase: number): number =>
    Math.round(178 + (55 + 22 * hash(id)) * Math.cos(hue - phase * 2 * Math.PI));
  return packRgba(channel(0), channel(1 / 3), channel(2 / 3));
}
