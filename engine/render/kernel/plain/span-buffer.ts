// Turns outlines into spans. Walls arrive front to back and take only the gaps, so each pixel goes to one of them.

import * as at from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { traced, traceOutline } from './edges.ts';
import { fieldAt } from './spans.ts';

const LEFT = at.LEFT_ENDS >> 2;
const RIGHT = at.RIGHT_ENDS >> 2;

/** Indices in `i32`. */
function rowAt(i32: Int32Array, y: number): number {
  return (i32[at.ROWS >> 2] + y * at.ROW_SIZE) >> 2;
}

function gapAt(i32: Int32Array, slot: number, y: number): number {
  return (i32[at.GAPS >> 2] >> 2) + slot * i32[at.HEIGHT >> 2] + y;
}

export function spanAt(i32: Int32Array, slot: number, y: number): number {
  return (i32[at.SPANS >> 2] >> 2) + (slot * i32[at.HEIGHT >> 2] + y) * 2;
}

export function spanCount(i32: Int32Array, y: number): number {
  return i32[rowAt(i32, y) + (at.ROW_SPANS >> 2)];
}

export function layerListAt(i32: Int32Array, layer: number, y: number): number {
  return rowAt(i32, i32[at.HEIGHT >> 2]) + (((y * at.LAYER_COUNT + layer) * at.LAYER_LIST_SIZE) >> 2);
}

export function openRows({ i32 }: KernelMemory): void {
  const height = i32[at.HEIGHT >> 2];
  i32.fill(0, rowAt(i32, 0), layerListAt(i32, 0, height));
  for (let y = 0; y < height; y++) {
    i32[rowAt(i32, y)] = 1;
    i32[gapAt(i32, 0, y)] = i32[at.WIDTH >> 2] << 16;
  }
}

export function claimGaps({ i32 }: KernelMemory, job: number): number {
  let spans = 0;
  for (let y = traced.top; y < traced.bottom; y++) {
    const gapCount = rowAt(i32, y);
    // Gaps are in no order. Going backward, those that are added or moved are not met again.
    for (let slot = i32[gapCount] - 1; slot >= 0; slot--) {
      const gap = gapAt(i32, slot, y);
      const gapFrom = i32[gap] & 0xffff;
      const gapTo = i32[gap] >> 16;
      const from = Math.max(gapFrom, i32[LEFT + y]);
      const to = Math.min(gapTo, i32[RIGHT + y]);
      if (from >= to) continue;
      addSpan(i32, y, from | (to << 16), job);
      spans++;
      if (from > gapFrom) {
        i32[gap] = gapFrom | (from << 16);
        if (to < gapTo) i32[gapAt(i32, i32[gapCount]++, y)] = to | (gapTo << 16);
      } else i32[gap] = to < gapTo ? to | (gapTo << 16) : i32[gapAt(i32, --i32[gapCount], y)];
    }
  }
  return spans;
}

export function meetsGap(heap: KernelMemory, outline: number, corners: number, top: number, bottom: number): number {
  traceOutline(heap, outline, corners, top, bottom, true);
  const { i32 } = heap;
  for (let y = traced.top; y < traced.bottom; y++) {
    for (let slot = 0; slot < i32[rowAt(i32, y)]; slot++) {
      const gap = i32[gapAt(i32, slot, y)];
      if (Math.max(gap & 0xffff, i32[LEFT + y]) < Math.min(gap >> 16, i32[RIGHT + y])) return 1;
    }
  }
  return 0;
}

export function closeGaps({ i32 }: KernelMemory, job: number): number {
  let pixels = 0;
  for (let y = 0; y < i32[at.HEIGHT >> 2]; y++) {
    while (i32[rowAt(i32, y)] > 0) {
      const gap = i32[gapAt(i32, --i32[rowAt(i32, y)], y)];
      addSpan(i32, y, gap, job);
      pixels += (gap >> 16) - (gap & 0xffff);
    }
  }
  return pixels;
}

export function showsOverWalls(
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
      const kind = i32[(job + at.JOB_KIND) >> 2];
      if (kind === at.SKY_JOB || kind === at.VOID_JOB) return 1;
      if (Math.min(fieldAt(f64, job, 2, from, y), fieldAt(f64, job, 2, to - 1, y)) < f64[at.NEARNESS >> 3]) return 1;
    }
  }
  return 0;
}

export function addToLayer(heap: KernelMemory, outline: number, corners: number, layer: number, job: number): number {
  const { i32 } = heap;
  // Where polygons are blended, a pixel that two of them took would show.
  traceOutline(heap, outline, corners, 0, i32[at.HEIGHT >> 2], layer === at.SOLID_LAYER);
  let spans = 0;
  for (let y = traced.top; y < traced.bottom && i32[at.LAYER_NEXT >> 2] < i32[at.LAYER_END >> 2]; y++) {
    if (i32[LEFT + y] >= i32[RIGHT + y]) continue;
    const span = i32[at.LAYER_NEXT >> 2];
    i32[at.LAYER_NEXT >> 2] += at.LAYER_SPAN_SIZE;
    i32[span >> 2] = i32[LEFT + y] | (i32[RIGHT + y] << 16);
    i32[(span + at.SPAN_JOB) >> 2] = job;
    i32[(span + at.SPAN_NEXT) >> 2] = 0;
    const list = layerListAt(i32, layer, y);
    i32[i32[list] ? (i32[list + 1] + at.SPAN_NEXT) >> 2 : list] = span;
    i32[list + 1] = span;
    spans++;
  }
  return spans;
}

function addSpan(i32: Int32Array, y: number, ends: number, job: number): void {
  const span = spanAt(i32, i32[rowAt(i32, y) + (at.ROW_SPANS >> 2)]++, y);
  i32[span] = ends;
  i32[span + 1] = job;
}
