// Creates the renderer's web workers. They need shared memory, which a page has only when it is cross-origin isolated.
import type { RenderWorker, RenderWorkerSetup } from '../render/worker-pool.ts';

/**
 * More threads would not help: the portal walk and the speed of memory would limit the frame rate, and the extra
 * threads would only take cores from the light bake.
 */
const MAX_THREADS = 8;

/**
 * Returns `threads - 1` workers, because the main thread draws too. Returns none without `SharedArrayBuffer`, which
 * WebKitGTK lacks even in an isolated page.
 */
export function createRenderWorkers(
  threads = Math.min(MAX_THREADS, navigator.hardwareConcurrency || 1),
): RenderWorker[] {
  const canShare = globalThis.crossOriginIsolated && 'SharedArrayBuffer' in globalThis;
  return canShare ? Array.from({ length: threads - 1 }, createRenderWorker) : [];
}

function createRenderWorker(): RenderWorker {
  let worker: Worker | undefined;
  const handle = {
    lost: true,
    start: (setup: RenderWorkerSetup): Promise<void> =>
      new Promise((resolve) => {
        worker = new Worker(new URL('./render.worker.ts', import.meta.url), { type: 'module' });
        worker.onmessage = (): void => {
          handle.lost = false;
          resolve();
        };
        worker.onerror = (event): void => {
          event.preventDefault();
          handle.lost = true;
          resolve();
        };
        worker.postMessage(setup);
      }),
    stop: (): void => worker?.terminate(),
  };
  return handle;
}
