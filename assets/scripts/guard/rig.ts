// The guard's rig. It turns a pose into joint rotations by two-bone inverse kinematics (IK), from target positions for
// the ankles and wrists. This keeps a planted foot exactly in place while the body moves.
import { identity, invertRigid, type Mat4, multiply, transformDirection } from '../../../engine/math/mat4.ts';
import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  RADIANS_PER_DEGREE,
  scale,
  subtract,
  type Vec3,
} from '../../../engine/math/vec3.ts';
import { eulerRotation, type LocalTransform, lookRotation } from '../mesh/keyframes.ts';
import { JOINTS } from './body.ts';

/**
 * A pose of the guard. `hips`, `chest`, `head` and the two `Foot` fields are angles for `eulerRotation`. The hips,
 * ankles and feet are in model space. The wrists, elbows and blade are relative to the chest.
 */
export interface GuardPose {
  hipsPosition: Vec3;
  hips: Vec3;
  chest: Vec3;
  head: Vec3;
  leftAnkle: Vec3;
  leftFoot: Vec3;
  rightAnkle: Vec3;
  rightFoot: Vec3;
  leftWrist: Vec3;
  rightWrist: Vec3;
  /** The direction in which each elbow points (the IK pole vector). */
  leftElbow: Vec3;
  rightElbow: Vec3;
  /** The direction in which the sword points. */
  blade: Vec3;
}

/**
 * Returns the rotations of a limb's upper and lower bones, both in the space of the limb's parent. The limb starts at
 * the origin and ends at `target`, or as near as it can reach, and its middle joint bends toward `pole`. `facing` is 1
 * if the front of the limb faces the pole (a knee), and -1 if it faces away (an elbow).
 */
function solveTwoBoneIk(
  target: Vec3,
  pole: Vec3,
  upperLength: number,
  lowerLength: number,
  facing: 1 | -1,
): [Mat4, Mat4] {
  const targetDistance = Math.min(length(target), (upperLength + lowerLength) * 0.9995);
  const along = normalize(target);
  const towardPole = normalize(addScaled(pole, along, -dot(pole, along)));
  // By the law of cosines: how far the middle joint is along the line to the target.
  const toJoint =
    (targetDistance * targetDistance + upperLength * upperLength - lowerLength * lowerLength) / (2 * targetDistance);
  const joint = addScaled(scale(along, toJoint), towardPole, Math.sqrt(upperLength * upperLength - toJoint * toJoint));
  const hinge = scale(cross(towardPole, along), facing);
  const boneRotation = (up: Vec3): Mat4 => lookRotation(up, cross(hinge, up));
  return [boneRotation(scale(joint, -1)), boneRotation(subtract(joint, scale(along, targetDistance)))];
}

/** Returns a child's rotation relative to its parent, given both rotations in the same space. */
function relativeTo(parent: Mat4, child: Mat4): LocalTransform {
  return { rotation: multiply(invertRigid(parent), child) };
}

/** Returns the local transform of each of the guard's nodes in a pose, by node name. */
export function guardTransformsOf(pose: GuardPose): Record<string, LocalTransform> {
  const hips = eulerRotation(pose.hips);
  const toHips = invertRigid(hips);
  const parts: Record<string, LocalTransform> = {
    hips: { rotation: hips, at: pose.hipsPosition },
    chest: { rotation: eulerRotation(pose.chest) },
    head: { rotation: eulerRotation(pose.head) },
  };
  const thighPitches: number[] = [];
  for (const side of ['left', 'right'] as const) {
    const mirror = ([x, y, z]: Vec3): Vec3 => [side === 'left' ? x : -x, y, z];
    const foot = multiply(toHips, eulerRotation(pose[`${side}Foot`]));
    const ankle = subtract(
      transformDirection(toHips, subtract(pose[`${side}Ankle`], pose.hipsPosition)),
      mirror(JOINTS.thigh),
    );
    const [thigh, shin] = solveTwoBoneIk(ankle, [0.6 * foot[8], 0, 1], -JOINTS.shin[1], -JOINTS.foot[1], 1);
    thighPitches.push(Math.atan2(thigh[6], thigh[5]) / RADIANS_PER_DEGREE);

    const wrist = subtract(pose[`${side}Wrist`], mirror(JOINTS.upperArm));
    const [upperArm, forearm] = solveTwoBoneIk(wrist, pose[`${side}Elbow`], -JOINTS.forearm[1], -JOINTS.hand[1], -1);
    const grip = lookRotation(cross(pose.blade, transformDirection(forearm, [1, 0, 0])), pose.blade);
    Object.assign(parts, {
      [`${side}-thigh`]: { rotation: thigh },
      [`${side}-shin`]: relativeTo(thigh, shin),
      [`${side}-foot`]: relativeTo(shin, foot),
      [`${side}-upperArm`]: { rotation: upperArm },
      [`${side}-forearm`]: relativeTo(upperArm, forearm),
      [`${side}-hand`]: side === 'right' ? relativeTo(forearm, grip) : { rotation: identity() },
    });
  }
  // Each flap of the tabard follows the thigh that has swung furthest toward it.
  parts['front-flap'] = { rotation: eulerRotation([Math.min(...thighPitches, 0) * 0.95, 0, 0]) };
  parts['back-flap'] = { rotation: eulerRotation([Math.max(...thighPitches, Math.min(0, -pose.hips[0]) / 2), 0, 0]) };
  return parts;
}
