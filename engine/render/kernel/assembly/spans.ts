// The span mapper, in two passes over a row: each span finds the addresses of its texels, and then one loop fetches all of
// them. That loop has no span ends to mispredict, so the processor can wait for many texels at once.
import * as at from '../layout';
import { ALPHA_BITS, FOURS, ROUNDERS } from './constants';
import { firstOf, pairAt, ramp, secondOf } from './fields';
import { packCoordinates } from './lanes';
import { swayed } from './ripples';

/** It writes up to three pixels past its end. Spans are mapped from left to right, so the next one mends that. */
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
  const ab = pairAt(job, x, y);
  const steps = v128.load(job, at.JOB_ACROSS);
  let stepA = firstOf(steps);
  let stepB = secondOf(steps);
  let stepC = firstOf(v128.load(job + 16, at.JOB_ACROSS));
  let a = ramp(firstOf(ab), stepA);
  let b = ramp(secondOf(ab), stepB);
  let c = ramp(firstOf(pairAt(job + 16, x, y)), stepC);
  stepA = f32x4.mul(stepA, v128.load(FOURS));
  stepB = f32x4.mul(stepB, v128.load(FOURS));
  stepC = f32x4.mul(stepC, v128.load(FOURS));
  const last = v128.load32_splat(job, at.JOB_LAST);
  const texels = v128.load32_splat(job, at.JOB_TEXELS);
  const strides = i32x4.splat((load<i32>(job, at.JOB_STRIDE) << 18) | 4);
  const rounder = v128.load(ROUNDERS);
  const end = to << 2;
  let offset = from << 2;
  do {
    const s = f32x4.div(a, c);
    const t = f32x4.div(b, c);
    const coordinates = ripples
      ? packCoordinates(inline.always(swayed(job, job + 4, s, t)), inline.always(swayed(job + 4, job, t, s)), rounder)
      : packCoordinates(s, t, rounder);
    const clamped = i16x8.min_s(i16x8.max_s(coordinates, i16x8.splat(0)), last);
    v128.store(addresses + offset, i32x4.add(i32x4.dot_i16x8_s(clamped, strides), texels));
    v128.store(depths + offset, isSky ? f32x4.splat(0) : c);
    a = f32x4.add(a, stepA);
    b = f32x4.add(b, stepB);
    c = f32x4.add(c, stepC);
    offset += 16;
  } while (offset < end);
}

/** The alpha bits alone are an opaque black. */
export function mapBlackSpan(from: i32, to: i32, addresses: usize, depths: usize): void {
  for (let offset = from << 2; offset < to << 2; offset += 16) {
    v128.store(addresses + offset, i32x4.splat(ALPHA_BITS));
    v128.store(depths + offset, f32x4.splat(0));
  }
}

/** It writes up to `SPILL` pixels past the row's end. */
export function fetchTexels(addresses: usize, pixels: usize, width: i32): void {
  const end = addresses + (width << 2);
  // Past the end is whatever the scratch space last held, which may be no address at all.
  for (let spare = 0; spare < SPILL << 2; spare += 16) v128.store(end + spare, i32x4.splat(0));
  for (let from = addresses, to = pixels; from < end; from += 64, to += 64) {
    v128.store(to, fetchFour(from, 0), 0);
    v128.store(to, fetchFour(from, 16), 16);
    v128.store(to, fetchFour(from, 32), 32);
    v128.store(to, fetchFour(from, 48), 48);
  }
}

export const SPILL = 16;

function fetchFour(from: usize, offset: usize): v128 {
  let texels = v128.load32_zero(load<usize>(from + offset));
  texels = v128.load32_lane(load<usize>(from + offset, 4), texels, 1);
  texels = v128.load32_lane(load<usize>(from + offset, 8), texels, 2);
  return v128.load32_lane(load<usize>(from + offset, 12), texels, 3);
}
