// Files on disk: reading them for the loader, and writing outputs whole or not at all.
import {
  type BigIntStats,
  chmodSync,
  type Dirent,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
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
  const targets: string[] = [];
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
      mkdirSync(dirname(target), { recursive: true });
      targets.push(target);
      writeDraft(target, content);
    }
    for (const target of targets) renameSync(draftOf(target), target);
  } catch (thrown) {
    for (const target of targets) discardDraft(target);
    throw new Exit(BAD_INPUT, `cannot write ${current}: ${causeOf(thrown)}`);
  }
}

/** Writes one file whole or not at all. `target` is no link, and its folder exists. It throws what the disk does. */
export function replaceFile(target: string, content: Output['content']): void {
  try {
    writeDraft(target, content);
    renameSync(draftOf(target), target);
  } catch (thrown) {
    discardDraft(target);
    throw thrown;
  }
}

function draftOf(target: string): string {
  return `${target}.${process.pid}.tmp`;
}

/** The draft has the permissions of the file that it is to replace. */
function writeDraft(target: string, content: Output['content']): void {
  writeFileSync(draftOf(target), content, { flag: 'wx', flush: true });
  const old = entryAt(target);
  if (old) chmodSync(draftOf(target), Number(old.mode));
}

function discardDraft(target: string): void {
  if (entryAt(draftOf(target))?.isFile()) rmSync(draftOf(target));
}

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

/** Equal for all the names of one file, links included. */
function identityOf(path: string): string | null {
  const entry = entryAt(path);
  if (!entry?.isFile()) return null;
  return entry.ino === 0n ? realpathSync(path) : `${entry.dev}:${entry.ino}`;
}

/** Why the disk refused, in plain words. */
export function causeOf(thrown: unknown): string {
  return CAUSES[(thrown as NodeJS.ErrnoException).code ?? ''] ?? messageOf(thrown);
}
