// Keyframe animation: builds rotations, interpolates between key poses, and samples a motion into glTF tracks.
import { identity, type Mat4, multiply, rotation } from '../../../engine/math/mat4.ts';
import { clamp } from '../../../engine/math/scalar.ts';
import { cross, lerp, normalize, type Vec3 } from '../../../engine/math/vec3.ts';
import type { KeyframeTrack } from './glb.ts';

/** A node's rotation relative to its parent, and its position if that is animated too. */
export type LocalTransform = { rotation: Mat4; at?: Vec3 };

/**
 * Returns the rotation for Euler angles in degrees. It applies roll (leaning right), then pitch (nodding forward), then
 * yaw (turning left).
 */
export function eulerRotation([pitch, yaw, roll]: Vec3): Mat4 {
  return multiply(rotation([0, 1, 0], yaw), multiply(rotation([1, 0, 0], pitch), rotation([0, 0, 1], roll)));
}

/** Returns the rotation that points Y along `up`, and Z as close to `forward` as possible. */
export function lookRotation(up: Vec3, forward: Vec3): Mat4 {
  const y = normalize(up);
  const x = normalize(cross(y, forward));
  const matrix = identity();
  for (const [column, axis] of [x, y, cross(x, y)].entries()) matrix.set(axis, column * 4);
  return matrix;
}

/** Converts a rotation matrix to a quaternion (x, y, z, w). */
function quaternionOf(m: Mat4): number[] {
  // Each row is proportional to the quaternion times one of its components. The largest component's row is the most
  // accurate.
  const rows = [
    [1 + m[0] - m[5] - m[10], m[1] + m[4], m[2] + m[8], m[6] - m[9]],
    [m[1] + m[4], 1 - m[0] + m[5] - m[10], m[6] + m[9], m[8] - m[2]],
    [m[2] + m[8], m[6] + m[9], 1 - m[0] - m[5] + m[10], m[1] - m[4]],
    [m[6] - m[9], m[8] - m[2], m[1] - m[4], 1 + m[0] + m[5] + m[10]],
  ];
  const best = rows[rows.reduce((largest, row, i) => (row[i] > rows[largest][largest] ? i : largest), 0)];
  return best.map((value) => value / Math.hypot(...best));
}

/**
 * Returns a function of time that eases from each key pose to the next, by smoothstep. Every field of a pose must be a
 * vector. There must be at least two keyframes, in order of time.
 */
export function interpolateKeyframes<Pose extends Record<keyof Pose, Vec3>>(
  ...keyframes: [seconds: number, pose: Pose][]
): (seconds: number) => Pose {
  return (seconds) => {
    const index = clamp(
      keyframes.findLastIndex(([time]) => time <= seconds),
      0,
      keyframes.length - 2,
    );
    const [[start, from], [end, to]] = [keyframes[index], keyframes[index + 1]];
    const fraction = clamp((seconds - start) / (end - start), 0, 1);
    const pose = { ...from };
    for (const field in pose)
      Object.assign(pose, { [field]: lerp(from[field], to[field], fraction * fraction * (3 - 2 * fraction)) });
    return pose;
  };
}

/** Samples a motion that lasts `seconds` at `steps` equal intervals. A constant track gets only two keyframes. */
export function sampleTracks(
  seconds: number,
  steps: number,
  transformsAt: (seconds: number) => Record<string, LocalTransform>,
): KeyframeTrack[] {
  const times = Array.from({ length: steps + 1 }, (_, step) => (seconds * step) / steps);
  const frames = times.map(transformsAt);
  const track = (part: string, path: KeyframeTrack['path'], exact: number[][]): KeyframeTrack => {
    const values = exact.map((value) => value.map((number) => Math.round(number * 2 ** 13) / 2 ** 13 + 0));
    const isStill = values.every((value) => value.join() === values[0].join());
    return isStill
      ? { part, path, times: [0, seconds], values: [values[0], values[0]] }
      : { part, path, times, values };
  };
  return Object.entries(frames[0]).flatMap(([part, { at }]) => {
    const quaternions = frames.map((frame) => quaternionOf(frame[part].rotation));
    // q and -q are the same rotation. Choose the one nearer the previous keyframe, so that interpolation takes the
    // shorter path.
    for (let i = 1; i < quaternions.length; i++) {
      if (quaternions[i].reduce((sum, value, k) => sum + value * quaternions[i - 1][k], 0) < 0)
        quaternions[i] = quaternions[i].map((value) => -value);
    }
    const translationTracks = at
      ? [
          track(
            part,
            'translation',
            frames.map((frame) => frame[part].at ?? at),
          ),
        ]
      : [];
    return [track(part, 'rotation', quaternions), ...translationTracks];
  });
}
