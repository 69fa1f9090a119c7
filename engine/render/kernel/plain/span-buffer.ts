// The span buffer. Each row has a list of gaps, the runs of pixels that are still uncovered. Walls arrive from front to
// back and take only gaps, so each pixel belongs to one wall and needs no depth test. kernel.ts documents the exported
// kernel functions.

import * as layout from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { type RowRange, traceOutline } from './edges.ts';
import { interpolantAt } from './spans.ts';

const LEFT_EDGE_INDEX = layout.LEFT_EDGES >> 2;
const RIGHT_EDGE_INDEX = layout.RIGHT_EDGES >> 2;

/** Returns the index in `i32` of a row's record. The other `...At` functions return such indices too, not addresses. */
function rowAt(i32: Int32Array, y: number): number {
  return (i32[layout.ROWS >> 2] + y * layout.ROW_SIZE) >> 2;
}

function gapAt(i32: Int32Array, slot: number, y: number): number {
  return (i32[layout.GAPS >> 2] >> 2) + slot * i32[layout.HEIGHT >> 2] + y;
}

export function spanAt(i32: Int32Array, slot: number, y: number): number {
  return (i32[layout.SPANS >> 2] >> 2) + (slot * i32[layout.HEIGHT >> 2] + y) * 2;
}

export function spanCount(i32: Int32Array, y: number): number {
  return i32[rowAt(i32, y) + (layout.ROW_SPAN_COUNT >> 2)];
}

export function layerListAt(i32: Int32Array, layer: number, y: number): number {
  return rowAt(i32, i32[layout.HEIGHT >> 2]) + (((y * layout.LAYER_COUNT + layer) * layout.LAYER_LIST_SIZE) >> 2);
}

export function clearSpanBuffer({ i32 }: KernelMemory): void {
  const height = i32[layout.HEIGHT >> 2];
  i32.fill(0, rowAt(i32, 0), layerListAt(i32, 0, height));
  for (let y = 0; y < height; y++) {
    i32[rowAt(i32, y)] = 1;
    i32[gapAt(i32, 0, y)] = i32[layout.WIDTH >> 2] << 16;
  }
}

export function claimGaps({ i32 }: KernelMemory, tracedRows: RowRange, job: number): number {
  let spans = 0;
  for (let y = tracedRows.top; y < tracedRows.bottom; y++) {
    const gapCountIndex = rowAt(i32, y);
    // Gaps are unsorted. The loop runs backward, so that it does not visit the gaps that it adds or moves.
    for (let slot = i32[gapCountIndex] - 1; slot >= 0; slot--) {
      const gap = gapAt(i32, slot, y);
      const gapFrom = i32[gap] & 0xffff;
      const gapTo = i32[gap] >> 16;
      const from = Math.max(gapFrom, i32[LEFT_EDGE_INDEX + y]);
      const to = Math.min(gapTo, i32[RIGHT_EDGE_INDEX + y]);
      if (from >= to) continue;
      addSpan(i32, y, from | (to << 16), job);
      spans++;
      if (from > gapFrom) {
        i32[gap] = gapFrom | (from << 16);
        if (to < gapTo) i32[gapAt(i32, i32[gapCountIndex]++, y)] = to | (gapTo << 16);
      } else i32[gap] = to < gapTo ? to | (gapTo << 16) : i32[gapAt(i32, --i32[gapCountIndex], y)];
    }
  }
  return spans;
}

/** Writes the rows that the outline covers into `tracedRows`, which `claimGaps` takes. */
export function coversGap(
  memory: KernelMemory,
  outline: number,
  vertexCount: number,
  top: number,
  bottom: number,
  tracedRows: RowRange,
): number {
  traceOutline(memory, outline, vertexCount, top, bottom, true, tracedRows);
  const { i32 } = memory;
  for (let y = tracedRows.top; y < tracedRows.bottom; y++) {
    for (let slot = 0; slot < i32[rowAt(i32, y)]; slot++) {
      const gap = i32[gapAt(i32, slot, y)];
      if (Math.max(gap & 0xffff, i32[LEFT_EDGE_INDEX + y]) < Math.min(gap >> 16, i32[RIGHT_EDGE_INDEX + y])) return 1;
    }
  }
  return 0;
}

export function claimRemainingGaps({ i32 }: KernelMemory, job: number): number {
  let pixels = 0;
  for (let y = 0; y < i32[layout.HEIGHT >> 2]; y++) {
    while (i32[rowAt(i32, y)] > 0) {
      const gap = i32[gapAt(i32, --i32[rowAt(i32, y)], y)];
      addSpan(i32, y, gap, job);
      pixels += (gap >> 16) - (gap & 0xffff);
    }
  }
  return pixels;
}

export function isRectVisible(
  { i32, f64 }: KernelMemory,
  left: number,
  top: number,
  right: number,
  bottom: number,
): number {
  for (let y = top; y < bottom; y++) {
    for (let slot = 0; slot < spanCount(i32, y); slot++) {
      const span = spanAt(i32, slot, y);
      const from = Math.max(left, i32[span] & 0xffff);
      const to = Math.min(right, i32[span] >> 16);
      if (from >= to) continue;
      const job = i32[span + 1];
      const kind = i32[(job + layout.JOB_KIND) >> 2];
      if (kind === layout.SKY_JOB || kind === layout.VOID_JOB) return 1;
      if (
        Math.min(interpolantAt(f64, job, 2, from, y), interpolantAt(f64, job, 2, to - 1, y)) <
        f64[layout.QUERY_DEPTH >> 3]
      )
        return 1;
    }
  }
  return 0;
}

/** Overwrites `tracedRows`, along with the edge tables. */
export function addToLayer(
  memory: KernelMemory,
  outline: number,
  vertexCount: number,
  layer: number,
  job: number,
  tracedRows: RowRange,
): number {
  const { i32 } = memory;
  // Blended polygons are not dilated, because a pixel that two neighbours both covered would be blended twice.
  traceOutline(memory, outline, vertexCount, 0, i32[layout.HEIGHT >> 2], layer === layout.SOLID_LAYER, tracedRows);
  let spans = 0;
  for (let y = tracedRows.top; y < tracedRows.bottom && i32[layout.LAYER_NEXT >> 2] < i32[layout.LAYER_END >> 2]; y++) {
    if (i32[LEFT_EDGE_INDEX + y] >= i32[RIGHT_EDGE_INDEX + y]) continue;
    const span = i32[layout.LAYER_NEXT >> 2];
    i32[layout.LAYER_NEXT >> 2] += layout.LAYER_SPAN_SIZE;
    i32[span >> 2] = i32[LEFT_EDGE_INDEX + y] | (i32[RIGHT_EDGE_INDEX + y] << 16);
    i32[(span + layout.SPAN_JOB) >> 2] = job;
    i32[(span + layout.SPAN_NEXT) >> 2] = 0;
    const list = layerListAt(i32, layer, y);
    i32[i32[list] ? (i32[list + 1] + layout.SPAN_NEXT) >> 2 : list] = span;
    i32[list + 1] = span;
    spans++;
  }
  return spans;
}

function addSpan(i32: Int32Array, y: number, packedRange: number, job: number): void {
  const span = spanAt(i32, i32[rowAt(i32, y) + (layout.ROW_SPAN_COUNT >> 2)]++, y);
  i32[span] = packedRange;
  i32[span + 1] = job;
}
