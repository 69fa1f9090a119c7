// SIMD helpers that work on four pixels at a time, one in each lane: rounding, fetching texels and blending colours.
import { ALPHA_BITS, ALPHA_ONES, LANE_NUMBERS, LOW_BYTES, ROUNDING_BIASES } from './constants';

export function laneNumbers(): v128 {
  return v128.load(LANE_NUMBERS);
}

export function rounded(value: v128): v128 {
  const roundingBias = v128.load(ROUNDING_BIASES);
  return i32x4.sub(f32x4.add(value, roundingBias), roundingBias);
}

/** Rounds s and t into the two i16 halves of each lane. */
export function packCoordinates(s: v128, t: v128, roundingBias: v128): v128 {
  return i16x8.shuffle(
    f32x4.add(s, roundingBias),
    i32x4.shl(f32x4.add(t, roundingBias), 16),
    0,
    9,
    2,
    11,
    4,
    13,
    6,
    15,
  );
}

/** Loads the texel at the address in each lane. */
export function gather(addresses: v128): v128 {
  const low = i64x2.extract_lane(addresses, 0);
  const high = i64x2.extract_lane(addresses, 1);
  let texels = v128.load32_zero(<usize>low);
  texels = v128.load32_lane(<usize>(low >>> 32), texels, 1);
  texels = v128.load32_lane(<usize>high, texels, 2);
  return v128.load32_lane(<usize>(high >>> 32), texels, 3);
}

/** Copies the 16-bit value in each of the first two lanes to all four i16 channels of its pixel. */
export function broadcastLow(lanes: v128): v128 {
  // A shuffle of whole lanes is one instruction. For any other shuffle, V8 builds a table at every use.
  const doubled = v128.or(lanes, i32x4.shl(lanes, 16));
  return i32x4.shuffle(doubled, doubled, 0, 0, 1, 1);
}

export function broadcastHigh(lanes: v128): v128 {
  const doubled = v128.or(lanes, i32x4.shl(lanes, 16));
  return i32x4.shuffle(doubled, doubled, 2, 2, 3, 3);
}

/** Widens the channels of the first two pixels to i16. */
export function channelsLow(colors: v128): v128 {
  return i16x8.extend_low_i8x16_u(colors);
}

export function channelsHigh(colors: v128): v128 {
  return i16x8.extend_high_i8x16_u(colors);
}

export function multiplyQ15(values: v128, weights: v128): v128 {
  return i16x8.q15mulr_sat_s(values, weights);
}

export function mixChannels(from: v128, to: v128, weights: v128): v128 {
  return i16x8.add(from, multiplyQ15(i16x8.sub(to, from), weights));
}

/**
 * Interpolates colours by an alpha from 0 to 256 in each lane. Red and blue are mixed in one multiplication, and green
 * and alpha in another.
 */
export function mixColors(from: v128, to: v128, alphas: v128): v128 {
  const lowBytes = v128.load(LOW_BYTES);
  const alpha = v128.or(alphas, i32x4.shl(alphas, 16));
  const inverseAlpha = i16x8.sub(v128.load(ALPHA_ONES), alpha);
  const redBlue = i16x8.add(
    i16x8.mul(v128.and(from, lowBytes), inverseAlpha),
    i16x8.mul(v128.and(to, lowBytes), alpha),
  );
  const greenAlpha = i16x8.add(i16x8.mul(i16x8.shr_u(from, 8), inverseAlpha), i16x8.mul(i16x8.shr_u(to, 8), alpha));
  return v128.or(i16x8.shr_u(redBlue, 8), v128.andnot(greenAlpha, lowBytes));
}

/**
 * Multiplies four colours by light. `low` has the light for each channel of the first two pixels, and `high` of the
 * rest.
 */
export function lightColors(colors: v128, low: v128, high: v128): v128 {
  return i8x16.narrow_i16x8_u(
    multiplyQ15(i16x8.shl(channelsLow(colors), 3), low),
    multiplyQ15(i16x8.shl(channelsHigh(colors), 3), high),
  );
}

/** Returns each colour's alpha multiplied by an opacity. The opacity and the results run from 0 to 256. */
export function alphasOf(colors: v128, opacity: v128): v128 {
  const alphas = i32x4.shr_u(colors, 24);
  return i32x4.shr_u(i32x4.dot_i16x8_s(i32x4.add(alphas, i32x4.shr_u(alphas, 7)), opacity), 8);
}

export function alphaBits(): v128 {
  return v128.load(ALPHA_BITS);
}
