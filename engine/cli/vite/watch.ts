// Notices when a level, texture or model is saved, as soon as the disk tells of it.
import { type BigIntStats, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { ViteDevServer } from 'vite';
import type { Changes } from '../../edit/live-protocol.ts';
import { decodeText } from '../../io/text-encoding.ts';
import { entryAt } from '../disk.ts';

/** The files that a level can be made from. */
const CONTENT = /\.(json|map|png|glb|gltf|wad|lmp)$/i;
const LEVEL = /\.(json|map)$/i;
/** One save is several events, which come within this many milliseconds. */
const GATHER_MS = 2;
/** A file that is empty or gone is most likely halfway through a save, and gets this long to come back. */
const PATIENCE_MS = 150;
/** A larger level is fetched by the page, and not sent with the news. */
const MOST_SENT_BYTES = 2 ** 21;

/** Tells of each new state of a file once. */
export function watchContent({ watcher, config: { root } }: ViteDevServer, tell: (changes: Changes) => void): void {
  const told = new Map<string, string>();
  const waiting = new Set<string>();

  function flush(files: string[], isLastLook: boolean): void {
    const changes: Changes = {};
    for (const file of files) {
      const entry = entryAt(file);
      if (!entry?.size && !isLastLook) {
        setTimeout(flush, PATIENCE_MS, [file], true).unref();
        continue;
      }
      const state = entry ? `${entry.ino} ${entry.size} ${entry.mtimeNs} ${entry.ctimeNs}` : 'gone';
      if (told.get(file) === state) continue;
      told.set(file, state);
      changes[relative(root, file).replaceAll('\\', '/')] = textOf(file, entry);
    }
    if (Object.keys(changes).length > 0) tell(changes);
  }

  function note(file: string): void {
    if (!CONTENT.test(file) || /^\.\.|(^|[\\/])\./.test(relative(root, file))) return;
    if (waiting.size === 0) {
      setTimeout((): void => {
        flush([...waiting], false);
        waiting.clear();
      }, GATHER_MS).unref();
    }
    waiting.add(file);
  }

  // The watcher's tidy events come late after a rename, and it drops one that follows another within 50 ms.
  watcher.on('raw', (_event: string, name: string | null, details: { watchedPath?: string } | undefined): void => {
    const watched = details?.watchedPath ?? root;
    note(CONTENT.test(watched) ? watched : resolve(watched, name ?? ''));
  });
  watcher.on('all', (_event: string, file: string): void => note(resolve(file)));
}

/** Only what is plainly a level is sent, since other JSON in the project may be private. */
function textOf(file: string, entry: BigIntStats | undefined): string | null {
  if (!entry?.isFile() || !LEVEL.test(file) || entry.size > MOST_SENT_BYTES) return null;
  try {
    const text = decodeText(readFileSync(file));
    return /"(brushes|cells|prefabs|worldspawn)"/.test(text) ? text : null;
  } catch {
    return null;
  }
}
