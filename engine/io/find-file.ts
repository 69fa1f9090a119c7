// Finds the files that a level refers to, ignoring letter case, and rejects files that are too large.
import type { FileSource } from './file-source.ts';
import { fileSizeError } from './limits.ts';
import { folderOf, normalizePath } from './paths.ts';

/** A file that was found. `path` has the letter case that the file really has. */
export interface FoundFile {
  path: string;
  bytes: Uint8Array;
}

/** How many parent folders are searched when a folder's name has the wrong letter case. */
const MAX_FOLDERS_UP = 3;

/**
 * Reads a file, or else a file whose path differs only in letter case. Returns null if there is neither. Throws if the
 * file exists but cannot be read or is too large.
 */
export async function findFile(files: FileSource, path: string): Promise<FoundFile | null> {
  let foundPath = path;
  let bytes = await files.read(path);
  for (const other of bytes ? [] : await otherSpellingsOf(files, path)) {
    if (!bytes && other !== path) [foundPath, bytes] = [other, await files.read(other)];
  }
  const sizeError = bytes && fileSizeError(bytes.length);
  if (sizeError) throw new Error(sizeError);
  return bytes && { path: foundPath, bytes };
}

/** Returns the path in the letter cases that the file is likely to have. */
async function otherSpellingsOf(files: FileSource, path: string): Promise<Iterable<string>> {
  const wanted = path.toLowerCase();
  if (!files.list) {
    // A web server cannot list its files, so try the name in lower case, and then each folder above it too.
    const parts = path.split('/');
    const lowerFrom = (first: number): string =>
      parts.map((part, i) => (i < first ? part : part.toLowerCase())).join('/');
    return new Set(Array.from({ length: MAX_FOLDERS_UP + 1 }, (_, up): string => lowerFrom(parts.length - 1 - up)));
  }
  for (let folder = folderOf(path), up = 0; up <= MAX_FOLDERS_UP; folder = folderOf(folder), up++) {
    const listed = await files.list(folder, up);
    if (listed?.length) return listed.filter((other) => normalizePath(other).toLowerCase() === wanted);
    if (folder === '.') break;
  }
  return [];
}
