// The span mapper, four pixels to a division. `pixels` and `depths` are the addresses of the row.
// A span writes up to three pixels past its end. Walls are drawn from left to right, so the next one mends that.
import * as at from '../layout';
import { firstOf, pairAt, ramp, secondOf } from './fields';
import { litTexel } from './fill';
import {
  alphaBits,
  gather,
  laneNumbers,
  lightColors,
  mixColors,
  packCoordinates,
  ROUNDER,
  rounded,
  spreadHigh,
  spreadLow,
  weigh,
  weightsOf,
} from './lanes';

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
  stepA = f32x4.mul(stepA, f32x4.splat(4));
  stepB = f32x4.mul(stepB, f32x4.splat(4));
  stepC = f32x4.mul(stepC, f32x4.splat(4));
  const last = v128.load32_splat(job, at.JOB_LAST);
  const texels = v128.load32_splat(job, at.JOB_TEXELS);
  const strides = i32x4.splat((load<i32>(job, at.JOB_STRIDE) << 18) | 4);
  const rounder = f32x4.splat(ROUNDER);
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

export function drawGeneralSpan(job: usize, y: v128, from: i32, to: i32, pixels: usize, depths: usize): void {
  const flags = load<i32>(job, at.JOB_FLAGS);
  const last = v128.load32_splat(job, at.JOB_LAST);
  const size = f64x2.add(f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_u(last)), f64x2.splat(1));
  const x = f64x2.splat(<f64>from);
  const cg = pairAt(job + 16, x, y);
  const stepCG = v128.load(job + 16, at.JOB_ACROSS);
  let ab = pairAt(job, x, y);
  let stepAB = v128.load(job, at.JOB_ACROSS);
  if (flags & at.WRAPS) {
    // Floats lose whole texels many repeats from the origin, so count from the repeat in which the span starts.
    const c = f64x2.shuffle(cg, cg, 0, 0);
    const repeats = f64x2.mul(f64x2.floor(f64x2.div(ab, f64x2.mul(c, size))), size);
    ab = f64x2.sub(ab, f64x2.mul(repeats, c));
    stepAB = f64x2.sub(stepAB, f64x2.mul(repeats, f64x2.shuffle(stepCG, stepCG, 0, 0)));
  }
  const a = firstOf(ab);
  const b = secondOf(ab);
  const c = firstOf(cg);
  const g = secondOf(cg);
  const stepA = firstOf(stepAB);
  const stepB = secondOf(stepAB);
  const stepC = firstOf(stepCG);
  const stepG = secondOf(stepCG);
  const width = firstOf(size);
  const height = secondOf(size);
  const length = f32x4.splat(<f32>(to - from));

  let along = laneNumbers();
  for (let offset = from << 2; offset < to << 2; offset += 16, along = f32x4.add(along, f32x4.splat(4))) {
    const nearness = f32x4.add(c, f32x4.mul(stepC, along));
    const depth = f32x4.mul(nearness, v128.load32_splat(job, at.JOB_DEPTH_BIAS));
    const oldDepth = v128.load(depths + offset);
    let shown = f32x4.lt(along, length);
    if (flags & at.TESTS_DEPTH) {
      shown = v128.and(shown, f32x4.gt(depth, oldDepth));
      if (!v128.any_true(shown)) continue;
    }
    const w = f32x4.div(f32x4.splat(1), nearness);
    let s = f32x4.mul(f32x4.add(a, f32x4.mul(stepA, along)), w);
    let t = f32x4.mul(f32x4.add(b, f32x4.mul(stepB, along)), w);
    if (flags & at.RIPPLES) {
      const calmS = s;
      s = f32x4.add(s, f32x4.mul(v128.load32_splat(job, at.JOB_RIPPLE_SWAY), wave(job + 4, t)));
      t = f32x4.add(t, f32x4.mul(v128.load32_splat(job + 4, at.JOB_RIPPLE_SWAY), wave(job, calmS)));
    }
    if (flags & at.WRAPS) {
      s = wrapped(s, width);
      t = wrapped(t, height);
    }
    const coordinates = i16x8.min_s(i16x8.max_s(packCoordinates(s, t, f32x4.splat(ROUNDER)), i16x8.splat(0)), last);
    const texels =
      flags & at.UNCACHED ? litTexels(load<usize>(job, at.JOB_TEXELS), coordinates) : storedTexels(job, coordinates);
    if (flags & at.CUTOUT) shown = v128.andnot(shown, i32x4.eq(i32x4.shr_u(texels, 24), i32x4.splat(0)));

    let colors = texels;
    if (flags & at.TINTED) {
      const exact = f32x4.mul(f32x4.add(g, f32x4.mul(stepG, along)), w);
      const shade = rounded(f32x4.pmin(f32x4.splat(<f32>at.ONE), f32x4.pmax(f32x4.splat(0), exact)));
      const tint = v128.load64_splat(job, at.JOB_TINT);
      colors = lightColors(texels, weigh(tint, spreadLow(shade)), weigh(tint, spreadHigh(shade)));
    }
    const oldColors = v128.load(pixels + offset);
    if (flags & (at.MIXES | at.ADDS)) {
      const weights = weigh(weightsOf(texels), v128.load16_splat(job, at.JOB_OPACITY));
      if (flags & at.MIXES) colors = mixColors(oldColors, colors, weights);
      else colors = i8x16.add_sat_u(oldColors, mixColors(i32x4.splat(0), colors, weights));
    }
    v128.store(pixels + offset, v128.bitselect(v128.or(colors, alphaBits()), oldColors, shown));
    if (!(flags & at.KEEPS_DEPTH)) v128.store(depths + offset, v128.bitselect(depth, oldDepth, shown));
  }
}

function wave(job: usize, texel: v128): v128 {
  const phase = f32x4.add(
    f32x4.mul(texel, v128.load32_splat(job, at.JOB_RIPPLE_RATE)),
    v128.load32_splat(job, at.JOB_RIPPLE_PHASE),
  );
  const part = f32x4.sub(phase, f32x4.nearest(phase));
  return f32x4.mul(part, f32x4.sub(f32x4.splat(8), f32x4.mul(f32x4.splat(16), f32x4.abs(part))));
}

function wrapped(texel: v128, size: v128): v128 {
  return f32x4.sub(texel, f32x4.mul(f32x4.floor(f32x4.div(f32x4.add(texel, f32x4.splat(0.5)), size)), size));
}

function storedTexels(job: usize, coordinates: v128): v128 {
  const indices = i32x4.dot_i16x8_s(coordinates, i32x4.splat((load<i32>(job, at.JOB_STRIDE) << 16) | 1));
  return gather(i32x4.add(i32x4.shl(indices, 2), v128.load32_splat(job, at.JOB_TEXELS)));
}

function litTexels(fill: usize, at16: v128): v128 {
  return i32x4(
    litTexel(fill, i16x8.extract_lane_s(at16, 0), i16x8.extract_lane_s(at16, 1)),
    litTexel(fill, i16x8.extract_lane_s(at16, 2), i16x8.extract_lane_s(at16, 3)),
    litTexel(fill, i16x8.extract_lane_s(at16, 4), i16x8.extract_lane_s(at16, 5)),
    litTexel(fill, i16x8.extract_lane_s(at16, 6), i16x8.extract_lane_s(at16, 7)),
  );
}
