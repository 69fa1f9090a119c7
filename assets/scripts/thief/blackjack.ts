// The first-person model of the blackjack (a short club), in the thief's right hand.
import { lathe, mapToRegion } from '../mesh/geometry.ts';
import type { KeyframeTrack, ModelSource } from '../mesh/glb.ts';
import { eulerRotation, interpolateKeyframes, sampleTracks } from '../mesh/keyframes.ts';
import { ARM, armTransform, breathingMotion, fist, png, regions, type WeaponPose, WRIST, weaponPose } from './hands.ts';

/** Returns the model, with its `idle` and `swing` animations. */
export function blackjack(): ModelSource {
  const rest = weaponPose([-0.23, -0.19, 0.44], [12, 14, -10]);
  const shape = [
    ...fist(),
    ...mapToRegion(lathe(6, [0, -0.072, 0.021, -0.06, 0.015, -0.045, 0.016, 0.08, 0.02, 0.088]), regions.binding),
    ...mapToRegion(
      lathe(8, [0.016, 0.085, 0.02, 0.14, 0.033, 0.21, 0.035, 0.245, 0.024, 0.272, 0, 0.282]),
      regions.club,
    ),
  ];
  const swing = interpolateKeyframes(
    [0, rest],
    [0.16, weaponPose([-0.25, -0.04, 0.42], [-34, 10, 6])],
    [0.27, weaponPose([-0.08, -0.13, 0.52], [40, 20, -24])],
    [0.36, weaponPose([0.04, -0.3, 0.44], [58, 34, -34])],
    [0.6, rest],
  );
  const sampleClip = (seconds: number, steps: number, motion: (seconds: number) => WeaponPose): KeyframeTrack[] =>
    sampleTracks(seconds, steps, (time) => ({
      hand: { at: motion(time).at, rotation: eulerRotation(motion(time).angles) },
      arm: armTransform(motion(time), WRIST, [-0.3, -0.36, 0.08]),
    }));
  return {
    png,
    root: { name: 'hand', at: rest.at, shape, children: [{ name: 'arm', at: WRIST, shape: ARM }] },
    animations: { idle: sampleClip(3, 12, breathingMotion(rest)), swing: sampleClip(0.6, 24, swing) },
  };
}
