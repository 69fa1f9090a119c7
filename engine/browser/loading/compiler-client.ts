// Decides where a level is compiled. A new level goes to the loading worker. An edit is compiled on the main thread,
// because copying the world back from the worker would take longer than compiling the edit.
import type { ChangedFiles } from '../../edit/live-protocol.ts';
import type { FileLocation, JsonSource, ReportProgress } from '../../io/problems.ts';
import { unboxVectors } from '../../util/unbox.ts';
import { devServer } from '../dev-server.ts';
import type { CompileQueue } from './compile-queue.ts';
import {
  type CompilerRequest,
  type CompilerResponse,
  failedLoad,
  type LoadOutcome,
  type LoadRequest,
} from './messages.ts';

/**
 * A new load aborts an earlier load that has already run for this long. Otherwise it waits for that load to end,
 * because aborting restarts the worker, which loses its optimised code.
 */
const ABORT_AFTER_MS = 1500;

interface PendingRequest {
  startMs: number;
  progress?: ReportProgress;
  resolve(result: LoadOutcome | FileLocation[]): void;
  reject(error: Error): void;
}

export class CompilerClient {
  private worker: Worker | null = devServer ? null : this.startWorker();
  /** The compile queue on the main thread, or null if the last load went to the worker. */
  private pageQueue: Promise<CompileQueue> | null = null;
  private readonly pending = new Map<number, PendingRequest>();
  private lastId = 0;

  /** Loads a level. It never rejects: a failure is reported in the result's `problems`. */
  load(request: LoadRequest, isEdit: boolean, progress: ReportProgress): Promise<LoadOutcome> {
    const fail = (error: unknown): LoadOutcome => failedLoad(request.paths[0], error);
    // Under the dev server a level is likely to be edited, and its first edit needs the caches that its load fills.
    if (isEdit || (devServer && !request.dropped)) {
      this.pageQueue ??= import('./compile-queue.ts').then(({ CompileQueue }) => new CompileQueue(true));
      return this.pageQueue.then((queue) => queue.load(request, progress), fail);
    }
    this.pageQueue = null;
    const isSlow = ({ startMs, progress }: PendingRequest): boolean =>
      !!progress && performance.now() - startMs > ABORT_AFTER_MS;
    if ([...this.pending.values()].some(isSlow)) this.stopWorker('another level was asked for');
    return this.send<LoadOutcome>({ id: ++this.lastId, load: request }, progress).catch(fail);
  }

  /** Records files that have changed, so that later loads do not use their cached contents. */
  change(changes: ChangedFiles): void {
    this.pageQueue?.then((queue) => queue.change(changes), reportError);
  }

  /** Resolves to the file, line and column of each source, in the files of the last load. */
  locate(sources: JsonSource[]): Promise<FileLocation[]> {
    if (this.pageQueue) return this.pageQueue.then((queue) => queue.locate(sources));
    return this.send<FileLocation[]>({ id: ++this.lastId, locate: sources }).catch(() =>
      sources.map(({ file }) => ({ file, line: 1, column: 1 })),
    );
  }

  private send<Result extends LoadOutcome | FileLocation[]>(
    request: CompilerRequest,
    progress?: ReportProgress,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.worker ??= this.startWorker();
      this.worker.postMessage(request);
      this.pending.set(request.id, {
        startMs: performance.now(),
        progress,
        resolve: resolve as PendingRequest['resolve'],
        reject,
      });
    });
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./load.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<CompilerResponse>): void => {
      const pending = this.pending.get(data.id);
      if ('step' in data) pending?.progress?.(data.step, data.fraction);
      else {
        this.pending.delete(data.id);
        pending?.resolve(unboxVectors(data.result));
      }
    };
    worker.onerror = worker.onmessageerror = (event: Event): void => {
      event.preventDefault();
      const cause = event instanceof ErrorEvent ? event.message : 'it could not be downloaded, or ran out of memory';
      this.stopWorker(`the level compiler stopped (${cause}): try again`);
    };
    return worker;
  }

  private stopWorker(reason: string): void {
    this.worker?.terminate();
    this.worker = null;
    for (const { reject } of this.pending.values()) reject(new Error(reason));
    this.pending.clear();
  }
}
