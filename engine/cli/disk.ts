// Reads the disk, for the loader and for whatever else needs to know what is there.
import { type BigIntStats, type Dirent, readdirSync, readFileSync, statSync } from 'node:fs';
import type { FileSource } from '../io/file-source.ts';
import { fileSizeFault } from '../io/limits.ts';
import { messageOf } from '../io/problems.ts';

/** A listing stops here, nearest files first, in case it was given the root of a disk. */
const MOST_LISTED = 200_000;

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOENT: 'its folder does not exist',
  ENOSPC: 'the disk is full',
  EEXIST: 'a part of its path is a file, not a folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
};

/** The disk, from the working folder. Reading throws for a file that is there but cannot be used. */
export const disk: FileSource = {
  async read(path: string): Promise<Uint8Array | null> {
    const entry = entryAt(path);
    if (!entry || entry.isDirectory()) return null;
    const fault = entry.isFile() || entry.isFIFO() ? fileSizeFault(Number(entry.size)) : 'it is a device, not a file';
    if (fault) throw new Error(fault);
    try {
      return readFileSync(path);
    } catch (thrown) {
      throw new Error(`the file cannot be read: ${causeOf(thrown)}`);
    }
  },

  async list(folder: string, depth = Infinity): Promise<string[] | null> {
    if (!entryAt(folder)?.isDirectory()) return null;
    const paths: string[] = [];
    const folders = [{ path: folder.replace(/[\\/]$/, ''), below: 0 }];
    for (const { path, below } of folders) {
      for (const entry of entriesIn(path || '/')) {
        const inner = `${path}/${entry.name}`;
        if (!entry.isDirectory()) paths.push(inner);
        else if (below < depth && !/^(\.|node_modules$)/.test(entry.name))
          folders.push({ path: inner, below: below + 1 });
      }
      if (paths.length + folders.length > MOST_LISTED) break;
    }
    return paths;
  },
};

/** What a path leads to; undefined if that is nothing, or cannot be seen. */
export function entryAt(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Why the disk refused, in plain words. */
export function causeOf(thrown: unknown): string {
  return CAUSES[(thrown as NodeJS.ErrnoException).code ?? ''] ?? messageOf(thrown);
}
