// Procedural walk cycles: the position and angle of the guard's feet while he walks, runs or searches.
import { transformDirection } from '../../../engine/math/mat4.ts';
import { mix, wrap } from '../../../engine/math/scalar.ts';
import { add, lerp, subtract, type Vec3 } from '../../../engine/math/vec3.ts';
import { eulerRotation } from '../mesh/keyframes.ts';
import { HEEL, TOE } from './body.ts';
import type { GuardPose } from './rig.ts';

/** The parameters of one walk cycle. Lengths are in metres. */
interface Gait {
  /** Metres per second. A planted foot moves backward at exactly this speed, so it does not slide on the floor. */
  speed: number;
  /** The duration of one cycle of two steps. The left heel lands at the start, and the right heel halfway. */
  seconds: number;
  /** The fraction of the cycle for which each foot is on the ground. */
  stance: number;
  /** How high a foot is lifted as it swings forward. */
  stepHeight: number;
  /** The sideways distance from the body's centre line to each foot. */
  footOffset: number;
}

/** The walk cycles, by the name of their animation. */
export const GAITS = {
  walk: { speed: 1.2, seconds: 1, stance: 0.58, stepHeight: 0.06, footOffset: 0.1 },
  run: { speed: 3.6, seconds: 0.68, stance: 0.33, stepHeight: 0.3, footOffset: 0.085 },
  search: { speed: 0.7, seconds: 1.4, stance: 0.64, stepHeight: 0.07, footOffset: 0.16 },
} satisfies Record<string, Gait>;

/** A sine wave whose period is 1. */
export const sineOfCycles = (cycles: number): number => Math.sin(2 * Math.PI * cycles);

/**
 * Returns a foot's ankle position and Euler angles at `phase`, from 0 to 1 through its cycle. While the foot is
 * planted, it rolls from heel to toe.
 */
function footPose({ speed, seconds, stance, stepHeight }: Gait, phase: number, x: number): [Vec3, Vec3] {
  const travel = speed * seconds * stance;
  const planted = (fraction: number): [Vec3, Vec3] => {
    const pitch = fraction < 0.2 ? -16 * (1 - fraction / 0.2) : 38 * (Math.max(0, fraction - 0.6) / 0.4) ** 1.5;
    const pivot = pitch < 0 ? HEEL : TOE;
    const ground: Vec3 = [x, 0, travel * (0.45 - fraction) + pivot[2]];
    return [subtract(ground, transformDirection(eulerRotation([pitch, 0, 0]), pivot)), [pitch, 0, 0]];
  };
  if (phase <= stance) return planted(phase / stance);
  const fraction = (phase - stance) / (1 - stance);
  const [[from, fromAngles], [to, toAngles]] = [planted(1), planted(0)];
  const ankle = lerp(from, to, mix(fraction, fraction * fraction * (3 - 2 * fraction), 0.8));
  return [
    add(ankle, [0, stepHeight * sineOfCycles(fraction ** 0.75 / 2), 0]),
    lerp(fromAngles, toAngles, fraction ** 1.5),
  ];
}

/** Returns the pose of both feet at a time in a walk cycle. */
export function feetAt(
  gait: Gait,
  seconds: number,
): Pick<GuardPose, 'leftAnkle' | 'leftFoot' | 'rightAnkle' | 'rightFoot'> {
  const [leftAnkle, leftFoot] = footPose(gait, wrap(seconds / gait.seconds, 1), gait.footOffset);
  const [rightAnkle, rightFoot] = footPose(gait, wrap(seconds / gait.seconds + 0.5, 1), -gait.footOffset);
  return { leftAnkle, leftFoot, rightAnkle, rightFoot };
}
