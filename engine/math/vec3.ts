// Points and directions in three dimensions: plain arrays, as a level's JSON has them.
import type { Vec3 } from './mapping.ts';

// The type is declared in mapping.ts, because that file is also published on its own.
export type { Vec3 };

export const RADIANS_PER_DEGREE = Math.PI / 180;

/**
 * A vector that V8 stores as three doubles, whatever they are. It has other ways to store an array, and compiles a
 * function afresh for each that it meets: see also `unboxVectors`.
 */
export function vec3(x: number, y: number, z: number): Vec3 {
  const vector: Vec3 = [0.5, 0.5, 0.5];
  vector[0] = x;
  vector[1] = y;
  vector[2] = z;
  return vector;
}

/** A vector to fill again and again in a loop that must not allocate. It can only be indexed, and is never boxed. */
export function scratchVector(x = 0, y = 0, z = 0): Vec3 {
  const vector = new Float64Array(3);
  vector[0] = x;
  vector[1] = y;
  vector[2] = z;
  return vector as unknown as Vec3;
}

/** a + b, as a new vector. */
export function add(a: Vec3, b: Vec3): Vec3 {
  return vec3(a[0] + b[0], a[1] + b[1], a[2] + b[2]);
}

/** a − b: the way from b to a. */
export function subtract(a: Vec3, b: Vec3): Vec3 {
  return vec3(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** a × factor, as a new vector. */
export function scale(a: Vec3, factor: number): Vec3 {
  return vec3(a[0] * factor, a[1] * factor, a[2] * factor);
}

/** a + b × factor. */
export function addScaled(a: Vec3, b: Vec3, factor: number): Vec3 {
  return vec3(a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor);
}

/** The dot product: for a unit b, how far a reaches along it. */
export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return vec3(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
}

export function length(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

/** The length of the straight line between two points. */
export function distance(a: Vec3, b: Vec3): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The direction of `a`, or zero if it has none. */
export function normalize(a: Vec3): Vec3 {
  const size = length(a);
  return size > 0 ? vec3(a[0] / size, a[1] / size, a[2] / size) : vec3(0, 0, 0);
}

/** The point a fraction of the way from `a` to `b`. */
export function lerp(a: Vec3, b: Vec3, fraction: number): Vec3 {
  return vec3(a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction, a[2] + (b[2] - a[2]) * fraction);
}

/** The way one looks at a yaw and pitch in degrees. Yaw 0 is +X and 90 is +Y; positive pitch is up. */
export function direction(yaw: number, pitch = 0): Vec3 {
  const horizontal = Math.cos(pitch * RADIANS_PER_DEGREE);
  return vec3(
    Math.cos(yaw * RADIANS_PER_DEGREE) * horizontal,
    Math.sin(yaw * RADIANS_PER_DEGREE) * horizontal,
    Math.sin(pitch * RADIANS_PER_DEGREE),
  );
}
