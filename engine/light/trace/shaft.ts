// Shafts, for shaft culling. A shaft is the volume that contains every straight line from one box to another.
import type { Bounds } from '../../math/bounds.ts';

/** Twelve numbers: the first box's minimum and maximum corners, then the offsets to the second box's two corners. */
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

/** Returns whether the shaft touches the box whose six numbers begin at `boxes[at]`. */
export function shaftOverlapsBox(shaft: Shaft, boxes: ArrayLike<number>, at: number): boolean {
  // Treat the shaft as a moving box, and find the interval of its move in which it overlaps this box on every axis.
  let enter = 0;
  let leave = 1;
  for (let axis = 0; axis < 3; axis++) {
    const lowLimit = boxes[at + axis + 3] - shaft[axis];
    const lowMove = shaft[axis + 6];
    if (lowLimit < 0) {
      if (lowMove > lowLimit) return false;
      enter = Math.max(enter, lowLimit / lowMove);
    } else if (lowMove > lowLimit) leave = Math.min(leave, lowLimit / lowMove);
    const highLimit = boxes[at + axis] - shaft[axis + 3];
    const highMove = shaft[axis + 9];
    if (highLimit > 0) {
      if (highMove < highLimit) return false;
      enter = Math.max(enter, highLimit / highMove);
    } else if (highMove < highLimit) leave = Math.min(leave, highLimit / highMove);
  }
  return enter <= leave;
}

/** Returns whether the shaft reaches both sides of the plane whose normal and distance begin at `planes[at]`. */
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
