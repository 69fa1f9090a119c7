// 3D vectors, for points and directions. They are plain arrays, as in a level's JSON.
import type { Vec3 } from './mapping.ts';

// The type is declared in mapping.ts, because that file is also published on its own.
export type { Vec3 };

export const RADIANS_PER_DEGREE = Math.PI / 180;

/**
 * Creates a vector that V8 stores as three unboxed doubles, even if the values are integers. V8 has several ways to
 * store an array (elements kinds), and recompiles a function for each kind that it receives. See also `unboxVectors`.
 */
export function vec3(x: number, y: number, z: number): Vec3 {
  const vector: Vec3 = [0.5, 0.5, 0.5];
  vector[0] = x;
  vector[1] = y;
  vector[2] = z;
  return vector;
}

/**
 * Creates a reusable vector for a loop that must not allocate. It is really a `Float64Array`, so its numbers are never
 * boxed. Use it only by index, and not with array methods.
 */
export function scratchVector(x = 0, y = 0, z = 0): Vec3 {
  const vector = new Float64Array(3);
  vector[0] = x;
  vector[1] = y;
  vector[2] = z;
  return vector as unknown as Vec3;
}

/** Returns a + b as a new vector. */
export function add(a: Vec3, b: Vec3): Vec3 {
  return vec3(a[0] + b[0], a[1] + b[1], a[2] + b[2]);
}

/** Returns a − b as a new vector, which points from b to a. */
export function subtract(a: Vec3, b: Vec3): Vec3 {
  return vec3(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** Returns a × factor as a new vector. */
export function scale(a: Vec3, factor: number): Vec3 {
  return vec3(a[0] * factor, a[1] * factor, a[2] * factor);
}

/**
 * Returns a + b × factor as a new vector.
 *
 * @example
 * ```ts
 * // The point 2 m in front of something that stands at `at` and faces `yaw`.
 * const ahead = addScaled(at, direction(yaw), 2);
 * ```
 */
export function addScaled(a: Vec3, b: Vec3, factor: number): Vec3 {
  return vec3(a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor);
}

/** Returns the dot product. If b is a unit vector, this is the signed length of a along b. */
export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return vec3(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
}

export function length(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

/** Returns the straight-line distance between two points. */
export function distance(a: Vec3, b: Vec3): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Returns a new unit vector in the direction of `a`, or the zero vector if `a` has no length. */
export function normalize(a: Vec3): Vec3 {
  const size = length(a);
  return size > 0 ? vec3(a[0] / size, a[1] / size, a[2] / size) : vec3(0, 0, 0);
}

/** Interpolates linearly: returns `a` at fraction 0, and `b` at fraction 1. */
export function lerp(a: Vec3, b: Vec3, fraction: number): Vec3 {
  return vec3(a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction, a[2] + (b[2] - a[2]) * fraction);
}

/** Returns the unit vector for a yaw and a pitch in degrees. Yaw 0 is +X and yaw 90 is +Y. Positive pitch is up. */
export function direction(yaw: number, pitch = 0): Vec3 {
  const horizontal = Math.cos(pitch * RADIANS_PER_DEGREE);
  return vec3(
    Math.cos(yaw * RADIANS_PER_DEGREE) * horizontal,
    Math.sin(yaw * RADIANS_PER_DEGREE) * horizontal,
    Math.sin(pitch * RADIANS_PER_DEGREE),
  );
}
