// The perspective-correct span drawer, in two passes over a row. First each span computes the addresses of its texels,
// and then one loop fetches them all. That loop has no span ends to mispredict, so the processor can wait for many
// texels at once.
import * as layout from '../layout';
import { ALPHA_BITS, FOURS, ROUNDING_BIASES } from './constants';
import { interpolantPairAt, ramp, splatFirst, splatSecond } from './interpolants';
import { packCoordinates } from './lanes';
import { applyRipple } from './ripples';

/**
 * Writes the texel address and depth of each pixel of a span. It writes up to three pixels too many, but spans are
 * mapped from left to right, so the next span overwrites those.
 */
export function mapBlockSpan(
  job: usize,
  y: v128,
  from: i32,
  to: i32,
  addresses: usize,
  depths: usize,
  isSky: bool,
  ripples: bool,
): void {
  const x = f64x2.splat(<f64>from);
  const ab = interpolantPairAt(job, x, y);
  const steps = v128.load(job, layout.JOB_STEP_X);
  let stepA = splatFirst(steps);
  let stepB = splatSecond(steps);
  let stepC = splatFirst(v128.load(job + 16, layout.JOB_STEP_X));
  let a = ramp(splatFirst(ab), stepA);
  let b = ramp(splatSecond(ab), stepB);
  let c = ramp(splatFirst(interpolantPairAt(job + 16, x, y)), stepC);
  stepA = f32x4.mul(stepA, v128.load(FOURS));
  stepB = f32x4.mul(stepB, v128.load(FOURS));
  stepC = f32x4.mul(stepC, v128.load(FOURS));
  const last = v128.load32_splat(job, layout.JOB_LAST_TEXEL);
  const texels = v128.load32_splat(job, layout.JOB_TEXELS);
  // Two i16 in each lane, the bytes per column and per row, so that one dot product gives the offset of a texel.
  const strides = i32x4.splat((load<i32>(job, layout.JOB_STRIDE) << 18) | 4);
  const roundingBias = v128.load(ROUNDING_BIASES);
  const end = to << 2;
  let offset = from << 2;
  do {
    const s = f32x4.div(a, c);
    const t = f32x4.div(b, c);
    const coordinates = ripples
      ? packCoordinates(
          inline.always(applyRipple(job, job + 4, s, t)),
          inline.always(applyRipple(job + 4, job, t, s)),
          roundingBias,
        )
      : packCoordinates(s, t, roundingBias);
    const clamped = i16x8.min_s(i16x8.max_s(coordinates, i16x8.splat(0)), last);
    v128.store(addresses + offset, i32x4.add(i32x4.dot_i16x8_s(clamped, strides), texels));
    v128.store(depths + offset, isSky ? f32x4.splat(0) : c);
    a = f32x4.add(a, stepA);
    b = f32x4.add(b, stepB);
    c = f32x4.add(c, stepC);
    offset += 16;
  } while (offset < end);
}

/** Points each pixel of a span at the `ALPHA_BITS` constant, which as a texel is opaque black. */
export function mapBlackSpan(from: i32, to: i32, addresses: usize, depths: usize): void {
  for (let offset = from << 2; offset < to << 2; offset += 16) {
    v128.store(addresses + offset, i32x4.splat(ALPHA_BITS));
    v128.store(depths + offset, f32x4.splat(0));
  }
}

/** Copies the texel at each address to its pixel. It writes up to `MAX_OVERRUN` pixels past the row's end. */
export function fetchTexels(addresses: usize, pixels: usize, width: i32): void {
  const end = addresses + (width << 2);
  // Clear the entries past the end: the scratch space holds old data there, which may not be valid addresses.
  for (let extra = 0; extra < MAX_OVERRUN << 2; extra += 16) v128.store(end + extra, i32x4.splat(0));
  for (let from = addresses, to = pixels; from < end; from += 64, to += 64) {
    v128.store(to, fetchFour(from, 0), 0);
    v128.store(to, fetchFour(from, 16), 16);
    v128.store(to, fetchFour(from, 32), 32);
    v128.store(to, fetchFour(from, 48), 48);
  }
}

export const MAX_OVERRUN = 16;

function fetchFour(from: usize, offset: usize): v128 {
  let texels = v128.load32_zero(load<usize>(from + offset));
  texels = v128.load32_lane(load<usize>(from + offset, 4), texels, 1);
  texels = v128.load32_lane(load<usize>(from + offset, 8), texels, 2);
  return v128.load32_lane(load<usize>(from + offset, 12), texels, 3);
}
