// Workers that help to draw. They need shared memory, which a page has only when it is cross-origin isolated.
import type { RenderWorker, RenderWorkerSetup } from '../render/worker-pool.ts';

/** Past this, a frame is bound by the walk and by memory, and more threads only take cores from the light's bake. */
const MOST_THREADS = 8;

/** One for each spare core, or none without shared memory. WebKitGTK lacks it even when isolated. */
export function startRenderHelpers(
  threads = Math.min(MOST_THREADS, navigator.hardwareConcurrency || 1),
): RenderWorker[] {
  const canShare = globalThis.crossOriginIsolated && 'SharedArrayBuffer' in globalThis;
  return canShare ? Array.from({ length: threads - 1 }, newHelper) : [];
}

function newHelper(): RenderWorker {
  let worker: Worker | undefined;
  const helper = {
    lost: true,
    start: (setup: RenderWorkerSetup): Promise<void> =>
      new Promise((resolve) => {
        worker = new Worker(new URL('./render.worker.ts', import.meta.url), { type: 'module' });
        worker.onmessage = (): void => {
          helper.lost = false;
          resolve();
        };
        worker.onerror = (event): void => {
          event.preventDefault();
          helper.lost = true;
          resolve();
        };
        worker.postMessage(setup);
      }),
    stop: (): void => worker?.terminate(),
  };
  return helper;
}
