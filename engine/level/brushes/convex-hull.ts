// Finds the 3D convex hull of a set of points, by the incremental algorithm: start with a tetrahedron, and add the
// points one at a time.
import { flipPlane, PLANE_EPSILON, type Plane, planeThrough, signedDistance } from '../../math/plane.ts';
import { meanOf } from '../../math/polygon.ts';
import { cross, distance, length, subtract, type Vec3 } from '../../math/vec3.ts';

interface Triangle {
  corners: number[];
  plane: Plane;
}

/**
 * Returns the hull's planes, facing outward. There is one for each triangle, so a plane may appear more than once.
 * Returns an empty list if the points are coplanar.
 */
export function convexHullPlanes(points: Vec3[]): Plane[] {
  const farthest = (measure: (point: Vec3) => number): number =>
    points.reduce((best, point, index) => (measure(point) > measure(points[best]) ? index : best), 0);
  const a = farthest((point) => distance(point, points[0]));
  const b = farthest((point) => distance(point, points[a]));
  const c = farthest((point) => length(cross(subtract(point, points[a]), subtract(points[b], points[a]))));
  const base = planeThrough(points[a], points[b], points[c]);
  const d = farthest((point) => Math.abs(signedDistance(base, point)));
  if (!(Math.abs(signedDistance(base, points[d])) > 10 * PLANE_EPSILON)) return [];

  const inside = meanOf([a, b, c, d].map((index) => points[index]));
  const triangle = (...corners: number[]): Triangle => {
    const plane = planeThrough(points[corners[0]], points[corners[1]], points[corners[2]]);
    return { corners, plane: signedDistance(plane, inside) > 0 ? flipPlane(plane) : plane };
  };
  let hull = [triangle(a, b, c), triangle(a, b, d), triangle(a, c, d), triangle(b, c, d)];
  // Add the farthest points first. They are the likely corners, so points that lie on a face or an edge are skipped
  // later and make no sliver triangles.
  const order = [...points.keys()].sort((i, j) => distance(points[j], inside) - distance(points[i], inside));
  for (const index of order) {
    const isVisible = ({ plane }: Triangle): boolean => signedDistance(plane, points[index]) > PLANE_EPSILON / 100;
    // The horizon consists of the edges that belong to exactly one of the triangles visible from the point.
    const horizon = new Map<number, [number, number]>();
    for (const { corners } of hull.filter(isVisible)) {
      corners.forEach((from, i) => {
        const to = corners[(i + 1) % 3];
        const key = Math.min(from, to) * points.length + Math.max(from, to);
        if (!horizon.delete(key)) horizon.set(key, [from, to]);
      });
    }
    hull = [
      ...hull.filter((each) => !isVisible(each)),
      ...[...horizon.values()].map(([from, to]) => triangle(from, to, index)),
    ];
  }
  return hull.map(({ plane }) => plane);
}
