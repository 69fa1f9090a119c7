// Distance and angle helpers for upright characters. Distances are in metres, angles are in degrees, and Z is up.
import { addScaled, clamp, direction, type Vec3, wrap } from 'gloam';

const DEGREES_PER_RADIAN = 180 / Math.PI;

export function pointAbove([x, y, z]: Vec3, height: number): Vec3 {
  return [x, y, z + height];
}

/** Converts an offset (ahead, left, up) from a character's feet to a world position. */
export function localToWorld({ at, yaw }: { at: Vec3; yaw: number }, [ahead, left, up]: Vec3): Vec3 {
  return addScaled(addScaled(pointAbove(at, up), direction(yaw), ahead), direction(yaw + 90), left);
}

export function horizontalDistance(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function yawToward(from: Vec3, to: Vec3): number {
  // Adding 0 turns -0 into 0. JSON does not keep -0, so `atan2` would otherwise differ after a save is loaded.
  return Math.atan2(to[1] - from[1] + 0, to[0] - from[0] + 0) * DEGREES_PER_RADIAN;
}

export function pitchToward(from: Vec3, to: Vec3): number {
  return Math.atan2(to[2] - from[2], horizontalDistance(from, to)) * DEGREES_PER_RADIAN;
}

/** Returns the shortest signed rotation from one angle to another, from -180 to 180. */
export function angleDelta(from: number, to: number): number {
  return wrap(to - from + 180, 360) - 180;
}

/** Returns the horizontal angle between a character's facing direction and a point, from 0 to 180. */
export function angleFromFacing({ at, yaw }: { at: Vec3; yaw: number }, point: Vec3): number {
  return Math.abs(angleDelta(yaw, yawToward(at, point)));
}

/** Rotates `transform` toward a yaw, by at most `maxDegrees`. */
export function turnToward(transform: { yaw: number }, yaw: number, maxDegrees: number): void {
  transform.yaw = wrap(transform.yaw + clamp(angleDelta(transform.yaw, yaw), -maxDegrees, maxDegrees), 360);
}
