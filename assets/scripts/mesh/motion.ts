// Turns poses, given as a function of time or as keys, into glTF tracks.
import { identity, type Mat4, multiply, rotation } from '../../../engine/math/mat4.ts';
import { clamp } from '../../../engine/math/scalar.ts';
import { cross, lerp, normalize, type Vec3 } from '../../../engine/math/vec3.ts';
import type { Track } from './glb.ts';

/** How one part is turned within its parent and, if it moves, where it is. */
export type Placement = { turn: Mat4; at?: Vec3 };

/** A turn by degrees: nodding forward, then turning to the left, with a lean to the right before both. */
export function turned([pitch, yaw, roll]: Vec3): Mat4 {
  return multiply(rotation([0, 1, 0], yaw), multiply(rotation([1, 0, 0], pitch), rotation([0, 0, 1], roll)));
}

/** The turn that takes Y to `up`, and Z as near to `ahead` as it can. */
export function aimed(up: Vec3, ahead: Vec3): Mat4 {
  const y = normalize(up);
  const x = normalize(cross(y, ahead));
  const turn = identity();
  for (const [column, axis] of [x, y, cross(x, y)].entries()) turn.set(axis, column * 4);
  return turn;
}

/** Each row is the quaternion scaled by one of its own parts; the row of the largest part is the most exact. */
function quaternionOf(m: Mat4): number[] {
  const rows = [
    [1 + m[0] - m[5] - m[10], m[1] + m[4], m[2] + m[8], m[6] - m[9]],
    [m[1] + m[4], 1 - m[0] + m[5] - m[10], m[6] + m[9], m[8] - m[2]],
    [m[2] + m[8], m[6] + m[9], 1 - m[0] - m[5] + m[10], m[1] - m[4]],
    [m[6] - m[9], m[8] - m[2], m[1] - m[4], 1 + m[0] + m[5] + m[10]],
  ];
  const best = rows[rows.reduce((most, row, i) => (row[i] > rows[most][most] ? i : most), 0)];
  return best.map((value) => value / Math.hypot(...best));
}

/** Eases from each pose to the next. Every field of a pose is a vector. */
export function keyed<Pose extends Record<keyof Pose, Vec3>>(
  ...keys: [seconds: number, pose: Pose][]
): (seconds: number) => Pose {
  return (seconds) => {
    const index = clamp(
      keys.findLastIndex(([time]) => time <= seconds),
      0,
      keys.length - 2,
    );
    const [[start, from], [end, to]] = [keys[index], keys[index + 1]];
    const share = clamp((seconds - start) / (end - start), 0, 1);
    const pose = { ...from };
    for (const field in pose)
      Object.assign(pose, { [field]: lerp(from[field], to[field], share * share * (3 - 2 * share)) });
    return pose;
  };
}

/** Samples a motion at `steps` even steps. A part that keeps still gets only two keys. */
export function sampled(
  seconds: number,
  steps: number,
  place: (seconds: number) => Record<string, Placement>,
): Track[] {
  const times = Array.from({ length: steps + 1 }, (_, step) => (seconds * step) / steps);
  const frames = times.map(place);
  const track = (part: string, path: Track['path'], exact: number[][]): Track => {
    const values = exact.map((value) => value.map((number) => Math.round(number * 2 ** 13) / 2 ** 13 + 0));
    const isStill = values.every((value) => value.join() === values[0].join());
    return isStill
      ? { part, path, times: [0, seconds], values: [values[0], values[0]] }
      : { part, path, times, values };
  };
  return Object.entries(frames[0]).flatMap(([part, { at }]) => {
    const turns = frames.map((frame) => quaternionOf(frame[part].turn));
    // q and -q are one turn: keep to the one nearer the last, so that no player goes the long way round.
    for (let i = 1; i < turns.length; i++) {
      if (turns[i].reduce((sum, value, k) => sum + value * turns[i - 1][k], 0) < 0)
        turns[i] = turns[i].map((value) => -value);
    }
    const moves = at
      ? [
          track(
            part,
            'translation',
            frames.map((frame) => frame[part].at ?? at),
          ),
        ]
      : [];
    return [track(part, 'rotation', turns), ...moves];
  });
}
