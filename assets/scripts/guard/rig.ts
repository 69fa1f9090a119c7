// Poses the guard from where his hands and feet should be, so that a planted foot stays exactly where it is.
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
import { aimed, type Placement, turned } from '../mesh/motion.ts';
import { JOINTS } from './body.ts';

/** Turns are as `turned` takes them. Feet are in the model's frame; hands, elbows and the blade are in the chest's. */
export interface Pose {
  hipsAt: Vec3;
  hips: Vec3;
  chest: Vec3;
  head: Vec3;
  leftAnkle: Vec3;
  leftFoot: Vec3;
  rightAnkle: Vec3;
  rightFoot: Vec3;
  leftWrist: Vec3;
  rightWrist: Vec3;
  /** The way that each elbow points. */
  leftElbow: Vec3;
  rightElbow: Vec3;
  blade: Vec3;
}

/** The turns of two bones that reach for `reach`, with their joint toward `bend`. A knee faces that way, an elbow away. */
function limb(reach: Vec3, bend: Vec3, upper: number, lower: number, facing: 1 | -1): [Mat4, Mat4] {
  const span = Math.min(length(reach), (upper + lower) * 0.9995);
  const along = normalize(reach);
  const out = normalize(addScaled(bend, along, -dot(bend, along)));
  const toJoint = (span * span + upper * upper - lower * lower) / (2 * span);
  const joint = addScaled(scale(along, toJoint), out, Math.sqrt(upper * upper - toJoint * toJoint));
  const hinge = scale(cross(out, along), facing);
  const bone = (up: Vec3): Mat4 => aimed(up, cross(hinge, up));
  return [bone(scale(joint, -1)), bone(subtract(joint, scale(along, span)))];
}

function within(parent: Mat4, child: Mat4): Placement {
  return { turn: multiply(invertRigid(parent), child) };
}

/** Where every part of the guard is in a pose. */
export function placeGuard(pose: Pose): Record<string, Placement> {
  const hips = turned(pose.hips);
  const toHips = invertRigid(hips);
  const parts: Record<string, Placement> = {
    hips: { turn: hips, at: pose.hipsAt },
    chest: { turn: turned(pose.chest) },
    head: { turn: turned(pose.head) },
  };
  const swings: number[] = [];
  for (const side of ['left', 'right'] as const) {
    const mirror = ([x, y, z]: Vec3): Vec3 => [side === 'left' ? x : -x, y, z];
    const foot = multiply(toHips, turned(pose[`${side}Foot`]));
    const ankle = subtract(
      transformDirection(toHips, subtract(pose[`${side}Ankle`], pose.hipsAt)),
      mirror(JOINTS.thigh),
    );
    const [thigh, shin] = limb(ankle, [0.6 * foot[8], 0, 1], -JOINTS.shin[1], -JOINTS.foot[1], 1);
    swings.push(Math.atan2(thigh[6], thigh[5]) / RADIANS_PER_DEGREE);

    const wrist = subtract(pose[`${side}Wrist`], mirror(JOINTS.upperArm));
    const [upperArm, forearm] = limb(wrist, pose[`${side}Elbow`], -JOINTS.forearm[1], -JOINTS.hand[1], -1);
    const grip = aimed(cross(pose.blade, transformDirection(forearm, [1, 0, 0])), pose.blade);
    Object.assign(parts, {
      [`${side}-thigh`]: { turn: thigh },
      [`${side}-shin`]: within(thigh, shin),
      [`${side}-foot`]: within(shin, foot),
      [`${side}-upperArm`]: { turn: upperArm },
      [`${side}-forearm`]: within(upperArm, forearm),
      [`${side}-hand`]: side === 'right' ? within(forearm, grip) : { turn: identity() },
    });
  }
  // The tabard's skirts ride on whichever thigh is furthest their way.
  parts['front-flap'] = { turn: turned([Math.min(...swings, 0) * 0.95, 0, 0]) };
  parts['back-flap'] = { turn: turned([Math.max(...swings, Math.min(0, -pose.hips[0]) / 2), 0, 0]) };
  return parts;
}
