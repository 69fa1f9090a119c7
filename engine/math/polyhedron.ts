// Convex polyhedra, defined by planes that face outward. Each face is found as Quake's tools find it: start with a huge
// square in the face's plane, and clip it by all the other planes.
import { PLANE_EPSILON, type Plane, signedDistance, uprightAxes } from './plane.ts';
import { BACK, BOTH, FRONT, ON, type Polygon } from './polygon.ts';
import { dot, type Vec3, vec3 } from './vec3.ts';

/**
 * Half the side of the square from which each face is clipped, in metres. A vertex this far away means that the planes
 * do not close the polyhedron.
 */
export const BASE_SQUARE_EXTENT = 2 ** 17;

// The face that is being clipped. It is held in flat arrays and not as vectors, because most of its intermediate
// corners are clipped away again.
let corners = new Float64Array(0);
let spareCorners = new Float64Array(0);
let distances = new Float64Array(0);
let cornerCount = 0;

/**
 * Returns the face on each plane, wound anticlockwise from outside. The entry is null for a plane that repeats an
 * earlier plane, or that contributes no face.
 */
export function polyhedronFacesOf(planes: readonly Plane[]): (Polygon | null)[] {
  return planes.map((plane, index): Polygon | null => {
    beginFace(plane, planes.length);
    for (let other = 0; other < planes.length; other++) {
      if (other === index) continue;
      const side = clipFace(planes[other]);
      if (side === FRONT) return null;
      if (side === ON && (other < index || dot(plane.normal, planes[other].normal) < 0)) return null;
    }
    return endFace();
  });
}

/**
 * Returns the polygon in which a plane cuts a convex polyhedron, or null if the plane misses it. The polygon faces the
 * same way as the plane.
 */
export function crossSectionOf(sides: readonly { plane: Plane }[], plane: Plane): Polygon | null {
  beginFace(plane, sides.length);
  for (let i = 0; i < sides.length; i++) if (clipFace(sides[i].plane) === FRONT) return null;
  return endFace();
}

/** Returns whether a point is behind every plane, or in front by at most `margin`. */
export function encloses(planes: readonly Plane[], point: Vec3, margin = 0): boolean {
  for (let i = 0; i < planes.length; i++) if (signedDistance(planes[i], point) > margin) return false;
  return true;
}

/** Starts a face as the huge square in `plane`, with room for the corners that `clipCount` clips can add. */
function beginFace(plane: Plane, clipCount: number): void {
  // A clip adds one corner, or two if rounding has left the face slightly concave.
  const capacity = 4 + 2 * clipCount;
  if (distances.length < capacity) {
    corners = new Float64Array(capacity * 3);
    spareCorners = new Float64Array(capacity * 3);
    distances = new Float64Array(capacity);
  }
  const { normal, distance } = plane;
  const axes = uprightAxes(normal);
  for (let axis = 0; axis < 3; axis++) {
    const centre = normal[axis] * distance + 0;
    const right = axes[0][axis] * BASE_SQUARE_EXTENT;
    const down = axes[1][axis] * BASE_SQUARE_EXTENT;
    corners[axis] = centre - right - down;
    corners[3 + axis] = centre - right + down;
    corners[6 + axis] = centre + right + down;
    corners[9 + axis] = centre + right - down;
  }
  cornerCount = 4;
}

/**
 * Classifies the current face against a plane, and returns the side. If the face is on both sides, it is clipped to the
 * part behind the plane, with exactly the same arithmetic as `splitPolygon`.
 */
function clipFace({ normal, distance }: Plane): number {
  const from = corners;
  let side = ON;
  for (let i = 0; i < cornerCount; i++) {
    distances[i] = normal[0] * from[i * 3] + normal[1] * from[i * 3 + 1] + normal[2] * from[i * 3 + 2] - distance;
    if (distances[i] > PLANE_EPSILON) side |= FRONT;
    else if (distances[i] < -PLANE_EPSILON) side |= BACK;
  }
  if (side !== BOTH) return side;
  const to = spareCorners;
  let end = 0;
  for (let a = cornerCount - 1, b = 0; b < cornerCount; a = b++) {
    if (
      (distances[a] > PLANE_EPSILON && distances[b] < -PLANE_EPSILON) ||
      (distances[a] < -PLANE_EPSILON && distances[b] > PLANE_EPSILON)
    ) {
      const fraction = distances[a] / (distances[a] - distances[b]);
      for (let axis = 0; axis < 3; axis++) {
        const start = from[a * 3 + axis];
        to[end++] =
          Math.abs(normal[axis]) === 1 ? distance * normal[axis] : start + (from[b * 3 + axis] - start) * fraction;
      }
    }
    if (distances[b] <= PLANE_EPSILON) for (let axis = 0; axis < 3; axis++) to[end++] = from[b * 3 + axis];
  }
  corners = to;
  spareCorners = from;
  cornerCount = (end / 3) | 0;
  return side;
}

const outputCorners: Polygon = [];

function endFace(): Polygon {
  for (let i = 0; i < cornerCount; i++) outputCorners[i] = vec3(corners[i * 3], corners[i * 3 + 1], corners[i * 3 + 2]);
  return outputCorners.slice(0, cornerCount);
}
