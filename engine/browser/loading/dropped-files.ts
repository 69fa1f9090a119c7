// Files that a person dropped on the page or picked: a level with its textures, WADs and palette, or a whole folder.
import type { FileSource } from '../../io/file-source.ts';
import { isMap, nameOf } from '../../io/paths.ts';

/** Files by path, with forward slashes and no leading one. */
export type FileSet = Map<string, Blob>;

/** Past this, a dropped folder is surely a mistake, and walking it would take minutes. */
const MOST_FILES = 50_000;
const SKIPPED_FOLDER = /^(\.|node_modules$|__MACOSX$)/;

export function filesPicked(files: Iterable<File>): FileSet {
  return new Map([...files].map((file) => [file.webkitRelativePath || file.name, file]));
}

/** Call it within the drop event: the browser empties the transfer afterwards. */
export async function filesDropped(transfer: DataTransfer): Promise<FileSet> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return filesPicked(transfer.files);
  const found: FileSet = new Map();
  await Promise.all(entries.map((entry) => gather(entry, found)));
  return found;
}

async function gather(entry: FileSystemEntry, found: FileSet): Promise<void> {
  if (found.size > MOST_FILES) throw new Error(`That is over ${MOST_FILES} files. Drop the level's own folder.`);
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.set(entry.fullPath.slice(1), file);
  } else if (!SKIPPED_FOLDER.test(entry.name)) {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // A folder comes in batches, ending with an empty one.
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
      if (batch.length === 0) return;
      await Promise.all(batch.map((child) => gather(child, found)));
    }
  }
}

/** The paths that hold levels. Other JSON files, and source maps, are told apart by what they say. */
export async function levelsAmong(files: FileSet): Promise<string[]> {
  const candidates = [...files].filter(([path]) => /\.(json|(?<!\.(js|ts|css)\.)map)$/i.test(path) && !isHidden(path));
  const levels: string[] = [];
  for (const [path, file] of candidates) {
    // Dropping the zero bytes is enough to search UTF-16.
    const text = isMap(path) ? null : (await file.text()).replaceAll('\0', '');
    if (text === null || (/"(brushes|cells)"/.test(text) && /"player"/.test(text))) levels.push(path);
  }
  // A file that is too broken to recognise still deserves its error message.
  return (levels.length > 0 ? levels : candidates.map(([path]) => path)).sort();
}

function isHidden(path: string): boolean {
  return nameOf(path).startsWith('.');
}

/**
 * Picking files loses their folders, so a path that is not there is matched by its name alone, in any letter case.
 * Failing that it is asked of `otherwise`, which lets a dropped level use the game's own textures.
 */
export function droppedFiles(files: FileSet, otherwise?: FileSource): FileSource {
  const byName = new Map<string, Blob>();
  for (const [path, file] of files) byName.set(nameOf(path).toLowerCase(), file);
  return {
    async read(path: string): Promise<Uint8Array | null> {
      const file = files.get(path) ?? byName.get(nameOf(path).toLowerCase());
      return file ? new Uint8Array(await file.arrayBuffer()) : (otherwise?.read(path) ?? null);
    },
    async list(folder: string): Promise<string[] | null> {
      const prefix = folder === '.' || folder === '' ? '' : `${folder.replace(/\/$/, '')}/`;
      const inside = [...files.keys()].filter((path) => path.startsWith(prefix));
      return inside.length > 0 ? inside : null;
    },
  };
}
