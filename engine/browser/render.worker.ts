// The web worker that draws part of each frame for the renderer's `WorkerPool`. threads.ts starts it.
import { type RenderWorkerSetup, runRenderWorker } from '../render/worker-pool.ts';

self.onmessage = ({ data }: MessageEvent<RenderWorkerSetup>): void => {
  // `reportError` fires the worker's `error` event in the page, which an unhandled rejection would not.
  runRenderWorker(data, () => self.postMessage('ready')).catch(reportError);
};
