// The memory whose size follows the frame's: pixels, depths, gaps and spans.

import * as at from './kernel/layout.ts';
import type { KernelMemory } from './kernel/memory.ts';

/** Spans of objects, sprites and glass past this many a row, on average, are left out. */
const LAYER_SPANS_PER_ROW = 2048;
/** A frame that outgrows its memory takes this much more than it needs, since a window is resized in many steps. */
const HEADROOM = 1.25;

export class FrameMemory {
  private address = 0;
  private capacity = 0;
  private layerSpans = 0;
  private readonly heap: KernelMemory;

  constructor(heap: KernelMemory) {
    this.heap = heap;
  }

  /** Call it when the heap has been freed. */
  forget(): void {
    this.capacity = 0;
  }

  /** Lays the frame out and empties its layers. Room is kept for a span at every pixel, but only what is used is ever touched. */
  begin(width: number, height: number): void {
    const area = width * height;
    const rows = height * (at.ROW_SIZE + at.LAYER_COUNT * at.LAYER_LIST_SIZE);
    const layers = height * LAYER_SPANS_PER_ROW * at.LAYER_SPAN_SIZE;
    const gaps = ((width >> 1) + 2) * height * 4;
    const bytes = aligned(area * 4) * 2 + aligned(area * 8) + aligned(gaps) + aligned(rows) + layers;
    if (bytes > this.capacity) {
      this.capacity = this.capacity ? Math.ceil(bytes * HEADROOM) : bytes;
      this.address = this.heap.allocate(this.capacity);
    }
    const { i32 } = this.heap;
    i32[at.WIDTH >> 2] = width;
    i32[at.HEIGHT >> 2] = height;
    i32[at.PIXELS >> 2] = this.address;
    i32[at.DEPTHS >> 2] = i32[at.PIXELS >> 2] + aligned(area * 4);
    i32[at.SPANS >> 2] = i32[at.DEPTHS >> 2] + aligned(area * 4);
    i32[at.GAPS >> 2] = i32[at.SPANS >> 2] + aligned(area * 8);
    i32[at.ROWS >> 2] = i32[at.GAPS >> 2] + aligned(gaps);
    this.layerSpans = i32[at.ROWS >> 2] + aligned(rows);
    i32[at.LAYER_NEXT >> 2] = this.layerSpans;
    i32[at.LAYER_END >> 2] = this.layerSpans + layers;
  }
}

/** Whole cache lines, and a few more so that the same pixel of two buffers does not fall in one cache set. */
function aligned(bytes: number): number {
  return Math.ceil(bytes / 64) * 64 + 1088;
}
