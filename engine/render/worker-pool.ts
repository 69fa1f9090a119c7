// Shares out a frame's fills, and then its rows, among threads over shared memory. Each takes the next task when it is
// free, which balances the load; no task depends on who runs it, so the picture is that of one thread.

import { type Kernel, startKernel } from './kernel/kernel.ts';
import { CREW, FILL_SIZE, HEIGHT, SCRATCH_SIZE } from './kernel/layout.ts';
import { KernelMemory } from './kernel/memory.ts';

/** What a helper's worker is sent, and passes to `serveAsHelper`. */
export interface RenderWorkerSetup {
  memory: WebAssembly.Memory;
  simd: WebAssembly.Module | null;
  scratch: number;
}

/** A worker that helps to draw. */
export interface RenderWorker {
  /** Settles once the worker is ready, or has failed. */
  start(setup: RenderWorkerSetup): Promise<void>;
  stop(): void;
  /** True once the worker has died. */
  readonly lost: boolean;
}

// Tasks are numbered on from batch to batch. A helper that wakes late can then never take a task of the wrong one.
const NEXT = CREW >> 2;
const LIMIT = NEXT + 1;
const FIRST = NEXT + 2;
const DONE = NEXT + 3;
/** The address of the batch's fills, or 0 if its tasks are bands of rows. */
const FILLS = NEXT + 4;

const BAND_ROWS = 24;
/** A helper that holds one task for this many milliseconds is taken for dead. */
const PATIENCE = 1000;

export class WorkerPool {
  private helpers: RenderWorker[] = [];
  private readonly heap: KernelMemory;
  private readonly kernel: Kernel;
  private readonly scratch: number;

  constructor(heap: KernelMemory, kernel: Kernel) {
    this.heap = heap;
    this.kernel = kernel;
    this.scratch = heap.allocate(SCRATCH_SIZE);
  }

  get threads(): number {
    return this.helpers.reduce((count, { lost }) => count + (lost ? 0 : 1), 1);
  }

  async hire(helpers: RenderWorker[], simd: WebAssembly.Module | null): Promise<void> {
    const { memory } = this.heap;
    this.helpers = helpers;
    if (memory)
      await Promise.allSettled(
        helpers.map((helper) => helper.start({ memory, simd, scratch: this.heap.allocate(SCRATCH_SIZE) })),
      );
    else this.dismiss();
  }

  dismiss(): void {
    for (const helper of this.helpers) helper.stop();
    this.helpers = [];
  }

  fill(fills: number, count: number): void {
    if (count > 1 && this.share(fills, count)) return;
    for (let i = 0; i < count; i++) this.kernel.fillBlock(fills + i * FILL_SIZE, this.scratch);
  }

  draw(height: number): void {
    if (!this.share(0, Math.ceil(height / BAND_ROWS))) this.kernel.drawRows(0, height, this.scratch);
  }

  /** False if the batch is still to do, because there is no help or it has failed. */
  private share(fills: number, count: number): boolean {
    if (this.helpers.length === 0) return false;
    const { i32 } = this.heap;
    i32[FIRST] = i32[LIMIT];
    i32[FILLS] = fills;
    i32[DONE] = 0;
    Atomics.add(i32, LIMIT, count);
    Atomics.notify(i32, LIMIT);
    takeTasks(this.heap, this.kernel, this.scratch);
    // A page's own thread may not sleep, and the wait is for one task at most.
    for (let spins = 1, since = 0; Atomics.load(i32, DONE) < count; spins++) {
      if (spins % 100_000 !== 0) continue;
      since ||= performance.now();
      if (performance.now() - since < PATIENCE) continue;
      this.dismiss();
      return false;
    }
    return true;
  }
}

/** Runs in a worker until that is terminated. */
export async function runRenderWorker(
  { memory, simd, scratch }: RenderWorkerSetup,
  onReady: () => void,
): Promise<never> {
  const heap = new KernelMemory(memory);
  const kernel = await startKernel(heap, simd);
  onReady();
  for (;;) {
    const limit = Atomics.load(heap.i32, LIMIT);
    takeTasks(heap, kernel, scratch);
    Atomics.wait(heap.i32, LIMIT, limit);
  }
}

function takeTasks(heap: KernelMemory, kernel: Kernel, scratch: number): void {
  const { i32 } = heap;
  for (let ticket = Atomics.load(i32, NEXT); ticket !== Atomics.load(i32, LIMIT); ticket = Atomics.load(i32, NEXT)) {
    if (Atomics.compareExchange(i32, NEXT, ticket, (ticket + 1) | 0) !== ticket) continue;
    heap.refresh();
    const task = (ticket - i32[FIRST]) | 0;
    if (i32[FILLS]) kernel.fillBlock(i32[FILLS] + task * FILL_SIZE, scratch);
    else kernel.drawRows(task * BAND_ROWS, Math.min(i32[HEIGHT >> 2], (task + 1) * BAND_ROWS), scratch);
    Atomics.add(i32, DONE, 1);
  }
}
