// Texture bases in world space: building the default basis, and converting between points and texture coordinates
// (s, t). `mapping.ts` defines a `Basis`.
import type { Basis } from './mapping.ts';
import { type Mat4, transformDirection, transformPoint } from './mat4.ts';
import { type Plane, projectOnto, uprightAxes } from './plane.ts';
import { addScaled, cross, dot, length, scale, subtract, type Vec3, vec3 } from './vec3.ts';

/**
 * Returns the default basis for a plane, with one repeat of `width` × `height` metres. The texture is upright when seen
 * from the front. It is anchored to the world's origin, so it continues across neighbouring brushes.
 */
export function uprightBasis(plane: Plane, width: number, height: number): Basis {
  const axes = uprightAxes(plane.normal);
  return { P: scale(plane.normal, plane.distance), S: scale(axes[0], width), T: scale(axes[1], height) };
}

/** Projects a basis onto a plane, along the plane's normal. */
export function projectBasis({ P, S, T }: Basis, plane: Plane): Basis {
  const flatten = (v: Vec3): Vec3 => addScaled(v, plane.normal, -dot(v, plane.normal));
  return { P: projectOnto(plane, P), S: flatten(S), T: flatten(T) };
}

/** Returns whether S and T fail to span a plane, because they are parallel or one has no length. */
export function isDegenerate({ S, T }: Basis): boolean {
  return !(length(cross(S, T)) > 1e-6 * length(S) * length(T)) || Math.min(length(S), length(T)) < 1e-9;
}

export function transformBasis(m: Mat4, { P, S, T }: Basis): Basis {
  return { P: transformPoint(m, P), S: transformDirection(m, S), T: transformDirection(m, T) };
}

/** Returns the point that has texture coordinates (s, t). */
export function pointAt({ P, S, T }: Basis, s: number, t: number): Vec3 {
  return vec3(P[0] + s * S[0] + t * T[0], P[1] + s * S[1] + t * T[1], P[2] + s * S[2] + t * T[2]);
}

/**
 * Returns the dual basis of S and T in their plane: `dot(U, S) = dot(V, T) = 1` and `dot(U, T) = dot(V, S) = 0`. The
 * dual of U and V is S and T again.
 */
export function dualOf(S: Vec3, T: Vec3): [U: Vec3, V: Vec3] {
  const normal = cross(S, T);
  const inverseSquare = 1 / dot(normal, normal);
  return [scale(cross(T, normal), inverseSquare), scale(cross(normal, S), inverseSquare)];
}

/** Returns the texture coordinates of a point on the basis's plane. */
export function coordinatesOf({ P, S, T }: Basis, point: Vec3): [s: number, t: number] {
  const [U, V] = dualOf(S, T);
  const offset = subtract(point, P);
  return [dot(U, offset), dot(V, offset)];
}
