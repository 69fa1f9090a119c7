// Lights a block of the surface cache. Two rows of samples are stretched to the block's width, then mixed for each row.
import * as at from '../layout';
import { alphaBits, lightColors, mixChannels, spreadHigh, spreadLow } from './lanes';

function within(position: i32, samples: i32): i32 {
  return max(0, min(position, ((samples - 1) << 16) - 1));
}

function weightAt(position: i32): v128 {
  return i16x8.splat(<i16>((position & 0xffff) >> 1));
}

/** The light along one row of samples, at a texel's column. */
function lightAlong(fill: usize, row: i32, u: i32): v128 {
  const columns = load<i32>(fill, at.FILL_COLUMNS);
  const x = within(load<i32>(fill, at.FILL_X) + u * load<i32>(fill, at.FILL_STEP_X), columns);
  const sample = load<i32>(fill, at.FILL_SAMPLES) + (row * columns + (x >> 16)) * at.SAMPLE_SIZE;
  return mixChannels(v128.load64_zero(sample), v128.load64_zero(sample, at.SAMPLE_SIZE), weightAt(x));
}

function rowOfSamples(fill: usize, v: i32): i32 {
  return within(load<i32>(fill, at.FILL_Y) + v * load<i32>(fill, at.FILL_STEP_Y), load<i32>(fill, at.FILL_ROWS));
}

function rowOfSource(fill: usize, v: i32): usize {
  const row =
    ((load<i32>(fill, at.FILL_V) + v) >> load<i32>(fill, at.FILL_ZOOM)) % load<i32>(fill, at.FILL_SOURCE_HEIGHT);
  return load<i32>(fill, at.FILL_SOURCE) + ((row * (load<i32>(fill, at.FILL_SOURCE_WIDTH) + at.ROW_PADDING)) << 2);
}

function columnOfSource(fill: usize, u: i32): i32 {
  return ((load<i32>(fill, at.FILL_U) + u) >> load<i32>(fill, at.FILL_ZOOM)) % load<i32>(fill, at.FILL_SOURCE_WIDTH);
}

/** For texels that may glow or be holes. */
function lightOdd(texels: v128, low: v128, high: v128): v128 {
  const steps = i32x4.shr_u(v128.not(texels), 24);
  const glow = i16x8.min_s(i16x8.mul(steps, i16x8.splat(<i16>at.GLOW_STEP)), i16x8.splat(<i16>at.FULL_LIGHT));
  const colors = lightColors(texels, i16x8.max_s(low, spreadLow(glow)), i16x8.max_s(high, spreadHigh(glow)));
  return v128.or(colors, v128.andnot(alphaBits(), i8x16.eq(texels, i8x16.splat(0))));
}

export function litTexel(fill: usize, u: i32, v: i32): i32 {
  const y = rowOfSamples(fill, v);
  const light = mixChannels(lightAlong(fill, y >> 16, u), lightAlong(fill, (y >> 16) + 1, u), weightAt(y));
  return i32x4.extract_lane(
    lightOdd(v128.load32_zero(rowOfSource(fill, v) + (columnOfSource(fill, u) << 2)), light, light),
    0,
  );
}

function stretchSamples(fill: usize, row: i32, target: usize): void {
  const width = load<i32>(fill, at.FILL_WIDTH);
  for (let u = 0; u < width; u++)
    v128.store64_lane(target + u * at.SAMPLE_SIZE, inline.always(lightAlong(fill, row, u)), 0);
}

export function fillBlock(fill: usize, scratch: usize): void {
  const width = load<i32>(fill, at.FILL_WIDTH);
  const isZoomed = load<i32>(fill, at.FILL_ZOOM) > 0;
  const sourceWidth = load<i32>(fill, at.FILL_SOURCE_WIDTH);
  const zoomedRow = scratch + at.SCRATCH_CHAIN;
  const firstColumn = isZoomed ? 0 : columnOfSource(fill, 0) << 2;
  const period = (isZoomed ? width : sourceWidth) << 2;
  const stride = isZoomed ? 16 : (4 % sourceWidth) << 2;
  const opaque = alphaBits();
  let upper = scratch + at.SCRATCH_PIXELS;
  let lower = scratch + at.SCRATCH_DEPTHS;
  let stretched = -2;
  let target = load<usize>(fill, at.FILL_TARGET);

  for (let v = 0; v < load<i32>(fill, at.FILL_HEIGHT); v++) {
    const y = rowOfSamples(fill, v);
    if (y >> 16 !== stretched) {
      const spare = upper;
      upper = lower;
      lower = spare;
      if (y >> 16 !== stretched + 1) stretchSamples(fill, y >> 16, upper);
      stretched = y >> 16;
      stretchSamples(fill, stretched + 1, lower);
    }
    let source = rowOfSource(fill, v);
    if (isZoomed) {
      for (let u = 0; u < width; u++)
        store<i32>(zoomedRow + (u << 2), load<i32>(source + (columnOfSource(fill, u) << 2)));
      source = zoomedRow;
    }
    const down = weightAt(y);
    let column = firstColumn;
    for (let offset = 0; offset < width * at.SAMPLE_SIZE; offset += 32, target += 16) {
      const texels = v128.load(source + column);
      const low = inline.always(mixChannels(v128.load(upper + offset), v128.load(lower + offset), down));
      const high = inline.always(mixChannels(v128.load(upper + offset, 16), v128.load(lower + offset, 16), down));
      if (v128.any_true(v128.andnot(opaque, texels))) v128.store(target, inline.always(lightOdd(texels, low, high)));
      else v128.store(target, v128.or(inline.always(lightColors(texels, low, high)), opaque));
      column += stride;
      column = select(column - period, column, column >= period);
    }
  }
}
