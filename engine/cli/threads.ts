// Node's worker threads as helpers to the renderer.
import { Worker } from 'node:worker_threads';
import type { RenderWorker, RenderWorkerSetup } from '../render/worker-pool.ts';

/** Helpers to make up `threads` with this one. They do not keep the process alive. */
export function renderHelpers(
  threads: number,
  script: URL = new URL('./render.worker.js', import.meta.url),
): RenderWorker[] {
  return Array.from({ length: threads - 1 }, (): RenderWorker => {
    let worker: Worker | undefined;
    const helper = {
      lost: true,
      start: (setup: RenderWorkerSetup): Promise<void> =>
        new Promise((resolve) => {
          const lose = (): void => {
            helper.lost = true;
            resolve();
          };
          worker = new Worker(script, { workerData: setup }).on('error', lose).on('exit', lose);
          worker.once('message', () => {
            helper.lost = false;
            worker?.unref();
            resolve();
          });
        }),
      stop: (): void => void worker?.terminate(),
    };
    return helper;
  });
}
