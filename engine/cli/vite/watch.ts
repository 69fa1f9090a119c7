// Watches a game's levels, textures and models for changes, with as little delay as possible.
import { type BigIntStats, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { ViteDevServer } from 'vite';
import type { ChangedFiles } from '../../edit/live-protocol.ts';
import { isTextureFile } from '../../formats/image-format.ts';
import { decodeText } from '../../io/text-encoding.ts';
import { tryStat } from '../disk.ts';

/** The files that a level can be made from, besides its textures. */
const CONTENT_FILE = /\.(json|map|glb|gltf|bin)$/i;
const LEVEL_FILE = /\.(json|map)$/i;
/** One save causes several file system events, which arrive within this time. */
const DEBOUNCE_MS = 2;
/** An empty or missing file is probably in the middle of a save, so it is checked again after this time. */
const RECHECK_MS = 150;
/** The text of a larger level is not sent with the change event. The page fetches it instead. */
const MAX_SENT_BYTES = 2 ** 21;

/** Calls `onChange` with the content files that have changed. Each new state of a file is reported once. */
export function watchContent(
  { watcher, config: { root } }: ViteDevServer,
  onChange: (changes: ChangedFiles) => void,
): void {
  const reportedStates = new Map<string, string>();
  const waiting = new Set<string>();

  function flush(files: string[], isRecheck: boolean): void {
    const changes: ChangedFiles = {};
    for (const file of files) {
      const entry = tryStat(file);
      if (!entry?.size && !isRecheck) {
        setTimeout(flush, RECHECK_MS, [file], true).unref();
        continue;
      }
      const state = entry ? `${entry.ino} ${entry.size} ${entry.mtimeNs} ${entry.ctimeNs}` : 'gone';
      if (reportedStates.get(file) === state) continue;
      reportedStates.set(file, state);
      changes[relative(root, file).replaceAll('\\', '/')] = levelTextOf(file, entry);
    }
    if (Object.keys(changes).length > 0) onChange(changes);
  }

  function queueFile(file: string): void {
    if (!isContentFile(file) || /^\.\.|(^|[\\/])\./.test(relative(root, file))) return;
    if (waiting.size === 0) {
      setTimeout((): void => {
        flush([...waiting], false);
        waiting.clear();
      }, DEBOUNCE_MS).unref();
    }
    waiting.add(file);
  }

  // Raw events are needed too. The watcher's normal events are late after a rename, and it drops an event that follows
  // another within 50 ms.
  watcher.on('raw', (_event: string, name: string | null, details: { watchedPath?: string } | undefined): void => {
    const watched = details?.watchedPath ?? root;
    queueFile(isContentFile(watched) ? watched : resolve(watched, name ?? ''));
  });
  watcher.on('all', (_event: string, file: string): void => queueFile(resolve(file)));
}

export function isContentFile(path: string): boolean {
  return CONTENT_FILE.test(path) || isTextureFile(path);
}

/**
 * Returns the text of a changed level, or null for any other file, because other JSON in the project may be private.
 */
function levelTextOf(file: string, entry: BigIntStats | undefined): string | null {
  if (!entry?.isFile() || !LEVEL_FILE.test(file) || entry.size > MAX_SENT_BYTES) return null;
  try {
    const text = decodeText(readFileSync(file));
    return /"(brushes|cells|prefabs|worldspawn)"/.test(text) ? text : null;
  } catch {
    return null;
  }
}
