// Paths as a FileSource takes them: forward slashes, and no `.` or inner `..`.

const ABSOLUTE = /^(\/|[a-zA-Z]:\/)/;

/** Turns backslashes, and drops `.` and each `..` that has a folder to undo. */
export function normalizePath(path: string): string {
  const slashed = path.replaceAll('\\', '/');
  const parts: string[] = [];
  for (const part of slashed.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (slashed.startsWith('/') ? '/' : '') + parts.join('/');
}

/** The folder that holds a file: `.` for a bare name. */
export function folderOf(path: string): string {
  return normalizePath(`${path}/..`) || '.';
}

/** The last part of a path. */
export function nameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** Whether a path names a Quake-style `.map`, in any letter case. */
export function isMap(path: string): boolean {
  return /\.map$/i.test(path);
}

/** Where a path leads that is written in `file`. */
export function pathFrom(file: string, written: string): string {
  // In JSON, the single backslash of "art\tile.png" makes a tab, which no path really holds.
  const slashed = written.replace(/[\b\f\n\r\t]/g, (code) => JSON.stringify(code).slice(1, -1)).replaceAll('\\', '/');
  return normalizePath(ABSOLUTE.test(slashed) ? slashed : `${file}/../${slashed}`);
}
