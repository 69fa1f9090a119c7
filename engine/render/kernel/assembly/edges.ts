// Finds where a convex outline starts and ends in each row, four rows at a time.
import { CORNER_SIZE, LEFT_ENDS, RIGHT_ENDS, SPREAD, WIDTH } from '../layout';
import { FOURS } from './constants';
import { laneNumbers, rounded } from './lanes';

/** The rows that the last traced outline covers. */
export let tracedTop: i32 = 0;
export let tracedBottom: i32 = 0;

function rowFrom(y: f64): i32 {
  // Adding 1.5 × 2⁵² leaves a whole number in the low bits, without the checks of a conversion.
  return <i32>reinterpret<i64>(ceil(y - 0.5) + 6755399441055744.0);
}

export function traceOutline(outline: usize, corners: i32, top: i32, bottom: i32, spread: f64): void {
  const last = outline + (corners - 1) * CORNER_SIZE;
  let highest = outline;
  let lowest = outline;
  for (let corner = outline + CORNER_SIZE; corner <= last; corner += CORNER_SIZE) {
    const y = load<f64>(corner, 8);
    highest = select(corner, highest, y < load<f64>(highest, 8));
    lowest = select(corner, lowest, y > load<f64>(lowest, 8));
  }
  tracedTop = max(top, rowFrom(load<f64>(highest, 8) - spread));
  tracedBottom = highest === lowest ? 0 : min(bottom, rowFrom(load<f64>(lowest, 8) + spread));
  inline.always(traceSide(LEFT_ENDS, -1, outline, last, highest, lowest, spread));
  inline.always(traceSide(RIGHT_ENDS, 1, outline, last, highest, lowest, spread));
}

function traceSide(
  ends: usize,
  outward: f64,
  first: usize,
  last: usize,
  highest: usize,
  lowest: usize,
  spread: f64,
): void {
  const bottom = tracedBottom;
  const width = f32x4.splat(<f32>load<i32>(WIDTH));
  let row = tracedTop;
  let from = highest;
  while (row < bottom) {
    const to =
      outward < 0 ? select(first, from + CORNER_SIZE, from === last) : select(last, from - CORNER_SIZE, from === first);
    const x0 = load<f64>(from) + outward * spread;
    const x1 = load<f64>(to) + outward * spread;
    const lift = copysign(spread, (x1 - x0) * outward);
    const y0 = load<f64>(from, 8) - lift;
    const y1 = load<f64>(to, 8) - lift;
    const end = select(bottom, min(bottom, rowFrom(y1)), to === lowest);
    from = to;
    if (end <= row) continue;

    const slope = (x1 - x0) / select(y1 - y0, 1e-9, y1 - y0 > 1e-9);
    const start = f32x4.splat(<f32>(x0 + slope * (<f64>row + 0.5 - y0)));
    const slopes = f32x4.splat(<f32>slope);
    const least = f32x4.pmax(f32x4.splat(0), f32x4.pmin(f32x4.splat(<f32>x0), f32x4.splat(<f32>x1)));
    const most = f32x4.pmin(width, f32x4.pmax(f32x4.splat(<f32>x0), f32x4.splat(<f32>x1)));
    // Up to three rows too many are written, which the next edge writes over.
    let steps = laneNumbers();
    do {
      const x = f32x4.add(start, f32x4.mul(slopes, steps));
      v128.store(ends + (row << 2), rounded(f32x4.pmin(most, f32x4.pmax(least, x))));
      steps = f32x4.add(steps, v128.load(FOURS));
      row += 4;
    } while (row < end);
    row = end;
  }
}

export function traceWall(outline: usize, corners: i32, top: i32, bottom: i32): void {
  traceOutline(outline, corners, top, bottom, SPREAD);
}
