// The lighting work of one frame: the fills that must run before the spans are drawn, and a budget for them. A fill
// tells the kernel how to light one block of the surface cache (see kernel/layout.ts).

/** `Relighter.begin` resets it, `Relighter.acquireBlock` adds to it, and `WorkerPool.runFills` runs its fills. */
export interface FillQueue {
  /** The address of the first fill. The others follow it. */
  address: number;
  count: number;
  /** Once `FrameStats.litTexels` exceeds this, lighting that can wait is left for a later frame. */
  texelBudget: number;
}

export function emptyFillQueue(): FillQueue {
  return { address: 0, count: 0, texelBudget: Infinity };
}
