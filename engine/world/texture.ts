// The image type that the renderer draws from, and the meaning of its alpha channel.

/** An image of any size, with 32 bits for each pixel. */
export interface Texture {
  width: number;
  height: number;
  /** `width × height` pixels as `0xAABBGGRR`, row by row from the top left. */
  pixels: Uint32Array;
  /** Increase this number after changing `pixels`, so that the renderer reads them again. */
  revision?: number;
}

/**
 * In a material's texture, alpha does not mean opacity. 0 is a hole and 255 is an ordinary texel. The values from 254
 * down to 1 make the texel glow more and more strongly, whatever the lighting.
 */
export const HOLE_ALPHA = 0;
export const FULL_GLOW_ALPHA = 1;
export const PLAIN_ALPHA = 255;

/** Packs four channels, each an integer from 0 to 255, into a `0xAABBGGRR` pixel. */
export function packRgba(red: number, green: number, blue: number, alpha = PLAIN_ALPHA): number {
  return ((alpha << 24) | (blue << 16) | (green << 8) | red) >>> 0;
}
