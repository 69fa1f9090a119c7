// The convex hull of a cloud of points.
import { flipPlane, heightAbove, ON_PLANE, type Plane, planeThrough } from '../../math/plane.ts';
import { meanOf } from '../../math/polygon.ts';
import { cross, distance, length, subtract, type Vec3 } from '../../math/vec3.ts';

interface Triangle {
  corners: number[];
  plane: Plane;
}

/** The hull's planes, facing out, some perhaps twice. There are none if the points lie in one plane. */
export function convexHullPlanes(points: Vec3[]): Plane[] {
  const farthest = (measure: (point: Vec3) => number): number =>
    points.reduce((best, point, index) => (measure(point) > measure(points[best]) ? index : best), 0);
  const a = farthest((point) => distance(point, points[0]));
  const b = farthest((point) => distance(point, points[a]));
  const c = farthest((point) => length(cross(subtract(point, points[a]), subtract(points[b], points[a]))));
  const base = planeThrough(points[a], points[b], points[c]);
  const d = farthest((point) => Math.abs(heightAbove(base, point)));
  if (!(Math.abs(heightAbove(base, points[d])) > 10 * ON_PLANE)) return [];

  const inside = meanOf([a, b, c, d].map((index) => points[index]));
  const triangle = (...corners: number[]): Triangle => {
    const plane = planeThrough(points[corners[0]], points[corners[1]], points[corners[2]]);
    return { corners, plane: heightAbove(plane, inside) > 0 ? flipPlane(plane) : plane };
  };
  let hull = [triangle(a, b, c), triangle(a, b, d), triangle(a, c, d), triangle(b, c, d)];
  // Far points first: they are corners, and those that lie on faces or edges then make no slivers.
  const order = [...points.keys()].sort((i, j) => distance(points[j], inside) - distance(points[i], inside));
  for (const index of order) {
    const isVisible = ({ plane }: Triangle): boolean => heightAbove(plane, points[index]) > ON_PLANE / 100;
    // The rim of what the point sees is the edges that only one seen triangle has.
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
