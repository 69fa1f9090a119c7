// The span buffer: see ../plain/span-buffer.ts for how it works, and ../kernel.ts for what each function does.
import * as layout from '../layout';
import { storeConstants } from './constants';
import { tracedBottom, tracedTop, traceOutline, traceWall } from './edges';

export function layerListAt(layer: i32, y: i32): usize {
  return (
    load<i32>(layout.ROWS) +
    load<i32>(layout.HEIGHT) * layout.ROW_SIZE +
    (y * layout.LAYER_COUNT + layer) * layout.LAYER_LIST_SIZE
  );
}

export function clearSpanBuffer(): void {
  storeConstants();
  const height = load<i32>(layout.HEIGHT);
  const rows = load<i32>(layout.ROWS);
  const gaps = load<i32>(layout.GAPS);
  const wholeRow = load<i32>(layout.WIDTH) << 16;
  memory.fill(layerListAt(0, 0), 0, height * layout.LAYER_COUNT * layout.LAYER_LIST_SIZE);
  for (let y = 0; y < height; y++) {
    store<i64>(rows + y * layout.ROW_SIZE, 1);
    store<i32>(gaps + (y << 2), wholeRow);
  }
}

/** Makes three comparisons with one branch: the ranges overlap if all three differences are negative. */
function overlaps(from: i32, to: i32, left: i32, right: i32): bool {
  return ((from - right) & (left - to) & (left - right)) < 0;
}

/** The first row in which `coversGap` found a gap. `claimGaps` starts there. */
let firstGapRow: i32 = 0;

export function claimGaps(job: i32): i32 {
  const rows = load<i32>(layout.ROWS);
  const firstGaps = load<i32>(layout.GAPS);
  const firstSpans = load<i32>(layout.SPANS);
  const slotSize = load<i32>(layout.HEIGHT) << 2;
  const end = tracedBottom << 2;
  let count = 0;
  // `y4` is the row times 4: its byte offset in a table of 32-bit values.
  for (let y4 = firstGapRow << 2; y4 < end; y4 += 4) {
    const row = rows + (y4 << 1);
    const left = load<i32>(y4, layout.LEFT_EDGES);
    const right = load<i32>(y4, layout.RIGHT_EDGES);
    const first = firstGaps + y4;
    for (let gap = first + (load<i32>(row) - 1) * slotSize; gap >= first; gap -= slotSize) {
      const gapFrom = <i32>load<u16>(gap);
      const gapTo = <i32>load<u16>(gap, 2);
      if (!overlaps(gapFrom, gapTo, left, right)) continue;
      const spans = load<i32>(row, layout.ROW_SPAN_COUNT);
      const span = firstSpans + ((spans * slotSize + y4) << 1);
      store<i32>(row, spans + 1, layout.ROW_SPAN_COUNT);
      store<i32>(span, job, layout.SPAN_JOB);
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

export function coversGap(outline: usize, vertexCount: i32, top: i32, bottom: i32): i32 {
  traceWall(outline, vertexCount, top, bottom);
  const slotSize = load<i32>(layout.HEIGHT) << 2;
  const rows = load<i32>(layout.ROWS);
  const gaps = load<i32>(layout.GAPS);
  const end = tracedBottom << 2;
  for (let y4 = tracedTop << 2; y4 < end; y4 += 4) {
    const left = load<i32>(y4, layout.LEFT_EDGES);
    const right = load<i32>(y4, layout.RIGHT_EDGES);
    let gap = gaps + y4;
    for (let count = load<i32>(rows + (y4 << 1)); count > 0; count--, gap += slotSize) {
      if (!overlaps(load<u16>(gap), load<u16>(gap, 2), left, right)) continue;
      firstGapRow = y4 >> 2;
      return 1;
    }
  }
  return 0;
}

export function claimRemainingGaps(job: i32): i32 {
  const height = load<i32>(layout.HEIGHT);
  let pixels = 0;
  for (let y = 0; y < height; y++) {
    const row = load<i32>(layout.ROWS) + y * layout.ROW_SIZE;
    for (let slot = load<i32>(row) - 1; slot >= 0; slot--) {
      const gap = load<i32>(load<i32>(layout.GAPS) + ((slot * height + y) << 2));
      const spans = load<i32>(row, layout.ROW_SPAN_COUNT);
      store<i64>(load<i32>(layout.SPANS) + ((spans * height + y) << 3), <i64>gap | ((<i64>job) << 32));
      store<i32>(row, spans + 1, layout.ROW_SPAN_COUNT);
      store<i32>(row, slot);
      pixels += (gap >> 16) - (gap & 0xffff);
    }
  }
  return pixels;
}

export function isRectVisible(left: i32, top: i32, right: i32, bottom: i32): i32 {
  const slotSize = load<i32>(layout.HEIGHT) << 3;
  const queryDepth = load<f64>(layout.QUERY_DEPTH);
  for (let y = top; y < bottom; y++) {
    let span = load<i32>(layout.SPANS) + (y << 3);
    let uncheckedPixels = right - left;
    for (; uncheckedPixels > 0; span += slotSize) {
      const from = max(left, <i32>load<u16>(span));
      const to = min(right, <i32>load<u16>(span, 2));
      if (from >= to) continue;
      uncheckedPixels -= to - from;
      const job = load<usize>(span, layout.SPAN_JOB);
      const kind = load<i32>(job, layout.JOB_KIND);
      if (kind === layout.SKY_JOB || kind === layout.VOID_JOB) return 1;
      const stepX = load<f64>(job + 16, layout.JOB_STEP_X);
      const start = load<f64>(job + 16, layout.JOB_ORIGIN) + <f64>y * load<f64>(job + 16, layout.JOB_STEP_Y);
      if (start + stepX * <f64>select(from, to - 1, stepX > 0) < queryDepth) return 1;
    }
  }
  return 0;
}

export function addToLayer(outline: usize, vertexCount: i32, layer: i32, job: i32): i32 {
  traceOutline(outline, vertexCount, 0, load<i32>(layout.HEIGHT), layer === layout.SOLID_LAYER ? layout.DILATION : 0);
  const first = load<i32>(layout.LAYER_NEXT);
  const end = load<i32>(layout.LAYER_END);
  let span = first;
  let list = layerListAt(layer, tracedTop);
  for (let y = tracedTop; y < tracedBottom && span < end; y++, list += layout.LAYER_COUNT * layout.LAYER_LIST_SIZE) {
    const left = load<i32>(y << 2, layout.LEFT_EDGES);
    const right = load<i32>(y << 2, layout.RIGHT_EDGES);
    if (left >= right) continue;
    store<i32>(span, left | (right << 16));
    store<i64>(span, <i64>job, layout.SPAN_JOB);
    store<i32>(load<i32>(list) ? load<usize>(list, 4) + layout.SPAN_NEXT : list, span);
    store<i32>(list, span, 4);
    span += layout.LAYER_SPAN_SIZE;
  }
  store<i32>(layout.LAYER_NEXT, span);
  return (span - first) / layout.LAYER_SPAN_SIZE;
}
