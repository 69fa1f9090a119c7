// A thread that helps to draw.
import { parentPort, workerData } from 'node:worker_threads';
import { serveAsHelper } from '../render/crew.ts';

await serveAsHelper(workerData, () => parentPort?.postMessage('ready'));
