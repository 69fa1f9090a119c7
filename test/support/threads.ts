// Creates real worker threads for the renderer, from the same worker script that the CLI uses.
import { pathToFileURL } from 'node:url';
import { createNodeRenderWorkers } from '../../engine/cli/threads.ts';
import { BIN, buildNode } from '../../scripts/build-node.mjs';

export async function workersFor(threads: number) {
  if (threads > 1) await buildNode();
  return createNodeRenderWorkers(threads, new URL('./render.worker.js', pathToFileURL(BIN)));
}
