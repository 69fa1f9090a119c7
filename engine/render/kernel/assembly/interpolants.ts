// Evaluates a job's interpolants at the start of a span. That needs doubles; along one span, floats are precise enough.
import { JOB_STEP_X, JOB_STEP_Y } from '../layout';
import { laneNumbers } from './lanes';

/** Returns two interpolants at a pixel, as doubles: (a, b) if `pair` is a job's address, or (c, g) if it is 16 more. */
export function interpolantPairAt(pair: usize, x: v128, y: v128): v128 {
  return f64x2.add(
    f64x2.add(v128.load(pair), f64x2.mul(v128.load(pair, JOB_STEP_Y), y)),
    f64x2.mul(v128.load(pair, JOB_STEP_X), x),
  );
}

/** Returns the first of two doubles as a float, in all four lanes. */
export function splatFirst(pair: v128): v128 {
  const floats = f32x4.demote_f64x2_zero(pair);
  return f32x4.shuffle(floats, floats, 0, 0, 0, 0);
}

export function splatSecond(pair: v128): v128 {
  const floats = f32x4.demote_f64x2_zero(pair);
  return f32x4.shuffle(floats, floats, 1, 1, 1, 1);
}

/** Returns an interpolant at each of the first four pixels of a span. */
export function ramp(start: v128, step: v128): v128 {
  return f32x4.add(start, f32x4.mul(step, laneNumbers()));
}
