// The page's end of the loading worker.
import type { Place, Progress, Source } from '../../level/problems.ts';
import { type Answer, failedLoad, type Loaded, type LoadRequest, type Question } from './messages.ts';

/** A load that has run this long is stopped for the next one. A shorter one is waited for, which keeps the worker warm. */
const WORTH_STOPPING_MS = 1500;

interface Asked {
  since: number;
  progress?: Progress;
  resolve(result: Loaded | Place[]): void;
  reject(error: Error): void;
}

export class Loader {
  private worker: Worker | null = this.start();
  private readonly asked = new Map<number, Asked>();
  private lastId = 0;

  /** Never rejects: a failure is one of the problems. */
  load(request: LoadRequest, progress: Progress): Promise<Loaded> {
    const isSlow = ({ since, progress }: Asked): boolean => !!progress && performance.now() - since > WORTH_STOPPING_MS;
    if ([...this.asked.values()].some(isSlow)) this.stop('another level was asked for');
    return this.ask<Loaded>({ id: ++this.lastId, load: request }, progress).catch((error: unknown) =>
      failedLoad(request.paths[0], error),
    );
  }

  /** Where things are written, in the files of the last load. */
  locate(sources: Source[]): Promise<Place[]> {
    return this.ask<Place[]>({ id: ++this.lastId, locate: sources }).catch(() =>
      sources.map(({ file }) => ({ file, line: 1, column: 1 })),
    );
  }

  private ask<Result extends Loaded | Place[]>(question: Question, progress?: Progress): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.worker ??= this.start();
      this.worker.postMessage(question);
      this.asked.set(question.id, { since: performance.now(), progress, resolve: resolve as Asked['resolve'], reject });
    });
  }

  private start(): Worker {
    const worker = new Worker(new URL('./load.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Answer>): void => {
      const asked = this.asked.get(data.id);
      if ('stage' in data) asked?.progress?.(data.stage, data.fraction);
      else {
        this.asked.delete(data.id);
        asked?.resolve(data.result);
      }
    };
    worker.onerror = worker.onmessageerror = (event: Event): void => {
      event.preventDefault();
      const cause = event instanceof ErrorEvent ? event.message : 'it could not be downloaded, or ran out of memory';
      this.stop(`the level compiler stopped (${cause}): try again`);
    };
    return worker;
  }

  private stop(reason: string): void {
    this.worker?.terminate();
    this.worker = null;
    for (const { reject } of this.asked.values()) reject(new Error(reason));
    this.asked.clear();
  }
}
