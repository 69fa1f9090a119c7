// Constant vectors, kept in memory. V8 rebuilds a literal vector at each use, in three or four instructions, but keeps
// a vector that was loaded before the loop.
import { ALPHA_ONE, CONSTANTS, WEIGHT_ONE } from '../layout';

export const LANE_NUMBERS = CONSTANTS;
export const FOURS = CONSTANTS + 16;
/**
 * Adding this to a float below 2²² leaves the nearest integer in the low bits, which is much faster than a conversion.
 */
export const ROUNDING_BIASES = CONSTANTS + 32;
export const ALPHA_BITS = CONSTANTS + 48;
export const HALVES = CONSTANTS + 64;
export const WEIGHT_ONES = CONSTANTS + 80;
export const LOW_BYTES = CONSTANTS + 96;
export const ALPHA_ONES = CONSTANTS + 112;

export function storeConstants(): void {
  v128.store(LANE_NUMBERS, f32x4(0, 1, 2, 3));
  v128.store(FOURS, f32x4.splat(4));
  v128.store(ROUNDING_BIASES, f32x4.splat(12582912));
  v128.store(ALPHA_BITS, i32x4.splat(0xff000000));
  v128.store(HALVES, f32x4.splat(0.5));
  v128.store(WEIGHT_ONES, f32x4.splat(<f32>WEIGHT_ONE));
  v128.store(LOW_BYTES, i16x8.splat(0xff));
  v128.store(ALPHA_ONES, i16x8.splat(<i16>ALPHA_ONE));
}
