// Images as the renderer takes them.

/** An image of any size, row by row from the top. Pixels are `0xAABBGGRR`. */
export interface Texture {
  width: number;
  height: number;
  pixels: Uint32Array;
  /** Raise it after changing the pixels, and the renderer reads them again. */
  revision?: number;
}

/**
 * In a material's texture, alpha is not opacity: 0 is a hole, 255 is ordinary, and from 254 down to 1 the texel glows
 * ever more, whatever the light.
 */
export const HOLE_ALPHA = 0;
export const FULL_GLOW_ALPHA = 1;
export const PLAIN_ALPHA = 255;

/** Channels are whole numbers from 0 to 255. */
export function packRgba(red: number, green: number, blue: number, alpha = PLAIN_ALPHA): number {
  return ((alpha << 24) | (blue << 16) | (green << 8) | red) >>> 0;
}
