// The general span drawer: perspective texture mapping plus whatever a job's flags ask for, such as a depth test,
// wrapping, ripples, an alpha test, tinting, fog and blending.
import * as layout from '../layout';
import { FOURS, HALVES, ROUNDING_BIASES, WEIGHT_ONES } from './constants';
import { litTexel } from './fill';
import { interpolantPairAt, splatFirst, splatSecond } from './interpolants';
import {
  alphaBits,
  alphasOf,
  broadcastHigh,
  broadcastLow,
  gather,
  laneNumbers,
  lightColors,
  mixColors,
  multiplyQ15,
  packCoordinates,
  rounded,
} from './lanes';
import { applyRipple } from './ripples';

const DOOR_FLAGS = layout.DEPTH_TEST;
const GRATE_FLAGS = layout.DEPTH_TEST | layout.CUTOUT;
const WATER_FLAGS = layout.DEPTH_TEST | layout.RIPPLES | layout.ALPHA_BLEND;
const MESH_FLAGS = layout.DEPTH_TEST | layout.TINTED | layout.SHADED;
const FOLIAGE_FLAGS = MESH_FLAGS | layout.CUTOUT;
const FLAT_MESH_FLAGS = layout.DEPTH_TEST | layout.TINTED;
const FLAME_FLAGS = layout.DEPTH_TEST | layout.TINTED | layout.ADDITIVE_BLEND | layout.NO_DEPTH_WRITE;
const SMOKE_FLAGS = layout.DEPTH_TEST | layout.TINTED | layout.ALPHA_BLEND | layout.NO_DEPTH_WRITE;

/**
 * Draws one span. Each common set of flags gets its own inlined copy of the loop, from which the compiler removes the
 * unused branches. `scratch` is 48 bytes of this thread's memory that may be overwritten.
 */
export function drawGeneralSpan(
  job: usize,
  y: v128,
  from: i32,
  to: i32,
  pixels: usize,
  depths: usize,
  scratch: usize,
): void {
  const flags = load<i32>(job, layout.JOB_FLAGS);
  if (flags === MESH_FLAGS) inline.always(drawWithFlags(MESH_FLAGS, job, y, from, to, pixels, depths, scratch));
  else if (flags === FLAT_MESH_FLAGS)
    inline.always(drawWithFlags(FLAT_MESH_FLAGS, job, y, from, to, pixels, depths, scratch));
  else if (flags === FOLIAGE_FLAGS)
    inline.always(drawWithFlags(FOLIAGE_FLAGS, job, y, from, to, pixels, depths, scratch));
  else if (flags === FLAME_FLAGS) inline.always(drawWithFlags(FLAME_FLAGS, job, y, from, to, pixels, depths, scratch));
  else if (flags === SMOKE_FLAGS) inline.always(drawWithFlags(SMOKE_FLAGS, job, y, from, to, pixels, depths, scratch));
  else if (flags === DOOR_FLAGS) inline.always(drawWithFlags(DOOR_FLAGS, job, y, from, to, pixels, depths, scratch));
  else if (flags === GRATE_FLAGS) inline.always(drawWithFlags(GRATE_FLAGS, job, y, from, to, pixels, depths, scratch));
  else if (flags === WATER_FLAGS) inline.always(drawWithFlags(WATER_FLAGS, job, y, from, to, pixels, depths, scratch));
  else drawWithFlags(flags, job, y, from, to, pixels, depths, scratch);
}

function drawWithFlags(
  flags: i32,
  job: usize,
  y: v128,
  from: i32,
  to: i32,
  pixels: usize,
  depths: usize,
  scratch: usize,
): void {
  const last = v128.load32_splat(job, layout.JOB_LAST_TEXEL);
  const size = f64x2.add(f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_u(last)), f64x2.splat(1));
  const x = f64x2.splat(<f64>from);
  const cg = interpolantPairAt(job + 16, x, y);
  const stepCG = v128.load(job + 16, layout.JOB_STEP_X);
  let ab = interpolantPairAt(job, x, y);
  let stepAB = v128.load(job, layout.JOB_STEP_X);
  if (flags & layout.WRAPS) {
    // Far from the texture's origin, a float's rounding error is whole texels. So measure from the pair of repeats
    // in which the span starts. Moving by one repeat would flip a mirrored image.
    const c = f64x2.shuffle(cg, cg, 0, 0);
    const wrappedAxes = i64x2(flags & layout.WRAPS_S ? -1 : 0, flags & layout.WRAPS_T ? -1 : 0);
    const period = f64x2.add(size, size);
    const repeats = v128.and(f64x2.mul(f64x2.floor(f64x2.div(ab, f64x2.mul(c, period))), period), wrappedAxes);
    ab = f64x2.sub(ab, f64x2.mul(repeats, c));
    stepAB = f64x2.sub(stepAB, f64x2.mul(repeats, f64x2.shuffle(stepCG, stepCG, 0, 0)));
  }
  const a = splatFirst(ab);
  const b = splatSecond(ab);
  const c = splatFirst(cg);
  const g = splatSecond(cg);
  const stepA = splatFirst(stepAB);
  const stepB = splatSecond(stepAB);
  const stepC = splatFirst(stepCG);
  const stepG = splatSecond(stepCG);
  const width = splatFirst(size);
  const height = splatSecond(size);
  const tint = v128.load64_splat(job, layout.JOB_TINT);
  const flatLight = multiplyQ15(tint, v128.load16_splat(job, layout.JOB_SHADE));
  const strides = i32x4.splat((load<i32>(job, layout.JOB_STRIDE) << 18) | 4);
  const length = f32x4.splat(<f32>(to - from));

  // If only one branch of a loop uses a value, V8 moves its calculation into that branch and repeats it in every
  // iteration. These stores, which nothing reads, keep the calculations before the loop.
  v128.store(scratch, v128.or(orAll(a, b, c, length), orAll(stepA, stepB, stepC, strides)));
  if (flags & layout.SHADED) v128.store(scratch, v128.or(g, stepG), 16);
  else if (flags & layout.TINTED) v128.store(scratch, flatLight, 16);
  if (flags & layout.WRAPS) v128.store(scratch, v128.or(width, height), 32);

  let pixelIndex = laneNumbers();
  for (let offset = from << 2; offset < to << 2; offset += 16, pixelIndex = f32x4.add(pixelIndex, v128.load(FOURS))) {
    const inverseW = f32x4.add(c, f32x4.mul(stepC, pixelIndex));
    const depth = f32x4.mul(inverseW, v128.load32_splat(job, layout.JOB_DEPTH_BIAS));
    const oldDepth = v128.load(depths + offset);
    let writeMask = f32x4.lt(pixelIndex, length);
    if (flags & layout.DEPTH_TEST) {
      writeMask = v128.and(writeMask, f32x4.gt(depth, oldDepth));
      if (!v128.any_true(writeMask)) continue;
    }
    let s = f32x4.div(f32x4.add(a, f32x4.mul(stepA, pixelIndex)), inverseW);
    let t = f32x4.div(f32x4.add(b, f32x4.mul(stepB, pixelIndex)), inverseW);
    if (flags & layout.RIPPLES) {
      const originalS = s;
      s = applyRipple(job, job + 4, s, t);
      t = applyRipple(job + 4, job, t, originalS);
    }
    if (flags & layout.WRAPS) {
      s = flags & layout.WRAPS_S ? wrapped(s, width, flags & layout.MIRRORS_S) : clamped(s, width);
      t = flags & layout.WRAPS_T ? wrapped(t, height, flags & layout.MIRRORS_T) : clamped(t, height);
    } else if (flags & layout.CLAMPS) {
      s = clamped(s, width);
      t = clamped(t, height);
    }
    const coordinates = i16x8.min_s(
      i16x8.max_s(packCoordinates(s, t, v128.load(ROUNDING_BIASES)), i16x8.splat(0)),
      last,
    );
    let texels =
      flags & layout.UNCACHED
        ? litTexels(load<usize>(job, layout.JOB_TEXELS), coordinates)
        : gather(i32x4.add(i32x4.dot_i16x8_s(coordinates, strides), v128.load32_splat(job, layout.JOB_TEXELS)));
    if (flags & layout.VERTEX_COLORS) texels = multiplyByVertexColors(job, texels, x, y, pixelIndex, inverseW);
    if (flags & layout.CUTOUT) {
      writeMask = v128.andnot(writeMask, i32x4.eq(i32x4.shr_u(texels, 24), i32x4.splat(0)));
      if (!v128.any_true(writeMask)) continue;
    }

    let colors = texels;
    if (flags & layout.SHADED) {
      const exact = f32x4.div(f32x4.add(g, f32x4.mul(stepG, pixelIndex)), inverseW);
      const shade = rounded(f32x4.pmin(v128.load(WEIGHT_ONES), f32x4.pmax(f32x4.splat(0), exact)));
      colors = lightColors(texels, multiplyQ15(tint, broadcastLow(shade)), multiplyQ15(tint, broadcastHigh(shade)));
    } else if (flags & layout.TINTED) colors = lightColors(texels, flatLight, flatLight);
    if (flags & (layout.ALPHA_BLEND | layout.ADDITIVE_BLEND) && load<f32>(layout.FOG_DISTANCE) > 0) {
      const fogColor = flags & layout.ALPHA_BLEND ? v128.load32_splat(layout.FOG_COLOR) : i32x4.splat(0);
      const fogDepths = f32x4.mul(inverseW, v128.load32_splat(layout.FOG_DISTANCE));
      const fogAlphas = f32x4.div(f32x4.splat(<f32>layout.ALPHA_ONE), f32x4.add(f32x4.splat(1), fogDepths));
      colors = mixColors(colors, fogColor, rounded(fogAlphas));
    }
    const oldColors = v128.load(pixels + offset);
    if (flags & layout.LIGHTEN_BLEND) colors = i8x16.max_u(oldColors, colors);
    if (flags & layout.ADDITIVE_BLEND) colors = i8x16.add_sat_u(oldColors, colors);
    if (flags & layout.ALPHA_BLEND)
      colors = mixColors(oldColors, colors, alphasOf(texels, v128.load32_splat(job, layout.JOB_OPACITY)));
    v128.store(pixels + offset, v128.bitselect(v128.or(colors, alphaBits()), oldColors, writeMask));
    if (!(flags & layout.NO_DEPTH_WRITE)) v128.store(depths + offset, v128.bitselect(depth, oldDepth, writeMask));
  }
}

function orAll(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.or(v128.or(a, b), v128.or(c, d));
}

function wrapped(texel: v128, size: v128, mirrorFlag: i32): v128 {
  const period = mirrorFlag ? f32x4.add(size, size) : size;
  const repeats = f32x4.floor(f32x4.div(f32x4.add(texel, v128.load(HALVES)), period));
  const position = f32x4.sub(texel, f32x4.mul(repeats, period));
  return mirrorFlag ? f32x4.pmin(position, f32x4.sub(f32x4.sub(period, f32x4.splat(1)), position)) : position;
}

function clamped(texel: v128, size: v128): v128 {
  return f32x4.pmin(size, f32x4.pmax(f32x4.splat(0), texel));
}

/** `x` is the span's first pixel, and `pixelIndex` counts from there. */
function multiplyByVertexColors(job: usize, texels: v128, x: v128, y: v128, pixelIndex: v128, inverseW: v128): v128 {
  let colors = i32x4.splat(0);
  for (let channel = 0; channel < 4; channel++) {
    const interpolant = job + layout.JOB_SIZE + (channel << 3);
    const start = splatFirst(interpolantPairAt(interpolant, x, y));
    const step = splatFirst(v128.load(interpolant, layout.JOB_STEP_X));
    const value = clamped(f32x4.div(f32x4.add(start, f32x4.mul(step, pixelIndex)), inverseW), f32x4.splat(1));
    const levels = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(texels, channel << 3), i32x4.splat(255)));
    const product = rounded(f32x4.mul(levels, channel < 3 ? f32x4.sqrt(value) : value));
    colors = v128.or(colors, i32x4.shl(product, channel << 3));
  }
  return colors;
}

function litTexels(fill: usize, coordinates: v128): v128 {
  return i32x4(
    litTexel(fill, i16x8.extract_lane_s(coordinates, 0), i16x8.extract_lane_s(coordinates, 1)),
    litTexel(fill, i16x8.extract_lane_s(coordinates, 2), i16x8.extract_lane_s(coordinates, 3)),
    litTexel(fill, i16x8.extract_lane_s(coordinates, 4), i16x8.extract_lane_s(coordinates, 5)),
    litTexel(fill, i16x8.extract_lane_s(coordinates, 6), i16x8.extract_lane_s(coordinates, 7)),
  );
}
