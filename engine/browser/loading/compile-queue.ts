// Reads and compiles levels, one request at a time. It runs in the loading worker, or on the main thread for edits.
import type { ChangedFiles } from '../../edit/live-protocol.ts';
import type { FileLocation, JsonSource, ReportProgress } from '../../io/problems.ts';
import { LoadSession } from '../../load/session.ts';
import { noMemo } from '../../util/memo.ts';
import type { FileSet } from './dropped-files.ts';
import { levelFiles } from './level-files.ts';
import { failedLoad, type LoadOutcome, type LoadRequest } from './messages.ts';

/** Requests run in order, so `locate` always refers to the most recent load that was requested before it. */
export class CompileQueue {
  private last: { session: LoadSession; dropped?: FileSet } | null = null;
  private locateSource = ({ file }: JsonSource): FileLocation => ({ file, line: 1, column: 1 });
  private queue: Promise<unknown> = Promise.resolve();
  private readonly isForEdits: boolean;

  /**
   * With `isForEdits`, files and compiler results are cached from one load to the next. Without it, nothing is cached.
   */
  constructor(isForEdits: boolean) {
    this.isForEdits = isForEdits;
  }

  /** Loads a level. It never rejects: a failure is reported in the result's `problems`. */
  load(request: LoadRequest, progress: ReportProgress): Promise<LoadOutcome> {
    return this.enqueue(() => this.compile(request, progress).catch((error) => failedLoad(request.paths[0], error)));
  }

  /** Records files that have changed, so that later loads do not use their cached contents. */
  change(changes: ChangedFiles): void {
    this.enqueue((): void => {
      for (const [path, text] of Object.entries(changes))
        if (!this.last?.dropped) this.last?.session.fileChanged(path, text);
    });
  }

  /** Resolves to the file, line and column of each source, in the files of the last load. */
  locate(sources: JsonSource[]): Promise<FileLocation[]> {
    return this.enqueue(() => sources.map((source) => this.locateSource(source)));
  }

  private enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(reportError);
    return result;
  }

  private async compile(request: LoadRequest, progress: ReportProgress): Promise<LoadOutcome> {
    const { paths, base, dropped, shipped, drafts = {}, changed, entityTypes } = request;
    const keptSession = changed && this.last?.dropped === dropped ? this.last?.session : undefined;
    const session = keptSession ?? new LoadSession(levelFiles(paths[0], base, dropped, shipped));
    this.last = this.isForEdits ? { session, dropped } : null;
    for (const path of changed ?? []) session.fileChanged(path);
    const exists = async (path: string): Promise<boolean> =>
      Object.hasOwn(drafts, path) || !!(await session.read(path));
    let path = paths[0];
    for (const other of paths.slice(1)) if (!(await exists(path)) && (await exists(other))) path = other;
    const options = {
      textures: dropped ? ['.'] : [],
      textureAdvice: dropped && 'drop their images, their folder or their WAD on the page',
      entityTypes,
      progress,
      ...(!this.isForEdits && { memo: noMemo() }),
    };
    const { world, problems, files, locate } = await session.load(path, options, drafts);
    this.locateSource = locate;
    return { path, world, problems, files };
  }
}
