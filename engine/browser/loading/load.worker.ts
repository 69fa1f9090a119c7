// The web worker that reads and compiles levels. It stays alive between loads, so that later loads run optimised code.

import { CompileQueue } from './compile-queue.ts';
import type { CompilerRequest, CompilerResponse } from './messages.ts';

const queue = new CompileQueue(false);

function respond(message: CompilerResponse): void {
  postMessage(message);
}

addEventListener('message', async ({ data }: MessageEvent<CompilerRequest>): Promise<void> => {
  const { id } = data;
  const progress = (step: string, fraction: number): void => respond({ id, step, fraction });
  respond({ id, result: await ('locate' in data ? queue.locate(data.locate) : queue.load(data.load, progress)) });
});
