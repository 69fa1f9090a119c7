// The space that holds every straight line from one box to another.
import type { Bounds } from '../../math/bounds.ts';

/** The first box's least and greatest corners, then how far each moves on the way to the second box. */
export type Shaft = Float64Array;

export function createShaft(): Shaft {
  return new Float64Array(12);
}

/** Writes the shaft from one box to another into `out`. */
export function shaftBetween(from: Bounds, to: Bounds, out: Shaft = createShaft()): Shaft {
  for (let axis = 0; axis < 3; axis++) {
    out[axis] = from.min[axis];
    out[axis + 3] = from.max[axis];
    out[axis + 6] = to.min[axis] - from.min[axis];
    out[axis + 9] = to.max[axis] - from.max[axis];
  }
  return out;
}

/** Whether the shaft touches the box whose six numbers begin at `boxes[at]`. */
export function shaftMeetsBox(shaft: Shaft, boxes: ArrayLike<number>, at: number): boolean {
  // The part of the way over which the moving box overlaps this one on every axis.
  let enter = 0;
  let leave = 1;
  for (let axis = 0; axis < 3; axis++) {
    const room = boxes[at + axis + 3] - shaft[axis];
    const lowMove = shaft[axis + 6];
    if (room < 0) {
      if (lowMove > room) return false;
      enter = Math.max(enter, room / lowMove);
    } else if (lowMove > room) leave = Math.min(leave, room / lowMove);
    const gap = boxes[at + axis] - shaft[axis + 3];
    const highMove = shaft[axis + 9];
    if (gap > 0) {
      if (highMove < gap) return false;
      enter = Math.max(enter, gap / highMove);
    } else if (highMove < gap) leave = Math.min(leave, gap / highMove);
  }
  return enter <= leave;
}

/** Whether the shaft reaches both sides of the plane whose normal and distance begin at `planes[at]`. */
export function shaftCrossesPlane(shaft: Shaft, planes: Float64Array, at: number): boolean {
  let lowest = -planes[at + 3];
  let highest = lowest;
  let lowMove = 0;
  let highMove = 0;
  for (let axis = 0; axis < 3; axis++) {
    const normal = planes[at + axis];
    const low = normal > 0 ? axis : axis + 3;
    const high = normal > 0 ? axis + 3 : axis;
    lowest += normal * shaft[low];
    highest += normal * shaft[high];
    lowMove += normal * shaft[low + 6];
    highMove += normal * shaft[high + 6];
  }
  return lowest + Math.min(0, lowMove) <= 0 && highest + Math.max(0, highMove) >= 0;
}
