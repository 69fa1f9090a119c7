// Scan conversion: finds where a convex outline starts and ends in each row, four rows at a time.
import { DILATION, LEFT_EDGES, RIGHT_EDGES, VERTEX_SIZE, WIDTH } from '../layout';
import { FOURS } from './constants';
import { laneNumbers, rounded } from './lanes';

/**
 * The rows that the last traced outline covers. They are globals because, like the edge tables, they must last from a
 * call of `coversGap` to the following `claimGaps`.
 */
export let tracedTop: i32 = 0;
export let tracedBottom: i32 = 0;

/** Returns the first row whose centre is at or below `y`. */
function firstRowFrom(y: f64): i32 {
  // Adding 1.5 × 2⁵² leaves the integer in the low bits, without the range checks of a conversion.
  return <i32>reinterpret<i64>(ceil(y - 0.5) + 6755399441055744.0);
}

export function traceOutline(outline: usize, vertexCount: i32, top: i32, bottom: i32, dilation: f64): void {
  const last = outline + (vertexCount - 1) * VERTEX_SIZE;
  let highest = outline;
  let lowest = outline;
  for (let vertex = outline + VERTEX_SIZE; vertex <= last; vertex += VERTEX_SIZE) {
    const y = load<f64>(vertex, 8);
    highest = select(vertex, highest, y < load<f64>(highest, 8));
    lowest = select(vertex, lowest, y > load<f64>(lowest, 8));
  }
  tracedTop = max(top, firstRowFrom(load<f64>(highest, 8) - dilation));
  tracedBottom = highest === lowest ? 0 : min(bottom, firstRowFrom(load<f64>(lowest, 8) + dilation));
  inline.always(traceSide(LEFT_EDGES, -1, outline, last, highest, lowest, dilation));
  inline.always(traceSide(RIGHT_EDGES, 1, outline, last, highest, lowest, dilation));
}

/** Fills one edge table. `outward` is -1 for the left side and 1 for the right. The vertices are given as addresses. */
function traceSide(
  edgeTable: usize,
  outward: f64,
  first: usize,
  last: usize,
  highest: usize,
  lowest: usize,
  dilation: f64,
): void {
  const bottom = tracedBottom;
  const width = f32x4.splat(<f32>load<i32>(WIDTH));
  let row = tracedTop;
  let from = highest;
  while (row < bottom) {
    const to =
      outward < 0 ? select(first, from + VERTEX_SIZE, from === last) : select(last, from - VERTEX_SIZE, from === first);
    const x0 = load<f64>(from) + outward * dilation;
    const x1 = load<f64>(to) + outward * dilation;
    const offsetUp = copysign(dilation, (x1 - x0) * outward);
    const y0 = load<f64>(from, 8) - offsetUp;
    const y1 = load<f64>(to, 8) - offsetUp;
    const end = select(bottom, min(bottom, firstRowFrom(y1)), to === lowest);
    from = to;
    if (end <= row) continue;

    const slope = (x1 - x0) / select(y1 - y0, 1e-9, y1 - y0 > 1e-9);
    const start = f32x4.splat(<f32>(x0 + slope * (<f64>row + 0.5 - y0)));
    const slopes = f32x4.splat(<f32>slope);
    const minX = f32x4.pmax(f32x4.splat(0), f32x4.pmin(f32x4.splat(<f32>x0), f32x4.splat(<f32>x1)));
    const maxX = f32x4.pmin(width, f32x4.pmax(f32x4.splat(<f32>x0), f32x4.splat(<f32>x1)));
    // This writes up to three rows too many, which the next edge overwrites.
    let steps = laneNumbers();
    do {
      const x = f32x4.add(start, f32x4.mul(slopes, steps));
      v128.store(edgeTable + (row << 2), rounded(f32x4.pmin(maxX, f32x4.pmax(minX, x))));
      steps = f32x4.add(steps, v128.load(FOURS));
      row += 4;
    } while (row < end);
    row = end;
  }
}

export function traceWall(outline: usize, vertexCount: i32, top: i32, bottom: i32): void {
  traceOutline(outline, vertexCount, top, bottom, DILATION);
}
