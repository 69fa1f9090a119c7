// Texture bases in world space: the default one, and the way between points and (s, t).
import type { Basis } from './mapping.ts';
import { type Mat4, transformDirection, transformPoint } from './mat4.ts';
import { type Plane, projectOnto, uprightAxes } from './plane.ts';
import { addScaled, cross, dot, length, scale, subtract, type Vec3, vec3 } from './vec3.ts';

/** Upright as seen from the plane's front, and tied to the origin, so that it carries on across brushes. */
export function uprightBasis(plane: Plane, width: number, height: number): Basis {
  const axes = uprightAxes(plane.normal);
  return { P: scale(plane.normal, plane.distance), S: scale(axes[0], width), T: scale(axes[1], height) };
}

/** Drops a basis onto a plane along the normal. */
export function projectBasis({ P, S, T }: Basis, plane: Plane): Basis {
  const flatten = (v: Vec3): Vec3 => addScaled(v, plane.normal, -dot(v, plane.normal));
  return { P: projectOnto(plane, P), S: flatten(S), T: flatten(T) };
}

/** Whether S and T are parallel, or one is nothing, so that they span no plane. */
export function isDegenerate({ S, T }: Basis): boolean {
  return !(length(cross(S, T)) > 1e-6 * length(S) * length(T)) || Math.min(length(S), length(T)) < 1e-9;
}

export function transformBasis(m: Mat4, { P, S, T }: Basis): Basis {
  return { P: transformPoint(m, P), S: transformDirection(m, S), T: transformDirection(m, T) };
}

export function pointAt({ P, S, T }: Basis, s: number, t: number): Vec3 {
  return vec3(P[0] + s * S[0] + t * T[0], P[1] + s * S[1] + t * T[1], P[2] + s * S[2] + t * T[2]);
}

/** The dual of two vectors within their plane: `dot(U, S) = 1`, `dot(U, T) = 0`, and alike for V. Its own inverse. */
export function dualOf(S: Vec3, T: Vec3): [U: Vec3, V: Vec3] {
  const normal = cross(S, T);
  const inverseSquare = 1 / dot(normal, normal);
  return [scale(cross(T, normal), inverseSquare), scale(cross(normal, S), inverseSquare)];
}

/** The (s, t) of a point on the basis's plane. */
export function coordinatesOf({ P, S, T }: Basis, point: Vec3): [s: number, t: number] {
  const [U, V] = dualOf(S, T);
  const offset = subtract(point, P);
  return [dot(U, offset), dot(V, offset)];
}
