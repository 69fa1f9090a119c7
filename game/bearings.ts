// Distances and angles as someone on foot takes them: on the level, and in degrees.
import { addScaled, clamp, direction, type Vec3, wrap } from 'gloam';

const DEGREES_PER_RADIAN = 180 / Math.PI;

export function above([x, y, z]: Vec3, height: number): Vec3 {
  return [x, y, z + height];
}

/** A point near someone, in metres ahead of their feet, to their left and above them. */
export function beside({ at, yaw }: { at: Vec3; yaw: number }, [ahead, left, up]: Vec3): Vec3 {
  return addScaled(addScaled(above(at, up), direction(yaw), ahead), direction(yaw + 90), left);
}

export function levelDistance(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function yawToward(from: Vec3, to: Vec3): number {
  // Adding 0 mends a negative zero, which a save would not keep.
  return Math.atan2(to[1] - from[1] + 0, to[0] - from[0] + 0) * DEGREES_PER_RADIAN;
}

export function pitchToward(from: Vec3, to: Vec3): number {
  return Math.atan2(to[2] - from[2], levelDistance(from, to)) * DEGREES_PER_RADIAN;
}

/** The shorter turn from one yaw to another, from -180 to 180. */
export function turnBetween(from: number, to: number): number {
  return wrap(to - from + 180, 360) - 180;
}

/** How far a point is off the way that someone faces, from 0 to 180. */
export function angleOff({ at, yaw }: { at: Vec3; yaw: number }, point: Vec3): number {
  return Math.abs(turnBetween(yaw, yawToward(at, point)));
}

/** Turns toward a yaw, by at most `most`. */
export function turnToward(place: { yaw: number }, yaw: number, most: number): void {
  place.yaw = wrap(place.yaw + clamp(turnBetween(place.yaw, yaw), -most, most), 360);
}
