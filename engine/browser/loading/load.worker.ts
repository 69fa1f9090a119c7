// Reads and compiles levels, away from the page's thread. It lives on between loads, so that later ones run warm.

import { CompileQueue } from './compile-queue.ts';
import type { Answer, Question } from './messages.ts';

const workshop = new CompileQueue(false);

function answer(message: Answer): void {
  postMessage(message);
}

addEventListener('message', async ({ data }: MessageEvent<Question>): Promise<void> => {
  const { id } = data;
  const progress = (stage: string, fraction: number): void => answer({ id, stage, fraction });
  answer({ id, result: await ('locate' in data ? workshop.locate(data.locate) : workshop.load(data.load, progress)) });
});
