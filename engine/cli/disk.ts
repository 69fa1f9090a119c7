// Reads the file system: the `FileSource` that levels are loaded from in Node, and related functions.
import { type BigIntStats, type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import type { FileSource } from '../io/file-source.ts';
import { fileSizeError } from '../io/limits.ts';
import { messageOf } from '../io/problems.ts';

/** A breadth-first listing stops after this many entries, in case it was given the root of a disk. */
const MAX_LISTED_ENTRIES = 200_000;

const ERROR_DESCRIPTIONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOENT: 'its folder does not exist',
  ENOSPC: 'the disk is full',
  EEXIST: 'a part of its path is a file, not a folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
};

/** The file system, relative to the working folder. `read` throws for a file that exists but cannot be used. */
export const disk: FileSource = {
  async read(path: string): Promise<Uint8Array | null> {
    const entry = tryStat(path);
    if (!entry || entry.isDirectory()) return null;
    const problem = entry.isFile() || entry.isFIFO() ? fileSizeError(Number(entry.size)) : 'it is a device, not a file';
    if (problem) throw new Error(problem);
    try {
      return readFileSync(path);
    } catch (error) {
      throw new Error(`the file cannot be read: ${describeDiskError(error)}`);
    }
  },

  async list(folder: string, depth = Infinity): Promise<string[] | null> {
    if (!tryStat(folder)?.isDirectory()) return null;
    const paths: string[] = [];
    const folders = [{ path: folder.replace(/[\\/]$/, ''), below: 0 }];
    for (const { path, below } of folders) {
      for (const entry of entriesIn(path || '/')) {
        const inner = `${path}/${entry.name}`;
        const isLink = entry.isSymbolicLink();
        if (!(isLink ? tryStat(inner) : entry)?.isDirectory()) paths.push(inner);
        else if (below < depth && !/^(\.|node_modules$)/.test(entry.name) && !(isLink && isCyclic(inner)))
          folders.push({ path: inner, below: below + 1 });
      }
      if (paths.length + folders.length > MAX_LISTED_ENTRIES) break;
    }
    return paths;
  },
};

/** Returns the status of a path, following links, or undefined if it does not exist or cannot be accessed. */
export function tryStat(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Returns whether a link to a folder leads to one of the folders on the link's own path. */
function isCyclic(link: string): boolean {
  const target = join(realpathSync(link), sep);
  for (let above = resolve(link); above !== dirname(above); above = dirname(above)) {
    if (join(realpathSync(dirname(above)), sep).startsWith(target)) return true;
  }
  return false;
}

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Describes a file system error in plain words. */
export function describeDiskError(error: unknown): string {
  return ERROR_DESCRIPTIONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}
