// Files on disk: reading them for the loader, and writing outputs whole or not at all.
import {
  type Dirent,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type { FileSource } from '../level/files.ts';
import { fileSizeFault } from '../level/limits.ts';
import { messageOf } from '../level/problems.ts';
import { BAD_INPUT, BAD_USAGE, Exit } from './command.ts';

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
    const fault = entry.isFile() || entry.isFIFO() ? fileSizeFault(entry.size) : 'it is a device, not a file';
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

/** A file to write. */
export interface Output {
  path: string;
  content: Uint8Array | string;
}

/** Refuses a path that is one of the inputs under any name. */
export function refuseOverwrite(outputs: string[], inputs: Iterable<string>): void {
  const read = new Set([...inputs].map(identityOf));
  for (const path of outputs) {
    if (entryAt(path)?.isDirectory()) throw new Exit(BAD_USAGE, `${path} is a folder; give -o the name of a file`);
    if (identityOf(path) !== null && read.has(identityOf(path))) {
      throw new Exit(BAD_USAGE, `${path} is an input, and is never written over; give -o another name`);
    }
  }
}

/** Writes all of the files as drafts, and only then gives them their names, in order: put the main one last. */
export function writeOutputs(outputs: Output[], inputs: Iterable<string>): void {
  refuseOverwrite(
    outputs.map(({ path }) => path),
    inputs,
  );
  const drafts: { draft: string; target: string }[] = [];
  let current = '';
  try {
    for (const { path, content } of outputs) {
      current = path;
      const entry = entryAt(path);
      // A pipe or a device is written to, and not replaced.
      if (entry && !entry.isFile()) {
        writeFileSync(path, content);
        continue;
      }
      const target = entry ? realpathSync(path) : path;
      const draft = `${target}.${process.pid}.tmp`;
      mkdirSync(dirname(target), { recursive: true });
      drafts.push({ draft, target });
      writeFileSync(draft, content, { flag: 'wx', flush: true });
    }
    for (const { draft, target } of drafts) renameSync(draft, target);
  } catch (thrown) {
    for (const { draft } of drafts) if (entryAt(draft)) rmSync(draft);
    throw new Exit(BAD_INPUT, `cannot write ${current}: ${causeOf(thrown)}`);
  }
}

function entryAt(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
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

/** Equal for all the names of one file, links included. */
function identityOf(path: string): string | null {
  if (!entryAt(path)?.isFile()) return null;
  const { dev, ino } = statSync(path, { bigint: true });
  return ino === 0n ? realpathSync(path) : `${dev}:${ino}`;
}

/** Why the disk refused, in plain words. */
export function causeOf(thrown: unknown): string {
  return CAUSES[(thrown as NodeJS.ErrnoException).code ?? ''] ?? messageOf(thrown);
}
