// Loads a level again and again as it is edited, keeping all that the edits leave alone.

import type { FileSource } from '../io/file-source.ts';
import { createAssetCache } from '../level/assets.ts';
import { createMemo } from '../util/memo.ts';
import { type LoadedLevel, type LoadOptions, loadLevel } from './load-level.ts';

/** Each file is read once, until it is said to have changed. One load must end before the next begins. */
export class LoadSession {
  private readonly source: FileSource;
  private readonly fileBytes = new Map<string, Promise<Uint8Array | null>>();
  private readonly cache = createAssetCache();
  private readonly memo = createMemo();

  constructor(source: FileSource) {
    this.source = source;
  }

  /** Notes that a file has changed, with its new text if that is at hand. */
  change(path: string, text: string | null = null): void {
    // A level may spell a file in another letter case.
    for (const cached of [this.fileBytes, this.cache.textures, this.cache.meshes]) {
      for (const other of cached.keys()) if (other.toLowerCase() === path.toLowerCase()) cached.delete(other);
    }
    if (text !== null) this.fileBytes.set(path, Promise.resolve(new TextEncoder().encode(text)));
  }

  read(path: string): Promise<Uint8Array | null> {
    const bytes = this.fileBytes.get(path) ?? this.source.read(path);
    this.fileBytes.set(path, bytes);
    bytes.catch((): boolean => this.fileBytes.delete(path));
    return bytes;
  }

  /** `drafts` are texts to use in place of files, by path. */
  load(path: string, options: LoadOptions = {}, drafts: Record<string, string> = {}): Promise<LoadedLevel> {
    const read = async (file: string): Promise<Uint8Array | null> =>
      Object.hasOwn(drafts, file) ? new TextEncoder().encode(drafts[file]) : this.read(file);
    return loadLevel(path, { ...this.source, read }, { cache: this.cache, memo: this.memo, ...options });
  }
}
