// Reloads a level repeatedly while it is edited, and reuses all the work that the edits do not affect.

import type { FileSource } from '../io/file-source.ts';
import { createAssetCache } from '../level/assets.ts';
import { createMemo } from '../util/memo.ts';
import { type LoadedLevel, type LoadOptions, loadLevel } from './load-level.ts';

/**
 * Loads levels with a cache of files, decoded assets and compiler steps. A file is read only once, until `fileChanged`
 * is called for it. One load must finish before the next begins.
 */
export class LoadSession {
  private readonly source: FileSource;
  private readonly fileBytes = new Map<string, Promise<Uint8Array | null>>();
  private readonly listings = new Map<string, Promise<string[] | null>>();
  private readonly cache = createAssetCache();
  private readonly memo = createMemo();

  constructor(source: FileSource) {
    this.source = source;
  }

  /** Drops a changed file from the caches. If the caller has its new `text`, that is cached in place of reading it. */
  fileChanged(path: string, text: string | null = null): void {
    // A level that is saved again changes no listing, and its reload must not wait for one.
    if (text === null || !this.fileBytes.has(path)) this.listings.clear();
    // A level may refer to the file in a different letter case.
    const isChanged = (other: string): boolean => other.toLowerCase() === path.toLowerCase();
    const { textures, models } = this.cache;
    for (const cached of [this.fileBytes, textures, models]) {
      for (const other of cached.keys()) if (isChanged(other)) cached.delete(other);
    }
    for (const [model, { sideFiles }] of models) if (sideFiles.some(isChanged)) models.delete(model);
    if (text !== null) this.fileBytes.set(path, Promise.resolve(new TextEncoder().encode(text)));
  }

  /** Reads a file through the cache. A read that fails is not cached. */
  read(path: string): Promise<Uint8Array | null> {
    const bytes = this.fileBytes.get(path) ?? this.source.read(path);
    this.fileBytes.set(path, bytes);
    bytes.catch((): boolean => this.fileBytes.delete(path));
    return bytes;
  }

  /** Loads a level. `drafts` maps paths to unsaved texts, which this load uses in place of those files. */
  load(path: string, options: LoadOptions = {}, drafts: Record<string, string> = {}): Promise<LoadedLevel> {
    const read = async (file: string): Promise<Uint8Array | null> =>
      Object.hasOwn(drafts, file) ? new TextEncoder().encode(drafts[file]) : this.read(file);
    const list = this.source.list && this.list.bind(this);
    return loadLevel(path, { read, list }, { cache: this.cache, memo: this.memo, ...options });
  }

  private list(folder: string, depth?: number): Promise<string[] | null> {
    const key = `${depth} ${folder}`;
    const paths = this.listings.get(key) ?? this.source.list?.(folder, depth) ?? Promise.resolve(null);
    this.listings.set(key, paths);
    paths.catch((): boolean => this.listings.delete(key));
    return paths;
  }
}
