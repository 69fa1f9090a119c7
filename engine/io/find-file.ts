// Finds the files that a level names, in any letter case, and refuses those that are too large.
import type { FileSource } from './file-source.ts';
import { fileSizeFault } from './limits.ts';
import { folderOf, normalizePath } from './paths.ts';

/** A file that was found, under its true name. */
export interface FoundFile {
  path: string;
  bytes: Uint8Array;
}

/** How many folders up a wrongly cased folder name is looked for. */
const MAX_FOLDERS_UP = 3;

/** Reads a file, or else one whose path differs only in letter case. It throws if the file is there but cannot be used. */
export async function findFile(files: FileSource, path: string): Promise<FoundFile | null> {
  let foundPath = path;
  let bytes = await files.read(path);
  if (!bytes) {
    foundPath = await findPathIgnoringCase(files, path);
    bytes = foundPath === path ? null : await files.read(foundPath);
  }
  const sizeError = bytes && fileSizeFault(bytes.length);
  if (sizeError) throw new Error(sizeError);
  return bytes && { path: foundPath, bytes };
}

async function findPathIgnoringCase(files: FileSource, path: string): Promise<string> {
  const wanted = path.toLowerCase();
  // A server cannot be listed, and lower case is the likeliest spelling there.
  if (!files.list) return path.replace(/[^/]*$/, (name) => name.toLowerCase());
  for (let folder = folderOf(path), up = 0; up <= MAX_FOLDERS_UP; folder = folderOf(folder), up++) {
    const listed = await files.list(folder, up);
    if (listed?.length) return listed.find((other) => normalizePath(other).toLowerCase() === wanted) ?? path;
    if (folder === '.') break;
  }
  return path;
}
