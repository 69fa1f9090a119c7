// The first-person model of the bow, in both of the thief's hands, with a water arrow on its string. The limbs are the
// bow's two flexible arms, and the nock is the point where the arrow meets the string.
import { transformDirection } from '../../../engine/math/mat4.ts';
import { add, distance, subtract, type Vec3 } from '../../../engine/math/vec3.ts';
import {
  flatShaded,
  type Geometry,
  lathe,
  mapToRegion,
  radialCopies,
  rod,
  rotate,
  scaleAxes,
  translate,
  twoSidedQuad,
} from '../mesh/geometry.ts';
import type { KeyframeTrack, ModelNode, ModelSource } from '../mesh/glb.ts';
import {
  eulerRotation,
  interpolateKeyframes,
  type LocalTransform,
  lookRotation,
  sampleTracks,
} from '../mesh/keyframes.ts';
import {
  ARM,
  armTransform,
  breathingMotion,
  fist,
  png,
  regions,
  tube,
  type WeaponPose,
  WRIST,
  weaponPose,
} from './hands.ts';

const LEFT_WRIST: Vec3 = [-WRIST[0], WRIST[1] - 0.04, WRIST[2]];
const LIMB_ROOT: Vec3 = [0, 0.07, 0];
/** Relative to `LIMB_ROOT`. */
const LIMB_TIP: Vec3 = [0, 0.42, -0.12];
/** The length of each half of the string, from the nock to a limb's tip. */
const STRING_LENGTH = LIMB_ROOT[1] + LIMB_TIP[1];
/** The position of the hand that draws the string, relative to the nock. */
const DRAW_HAND_OFFSET: Vec3 = [-0.004, -0.02, -0.012];
/** How far the string is pulled back at most, in metres. */
const FULL_DRAW = 0.24;

/** Returns the local transform of each of the bow's nodes in a pose, by node name. */
function bowTransformsOf(pose: WeaponPose): Record<string, LocalTransform> {
  const { at, angles } = pose;
  const [pull, arrowOffset] = pose.pull;
  const nock: Vec3 = [0, 0, LIMB_TIP[2] - pull];
  const tipAt = (bend: number): Vec3 => add(LIMB_ROOT, transformDirection(eulerRotation([-bend, 0, 0]), LIMB_TIP));
  // The string does not stretch, so bend the limbs until it reaches the nock.
  let bend = 0;
  while (distance(tipAt(bend), nock) > STRING_LENGTH + 1e-6) bend += 0.05;
  const [, y, z] = subtract(tipAt(bend), nock);
  return {
    bow: { at, rotation: eulerRotation(angles) },
    'upper-limb': { rotation: eulerRotation([-bend, 0, 0]) },
    'lower-limb': { rotation: eulerRotation([bend, 0, 0]) },
    'upper-string': { at: nock, rotation: lookRotation([0, y, z], [0, 0, 1]) },
    'lower-string': { at: nock, rotation: lookRotation([0, -y, z], [0, 0, 1]) },
    'left-arm': armTransform(pose, LEFT_WRIST, [0.16, -0.4, 0.14]),
    'right-hand': {
      at: add(nock, add(DRAW_HAND_OFFSET, [arrowOffset / 8, arrowOffset / 8, arrowOffset / 2])),
      rotation: eulerRotation([-10, 25, 0]),
    },
    arrow: { at: add(nock, [0, 0, arrowOffset]), rotation: eulerRotation([0, 0, 0]) },
  };
}

/** Returns the model, with its `idle`, `draw` and `release` animations. */
export function bow(): ModelSource {
  const limb = tube(
    5,
    [1, 0, 0],
    [
      [0, -0.02, 0, 0.012],
      [0, 0.12, -0.008, 0.01],
      [0, 0.26, -0.05, 0.008],
      [0, 0.37, -0.105, 0.006],
      [...LIMB_TIP, 0.005],
      [0, 0.46, -0.112, 0],
    ],
    1.5,
  );
  const string = mapToRegion(rod([0, 0, 0], [0, STRING_LENGTH, 0], 0.0016, 3), regions.cord);
  const vane = translate(rotate(twoSidedQuad(0.016, 0.07), 'y', 90), [0, 0.02, 0.011]);
  const pointForward = (shape: Geometry): Geometry => rotate(rotate(shape, 'x', 90), 'y', 2.5);
  const children: ModelNode[] = [
    { name: 'left-arm', at: LEFT_WRIST, shape: ARM },
    { name: 'right-hand', at: DRAW_HAND_OFFSET, shape: [...fist(), ...translate(rotate(ARM, 'x', -105), WRIST)] },
    { name: 'upper-limb', at: LIMB_ROOT, shape: mapToRegion(limb, regions.wood) },
    { name: 'lower-limb', at: [0, -LIMB_ROOT[1], 0], shape: mapToRegion(scaleAxes(limb, [1, -1, 1]), regions.wood) },
    { name: 'upper-string', at: [0, 0, LIMB_TIP[2]], shape: string },
    { name: 'lower-string', at: [0, 0, LIMB_TIP[2]], shape: string },
    {
      name: 'arrow',
      at: [0, 0, LIMB_TIP[2]],
      shape: translate(
        pointForward([
          ...mapToRegion(lathe(4, [0, 0, 0.004, 0.004, 0.004, 0.52]), regions.wood),
          ...mapToRegion(radialCopies(vane, 3), regions.feather),
        ]),
        [0.004, 0.034, 0],
      ),
      glowing: translate(
        pointForward(mapToRegion(flatShaded(lathe(5, [0, 0.5, 0.016, 0.53, 0, 0.6])), regions.crystal)),
        [0.004, 0.034, 0],
      ),
    },
  ];
  const grip = mapToRegion(lathe(6, [0.012, -0.095, 0.019, -0.085, 0.017, 0.075, 0.012, 0.085]), regions.binding);
  const hand = translate(scaleAxes(fist(), [-1, 1, 1]), [0, -0.04, 0]);

  const rest = weaponPose([-0.17, -0.22, 0.56], [-6, 26, 24]);
  const drawn = weaponPose([-0.1, -0.11, 0.64], [-4, 8, 16], FULL_DRAW);
  // After the shot, the arrow is hidden behind the eye. It slides back onto the string as the bow is lowered.
  const behindEye = -1.2;
  const release = interpolateKeyframes(
    [0, drawn],
    [0.025, weaponPose(drawn.at, drawn.angles, 0, behindEye)],
    [0.1, weaponPose([-0.1, -0.115, 0.67], [4, 8, 18], 0, behindEye)],
    [0.4, weaponPose([-0.17, -0.4, 0.54], [6, 26, 30], 0, behindEye)],
    [0.7, rest],
  );
  const sampleClip = (seconds: number, steps: number, motion: (seconds: number) => WeaponPose): KeyframeTrack[] =>
    sampleTracks(seconds, steps, (time) => bowTransformsOf(motion(time)));
  return {
    png,
    root: { name: 'bow', at: rest.at, shape: [...grip, ...hand], children },
    animations: {
      idle: sampleClip(3, 12, breathingMotion(rest)),
      draw: sampleClip(0.7, 14, interpolateKeyframes([0, rest], [0.7, drawn])),
      release: sampleClip(0.7, 28, release),
    },
  };
}
