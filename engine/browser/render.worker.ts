// A thread that helps to draw.
import { type RenderWorkerSetup, runRenderWorker } from '../render/worker-pool.ts';

self.onmessage = ({ data }: MessageEvent<RenderWorkerSetup>): void => {
  // As an error, unlike a rejection, a failure reaches the page.
  runRenderWorker(data, () => self.postMessage('ready')).catch(reportError);
};
