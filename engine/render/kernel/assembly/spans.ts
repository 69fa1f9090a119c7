// The span mapper, four pixels to a division. `pixels` and `depths` are the addresses of the row.
// A span writes up to three pixels past its end. Walls are drawn from left to right, so the next one mends that.
import * as at from '../layout';
import { FOURS, ROUNDERS } from './constants';
import { firstOf, pairAt, ramp, secondOf } from './fields';
import { gather, packCoordinates } from './lanes';

export function drawBlockSpan(
  job: usize,
  y: v128,
  from: i32,
  to: i32,
  pixels: usize,
  depths: usize,
  isSky: bool,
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
    const coordinates = packCoordinates(f32x4.div(a, c), f32x4.div(b, c), rounder);
    const clamped = i16x8.min_s(i16x8.max_s(coordinates, i16x8.splat(0)), last);
    v128.store(pixels + offset, gather(i32x4.add(i32x4.dot_i16x8_s(clamped, strides), texels)));
    v128.store(depths + offset, isSky ? f32x4.splat(0) : c);
    a = f32x4.add(a, stepA);
    b = f32x4.add(b, stepB);
    c = f32x4.add(c, stepC);
    offset += 16;
  } while (offset < end);
}
