// Writes output files atomically, by writing a temporary file and renaming it. It refuses to overwrite an input file.
import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { EXIT_BAD_INPUT, EXIT_BAD_USAGE, ExitError } from './command.ts';
import { describeDiskError, tryStat } from './disk.ts';

/** A file to write. */
export interface OutputFile {
  path: string;
  content: Uint8Array | string;
}

/** Throws if an output path is a folder, or is the same file as an input, even through a link. */
export function refuseOverwrite(outputs: string[], inputs: Iterable<string>): void {
  const inputIds = new Set([...inputs].map(fileIdOf));
  for (const path of outputs) {
    if (tryStat(path)?.isDirectory())
      throw new ExitError(EXIT_BAD_USAGE, `${path} is a folder; give -o the name of a file`);
    if (fileIdOf(path) !== null && inputIds.has(fileIdOf(path))) {
      throw new ExitError(EXIT_BAD_USAGE, `${path} is an input, and is never written over; give -o another name`);
    }
  }
}

/** Writes every output to a temporary file, and only then renames them, in order. Put the main file last. */
export function writeOutputs(outputs: OutputFile[], inputs: Iterable<string>): void {
  refuseOverwrite(
    outputs.map(({ path }) => path),
    inputs,
  );
  const targets: string[] = [];
  let current = '';
  try {
    for (const { path, content } of outputs) {
      current = path;
      const entry = tryStat(path);
      // A pipe or a device is written to directly, because a rename would replace it.
      if (entry && !entry.isFile()) {
        writeFileSync(path, content);
        continue;
      }
      const target = entry ? realpathSync(path) : path;
      mkdirSync(dirname(target), { recursive: true });
      targets.push(target);
      writeTempFile(target, content);
    }
    for (const target of targets) renameSync(tempPathOf(target), target);
  } catch (error) {
    for (const target of targets) removeTempFile(target);
    throw new ExitError(EXIT_BAD_INPUT, `cannot write ${current}: ${describeDiskError(error)}`);
  }
}

/**
 * Writes one file atomically. `target` must not be a link, and its folder must exist. File system errors are rethrown.
 */
export function replaceFile(target: string, content: OutputFile['content']): void {
  try {
    writeTempFile(target, content);
    renameSync(tempPathOf(target), target);
  } catch (error) {
    removeTempFile(target);
    throw error;
  }
}

function tempPathOf(target: string): string {
  return `${target}.${process.pid}.tmp`;
}

/** Writes the temporary file for `target`, with the permissions of the file that it will replace. */
function writeTempFile(target: string, content: OutputFile['content']): void {
  writeFileSync(tempPathOf(target), content, { flag: 'wx', flush: true });
  const old = tryStat(target);
  if (old) chmodSync(tempPathOf(target), Number(old.mode));
}

function removeTempFile(target: string): void {
  if (tryStat(tempPathOf(target))?.isFile()) rmSync(tempPathOf(target));
}

/** Returns an id that is the same for every path to one file, including links, or null if the path is not a file. */
function fileIdOf(path: string): string | null {
  const entry = tryStat(path);
  if (!entry?.isFile()) return null;
  return entry.ino === 0n ? realpathSync(path) : `${entry.dev}:${entry.ino}`;
}
