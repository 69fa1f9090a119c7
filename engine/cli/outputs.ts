// Writes files whole or not at all, and never over an input.
import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { BAD_INPUT, BAD_USAGE, Exit } from './command.ts';
import { causeOf, entryAt } from './disk.ts';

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

/** Equal for all the names of one file, links included. */
function identityOf(path: string): string | null {
  const entry = entryAt(path);
  if (!entry?.isFile()) return null;
  return entry.ino === 0n ? realpathSync(path) : `${entry.dev}:${entry.ino}`;
}
