// The Node worker thread that draws part of each frame for the renderer's `WorkerPool`. threads.ts starts it.
import { parentPort, workerData } from 'node:worker_threads';
import { runRenderWorker } from '../render/worker-pool.ts';

await runRenderWorker(workerData, () => parentPort?.postMessage('ready'));
