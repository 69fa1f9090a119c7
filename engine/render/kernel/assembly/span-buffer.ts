// Turns outlines into spans.
import * as at from '../layout';
import { storeConstants } from './constants';
import { tracedBottom, tracedTop, traceOutline, traceWall } from './edges';

export function layerListAt(layer: i32, y: i32): usize {
  return load<i32>(at.ROWS) + load<i32>(at.HEIGHT) * at.ROW_SIZE + (y * at.LAYER_COUNT + layer) * at.LAYER_LIST_SIZE;
}

export function openRows(): void {
  storeConstants();
  const height = load<i32>(at.HEIGHT);
  const rows = load<i32>(at.ROWS);
  const gaps = load<i32>(at.GAPS);
  const whole = load<i32>(at.WIDTH) << 16;
  memory.fill(layerListAt(0, 0), 0, height * at.LAYER_COUNT * at.LAYER_LIST_SIZE);
  for (let y = 0; y < height; y++) {
    store<i64>(rows + y * at.ROW_SIZE, 1);
    store<i32>(gaps + (y << 2), whole);
  }
}

/** Three comparisons for one branch: all of the differences are negative. */
function overlaps(from: i32, to: i32, left: i32, right: i32): bool {
  return ((from - right) & (left - to) & (left - right)) < 0;
}

/** The first row in which `meetsGap` found one. */
let firstOpenRow: i32 = 0;

export function claimGaps(job: i32): i32 {
  const rows = load<i32>(at.ROWS);
  const firstGaps = load<i32>(at.GAPS);
  const firstSpans = load<i32>(at.SPANS);
  const slotSize = load<i32>(at.HEIGHT) << 2;
  const end = tracedBottom << 2;
  let count = 0;
  for (let y4 = firstOpenRow << 2; y4 < end; y4 += 4) {
    const row = rows + (y4 << 1);
    const left = load<i32>(y4, at.LEFT_ENDS);
    const right = load<i32>(y4, at.RIGHT_ENDS);
    const first = firstGaps + y4;
    for (let gap = first + (load<i32>(row) - 1) * slotSize; gap >= first; gap -= slotSize) {
      const gapFrom = <i32>load<u16>(gap);
      const gapTo = <i32>load<u16>(gap, 2);
      if (!overlaps(gapFrom, gapTo, left, right)) continue;
      const spans = load<i32>(row, at.ROW_SPANS);
      const span = firstSpans + ((spans * slotSize + y4) << 1);
      store<i32>(row, spans + 1, at.ROW_SPANS);
      store<i32>(span, job, at.SPAN_JOB);
      count++;
      if (left > gapFrom) {
        store<u16>(gap, left, 2);
        if (right < gapTo) {
          const gaps = load<i32>(row);
          store<i32>(first + gaps * slotSize, right | (gapTo << 16));
          store<i32>(row, gaps + 1);
          store<i32>(span, left | (right << 16));
        } else store<i32>(span, left | (gapTo << 16));
      } else if (right < gapTo) {
        store<u16>(gap, right);
        store<i32>(span, gapFrom | (right << 16));
      } else {
        const gaps = load<i32>(row) - 1;
        store<i32>(gap, load<i32>(first + gaps * slotSize));
        store<i32>(row, gaps);
        store<i32>(span, gapFrom | (gapTo << 16));
      }
    }
  }
  return count;
}

export function meetsGap(outline: usize, corners: i32, top: i32, bottom: i32): i32 {
  traceWall(outline, corners, top, bottom);
  const slotSize = load<i32>(at.HEIGHT) << 2;
  const rows = load<i32>(at.ROWS);
  const gaps = load<i32>(at.GAPS);
  const end = tracedBottom << 2;
  for (let y4 = tracedTop << 2; y4 < end; y4 += 4) {
    const left = load<i32>(y4, at.LEFT_ENDS);
    const right = load<i32>(y4, at.RIGHT_ENDS);
    let gap = gaps + y4;
    for (let count = load<i32>(rows + (y4 << 1)); count > 0; count--, gap += slotSize) {
      if (!overlaps(load<u16>(gap), load<u16>(gap, 2), left, right)) continue;
      firstOpenRow = y4 >> 2;
      return 1;
    }
  }
  return 0;
}

export function closeGaps(job: i32): i32 {
  const height = load<i32>(at.HEIGHT);
  let pixels = 0;
  for (let y = 0; y < height; y++) {
    const row = load<i32>(at.ROWS) + y * at.ROW_SIZE;
    for (let slot = load<i32>(row) - 1; slot >= 0; slot--) {
      const gap = load<i32>(load<i32>(at.GAPS) + ((slot * height + y) << 2));
      const spans = load<i32>(row, at.ROW_SPANS);
      store<i64>(load<i32>(at.SPANS) + ((spans * height + y) << 3), <i64>gap | ((<i64>job) << 32));
      store<i32>(row, spans + 1, at.ROW_SPANS);
      store<i32>(row, slot);
      pixels += (gap >> 16) - (gap & 0xffff);
    }
  }
  return pixels;
}

export function showsOverWalls(left: i32, top: i32, right: i32, bottom: i32): i32 {
  const slotSize = load<i32>(at.HEIGHT) << 3;
  const nearness = load<f64>(at.NEARNESS);
  for (let y = top; y < bottom; y++) {
    let span = load<i32>(at.SPANS) + (y << 3);
    let unseen = right - left;
    for (; unseen > 0; span += slotSize) {
      const from = max(left, <i32>load<u16>(span));
      const to = min(right, <i32>load<u16>(span, 2));
      if (from >= to) continue;
      unseen -= to - from;
      const job = load<usize>(span, at.SPAN_JOB);
      const kind = load<i32>(job, at.JOB_KIND);
      if (kind === at.SKY_JOB || kind === at.VOID_JOB) return 1;
      const across = load<f64>(job + 16, at.JOB_ACROSS);
      const start = load<f64>(job + 16, at.JOB_ORIGIN) + <f64>y * load<f64>(job + 16, at.JOB_DOWN);
      if (start + across * <f64>select(from, to - 1, across > 0) < nearness) return 1;
    }
  }
  return 0;
}

export function addToLayer(outline: usize, corners: i32, layer: i32, job: i32): i32 {
  traceOutline(outline, corners, 0, load<i32>(at.HEIGHT), layer === at.SOLID_LAYER ? at.SPREAD : 0);
  const first = load<i32>(at.LAYER_NEXT);
  const end = load<i32>(at.LAYER_END);
  let span = first;
  let list = layerListAt(layer, tracedTop);
  for (let y = tracedTop; y < tracedBottom && span < end; y++, list += at.LAYER_COUNT * at.LAYER_LIST_SIZE) {
    const left = load<i32>(y << 2, at.LEFT_ENDS);
    const right = load<i32>(y << 2, at.RIGHT_ENDS);
    if (left >= right) continue;
    store<i32>(span, left | (right << 16));
    store<i64>(span, <i64>job, at.SPAN_JOB);
    store<i32>(load<i32>(list) ? load<usize>(list, 4) + at.SPAN_NEXT : list, span);
    store<i32>(list, span, 4);
    span += at.LAYER_SPAN_SIZE;
  }
  store<i32>(at.LAYER_NEXT, span);
  return (span - first) / at.LAYER_SPAN_SIZE;
}
