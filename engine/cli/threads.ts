// Creates the renderer's workers as Node worker threads.
import { Worker } from 'node:worker_threads';
import type { RenderWorker, RenderWorkerSetup } from '../render/worker-pool.ts';

/** Returns `threads - 1` workers, because the main thread draws too. They do not keep the process alive. */
export function createNodeRenderWorkers(
  threads: number,
  script: URL = new URL('./render.worker.js', import.meta.url),
): RenderWorker[] {
  return Array.from({ length: threads - 1 }, (): RenderWorker => {
    let worker: Worker | undefined;
    const handle = {
      lost: true,
      start: (setup: RenderWorkerSetup): Promise<void> =>
        new Promise((resolve) => {
          const markLost = (): void => {
            handle.lost = true;
            resolve();
          };
          worker = new Worker(script, { workerData: setup }).on('error', markLost).on('exit', markLost);
          worker.once('message', () => {
            handle.lost = false;
            worker?.unref();
            resolve();
          });
        }),
      stop: (): void => void worker?.terminate(),
    };
    return handle;
  });
}
