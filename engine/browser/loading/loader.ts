// Has levels compiled: a new one by the loading worker, and an edit by the page, where it shows soonest.
import type { Changes } from '../../edit/live-protocol.ts';
import type { FileLocation, JsonSource, Progress } from '../../io/problems.ts';
import { unboxVectors } from '../../util/unbox.ts';
import { live } from '../dev-server.ts';
import type { CompileQueue } from './compile-queue.ts';
import { type Answer, failedLoad, type Loaded, type LoadRequest, type Question } from './messages.ts';

/** A load that has run this long is stopped for the next one. A shorter one is waited for, which keeps the worker warm. */
const WORTH_STOPPING_MS = 1500;

interface Asked {
  since: number;
  progress?: Progress;
  resolve(result: Loaded | FileLocation[]): void;
  reject(error: Error): void;
}

export class Loader {
  private worker: Worker | null = live ? null : this.start();
  /** The page's own, if it did the last load. A world from the worker is a copy, and copying takes longer than an edit. */
  private workshop: Promise<CompileQueue> | null = null;
  private readonly asked = new Map<number, Asked>();
  private lastId = 0;

  /** Never rejects: a failure is one of the problems. */
  load(request: LoadRequest, isEdit: boolean, progress: Progress): Promise<Loaded> {
    const fail = (error: unknown): Loaded => failedLoad(request.paths[0], error);
    // Under the dev server a level is there to be edited, and its first edit needs what its load has learned.
    if (isEdit || (live && !request.dropped)) {
      this.workshop ??= import('./compile-queue.ts').then(({ CompileQueue }) => new CompileQueue(true));
      return this.workshop.then((workshop) => workshop.load(request, progress), fail);
    }
    this.workshop = null;
    const isSlow = ({ since, progress }: Asked): boolean => !!progress && performance.now() - since > WORTH_STOPPING_MS;
    if ([...this.asked.values()].some(isSlow)) this.stop('another level was asked for');
    return this.ask<Loaded>({ id: ++this.lastId, load: request }, progress).catch(fail);
  }

  /** Notes files that have changed, for the loads to come. */
  change(changes: Changes): void {
    this.workshop?.then((workshop) => workshop.change(changes), reportError);
  }

  /** Where things are written, in the files of the last load. */
  locate(sources: JsonSource[]): Promise<FileLocation[]> {
    if (this.workshop) return this.workshop.then((workshop) => workshop.locate(sources));
    return this.ask<FileLocation[]>({ id: ++this.lastId, locate: sources }).catch(() =>
      sources.map(({ file }) => ({ file, line: 1, column: 1 })),
    );
  }

  private ask<Result extends Loaded | FileLocation[]>(question: Question, progress?: Progress): Promise<Result> {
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
        asked?.resolve(unboxVectors(data.result));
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
