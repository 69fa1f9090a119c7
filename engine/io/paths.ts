// Functions for the paths that a `FileSource` takes: with forward slashes, no `.` parts, and `..` only at the start.

const ABSOLUTE = /^(\/|[a-zA-Z]:\/)/;

/** Converts backslashes to forward slashes, removes `.` parts, and resolves each `..` that follows a folder. */
export function normalizePath(path: string): string {
  const slashed = path.replaceAll('\\', '/');
  const parts: string[] = [];
  for (const part of slashed.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (slashed.startsWith('/') ? '/' : '') + parts.join('/');
}

/** Returns the folder that contains a file, or `.` if the path has no folder. */
export function folderOf(path: string): string {
  return normalizePath(`${path}/..`) || '.';
}

/** Returns the last part of a path: the file name with its extension. */
export function baseNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** Returns whether a path ends in `.map`, in any letter case, and so names a Quake-style map. */
export function isMapFile(path: string): boolean {
  return /\.map$/i.test(path);
}

/** Resolves a path that is written inside `file`. A relative path starts from that file's folder. */
export function resolvePathFrom(file: string, written: string): string {
  // JSON reads the single backslash in "art\tile.png" as a tab. No real path has control characters, so undo that.
  const slashed = written.replace(/[\b\f\n\r\t]/g, (code) => JSON.stringify(code).slice(1, -1)).replaceAll('\\', '/');
  return normalizePath(ABSOLUTE.test(slashed) ? slashed : `${file}/../${slashed}`);
}

/** Returns whether a normalised path leads out of the folder that it is relative to. */
export function isOutside(path: string): boolean {
  return /^(\.\.(\/|$)|\/|[a-z]:)/i.test(path);
}

/** Returns those of `paths` that are under a folder, or null if there are none, as `FileSource.list` does. */
export function pathsUnder(folder: string, paths: Iterable<string>): string[] | null {
  const prefix = normalizePath(folder) && `${normalizePath(folder)}/`;
  const inside = [...paths].filter((path): boolean => path.startsWith(prefix));
  return inside.length > 0 ? inside : null;
}

/** Returns the path from a level's folder up to its game's folder, which is the one that holds levels/. */
export function gameFolderFrom(level: string): string {
  const folders = normalizePath(level).toLowerCase().split('/').slice(0, -1);
  const index = folders.lastIndexOf('levels');
  return Array.from({ length: index < 0 ? 1 : folders.length - index }, (): string => '..').join('/');
}

/** Returns whether a normalised path is in a folder, at any depth. The folder may be above the working folder. */
export function isInside(path: string, folder: string): boolean {
  const prefix = normalizePath(folder).replace(/([^/])$/, '$1/');
  if (path.startsWith(prefix)) return !isOutside(path.slice(prefix.length));
  // "../.." also holds "../models" and "models", though they do not start with it.
  return /^(\.\.\/)+$/.test(prefix) && !ABSOLUTE.test(path);
}
