// Convex solids, given by planes that face out.
import { heightAbove, type Plane } from './plane.ts';
import { BOTH, FRONT, ON, type Polygon, sideOf, splitPolygon, squareOn } from './polygon.ts';
import { dot, type Vec3 } from './vec3.ts';

/** Half the side of the square that each face is cut from, in metres. A vertex this far out means an open solid. */
export const FAR_AWAY = 2 ** 17;

/** Each plane's face, anticlockwise from outside; null for a plane that repeats an earlier one or bounds nothing. */
export function facesOf(planes: readonly Plane[]): (Polygon | null)[] {
  return planes.map((plane, index): Polygon | null => {
    let face = squareOn(plane, [0, 0, 0], FAR_AWAY);
    for (let other = 0; other < planes.length; other++) {
      if (other === index) continue;
      const side = sideOf(face, planes[other]);
      if (side === FRONT) return null;
      if (side === BOTH) face = splitPolygon(face, planes[other])[1];
      else if (side === ON && (other < index || dot(plane.normal, planes[other].normal) < 0)) return null;
    }
    return face;
  });
}

/** Whether a point is behind every plane, or within `margin` of that. */
export function encloses(planes: readonly Plane[], point: Vec3, margin = 0): boolean {
  for (const plane of planes) if (heightAbove(plane, point) > margin) return false;
  return true;
}
