// Helpers for the build scripts: the output folder, a check for out-of-date files, and atomic file replacement.
import { existsSync, mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const LIB = `${ROOT}lib`;

export function isStale(output, sources) {
  if (!existsSync(output)) return true;
  const built = statSync(output).mtimeMs;
  const isNewer = (path) => {
    const entry = statSync(path);
    return entry.isDirectory() ? readdirSync(path).some((name) => isNewer(join(path, name))) : entry.mtimeMs > built;
  };
  return sources.some(isNewer);
}

/** Writes a file atomically, so that another process that reads it never sees a partly written file. */
export function replaceFile(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, contents);
  renameSync(draft, path);
}
