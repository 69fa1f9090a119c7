// Water ripples: each texture coordinate is displaced by a wave that runs along the other coordinate.
import * as layout from '../layout';
import { FOURS, HALVES } from './constants';

/**
 * Returns the displaced coordinate. An axis is given as the job's address for s, or as that address plus 4 for t. Two
 * parabolas approximate a sine.
 */
export function applyRipple(ownAxis: usize, otherAxis: usize, texel: v128, otherTexel: v128): v128 {
  const phase = f32x4.add(
    f32x4.mul(otherTexel, v128.load32_splat(otherAxis, layout.JOB_RIPPLE_FREQUENCY)),
    v128.load32_splat(otherAxis, layout.JOB_RIPPLE_PHASE),
  );
  const fraction = f32x4.sub(phase, f32x4.nearest(phase));
  const amplitude = f32x4.mul(
    v128.load32_splat(ownAxis, layout.JOB_RIPPLE_AMPLITUDE),
    f32x4.mul(v128.load(FOURS), v128.load(FOURS)),
  );
  return f32x4.add(texel, f32x4.mul(f32x4.mul(fraction, amplitude), f32x4.sub(v128.load(HALVES), f32x4.abs(fraction))));
}
