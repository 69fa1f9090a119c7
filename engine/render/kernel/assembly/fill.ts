// Lights a block of the surface cache, with bilinear filtering of the light map. Two rows of luxels are stretched to
// the block's width, and then interpolated for each row of texels.
import * as layout from '../layout';
import { alphaBits, broadcastHigh, broadcastLow, lightColors, mixChannels } from './lanes';

function clampToLuxels(position: i32, luxelCount: i32): i32 {
  return max(0, min(position, ((luxelCount - 1) << 16) - 1));
}

function weightAt(position: i32): v128 {
  return i16x8.splat(<i16>((position & 0xffff) >> 1));
}

/** Returns the light in one row of luxels, interpolated at texel column `u`. */
function lightAlong(fill: usize, row: i32, u: i32): v128 {
  const columns = load<i32>(fill, layout.FILL_LUXEL_COLUMNS);
  const x = clampToLuxels(load<i32>(fill, layout.FILL_X) + u * load<i32>(fill, layout.FILL_STEP_X), columns);
  const luxel = load<i32>(fill, layout.FILL_LUXELS) + (row * columns + (x >> 16)) * layout.LUXEL_SIZE;
  return mixChannels(v128.load64_zero(luxel), v128.load64_zero(luxel, layout.LUXEL_SIZE), weightAt(x));
}

/** Returns the position of texel row `v` among the rows of luxels, in 16.16 fixed point. */
function luxelYOf(fill: usize, v: i32): i32 {
  return clampToLuxels(
    load<i32>(fill, layout.FILL_Y) + v * load<i32>(fill, layout.FILL_STEP_Y),
    load<i32>(fill, layout.FILL_LUXEL_ROWS),
  );
}

function sourceRowOf(fill: usize, v: i32): usize {
  const row =
    ((load<i32>(fill, layout.FILL_V) + v) >> load<i32>(fill, layout.FILL_ZOOM)) %
    load<i32>(fill, layout.FILL_SOURCE_HEIGHT);
  return (
    load<i32>(fill, layout.FILL_SOURCE) +
    ((row * (load<i32>(fill, layout.FILL_SOURCE_WIDTH) + layout.ROW_PADDING)) << 2)
  );
}

function sourceColumnOf(fill: usize, u: i32): i32 {
  return (
    ((load<i32>(fill, layout.FILL_U) + u) >> load<i32>(fill, layout.FILL_ZOOM)) %
    load<i32>(fill, layout.FILL_SOURCE_WIDTH)
  );
}

/** Lights texels whose alpha may be below 255: they glow, or are holes if the alpha is 0. */
function lightWithAlpha(texels: v128, low: v128, high: v128): v128 {
  const steps = i32x4.shr_u(v128.not(texels), 24);
  const glow = i16x8.min_s(i16x8.mul(steps, i16x8.splat(<i16>layout.GLOW_STEP)), i16x8.splat(<i16>layout.LIGHT_ONE));
  const colors = lightColors(texels, i16x8.max_s(low, broadcastLow(glow)), i16x8.max_s(high, broadcastHigh(glow)));
  return v128.or(colors, v128.andnot(alphaBits(), i8x16.eq(texels, i8x16.splat(0))));
}

export function litTexel(fill: usize, u: i32, v: i32): i32 {
  const y = luxelYOf(fill, v);
  const light = mixChannels(lightAlong(fill, y >> 16, u), lightAlong(fill, (y >> 16) + 1, u), weightAt(y));
  return i32x4.extract_lane(
    lightWithAlpha(v128.load32_zero(sourceRowOf(fill, v) + (sourceColumnOf(fill, u) << 2)), light, light),
    0,
  );
}

function stretchLuxelRow(fill: usize, row: i32, target: usize): void {
  const width = load<i32>(fill, layout.FILL_WIDTH);
  for (let u = 0; u < width; u++)
    v128.store64_lane(target + u * layout.LUXEL_SIZE, inline.always(lightAlong(fill, row, u)), 0);
}

export function fillBlock(fill: usize, scratch: usize): void {
  const width = load<i32>(fill, layout.FILL_WIDTH);
  const isZoomed = load<i32>(fill, layout.FILL_ZOOM) > 0;
  const sourceWidth = load<i32>(fill, layout.FILL_SOURCE_WIDTH);
  const zoomedRow = scratch + layout.SCRATCH_SPAN_TABLE;
  const firstColumn = isZoomed ? 0 : sourceColumnOf(fill, 0) << 2;
  const period = (isZoomed ? width : sourceWidth) << 2;
  const stride = isZoomed ? 16 : (4 % sourceWidth) << 2;
  const opaque = alphaBits();
  let upper = scratch + layout.SCRATCH_PIXELS;
  let lower = scratch + layout.SCRATCH_DEPTHS;
  let stretchedRow = -2;
  let target = load<usize>(fill, layout.FILL_TARGET);

  for (let v = 0; v < load<i32>(fill, layout.FILL_HEIGHT); v++) {
    const y = luxelYOf(fill, v);
    if (y >> 16 !== stretchedRow) {
      const oldUpper = upper;
      upper = lower;
      lower = oldUpper;
      if (y >> 16 !== stretchedRow + 1) stretchLuxelRow(fill, y >> 16, upper);
      stretchedRow = y >> 16;
      stretchLuxelRow(fill, stretchedRow + 1, lower);
    }
    let source = sourceRowOf(fill, v);
    if (isZoomed) {
      for (let u = 0; u < width; u++)
        store<i32>(zoomedRow + (u << 2), load<i32>(source + (sourceColumnOf(fill, u) << 2)));
      source = zoomedRow;
    }
    const weightY = weightAt(y);
    let column = firstColumn;
    for (let offset = 0; offset < width * layout.LUXEL_SIZE; offset += 32, target += 16) {
      const texels = v128.load(source + column);
      const low = inline.always(mixChannels(v128.load(upper + offset), v128.load(lower + offset), weightY));
      const high = inline.always(mixChannels(v128.load(upper + offset, 16), v128.load(lower + offset, 16), weightY));
      if (v128.any_true(v128.andnot(opaque, texels)))
        v128.store(target, inline.always(lightWithAlpha(texels, low, high)));
      else v128.store(target, v128.or(inline.always(lightColors(texels, low, high)), opaque));
      column += stride;
      column = select(column - period, column, column >= period);
    }
  }
}
