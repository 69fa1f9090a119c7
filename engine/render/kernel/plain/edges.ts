// Finds where a convex outline starts and ends in each row. A pixel is inside if its centre is.
import { clamp } from '../../../math/scalar.ts';
import * as at from '../layout.ts';
import type { KernelMemory } from '../memory.ts';

/** The rows that the last traced outline covers. */
export const traced = { top: 0, bottom: 0 };

/** Traces the outline, grown by `SPREAD` if asked, into `LEFT_ENDS` and `RIGHT_ENDS`. */
export function traceOutline(
  heap: KernelMemory,
  outline: number,
  corners: number,
  top: number,
  bottom: number,
  grows: boolean,
): void {
  const { f64, i32 } = heap;
  const spread = grows ? at.SPREAD : 0;
  const first = outline >> 3;
  let highest = 0;
  let lowest = 0;
  for (let corner = 1; corner < corners; corner++) {
    if (f64[first + corner * 2 + 1] < f64[first + highest * 2 + 1]) highest = corner;
    if (f64[first + corner * 2 + 1] > f64[first + lowest * 2 + 1]) lowest = corner;
  }
  traced.top = Math.max(top, Math.ceil(f64[first + highest * 2 + 1] - spread - 0.5));
  traced.bottom = highest === lowest ? 0 : Math.min(bottom, Math.ceil(f64[first + lowest * 2 + 1] + spread - 0.5));

  // From the highest corner, the left side runs forward round the outline and the right side backward.
  for (let outward = -1; outward <= 1; outward += 2) {
    const ends = (outward < 0 ? at.LEFT_ENDS : at.RIGHT_ENDS) >> 2;
    let row = traced.top;
    for (let from = highest; row < traced.bottom; ) {
      const to = (from - outward + corners) % corners;
      const x0 = f64[first + from * 2] + outward * spread;
      const x1 = f64[first + to * 2] + outward * spread;
      // An edge that widens the outline moves up as it grows, and one that narrows it moves down.
      const lift = (x1 - x0) * outward >= 0 ? spread : -spread;
      const y0 = f64[first + from * 2 + 1] - lift;
      const y1 = f64[first + to * 2 + 1] - lift;
      const slope = (x1 - x0) / Math.max(y1 - y0, 1e-9);
      const end = to === lowest ? traced.bottom : Math.min(traced.bottom, Math.ceil(y1 - 0.5));
      for (; row < end; row++) {
        const x = clamp(x0 + slope * (row + 0.5 - y0), Math.min(x0, x1), Math.max(x0, x1));
        i32[ends + row] = clamp(Math.round(x), 0, i32[at.WIDTH >> 2]);
      }
      from = to;
    }
  }
}
