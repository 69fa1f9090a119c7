// A job's linear fields at the start of a span. They are found in doubles; along one span, floats are exact enough.
import { JOB_ACROSS, JOB_DOWN } from '../layout';
import { laneNumbers } from './lanes';

/** Two fields as doubles: (a, b) from a job's address, and (c, g) from 16 bytes on. */
export function pairAt(pair: usize, x: v128, y: v128): v128 {
  return f64x2.add(
    f64x2.add(v128.load(pair), f64x2.mul(v128.load(pair, JOB_DOWN), y)),
    f64x2.mul(v128.load(pair, JOB_ACROSS), x),
  );
}

export function firstOf(pair: v128): v128 {
  const floats = f32x4.demote_f64x2_zero(pair);
  return f32x4.shuffle(floats, floats, 0, 0, 0, 0);
}

export function secondOf(pair: v128): v128 {
  const floats = f32x4.demote_f64x2_zero(pair);
  return f32x4.shuffle(floats, floats, 1, 1, 1, 1);
}

/** A field at each of the first four pixels. */
export function ramp(start: v128, step: v128): v128 {
  return f32x4.add(start, f32x4.mul(step, laneNumbers()));
}
