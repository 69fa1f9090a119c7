// Convex polygons in space: measuring, classifying and clipping.
import { heightAbove, ON_PLANE, type Plane, planeAt } from './plane.ts';
import { cross, distance, dot, length, lerp, normalize, scale, subtract, type Vec3, vec3 } from './vec3.ts';

/** A convex n-gon, anticlockwise from its front. Collinear vertices are allowed. Never changed in place. */
export type Polygon = Vec3[];

/** Where something lies against a plane. `BOTH` is `FRONT | BACK`. */
export const ON = 0;
export const FRONT = 1;
export const BACK = 2;
export const BOTH = 3;

export function sideOf(points: readonly Vec3[], plane: Plane, tolerance = ON_PLANE): number {
  let side = ON;
  for (let i = 0; i < points.length; i++) {
    const offset = heightAbove(plane, points[i]);
    if (offset > tolerance) side |= FRONT;
    else if (offset < -tolerance) side |= BACK;
  }
  return side;
}

/** An array that is pushed to takes room for 17 items, so the parts are gathered here and copied out at their size. */
const frontCorners: Polygon = [];
const backCorners: Polygon = [];

/** The two parts of a polygon that lies on both sides of a plane. They share the new vertices exactly. */
export function splitPolygon(polygon: Polygon, plane: Plane, tolerance = ON_PLANE): [front: Polygon, back: Polygon] {
  let frontCount = 0;
  let backCount = 0;
  let from = polygon[polygon.length - 1];
  let fromDistance = heightAbove(plane, from);
  for (let i = 0; i < polygon.length; i++) {
    const to = polygon[i];
    const toDistance = heightAbove(plane, to);
    if (
      (fromDistance > tolerance && toDistance < -tolerance) ||
      (fromDistance < -tolerance && toDistance > tolerance)
    ) {
      const crossing = lerp(from, to, fromDistance / (fromDistance - toDistance));
      // On an axial plane the exact coordinate is known, which keeps boxes free of rounding.
      for (let axis = 0; axis < 3; axis++) {
        if (Math.abs(plane.normal[axis]) === 1) crossing[axis] = plane.distance * plane.normal[axis];
      }
      frontCorners[frontCount++] = backCorners[backCount++] = crossing;
    }
    if (toDistance >= -tolerance) frontCorners[frontCount++] = to;
    if (toDistance <= tolerance) backCorners[backCount++] = to;
    from = to;
    fromDistance = toDistance;
  }
  return [frontCorners.slice(0, frontCount), backCorners.slice(0, backCount)];
}

/** The part of a polygon behind or on every plane, or null if there is none. */
export function clipBehind(polygon: Polygon, planes: readonly Plane[]): Polygon | null {
  let rest = polygon;
  for (let i = 0; i < planes.length; i++) {
    const side = sideOf(rest, planes[i]);
    if (side === FRONT) return null;
    if (side === BOTH) rest = splitPolygon(rest, planes[i])[1];
  }
  return rest;
}

/** Cuts out the part behind every plane. A polygon with no such part stays whole. */
export function carve(polygon: Polygon, planes: readonly Plane[]): { inside: Polygon | null; outside: Polygon[] } {
  const outside: Polygon[] = [];
  let inside = polygon;
  for (const plane of planes) {
    const side = sideOf(inside, plane);
    if (side === FRONT) return { inside: null, outside: [polygon] };
    if (side !== BOTH) continue;
    const [front, back] = splitPolygon(inside, plane);
    outside.push(front);
    inside = back;
  }
  return { inside, outside };
}

/** The planes through a polygon's edges, square to it and facing out. */
export function edgePlanes(polygon: Polygon, normal: Vec3): Plane[] {
  return polygon.flatMap((from, i): Plane[] => {
    const edge = subtract(polygon[(i + 1) % polygon.length], from);
    return length(edge) > ON_PLANE ? [planeAt(from, normalize(cross(edge, normal)))] : [];
  });
}

/** The normal, as long as the area is large. */
export function areaVector(polygon: Polygon): Vec3 {
  const first = polygon[0];
  let x = 0;
  let y = 0;
  let z = 0;
  // The cross products of a fan's edges, spelled out since the compiler asks this of every piece that it cuts.
  for (let i = 2; i < polygon.length; i++) {
    const a = polygon[i - 1];
    const b = polygon[i];
    x += (a[1] - first[1]) * (b[2] - first[2]) - (a[2] - first[2]) * (b[1] - first[1]);
    y += (a[2] - first[2]) * (b[0] - first[0]) - (a[0] - first[0]) * (b[2] - first[2]);
    z += (a[0] - first[0]) * (b[1] - first[1]) - (a[1] - first[1]) * (b[0] - first[0]);
  }
  return vec3(x / 2, y / 2, z / 2);
}

export function areaOf(polygon: Polygon): number {
  return length(areaVector(polygon));
}

/** About how wide a polygon is at its narrowest. */
export function breadthOf(polygon: Polygon): number {
  let perimeter = 0;
  for (let i = 0; i < polygon.length; i++) perimeter += distance(polygon[i], polygon[(i + 1) % polygon.length]);
  return perimeter > 0 ? (2 * areaOf(polygon)) / perimeter : 0;
}

/** The mean of the points, which is inside any convex shape that they span. */
export function meanOf(points: readonly Vec3[]): Vec3 {
  const sum = vec3(0, 0, 0);
  for (let i = 0; i < points.length; i++) for (let axis = 0; axis < 3; axis++) sum[axis] += points[i][axis];
  return scale(sum, 1 / points.length);
}

/** Every corner of some faces. `flatMap` is many times slower. */
export function cornersOfFaces(faces: readonly { polygon: Polygon }[]): Vec3[] {
  const corners: Vec3[] = [];
  for (let i = 0; i < faces.length; i++) {
    const { polygon } = faces[i];
    for (let k = 0; k < polygon.length; k++) corners.push(polygon[k]);
  }
  return corners;
}

export function planeOf(polygon: Polygon): Plane {
  return planeAt(meanOf(polygon), normalize(areaVector(polygon)));
}

/** Whether a point of the polygon's plane is inside it, or within `tolerance` of that. */
export function holdsPoint(polygon: Polygon, normal: Vec3, point: Vec3, tolerance = ON_PLANE): boolean {
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const edge = subtract(to, from);
    if (dot(cross(edge, subtract(point, from)), normal) < -tolerance * length(edge)) return false;
    from = to;
  }
  return true;
}
