// Convex solids, given by planes that face out.
import { heightAbove, ON_PLANE, type Plane, uprightAxes } from './plane.ts';
import { BACK, BOTH, FRONT, ON, type Polygon } from './polygon.ts';
import { dot, type Vec3, vec3 } from './vec3.ts';

/** Half the side of the square that each face is cut from, in metres. A vertex this far out means an open solid. */
export const FAR_AWAY = 2 ** 17;

// A face is whittled from its square as bare numbers, since most corners that it has on the way do not last.
let corners = new Float64Array(0);
let spare = new Float64Array(0);
let heights = new Float64Array(0);
let count = 0;

/** Each plane's face, anticlockwise from outside; null for a plane that repeats an earlier one or bounds nothing. */
export function facesOf(planes: readonly Plane[]): (Polygon | null)[] {
  return planes.map((plane, index): Polygon | null => {
    beginFace(plane, planes.length);
    for (let other = 0; other < planes.length; other++) {
      if (other === index) continue;
      const side = cutFace(planes[other]);
      if (side === FRONT) return null;
      if (side === ON && (other < index || dot(plane.normal, planes[other].normal) < 0)) return null;
    }
    return endFace();
  });
}

/** The polygon in which a plane cuts a convex solid, facing as the plane does. */
export function sectionOf(sides: readonly { plane: Plane }[], plane: Plane): Polygon | null {
  beginFace(plane, sides.length);
  for (let i = 0; i < sides.length; i++) if (cutFace(sides[i].plane) === FRONT) return null;
  return endFace();
}

/** Whether a point is behind every plane, or within `margin` of that. */
export function encloses(planes: readonly Plane[], point: Vec3, margin = 0): boolean {
  for (let i = 0; i < planes.length; i++) if (heightAbove(planes[i], point) > margin) return false;
  return true;
}

function beginFace(plane: Plane, cuts: number): void {
  // A cut adds one corner, or two if rounding has left the face not quite convex.
  const room = 4 + 2 * cuts;
  if (heights.length < room) {
    corners = new Float64Array(room * 3);
    spare = new Float64Array(room * 3);
    heights = new Float64Array(room);
  }
  const { normal, distance } = plane;
  const axes = uprightAxes(normal);
  for (let axis = 0; axis < 3; axis++) {
    const middle = normal[axis] * distance + 0;
    const right = axes[0][axis] * FAR_AWAY;
    const down = axes[1][axis] * FAR_AWAY;
    corners[axis] = middle - right - down;
    corners[3 + axis] = middle - right + down;
    corners[6 + axis] = middle + right + down;
    corners[9 + axis] = middle + right - down;
  }
  count = 4;
}

/** Keeps what is behind a plane, just as `splitPolygon` would, and returns the side that the face was on. */
function cutFace({ normal, distance }: Plane): number {
  const from = corners;
  let side = ON;
  for (let i = 0; i < count; i++) {
    heights[i] = normal[0] * from[i * 3] + normal[1] * from[i * 3 + 1] + normal[2] * from[i * 3 + 2] - distance;
    if (heights[i] > ON_PLANE) side |= FRONT;
    else if (heights[i] < -ON_PLANE) side |= BACK;
  }
  if (side !== BOTH) return side;
  const to = spare;
  let end = 0;
  for (let a = count - 1, b = 0; b < count; a = b++) {
    if ((heights[a] > ON_PLANE && heights[b] < -ON_PLANE) || (heights[a] < -ON_PLANE && heights[b] > ON_PLANE)) {
      const fraction = heights[a] / (heights[a] - heights[b]);
      for (let axis = 0; axis < 3; axis++) {
        const start = from[a * 3 + axis];
        to[end++] =
          Math.abs(normal[axis]) === 1 ? distance * normal[axis] : start + (from[b * 3 + axis] - start) * fraction;
      }
    }
    if (heights[b] <= ON_PLANE) for (let axis = 0; axis < 3; axis++) to[end++] = from[b * 3 + axis];
  }
  corners = to;
  spare = from;
  count = (end / 3) | 0;
  return side;
}

const finished: Polygon = [];

function endFace(): Polygon {
  for (let i = 0; i < count; i++) finished[i] = vec3(corners[i * 3], corners[i * 3 + 1], corners[i * 3 + 2]);
  return finished.slice(0, count);
}
