// The blackjack, in the thief's right hand.
import { lathe, mapTo } from '../mesh/geometry.ts';
import type { Model, Track } from '../mesh/glb.ts';
import { keyed, sampled, turned } from '../mesh/motion.ts';
import { ARM, breathing, fist, type Hold, hold, patches, placeArm, png, WRIST } from './hands.ts';

export function blackjack(): Model {
  const rest = hold([-0.23, -0.19, 0.44], [12, 14, -10]);
  const shape = [
    ...fist(),
    ...mapTo(lathe(6, [0, -0.072, 0.021, -0.06, 0.015, -0.045, 0.016, 0.08, 0.02, 0.088]), patches.binding),
    ...mapTo(lathe(8, [0.016, 0.085, 0.02, 0.14, 0.033, 0.21, 0.035, 0.245, 0.024, 0.272, 0, 0.282]), patches.club),
  ];
  const swing = keyed(
    [0, rest],
    [0.16, hold([-0.25, -0.04, 0.42], [-34, 10, 6])],
    [0.27, hold([-0.08, -0.13, 0.52], [40, 20, -24])],
    [0.36, hold([0.04, -0.3, 0.44], [58, 34, -34])],
    [0.6, rest],
  );
  const clip = (seconds: number, steps: number, motion: (seconds: number) => Hold): Track[] =>
    sampled(seconds, steps, (time) => ({
      hand: { at: motion(time).at, turn: turned(motion(time).turn) },
      arm: placeArm(motion(time), WRIST, [-0.3, -0.36, 0.08]),
    }));
  return {
    png,
    root: { name: 'hand', at: rest.at, shape, children: [{ name: 'arm', at: WRIST, shape: ARM }] },
    animations: { idle: clip(3, 12, breathing(rest)), swing: clip(0.6, 24, swing) },
  };
}
