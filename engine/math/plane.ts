// Oriented planes.
import { addScaled, cross, dot, normalize, subtract, type Vec3, vec3 } from './vec3.ts';

/** The points p with `normal · p = distance`. The normal has length 1 and points to the front. */
export interface Plane {
  normal: Vec3;
  distance: number;
}

/** A point within this many metres of a plane lies on it. Well above rounding, and far below a pixel. */
export const ON_PLANE = 1e-5;

export function planeAt(point: Vec3, normal: Vec3): Plane {
  return { normal, distance: dot(normal, point) };
}

/** The plane from whose front a, b, c run anticlockwise. Its normal is zero if they lie on a line. */
export function planeThrough(a: Vec3, b: Vec3, c: Vec3): Plane {
  return planeAt(a, normalize(cross(subtract(b, a), subtract(c, a))));
}

export function flipPlane({ normal, distance }: Plane): Plane {
  return { normal: vec3(-normal[0], -normal[1], -normal[2]), distance: -distance };
}

/** How far in front of the plane a point is; negative behind. */
export function heightAbove({ normal, distance }: Plane, point: Vec3): number {
  return normal[0] * point[0] + normal[1] * point[1] + normal[2] * point[2] - distance;
}

/** The point of the plane nearest to `point`. */
export function projectOnto(plane: Plane, point: Vec3): Vec3 {
  return addScaled(point, plane.normal, -heightAbove(plane, point));
}

/** Right and down within a plane, as someone upright sees it from the front. On a floor, north is up. */
export function uprightAxes(normal: Vec3): [right: Vec3, down: Vec3] {
  const isHorizontal = Math.abs(normal[2]) > 1 - 1e-9;
  const x = isHorizontal ? 1 - normal[0] * normal[0] : -normal[1];
  const y = isHorizontal ? 0 - normal[1] * normal[0] : normal[0];
  const z = isHorizontal ? 0 - normal[2] * normal[0] : 0;
  const size = Math.sqrt(x * x + y * y + z * z) || 1;
  const right = vec3(x / size, y / size, z / size);
  return [right, cross(right, normal)];
}
