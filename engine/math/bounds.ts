// Axis-aligned bounding boxes (AABBs).
import type { Mat4 } from './mat4.ts';
import { type Plane, signedDistance } from './plane.ts';
import { lerp, type Vec3, vec3 } from './vec3.ts';

/** An axis-aligned bounding box, given by its minimum and maximum corners. */
export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/**
 * Returns the smallest box that contains the points. For no points it returns an empty box, whose `min` is greater than
 * its `max` and which overlaps nothing.
 */
export function boundsOf(points: readonly Vec3[]): Bounds {
  const bounds: Bounds = { min: vec3(Infinity, Infinity, Infinity), max: vec3(-Infinity, -Infinity, -Infinity) };
  for (let i = 0; i < points.length; i++) growToInclude(bounds, points[i]);
  return bounds;
}

export function growToInclude({ min, max }: Bounds, point: Vec3): void {
  for (let axis = 0; axis < 3; axis++) {
    if (point[axis] < min[axis]) min[axis] = point[axis];
    if (point[axis] > max[axis]) max[axis] = point[axis];
  }
}

/** Returns the smallest box that contains all the boxes. Empty boxes are ignored. */
export function unionOf(boxes: readonly Bounds[]): Bounds {
  const union = boundsOf([]);
  for (let i = 0; i < boxes.length; i++) {
    const { min, max } = boxes[i];
    if (min[0] > max[0]) continue;
    growToInclude(union, min);
    growToInclude(union, max);
  }
  return union;
}

export function padBounds({ min, max }: Bounds, margin: number): Bounds {
  return {
    min: vec3(min[0] - margin, min[1] - margin, min[2] - margin),
    max: vec3(max[0] + margin, max[1] + margin, max[2] + margin),
  };
}

/** Returns whether two boxes overlap, touch, or are at most `margin` apart on every axis. */
export function overlaps(a: Bounds, b: Bounds, margin = 0): boolean {
  return (
    a.min[0] <= b.max[0] + margin &&
    b.min[0] <= a.max[0] + margin &&
    a.min[1] <= b.max[1] + margin &&
    b.min[1] <= a.max[1] + margin &&
    a.min[2] <= b.max[2] + margin &&
    b.min[2] <= a.max[2] + margin
  );
}

export function centreOf({ min, max }: Bounds): Vec3 {
  return lerp(min, max, 0.5);
}

export function cornersOf({ min, max }: Bounds): Vec3[] {
  return Array.from(
    { length: 8 },
    (_, i): Vec3 => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]],
  );
}

/** Returns the greatest signed distance from a plane to any corner of a box. */
export function maxSignedDistance({ normal, distance }: Plane, { min, max }: Bounds): number {
  return (
    normal[0] * (normal[0] > 0 ? max[0] : min[0]) +
    normal[1] * (normal[1] > 0 ? max[1] : min[1]) +
    normal[2] * (normal[2] > 0 ? max[2] : min[2]) -
    distance
  );
}

/** Returns the least signed distance from a plane to any corner of a box. */
export function minSignedDistance(plane: Plane, bounds: Bounds): number {
  // The two extreme corners are opposite each other, so their distances have the same sum as those of `min` and `max`.
  return signedDistance(plane, bounds.min) + signedDistance(plane, bounds.max) - maxSignedDistance(plane, bounds);
}

/** Returns a box's six planes, facing outward, in the order west, east, south, north, bottom, top. */
export function boxPlanes({ min, max }: Bounds): Plane[] {
  return [
    { normal: vec3(-1, 0, 0), distance: -min[0] },
    { normal: vec3(1, 0, 0), distance: max[0] },
    { normal: vec3(0, -1, 0), distance: -min[1] },
    { normal: vec3(0, 1, 0), distance: max[1] },
    { normal: vec3(0, 0, -1), distance: -min[2] },
    { normal: vec3(0, 0, 1), distance: max[2] },
  ];
}

/** Returns whether any part of a box is nearer than `radius` to a point. */
export function isWithinRadius(bounds: Bounds, point: Vec3, radius: number): boolean {
  return squaredDistanceToBox(bounds, point) < radius * radius;
}

/** Returns the squared distance from a point to the nearest point of a box, which is 0 inside the box. */
export function squaredDistanceToBox({ min, max }: Bounds, point: Vec3): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) squared += Math.max(0, min[axis] - point[axis], point[axis] - max[axis]) ** 2;
  return squared;
}

/** Makes a box empty, in place, and returns it. */
export function clearBounds(bounds: Bounds): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    bounds.min[axis] = Infinity;
    bounds.max[axis] = -Infinity;
  }
  return bounds;
}

/** Grows `bounds` in place to include another box, after that box is transformed by `m`. */
export function growToIncludeBox(bounds: Bounds, m: Mat4, { min, max }: Bounds): Bounds {
  for (let axis = 0; axis < 3; axis++) {
    let centre = m[12 + axis];
    let halfExtent = 0;
    for (let column = 0; column < 3; column++) {
      centre += (m[column * 4 + axis] * (min[column] + max[column])) / 2;
      halfExtent += (Math.abs(m[column * 4 + axis]) * (max[column] - min[column])) / 2;
    }
    if (centre - halfExtent < bounds.min[axis]) bounds.min[axis] = centre - halfExtent;
    if (centre + halfExtent > bounds.max[axis]) bounds.max[axis] = centre + halfExtent;
  }
  return bounds;
}
