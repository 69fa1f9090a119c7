// Allocates the buffers whose size depends on the frame's: the colour buffer, the depth buffer, the span buffer and the
// layers.

import * as layout from './kernel/layout.ts';
import type { KernelMemory } from './kernel/memory.ts';

/**
 * The size of the pool of layer spans, per row. Once the pool is empty, further objects, sprites and glass are not
 * drawn.
 */
const LAYER_SPANS_PER_ROW = 2048;
/**
 * When a frame outgrows its memory, this multiple of its needs is allocated, because a window is resized in many steps.
 */
const HEADROOM = 1.25;

export class FrameMemory {
  private address = 0;
  private capacity = 0;
  private layerSpans = 0;
  private readonly memory: KernelMemory;

  constructor(memory: KernelMemory) {
    this.memory = memory;
  }

  /** Call this after the kernel's memory has been freed, so that the next frame allocates its buffers again. */
  invalidate(): void {
    this.capacity = 0;
  }

  /**
   * Writes the buffers' addresses into the kernel's header, and empties the pool of layer spans. There is room for a
   * wall span at every pixel, but the unused part is never touched.
   */
  begin(width: number, height: number): void {
    const area = width * height;
    const rows = height * (layout.ROW_SIZE + layout.LAYER_COUNT * layout.LAYER_LIST_SIZE);
    const layers = height * LAYER_SPANS_PER_ROW * layout.LAYER_SPAN_SIZE;
    const gaps = ((width >> 1) + 2) * height * 4;
    const bytes = paddedSize(area * 4) * 2 + paddedSize(area * 8) + paddedSize(gaps) + paddedSize(rows) + layers;
    if (bytes > this.capacity) {
      this.capacity = this.capacity ? Math.ceil(bytes * HEADROOM) : bytes;
      this.address = this.memory.allocate(this.capacity);
    }
    const { i32 } = this.memory;
    i32[layout.WIDTH >> 2] = width;
    i32[layout.HEIGHT >> 2] = height;
    i32[layout.PIXELS >> 2] = this.address;
    i32[layout.DEPTHS >> 2] = i32[layout.PIXELS >> 2] + paddedSize(area * 4);
    i32[layout.SPANS >> 2] = i32[layout.DEPTHS >> 2] + paddedSize(area * 4);
    i32[layout.GAPS >> 2] = i32[layout.SPANS >> 2] + paddedSize(area * 8);
    i32[layout.ROWS >> 2] = i32[layout.GAPS >> 2] + paddedSize(gaps);
    this.layerSpans = i32[layout.ROWS >> 2] + paddedSize(rows);
    i32[layout.LAYER_NEXT >> 2] = this.layerSpans;
    i32[layout.LAYER_END >> 2] = this.layerSpans + layers;
  }
}

/**
 * Rounds a size up to whole cache lines, and adds a few more, so that the same pixel of two buffers does not fall in
 * the same cache set.
 */
function paddedSize(bytes: number): number {
  return Math.ceil(bytes / 64) * 64 + 1088;
}
