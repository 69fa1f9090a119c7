// What an outline on the screen covers of its texture, and at which mip level.
import type { Subject } from './jobs.ts';

/** A level is left when a pixel is 1.2 of its texels wide, which is 0.6 of the next level's. */
const SHARPNESS = 0.6;

/** The least and greatest s and t of the last outline measured. */
export const footprint = { left: 0.5, right: 0.5, top: 0.5, bottom: 0.5 };

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** Sets `footprint`, and returns the mip level for the outline's nearest corner. Below 0, a texel is larger than a pixel. */
export function measure(f64: Float64Array, outline: number, corners: number, { texture, gradients }: Subject): number {
  const { H, I, J, PJ } = gradients;
  let nearest = 0;
  let left = Infinity;
  let right = -Infinity;
  let top = Infinity;
  let bottom = -Infinity;
  for (let i = outline >> 3; i < (outline >> 3) + corners * 2; i += 2) {
    const c = J[0] * f64[i] + J[1] * f64[i + 1] + J[2];
    const s = (H[0] * f64[i] + H[1] * f64[i + 1] + H[2]) / c;
    const t = (I[0] * f64[i] + I[1] * f64[i + 1] + I[2]) / c;
    if (Math.abs(c) > nearest) nearest = Math.abs(c);
    if (s < left) left = s;
    if (s > right) right = s;
    if (t < top) top = t;
    if (t > bottom) bottom = t;
  }
  footprint.left = left;
  footprint.right = right;
  footprint.top = top;
  footprint.bottom = bottom;
  // A pixel covers PJ² / |c|³ repeats: the determinant of the mapping. Each level has a quarter of the texels, so half of
  // the float's exponent is the level.
  float[0] = (texture.width * texture.height * PJ * PJ) / (nearest * nearest * nearest * SHARPNESS * SHARPNESS);
  return (((floatBits[0] >> 23) & 0xff) - 127) >> 1;
}
