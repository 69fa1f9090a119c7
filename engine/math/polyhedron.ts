// Convex solids, given by planes that face out.
import { heightAbove, ON_PLANE, type Plane, uprightAxes } from './plane.ts';
import { BACK, BOTH, FRONT, ON, type Polygon } from './polygon.ts';
import { dot, type Vec3, vec3 } from './vec3.ts';

/** Half the side of the square that each face is cut from, in metres. A vertex this far out means an open solid. */
export const FAR_AWAY = 2 ** 17;

// A face is whittled from its square as bare numbers, since most corners that it has on the way do not last.
let corners = new Float64Array(0);
let spareCorners = new Float64Array(0);
let distances = new Float64Array(0);
let cornerCount = 0;

/** Each plane's face, anticlockwise from outside; null for a plane that repeats an earlier one or bounds nothing. */
export function facesOf(planes: readonly Plane[]): (Polygon | null)[] {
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

/** The polygon in which a plane cuts a convex solid, facing as the plane does. */
export function sectionOf(sides: readonly { plane: Plane }[], plane: Plane): Polygon | null {
  beginFace(plane, sides.length);
  for (let i = 0; i < sides.length; i++) if (clipFace(sides[i].plane) === FRONT) return null;
  return endFace();
}

/** Whether a point is behind every plane, or within `margin` of that. */
export function encloses(planes: readonly Plane[], point: Vec3, margin = 0): boolean {
  for (let i = 0; i < planes.length; i++) if (heightAbove(planes[i], point) > margin) return false;
  return true;
}

function beginFace(plane: Plane, clipCount: number): void {
  // A cut adds one corner, or two if rounding has left the face not quite convex.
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
    const right = axes[0][axis] * FAR_AWAY;
    const down = axes[1][axis] * FAR_AWAY;
    corners[axis] = centre - right - down;
    corners[3 + axis] = centre - right + down;
    corners[6 + axis] = centre + right + down;
    corners[9 + axis] = centre + right - down;
  }
  cornerCount = 4;
}

/** Keeps what is behind a plane, just as `splitPolygon` would, and returns the side that the face was on. */
function clipFace({ normal, distance }: Plane): number {
  const from = corners;
  let side = ON;
  for (let i = 0; i < cornerCount; i++) {
    distances[i] = normal[0] * from[i * 3] + normal[1] * from[i * 3 + 1] + normal[2] * from[i * 3 + 2] - distance;
    if (distances[i] > ON_PLANE) side |= FRONT;
    else if (distances[i] < -ON_PLANE) side |= BACK;
  }
  if (side !== BOTH) return side;
  const to = spareCorners;
  let end = 0;
  for (let a = cornerCount - 1, b = 0; b < cornerCount; a = b++) {
    if (
      (distances[a] > ON_PLANE && distances[b] < -ON_PLANE) ||
      (distances[a] < -ON_PLANE && distances[b] > ON_PLANE)
    ) {
      const fraction = distances[a] / (distances[a] - distances[b]);
      for (let axis = 0; axis < 3; axis++) {
        const start = from[a * 3 + axis];
        to[end++] =
          Math.abs(normal[axis]) === 1 ? distance * normal[axis] : start + (from[b * 3 + axis] - start) * fraction;
      }
    }
    if (distances[b] <= ON_PLANE) for (let axis = 0; axis < 3; axis++) to[end++] = from[b * 3 + axis];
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
