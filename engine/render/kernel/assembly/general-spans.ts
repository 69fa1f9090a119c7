// The span mapper with whatever a job's flags add: a depth test, wrapping, ripples, holes, light and blending.
import * as at from '../layout';
import { FOURS, HALVES, ROUNDERS, WHOLE_WEIGHTS } from './constants';
import { firstOf, pairAt, secondOf } from './fields';
import { litTexel } from './fill';
import {
  alphaBits,
  gather,
  laneNumbers,
  lightColors,
  mixColors,
  packCoordinates,
  rounded,
  sharesOf,
  spreadHigh,
  spreadLow,
  weigh,
} from './lanes';
import { swayed } from './ripples';

const DOOR = at.TESTS_DEPTH;
const GRATE = at.TESTS_DEPTH | at.CUTOUT;
const WATER = at.TESTS_DEPTH | at.RIPPLES | at.MIXES;
const MESH = at.TESTS_DEPTH | at.TINTED | at.SHADED;
const LEAVES = MESH | at.CUTOUT;
const FLAT_MESH = at.TESTS_DEPTH | at.TINTED;
const FLAME = at.TESTS_DEPTH | at.TINTED | at.ADDS | at.KEEPS_DEPTH;
const SMOKE = at.TESTS_DEPTH | at.TINTED | at.MIXES | at.KEEPS_DEPTH;

/**
 * Each common set of flags gets a copy of the loop, from which the compiler drops what those flags do not need.
 * `spare` is 48 bytes of this thread's that may be written over.
 */
export function drawGeneralSpan(
  job: usize,
  y: v128,
  from: i32,
  to: i32,
  pixels: usize,
  depths: usize,
  spare: usize,
): void {
  const flags = load<i32>(job, at.JOB_FLAGS);
  if (flags === MESH) inline.always(drawWith(MESH, job, y, from, to, pixels, depths, spare));
  else if (flags === FLAT_MESH) inline.always(drawWith(FLAT_MESH, job, y, from, to, pixels, depths, spare));
  else if (flags === LEAVES) inline.always(drawWith(LEAVES, job, y, from, to, pixels, depths, spare));
  else if (flags === FLAME) inline.always(drawWith(FLAME, job, y, from, to, pixels, depths, spare));
  else if (flags === SMOKE) inline.always(drawWith(SMOKE, job, y, from, to, pixels, depths, spare));
  else if (flags === DOOR) inline.always(drawWith(DOOR, job, y, from, to, pixels, depths, spare));
  else if (flags === GRATE) inline.always(drawWith(GRATE, job, y, from, to, pixels, depths, spare));
  else if (flags === WATER) inline.always(drawWith(WATER, job, y, from, to, pixels, depths, spare));
  else drawWith(flags, job, y, from, to, pixels, depths, spare);
}

function drawWith(
  flags: i32,
  job: usize,
  y: v128,
  from: i32,
  to: i32,
  pixels: usize,
  depths: usize,
  spare: usize,
): void {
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
  const tint = v128.load64_splat(job, at.JOB_TINT);
  const evenLight = weigh(tint, v128.load16_splat(job, at.JOB_SHADE));
  const strides = i32x4.splat((load<i32>(job, at.JOB_STRIDE) << 18) | 4);
  const length = f32x4.splat(<f32>(to - from));

  // V8 moves a value that only a branch of a loop uses into that branch, and works it out at every turn. Storing it keeps it here.
  v128.store(spare, v128.or(allOf(a, b, c, length), allOf(stepA, stepB, stepC, strides)));
  if (flags & at.SHADED) v128.store(spare, v128.or(g, stepG), 16);
  else if (flags & at.TINTED) v128.store(spare, evenLight, 16);
  if (flags & at.WRAPS) v128.store(spare, v128.or(width, height), 32);

  let along = laneNumbers();
  for (let offset = from << 2; offset < to << 2; offset += 16, along = f32x4.add(along, v128.load(FOURS))) {
    const nearness = f32x4.add(c, f32x4.mul(stepC, along));
    const depth = f32x4.mul(nearness, v128.load32_splat(job, at.JOB_DEPTH_BIAS));
    const oldDepth = v128.load(depths + offset);
    let shown = f32x4.lt(along, length);
    if (flags & at.TESTS_DEPTH) {
      shown = v128.and(shown, f32x4.gt(depth, oldDepth));
      if (!v128.any_true(shown)) continue;
    }
    let s = f32x4.div(f32x4.add(a, f32x4.mul(stepA, along)), nearness);
    let t = f32x4.div(f32x4.add(b, f32x4.mul(stepB, along)), nearness);
    if (flags & at.RIPPLES) {
      const calmS = s;
      s = swayed(job, job + 4, s, t);
      t = swayed(job + 4, job, t, calmS);
    }
    if (flags & at.WRAPS) {
      s = wrapped(s, width);
      t = wrapped(t, height);
    }
    const coordinates = i16x8.min_s(i16x8.max_s(packCoordinates(s, t, v128.load(ROUNDERS)), i16x8.splat(0)), last);
    const texels =
      flags & at.UNCACHED
        ? litTexels(load<usize>(job, at.JOB_TEXELS), coordinates)
        : gather(i32x4.add(i32x4.dot_i16x8_s(coordinates, strides), v128.load32_splat(job, at.JOB_TEXELS)));
    if (flags & at.CUTOUT) {
      shown = v128.andnot(shown, i32x4.eq(i32x4.shr_u(texels, 24), i32x4.splat(0)));
      if (!v128.any_true(shown)) continue;
    }

    let colors = texels;
    if (flags & at.SHADED) {
      const exact = f32x4.div(f32x4.add(g, f32x4.mul(stepG, along)), nearness);
      const shade = rounded(f32x4.pmin(v128.load(WHOLE_WEIGHTS), f32x4.pmax(f32x4.splat(0), exact)));
      colors = lightColors(texels, weigh(tint, spreadLow(shade)), weigh(tint, spreadHigh(shade)));
    } else if (flags & at.TINTED) colors = lightColors(texels, evenLight, evenLight);
    const oldColors = v128.load(pixels + offset);
    if (flags & at.ADDS) colors = i8x16.add_sat_u(oldColors, colors);
    if (flags & at.MIXES)
      colors = mixColors(oldColors, colors, sharesOf(texels, v128.load32_splat(job, at.JOB_OPACITY)));
    v128.store(pixels + offset, v128.bitselect(v128.or(colors, alphaBits()), oldColors, shown));
    if (!(flags & at.KEEPS_DEPTH)) v128.store(depths + offset, v128.bitselect(depth, oldDepth, shown));
  }
}

function allOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.or(v128.or(a, b), v128.or(c, d));
}

function wrapped(texel: v128, size: v128): v128 {
  return f32x4.sub(texel, f32x4.mul(f32x4.floor(f32x4.div(f32x4.add(texel, v128.load(HALVES)), size)), size));
}

function litTexels(fill: usize, at16: v128): v128 {
  return i32x4(
    litTexel(fill, i16x8.extract_lane_s(at16, 0), i16x8.extract_lane_s(at16, 1)),
    litTexel(fill, i16x8.extract_lane_s(at16, 2), i16x8.extract_lane_s(at16, 3)),
    litTexel(fill, i16x8.extract_lane_s(at16, 4), i16x8.extract_lane_s(at16, 5)),
    litTexel(fill, i16x8.extract_lane_s(at16, 6), i16x8.extract_lane_s(at16, 7)),
  );
}
