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
  if (!bytes) {
    foundPath = await findPathIgnoringCase(files, path);
    bytes = foundPath === path ? null : await files.read(foundPath);
  }
  const sizeError = bytes && fileSizeError(bytes.length);
  if (sizeError) throw new Error(sizeError);
  return bytes && { path: foundPath, bytes };
}

/** Returns the path in the letter case that the file is likely to have, or `path` unchanged if no file matches. */
async function findPathIgnoringCase(files: FileSource, path: string): Promise<string> {
  const wanted = path.toLowerCase();
  // A web server cannot list its files, so try the most likely spelling: the file name in lower case.
  if (!files.list) return path.replace(/[^/]*$/, (name) => name.toLowerCase());
  for (let folder = folderOf(path), up = 0; up <= MAX_FOLDERS_UP; folder = folderOf(folder), up++) {
    const listed = await files.list(folder, up);
    if (listed?.length) return listed.find((other) => normalizePath(other).toLowerCase() === wanted) ?? path;
    if (folder === '.') break;
  }
  return path;
}
