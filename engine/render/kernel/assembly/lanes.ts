// Four pixels at a time: rounding, fetching texels and weighing colours.
import { ALPHA_BITS, LANE_NUMBERS, LOW_BYTES, ROUNDERS, WHOLE_SHARES } from './constants';

export function laneNumbers(): v128 {
  return v128.load(LANE_NUMBERS);
}

export function rounded(value: v128): v128 {
  const rounder = v128.load(ROUNDERS);
  return i32x4.sub(f32x4.add(value, rounder), rounder);
}

/** Rounds s and t into the two i16 halves of each lane. */
export function packCoordinates(s: v128, t: v128, rounder: v128): v128 {
  return i16x8.shuffle(f32x4.add(s, rounder), i32x4.shl(f32x4.add(t, rounder), 16), 0, 9, 2, 11, 4, 13, 6, 15);
}

export function gather(addresses: v128): v128 {
  const low = i64x2.extract_lane(addresses, 0);
  const high = i64x2.extract_lane(addresses, 1);
  let texels = v128.load32_zero(<usize>low);
  texels = v128.load32_lane(<usize>(low >>> 32), texels, 1);
  texels = v128.load32_lane(<usize>high, texels, 2);
  return v128.load32_lane(<usize>(high >>> 32), texels, 3);
}

/** The small number in each of the first two lanes, once for each channel of its pixel. */
export function spreadLow(lanes: v128): v128 {
  // A shuffle of whole lanes is one instruction. For any other, V8 builds a table at every use.
  const doubled = v128.or(lanes, i32x4.shl(lanes, 16));
  return i32x4.shuffle(doubled, doubled, 0, 0, 1, 1);
}

export function spreadHigh(lanes: v128): v128 {
  const doubled = v128.or(lanes, i32x4.shl(lanes, 16));
  return i32x4.shuffle(doubled, doubled, 2, 2, 3, 3);
}

export function channelsLow(colors: v128): v128 {
  return i16x8.extend_low_i8x16_u(colors);
}

export function channelsHigh(colors: v128): v128 {
  return i16x8.extend_high_i8x16_u(colors);
}

export function weigh(values: v128, weights: v128): v128 {
  return i16x8.q15mulr_sat_s(values, weights);
}

export function mixChannels(from: v128, to: v128, weights: v128): v128 {
  return i16x8.add(from, weigh(i16x8.sub(to, from), weights));
}

/** Takes a share in 256ths in each lane. Red and blue are mixed in one multiplication, and green and alpha in another. */
export function mixColors(from: v128, to: v128, shares: v128): v128 {
  const lowBytes = v128.load(LOW_BYTES);
  const share = v128.or(shares, i32x4.shl(shares, 16));
  const rest = i16x8.sub(v128.load(WHOLE_SHARES), share);
  const redBlue = i16x8.add(i16x8.mul(v128.and(from, lowBytes), rest), i16x8.mul(v128.and(to, lowBytes), share));
  const greenAlpha = i16x8.add(i16x8.mul(i16x8.shr_u(from, 8), rest), i16x8.mul(i16x8.shr_u(to, 8), share));
  return v128.or(i16x8.shr_u(redBlue, 8), v128.andnot(greenAlpha, lowBytes));
}

/** Takes the light for each channel of the first two pixels, and of the last two. */
export function lightColors(colors: v128, low: v128, high: v128): v128 {
  return i8x16.narrow_i16x8_u(
    weigh(i16x8.shl(channelsLow(colors), 3), low),
    weigh(i16x8.shl(channelsHigh(colors), 3), high),
  );
}

/** Each colour's alpha times an opacity, as a share. */
export function sharesOf(colors: v128, opacity: v128): v128 {
  const alphas = i32x4.shr_u(colors, 24);
  return i32x4.shr_u(i32x4.dot_i16x8_s(i32x4.add(alphas, i32x4.shr_u(alphas, 7)), opacity), 8);
}

export function alphaBits(): v128 {
  return v128.load(ALPHA_BITS);
}
