// Mip level selection: measures the part of a texture that an outline covers, and how much it is minified.
import type { TextureMapping } from './jobs.ts';

/**
 * The next mip level is chosen once a pixel is as wide as 0.6 texels of that level, or 1.2 texels of the current one.
 */
const MIP_THRESHOLD = 0.6;

/** The part of a texture that an outline covers. */
export interface Footprint {
  /** The range of texture coordinates, where one unit is one repeat. */
  minS: number;
  maxS: number;
  minT: number;
  maxT: number;
  /** The mip level for the vertex that is nearest to the eye. Below 0, a texel is larger than a pixel. */
  mipLevel: number;
}

export function emptyFootprint(): Footprint {
  return { minS: 0.5, maxS: 0.5, minT: 0.5, maxT: 0.5, mipLevel: 0 };
}

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** Writes the footprint of the outline at an address to `out`, and returns `out`. */
export function measureFootprint(
  f64: Float64Array,
  outline: number,
  vertexCount: number,
  { texture, gradients }: TextureMapping,
  out: Footprint,
): Footprint {
  const { H, I, J, PJ } = gradients;
  let maxC = 0;
  let minS = Infinity;
  let maxS = -Infinity;
  let minT = Infinity;
  let maxT = -Infinity;
  for (let i = outline >> 3; i < (outline >> 3) + vertexCount * 2; i += 2) {
    const c = J[0] * f64[i] + J[1] * f64[i + 1] + J[2];
    const s = (H[0] * f64[i] + H[1] * f64[i + 1] + H[2]) / c;
    const t = (I[0] * f64[i] + I[1] * f64[i + 1] + I[2]) / c;
    if (Math.abs(c) > maxC) maxC = Math.abs(c);
    if (s < minS) minS = s;
    if (s > maxS) maxS = s;
    if (t < minT) minT = t;
    if (t > maxT) maxT = t;
  }
  out.minS = minS;
  out.maxS = maxS;
  out.minT = minT;
  out.maxT = maxT;
  // A pixel covers an area of PJ² / |c|³ repeats, which is the determinant of the mapping. Each level has a quarter of
  // the texels of the one before, so the level is half of the float's exponent.
  float[0] = (texture.width * texture.height * PJ * PJ) / (maxC * maxC * maxC * MIP_THRESHOLD * MIP_THRESHOLD);
  out.mipLevel = (((floatBits[0] >> 23) & 0xff) - 127) >> 1;
  return out;
}
