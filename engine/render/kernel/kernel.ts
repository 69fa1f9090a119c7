// The kernel: the inner loops that touch every row, texel or pixel. assembly/ implements it in WebAssembly SIMD, and
// plain/ has a twin of each loop in TypeScript.
import type { KernelMemory } from './memory.ts';
import type { RowRange } from './plain/edges.ts';
import { fillBlock } from './plain/fill.ts';
import { drawRows } from './plain/rows.ts';
import {
  addToLayer,
  claimGaps,
  claimRemainingGaps,
  clearSpanBuffer,
  coversGap,
  isRectVisible,
} from './plain/span-buffer.ts';
import { SHARED_KERNEL, UNSHARED_KERNEL } from './wasm.generated.ts';

/**
 * An implementation of the renderer's inner loops: `simd` is WebAssembly SIMD, and `plain` is its slower JavaScript
 * twin.
 */
export type KernelName = 'simd' | 'plain';

/**
 * The `outline`, `job`, `fill` and `scratch` arguments are addresses: see layout.ts. A range of pixels includes `top`
 * and `left`, but not `bottom` and `right`.
 */
export interface Kernel {
  /** Starts a frame: makes each row a single gap, and empties the layers. */
  clearSpanBuffer(): void;
  /**
   * Returns 1 if the outline covers any gap in the given rows, or else 0. It leaves the outline in the edge tables, so
   * that `claimGaps` need not trace it again.
   */
  coversGap(outline: number, vertexCount: number, top: number, bottom: number): number;
  /**
   * Turns the parts of gaps that an outline covers into spans of a job, and returns the number of spans. Call it
   * straight after `coversGap` has returned 1 for that outline.
   */
  claimGaps(job: number): number;
  /** Turns all remaining gaps into spans of a job. Returns the number of pixels. */
  claimRemainingGaps(job: number): number;
  /**
   * The occlusion query. Returns 1 if any wall in a rectangle of pixels is further away than `QUERY_DEPTH`, or else 0.
   * Call it only after `claimRemainingGaps`.
   */
  isRectVisible(left: number, top: number, right: number, bottom: number): number;
  /** Adds the spans of a whole outline to a layer, to be drawn over the walls. Returns the number of spans. */
  addToLayer(outline: number, vertexCount: number, layer: number, job: number): number;
  /** Lights one block of the surface cache. Several threads may call it at once, each with its own `scratch`. */
  fillBlock(fill: number, scratch: number): void;
  /** Draws the spans of some rows into the colour and depth buffers. Several threads may call it at once too. */
  drawRows(top: number, bottom: number, scratch: number): void;
}

/** Compiles the SIMD kernel. Returns null where WebAssembly or its SIMD is missing or forbidden. */
export async function compileSimdKernel(shared: boolean): Promise<WebAssembly.Module | null> {
  try {
    const text = atob(shared ? SHARED_KERNEL : UNSHARED_KERNEL);
    return await WebAssembly.compile(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  } catch {
    return null;
  }
}

/** Returns an instance of the SIMD kernel if `simd` is a module, or else of the plain kernel. */
export async function startKernel(memory: KernelMemory, simd: WebAssembly.Module | null): Promise<Kernel> {
  if (simd && memory.wasmMemory) {
    const { exports } = await WebAssembly.instantiate(simd, { env: { memory: memory.wasmMemory } });
    return { ...exports } as unknown as Kernel;
  }
  const tracedRows: RowRange = { top: 0, bottom: 0 };
  return {
    clearSpanBuffer: () => clearSpanBuffer(memory),
    claimGaps: (job) => claimGaps(memory, tracedRows, job),
    coversGap: (outline, vertexCount, top, bottom) => coversGap(memory, outline, vertexCount, top, bottom, tracedRows),
    claimRemainingGaps: (job) => claimRemainingGaps(memory, job),
    isRectVisible: (left, top, right, bottom) => isRectVisible(memory, left, top, right, bottom),
    addToLayer: (outline, vertexCount, layer, job) => addToLayer(memory, outline, vertexCount, layer, job, tracedRows),
    fillBlock: (fill) => fillBlock(memory, fill),
    drawRows: (top, bottom) => drawRows(memory, top, bottom),
  };
}
