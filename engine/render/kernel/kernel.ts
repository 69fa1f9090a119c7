// The loops that touch every row, texel or pixel. assembly/ has them in SIMD, and plain/ has their twins, loop for loop.
import type { KernelMemory } from './memory.ts';
import { fillBlock } from './plain/fill.ts';
import { drawRows } from './plain/rows.ts';
import { addToLayer, claimGaps, closeGaps, meetsGap, openRows, showsOverWalls } from './plain/span-buffer.ts';
import { SHARED_KERNEL, UNSHARED_KERNEL } from './wasm.generated.ts';

export type KernelName = 'simd' | 'plain';

/** Outlines, jobs, fills and scratch space are addresses: see layout.ts. Rows run from `top` up to but not `bottom`. */
export interface Kernel {
  /** Starts a frame: each row is one gap. */
  openRows(): void;
  /** 1 if the outline covers any gap, or else 0. */
  meetsGap(outline: number, corners: number, top: number, bottom: number): number;
  /** Gives a job the gaps that `meetsGap` has just found. Returns the number of spans. */
  claimGaps(job: number): number;
  /** Gives a job all gaps that are left. Returns the number of pixels. */
  closeGaps(job: number): number;
  /** 1 if any wall within a rectangle of pixels is further away than `NEARNESS`, or else 0. Ask once all gaps are closed. */
  showsOverWalls(left: number, top: number, right: number, bottom: number): number;
  /** Queues the whole outline to be drawn over the walls. Returns the number of spans. */
  addToLayer(outline: number, corners: number, layer: number, job: number): number;
  fillBlock(fill: number, scratch: number): void;
  drawRows(top: number, bottom: number, scratch: number): void;
}

/** The SIMD kernel, or null where WebAssembly or its SIMD is missing or forbidden. */
export async function compileSimd(shared: boolean): Promise<WebAssembly.Module | null> {
  try {
    const text = atob(shared ? SHARED_KERNEL : UNSHARED_KERNEL);
    return await WebAssembly.compile(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  } catch {
    return null;
  }
}

/** The SIMD kernel if there is a module, or else the plain one. */
export async function startKernel(heap: KernelMemory, simd: WebAssembly.Module | null): Promise<Kernel> {
  if (simd && heap.memory) {
    const { exports } = await WebAssembly.instantiate(simd, { env: { memory: heap.memory } });
    return { ...exports } as unknown as Kernel;
  }
  return {
    openRows: () => openRows(heap),
    claimGaps: (job) => claimGaps(heap, job),
    meetsGap: (outline, corners, top, bottom) => meetsGap(heap, outline, corners, top, bottom),
    closeGaps: (job) => closeGaps(heap, job),
    showsOverWalls: (left, top, right, bottom) => showsOverWalls(heap, left, top, right, bottom),
    addToLayer: (outline, corners, layer, job) => addToLayer(heap, outline, corners, layer, job),
    fillBlock: (fill) => fillBlock(heap, fill),
    drawRows: (top, bottom) => drawRows(heap, top, bottom),
  };
}
