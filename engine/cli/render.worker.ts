// A thread that helps to draw.
import { parentPort, workerData } from 'node:worker_threads';
import { runRenderWorker } from '../render/worker-pool.ts';

await runRenderWorker(workerData, () => parentPort?.postMessage('ready'));
