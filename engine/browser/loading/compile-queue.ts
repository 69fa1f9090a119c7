// Where levels are read and compiled: in the loading worker, or on the page for an edit.
import type { Changes } from '../../edit/live-protocol.ts';
import type { FileLocation, JsonSource, Progress } from '../../io/problems.ts';
import { LoadSession } from '../../load/session.ts';
import { noMemo } from '../../util/memo.ts';
import type { FileSet } from './dropped-files.ts';
import { levelFiles } from './level-files.ts';
import { failedLoad, type Loaded, type LoadRequest } from './messages.ts';

/** It works in turn, so that `locate` is always of the last load that was asked for. */
export class CompileQueue {
  private last: { session: LoadSession; dropped?: FileSet } | null = null;
  private placeOf = ({ file }: JsonSource): FileLocation => ({ file, line: 1, column: 1 });
  private queue: Promise<unknown> = Promise.resolve();
  private readonly isForEdits: boolean;

  /** One that is not for edits keeps nothing from one load to the next. */
  constructor(isForEdits: boolean) {
    this.isForEdits = isForEdits;
  }

  /** Never rejects: a failure is one of the problems. */
  load(request: LoadRequest, progress: Progress): Promise<Loaded> {
    return this.inTurn(() => this.compile(request, progress).catch((error) => failedLoad(request.paths[0], error)));
  }

  /** Notes files that have changed, for the loads to come. */
  change(changes: Changes): void {
    this.inTurn((): void => {
      for (const [path, text] of Object.entries(changes))
        if (!this.last?.dropped) this.last?.session.change(path, text);
    });
  }

  locate(sources: JsonSource[]): Promise<FileLocation[]> {
    return this.inTurn(() => sources.map((source) => this.placeOf(source)));
  }

  private inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(reportError);
    return result;
  }

  private async compile(request: LoadRequest, progress: Progress): Promise<Loaded> {
    const { paths, base, dropped, drafts = {}, changed } = request;
    const kept = changed && this.last?.dropped === dropped ? this.last?.session : undefined;
    const session = kept ?? new LoadSession(levelFiles(paths[0], base, dropped));
    this.last = this.isForEdits ? { session, dropped } : null;
    for (const path of changed ?? []) session.change(path);
    const exists = async (path: string): Promise<boolean> =>
      Object.hasOwn(drafts, path) || !!(await session.read(path));
    let path = paths[0];
    for (const other of paths.slice(1)) if (!(await exists(path)) && (await exists(other))) path = other;
    const options = { textures: dropped ? ['.'] : [], progress, ...(!this.isForEdits && { memo: noMemo() }) };
    const { world, problems, files, locate } = await session.load(path, options, drafts);
    this.placeOf = locate;
    return { path, world, problems, files };
  }
}
