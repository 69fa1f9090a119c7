// Where the guard's feet are as he walks and runs.
import { transformDirection } from '../../../engine/math/mat4.ts';
import { mix, wrap } from '../../../engine/math/scalar.ts';
import { add, lerp, subtract, type Vec3 } from '../../../engine/math/vec3.ts';
import { turned } from '../mesh/motion.ts';
import { HEEL, TOE } from './body.ts';
import type { Pose } from './rig.ts';

/** A way of walking. A planted foot moves back at exactly `speed` metres a second. */
interface Gait {
  speed: number;
  /** For two steps. The left heel lands at the start, and the right halfway. */
  seconds: number;
  /** The share of that time for which a foot is down. */
  stance: number;
  lift: number;
  /** From the middle to each foot. */
  straddle: number;
}

export const GAITS = {
  walk: { speed: 1.2, seconds: 1, stance: 0.58, lift: 0.06, straddle: 0.1 },
  run: { speed: 3.6, seconds: 0.68, stance: 0.33, lift: 0.3, straddle: 0.085 },
  search: { speed: 0.7, seconds: 1.4, stance: 0.64, lift: 0.07, straddle: 0.16 },
} satisfies Record<string, Gait>;

/** A sine wave, by whole turns. */
export const wave = (turns: number): number => Math.sin(2 * Math.PI * turns);

/** The ankle and the turn of a foot, `phase` of the way through its stride. It rolls from its heel to its toe. */
function step({ speed, seconds, stance, lift }: Gait, phase: number, x: number): [Vec3, Vec3] {
  const travel = speed * seconds * stance;
  const planted = (share: number): [Vec3, Vec3] => {
    const pitch = share < 0.2 ? -16 * (1 - share / 0.2) : 38 * (Math.max(0, share - 0.6) / 0.4) ** 1.5;
    const pivot = pitch < 0 ? HEEL : TOE;
    const ground: Vec3 = [x, 0, travel * (0.45 - share) + pivot[2]];
    return [subtract(ground, transformDirection(turned([pitch, 0, 0]), pivot)), [pitch, 0, 0]];
  };
  if (phase <= stance) return planted(phase / stance);
  const share = (phase - stance) / (1 - stance);
  const [[from, fromTurn], [to, toTurn]] = [planted(1), planted(0)];
  const ankle = lerp(from, to, mix(share, share * share * (3 - 2 * share), 0.8));
  return [add(ankle, [0, lift * wave(share ** 0.75 / 2), 0]), lerp(fromTurn, toTurn, share ** 1.5)];
}

/** Both feet at a moment of a gait. */
export function stride(gait: Gait, seconds: number): Pick<Pose, 'leftAnkle' | 'leftFoot' | 'rightAnkle' | 'rightFoot'> {
  const [leftAnkle, leftFoot] = step(gait, wrap(seconds / gait.seconds, 1), gait.straddle);
  const [rightAnkle, rightFoot] = step(gait, wrap(seconds / gait.seconds + 0.5, 1), -gait.straddle);
  return { leftAnkle, leftFoot, rightAnkle, rightFoot };
}
