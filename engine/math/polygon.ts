// Convex polygons in 3D: measuring them, classifying them against planes, and clipping them.
import { PLANE_EPSILON, type Plane, planeAt, signedDistance } from './plane.ts';
import { cross, distance, dot, length, lerp, normalize, scale, subtract, type Vec3, vec3 } from './vec3.ts';

/**
 * A convex polygon, as its vertices in anticlockwise order when seen from the front. Collinear vertices are allowed.
 * Polygons are shared, so never modify one in place.
 */
export type Polygon = Vec3[];

/** The sides of a plane on which a set of points can lie, as bit flags. `BOTH` is `FRONT | BACK`. */
export const ON = 0;
export const FRONT = 1;
export const BACK = 2;
export const BOTH = 3;

/** Classifies points against a plane. Returns `ON`, `FRONT`, `BACK` or `BOTH`. */
export function sideOf(points: readonly Vec3[], plane: Plane, tolerance = PLANE_EPSILON): number {
  let side = ON;
  for (let i = 0; i < points.length; i++) {
    const offset = signedDistance(plane, points[i]);
    if (offset > tolerance) side |= FRONT;
    else if (offset < -tolerance) side |= BACK;
  }
  return side;
}

/**
 * Scratch arrays for `splitPolygon`. V8 reserves room for 17 items at an array's first `push`, so the corners are
 * collected here and then copied to arrays of the exact size.
 */
const frontCorners: Polygon = [];
const backCorners: Polygon = [];

/** Splits a polygon that lies on both sides of a plane. The two parts share the same new vertices. */
export function splitPolygon(
  polygon: Polygon,
  plane: Plane,
  tolerance = PLANE_EPSILON,
): [front: Polygon, back: Polygon] {
  let frontCount = 0;
  let backCount = 0;
  let from = polygon[polygon.length - 1];
  let fromDistance = signedDistance(plane, from);
  for (let i = 0; i < polygon.length; i++) {
    const to = polygon[i];
    const toDistance = signedDistance(plane, to);
    if (
      (fromDistance > tolerance && toDistance < -tolerance) ||
      (fromDistance < -tolerance && toDistance > tolerance)
    ) {
      const crossing = lerp(from, to, fromDistance / (fromDistance - toDistance));
      // On an axis-aligned plane the exact coordinate is known. Using it keeps boxes free of rounding error.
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

/** Returns the part of a polygon that is behind or on every plane, or null if there is no such part. */
export function clipBehind(polygon: Polygon, planes: readonly Plane[]): Polygon | null {
  let rest = polygon;
  for (let i = 0; i < planes.length; i++) {
    const side = sideOf(rest, planes[i]);
    if (side === FRONT) return null;
    if (side === BOTH) rest = splitPolygon(rest, planes[i])[1];
  }
  return rest;
}

/**
 * Divides a polygon into the part that is behind every plane (`inside`) and the convex pieces that remain (`outside`).
 * If no part is inside, the polygon is returned uncut as the only outside piece.
 */
export function carvePolygon(
  polygon: Polygon,
  planes: readonly Plane[],
): { inside: Polygon | null; outside: Polygon[] } {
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

/** Returns a plane through each edge of a polygon. The planes are perpendicular to the polygon and face outward. */
export function edgePlanes(polygon: Polygon, normal: Vec3): Plane[] {
  return polygon.flatMap((from, i): Plane[] => {
    const edge = subtract(polygon[(i + 1) % polygon.length], from);
    return length(edge) > PLANE_EPSILON ? [planeAt(from, normalize(cross(edge, normal)))] : [];
  });
}

/** Returns a vector along the polygon's normal, whose length is the polygon's area. */
export function areaVector(polygon: Polygon): Vec3 {
  const first = polygon[0];
  let x = 0;
  let y = 0;
  let z = 0;
  // Sums the cross products of a triangle fan. They are written out for speed, because the level compiler calls this
  // for every piece that it cuts.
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

/**
 * Estimates a polygon's width at its narrowest, as 2 × area / perimeter. This is accurate for a thin strip. For a
 * square it is half the side.
 */
export function approximateWidthOf(polygon: Polygon): number {
  let perimeter = 0;
  for (let i = 0; i < polygon.length; i++) perimeter += distance(polygon[i], polygon[(i + 1) % polygon.length]);
  return perimeter > 0 ? (2 * areaOf(polygon)) / perimeter : 0;
}

/** Returns the mean of the points, which lies inside their convex hull. */
export function meanOf(points: readonly Vec3[]): Vec3 {
  const sum = vec3(0, 0, 0);
  for (let i = 0; i < points.length; i++) for (let axis = 0; axis < 3; axis++) sum[axis] += points[i][axis];
  return scale(sum, 1 / points.length);
}

/** Returns the corners of all the faces in one list. It uses loops because `flatMap` is many times slower. */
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

/**
 * Returns whether a point in the polygon's plane is inside the polygon, or outside its edges by at most `tolerance`.
 */
export function polygonContains(polygon: Polygon, normal: Vec3, point: Vec3, tolerance = PLANE_EPSILON): boolean {
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const edge = subtract(to, from);
    if (dot(cross(edge, subtract(point, from)), normal) < -tolerance * length(edge)) return false;
    from = to;
  }
  return true;
}
