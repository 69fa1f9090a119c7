// Oriented planes: construction, signed distance and projection.
import { addScaled, cross, dot, normalize, subtract, type Vec3, vec3 } from './vec3.ts';

/** An oriented plane: the points p for which `normal · p = distance`. */
export interface Plane {
  /** A unit vector that points to the plane's front side. */
  normal: Vec3;
  /** The signed distance from the origin to the plane along `normal`, in metres. */
  distance: number;
}

/**
 * A point within this many metres of a plane counts as on it. This is far above rounding error and far below a pixel.
 */
export const PLANE_EPSILON = 1e-5;

/** Returns the plane through `point` with the given unit normal. */
export function planeAt(point: Vec3, normal: Vec3): Plane {
  return { normal, distance: dot(normal, point) };
}

/**
 * Returns the plane through three points, which run anticlockwise when seen from its front. Its normal is zero if the
 * points are collinear.
 */
export function planeThrough(a: Vec3, b: Vec3, c: Vec3): Plane {
  return planeAt(a, normalize(cross(subtract(b, a), subtract(c, a))));
}

export function flipPlane({ normal, distance }: Plane): Plane {
  return { normal: vec3(-normal[0], -normal[1], -normal[2]), distance: -distance };
}

/** Returns the distance from a plane to a point: positive in front of the plane, and negative behind it. */
export function signedDistance({ normal, distance }: Plane, point: Vec3): number {
  return normal[0] * point[0] + normal[1] * point[1] + normal[2] * point[2] - distance;
}

/** Returns the point on the plane that is nearest to `point`. */
export function projectOnto(plane: Plane, point: Vec3): Vec3 {
  return addScaled(point, plane.normal, -signedDistance(plane, point));
}

/**
 * Returns the unit vectors in a plane that point right and down for an upright viewer who faces its front. On a floor,
 * north is up.
 */
export function uprightAxes(normal: Vec3): [right: Vec3, down: Vec3] {
  const isHorizontal = Math.abs(normal[2]) > 1 - 1e-9;
  const x = isHorizontal ? 1 - normal[0] * normal[0] : -normal[1];
  const y = isHorizontal ? 0 - normal[1] * normal[0] : normal[0];
  const z = isHorizontal ? 0 - normal[2] * normal[0] : 0;
  const size = Math.sqrt(x * x + y * y + z * z) || 1;
  const right = vec3(x / size, y / size, z / size);
  return [right, cross(right, normal)];
}
