// Water: each coordinate sways with a wave along the other.
import * as at from '../layout';
import { FOURS, HALVES } from './constants';

/** `own` and `other` are the job's address for s, and 4 more for t. Two parabolas pass for a sine. */
export function swayed(own: usize, other: usize, texel: v128, otherTexel: v128): v128 {
  const phase = f32x4.add(
    f32x4.mul(otherTexel, v128.load32_splat(other, at.JOB_RIPPLE_RATE)),
    v128.load32_splat(other, at.JOB_RIPPLE_PHASE),
  );
  const part = f32x4.sub(phase, f32x4.nearest(phase));
  const sway = f32x4.mul(v128.load32_splat(own, at.JOB_RIPPLE_SWAY), f32x4.mul(v128.load(FOURS), v128.load(FOURS)));
  return f32x4.add(texel, f32x4.mul(f32x4.mul(part, sway), f32x4.sub(v128.load(HALVES), f32x4.abs(part))));
}
