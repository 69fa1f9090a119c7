// Scan conversion: finds where a convex outline starts and ends in each row. A pixel is inside if its centre is.
import { clamp } from '../../../math/scalar.ts';
import * as layout from '../layout.ts';
import type { KernelMemory } from '../memory.ts';

/** The rows from `top` up to, but not including, `bottom`. */
export interface RowRange {
  top: number;
  bottom: number;
}

/**
 * Writes the edges of an outline between two rows into `LEFT_EDGES` and `RIGHT_EDGES`, and the rows that it covers into
 * `outRows`. With `isDilated`, the outline is enlarged by `DILATION`.
 */
export function traceOutline(
  memory: KernelMemory,
  outline: number,
  vertexCount: number,
  top: number,
  bottom: number,
  isDilated: boolean,
  outRows: RowRange,
): void {
  const { f64, i32 } = memory;
  const dilation = isDilated ? layout.DILATION : 0;
  const first = outline >> 3;
  let highest = 0;
  let lowest = 0;
  for (let vertex = 1; vertex < vertexCount; vertex++) {
    if (f64[first + vertex * 2 + 1] < f64[first + highest * 2 + 1]) highest = vertex;
    if (f64[first + vertex * 2 + 1] > f64[first + lowest * 2 + 1]) lowest = vertex;
  }
  outRows.top = Math.max(top, Math.ceil(f64[first + highest * 2 + 1] - dilation - 0.5));
  outRows.bottom = highest === lowest ? 0 : Math.min(bottom, Math.ceil(f64[first + lowest * 2 + 1] + dilation - 0.5));

  // From the highest vertex, the left side runs forward around the outline and the right side runs backward.
  for (let outward = -1; outward <= 1; outward += 2) {
    const edgeTable = (outward < 0 ? layout.LEFT_EDGES : layout.RIGHT_EDGES) >> 2;
    let row = outRows.top;
    for (let from = highest; row < outRows.bottom; ) {
      const to = (from - outward + vertexCount) % vertexCount;
      const x0 = f64[first + from * 2] + outward * dilation;
      const x1 = f64[first + to * 2] + outward * dilation;
      // Dilation moves an edge up where the outline is getting wider, and down where it is getting narrower.
      const offsetUp = (x1 - x0) * outward >= 0 ? dilation : -dilation;
      const y0 = f64[first + from * 2 + 1] - offsetUp;
      const y1 = f64[first + to * 2 + 1] - offsetUp;
      const slope = (x1 - x0) / Math.max(y1 - y0, 1e-9);
      const end = to === lowest ? outRows.bottom : Math.min(outRows.bottom, Math.ceil(y1 - 0.5));
      for (; row < end; row++) {
        const x = clamp(x0 + slope * (row + 0.5 - y0), Math.min(x0, x1), Math.max(x0, x1));
        i32[edgeTable + row] = clamp(Math.round(x), 0, i32[layout.WIDTH >> 2]);
      }
      from = to;
    }
  }
}
