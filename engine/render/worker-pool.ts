// The worker pool. It divides a frame's fills, and then its rows, among threads that share the kernel's memory. Each
// thread takes the next task when it is free, which balances the load. A task's result does not depend on its thread,
// so the picture is the same for any number of threads.

import { type Kernel, startKernel } from './kernel/kernel.ts';
import { FILL_SIZE, HEIGHT, SCRATCH_SIZE, WORKER_STATE } from './kernel/layout.ts';
import { KernelMemory } from './kernel/memory.ts';

/** The message that a worker receives when it starts, and passes to `runRenderWorker`. */
export interface RenderWorkerSetup {
  memory: WebAssembly.Memory;
  /** The SIMD kernel, or null to use the plain kernel. */
  simd: WebAssembly.Module | null;
  /** The address of the worker's own scratch space. */
  scratch: number;
}

/** A handle to a worker thread. The browser and the command line each have their own implementation. */
export interface RenderWorker {
  /** Settles once the worker is ready, or has failed. */
  start(setup: RenderWorkerSetup): Promise<void>;
  stop(): void;
  /** True once the worker has died. */
  readonly lost: boolean;
}

// Indices in `i32` of the shared counters. Each task has a ticket number, and the numbers continue from one batch to
// the next, so a worker that wakes late can never take a task of the wrong batch.
const NEXT_TICKET = WORKER_STATE >> 2;
const END_TICKET = NEXT_TICKET + 1;
const FIRST_TICKET = NEXT_TICKET + 2;
const DONE_COUNT = NEXT_TICKET + 3;
/** The address of the batch's fills, or 0 if its tasks are bands of rows. */
const BATCH_FILLS = NEXT_TICKET + 4;

/** The number of rows in one drawing task. */
const BAND_ROWS = 24;
/** A worker that spends this long on one task is assumed to be dead, and all workers are stopped. */
const WORKER_TIMEOUT_MS = 1000;

export class WorkerPool {
  private workers: RenderWorker[] = [];
  private readonly memory: KernelMemory;
  private readonly kernel: Kernel;
  private readonly scratch: number;

  constructor(memory: KernelMemory, kernel: Kernel) {
    this.memory = memory;
    this.kernel = kernel;
    this.scratch = memory.allocate(SCRATCH_SIZE);
  }

  get threads(): number {
    return this.workers.reduce((count, { lost }) => count + (lost ? 0 : 1), 1);
  }

  async start(workers: RenderWorker[], simd: WebAssembly.Module | null): Promise<void> {
    const { wasmMemory } = this.memory;
    this.workers = workers;
    if (wasmMemory)
      await Promise.allSettled(
        workers.map((worker) =>
          worker.start({ memory: wasmMemory, simd, scratch: this.memory.allocate(SCRATCH_SIZE) }),
        ),
      );
    else this.stop();
  }

  stop(): void {
    for (const worker of this.workers) worker.stop();
    this.workers = [];
  }

  /** Lights the blocks of `count` fills that start at the address `fills`, and returns when all are done. */
  runFills(fills: number, count: number): void {
    if (count > 1 && this.runBatch(fills, count)) return;
    for (let i = 0; i < count; i++) this.kernel.fillBlock(fills + i * FILL_SIZE, this.scratch);
  }

  /** Draws every row of the frame, and returns when all are done. */
  drawRows(height: number): void {
    if (!this.runBatch(0, Math.ceil(height / BAND_ROWS))) this.kernel.drawRows(0, height, this.scratch);
  }

  /**
   * Runs a batch on all threads. Returns false if there are no workers or one timed out: the caller must then run it.
   */
  private runBatch(fills: number, count: number): boolean {
    if (this.workers.length === 0) return false;
    const { i32 } = this.memory;
    i32[FIRST_TICKET] = i32[END_TICKET];
    i32[BATCH_FILLS] = fills;
    i32[DONE_COUNT] = 0;
    Atomics.add(i32, END_TICKET, count);
    Atomics.notify(i32, END_TICKET);
    takeTasks(this.memory, this.kernel, this.scratch);
    // A page's main thread may not call `Atomics.wait`, so this spins. It waits for at most the length of one task.
    for (let spins = 1, waitStart = 0; Atomics.load(i32, DONE_COUNT) < count; spins++) {
      if (spins % 100_000 !== 0) continue;
      waitStart ||= performance.now();
      if (performance.now() - waitStart < WORKER_TIMEOUT_MS) continue;
      this.stop();
      return false;
    }
    return true;
  }
}

/** The main loop of a worker thread. It runs until the worker is terminated. */
export async function runRenderWorker(
  { memory: wasmMemory, simd, scratch }: RenderWorkerSetup,
  onReady: () => void,
): Promise<never> {
  const memory = new KernelMemory(wasmMemory);
  const kernel = await startKernel(memory, simd);
  onReady();
  for (;;) {
    const endTicket = Atomics.load(memory.i32, END_TICKET);
    takeTasks(memory, kernel, scratch);
    Atomics.wait(memory.i32, END_TICKET, endTicket);
  }
}

function takeTasks(memory: KernelMemory, kernel: Kernel, scratch: number): void {
  const { i32 } = memory;
  for (
    let ticket = Atomics.load(i32, NEXT_TICKET);
    ticket !== Atomics.load(i32, END_TICKET);
    ticket = Atomics.load(i32, NEXT_TICKET)
  ) {
    if (Atomics.compareExchange(i32, NEXT_TICKET, ticket, (ticket + 1) | 0) !== ticket) continue;
    memory.refresh();
    const task = (ticket - i32[FIRST_TICKET]) | 0;
    if (i32[BATCH_FILLS]) kernel.fillBlock(i32[BATCH_FILLS] + task * FILL_SIZE, scratch);
    else kernel.drawRows(task * BAND_ROWS, Math.min(i32[HEIGHT >> 2], (task + 1) * BAND_ROWS), scratch);
    Atomics.add(i32, DONE_COUNT, 1);
  }
}
