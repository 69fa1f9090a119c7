// Vectors that the loops need. V8 builds a literal vector afresh at each use, in three or four instructions, but keeps one
// that was loaded before the loop. So these are kept in memory.
import { CONSTANTS, ONE, WHOLE_SHARE } from '../layout';

export const LANE_NUMBERS = CONSTANTS;
export const FOURS = CONSTANTS + 16;
/** Added to a float below 2²², it leaves the nearest whole number in the low bits, for far less than a conversion costs. */
export const ROUNDERS = CONSTANTS + 32;
export const ALPHA_BITS = CONSTANTS + 48;
export const HALVES = CONSTANTS + 64;
export const WHOLE_WEIGHTS = CONSTANTS + 80;
export const LOW_BYTES = CONSTANTS + 96;
export const WHOLE_SHARES = CONSTANTS + 112;

export function storeConstants(): void {
  v128.store(LANE_NUMBERS, f32x4(0, 1, 2, 3));
  v128.store(FOURS, f32x4.splat(4));
  v128.store(ROUNDERS, f32x4.splat(12582912));
  v128.store(ALPHA_BITS, i32x4.splat(0xff000000));
  v128.store(HALVES, f32x4.splat(0.5));
  v128.store(WHOLE_WEIGHTS, f32x4.splat(<f32>ONE));
  v128.store(LOW_BYTES, i16x8.splat(0xff));
  v128.store(WHOLE_SHARES, i16x8.splat(<i16>WHOLE_SHARE));
}
