// The checkout's built files: where they go, whether one is older than its sources, and how one is replaced.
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

/** Another process may be reading the file, so it never sees half of one. */
export function replaceFile(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, contents);
  renameSync(draft, path);
}
