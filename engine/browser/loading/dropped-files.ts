// Reads files that the user has dropped or picked: a level with its textures, WADs and palette, or a whole folder.
import type { FileSource } from '../../io/file-source.ts';
import { baseNameOf, isMapFile, pathsUnder } from '../../io/paths.ts';

/** Files by path. The paths use forward slashes, and do not start with one. */
export type FileSet = Map<string, Blob>;

/** A folder with more files was almost certainly dropped by mistake, and reading it would take minutes. */
const MAX_DROPPED_FILES = 50_000;
const SKIPPED_FOLDER = /^(\.|node_modules$|__MACOSX$)/;

export function fileSetOfPicked(files: Iterable<File>): FileSet {
  return new Map([...files].map((file) => [file.webkitRelativePath || file.name, file]));
}

/**
 * Collects the files of a drop, including those in folders. Call it during the event: `transfer` is emptied after it.
 */
export async function fileSetOfDrop(transfer: DataTransfer): Promise<FileSet> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return fileSetOfPicked(transfer.files);
  const found: FileSet = new Map();
  await Promise.all(entries.map((entry) => collectFiles(entry, found)));
  return found;
}

async function collectFiles(entry: FileSystemEntry, found: FileSet): Promise<void> {
  if (found.size > MAX_DROPPED_FILES)
    throw new Error(`That is over ${MAX_DROPPED_FILES} files. Drop the level's own folder.`);
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.set(entry.fullPath.slice(1), file);
  } else if (!SKIPPED_FOLDER.test(entry.name)) {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // `readEntries` returns a folder's entries in batches, and ends with an empty batch.
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
      if (batch.length === 0) return;
      await Promise.all(batch.map((child) => collectFiles(child, found)));
    }
  }
}

/** Returns the paths of the level files, sorted. Other JSON is recognised by its content, and source maps by name. */
export async function findLevelPaths(files: FileSet): Promise<string[]> {
  const candidates = [...files].filter(([path]) => /\.(json|(?<!\.(js|ts|css)\.)map)$/i.test(path) && !isHidden(path));
  const found: string[] = [];
  const externalMaps = new Set<string>();
  for (const [path, file] of candidates) {
    // Removing the zero bytes lets the same patterns match UTF-16 text.
    const text = candidates.length > 1 ? (await file.text()).replaceAll('\0', '') : '';
    if (isMapFile(path) || (/"(brushes|cells)"/.test(text) && /"player"/.test(text))) found.push(path);
    for (const [, name] of text.matchAll(/"_external_map"\s+"([^"]*)"/g)) externalMaps.add(stemOf(name));
  }
  // A map that another includes is a part of that level.
  const levels = found.filter((path) => !(isMapFile(path) && externalMaps.has(stemOf(path))));
  // If no level is recognised, return every candidate, so that a badly broken level still gets its error message.
  return (levels.length > 0 ? levels : candidates.map(([path]) => path)).sort();
}

function stemOf(mapPath: string): string {
  return baseNameOf(mapPath)
    .toLowerCase()
    .replace(/\.map$/, '');
}

function isHidden(path: string): boolean {
  return baseNameOf(path).startsWith('.');
}

/**
 * Returns a `FileSource` over the files. A drop may start at any folder, and a file picker loses the folders, so a path
 * also matches a file whose path ends in the same way, ignoring case. If none does, `fallback` is read, which lets a
 * dropped level use the game's textures.
 */
export function droppedFileSource(files: FileSet, fallback?: FileSource): FileSource {
  const byName = new Map<string, string[]>();
  for (const path of files.keys()) {
    const name = baseNameOf(path).toLowerCase();
    byName.set(name, [...(byName.get(name) ?? []), path]);
  }
  const closestTo = (path: string): string => {
    const others = byName.get(baseNameOf(path).toLowerCase()) ?? [];
    const matches = others.filter((other): boolean => sharedEndOf(path, other) > 0);
    return matches.sort((a, b) => sharedEndOf(path, b) - sharedEndOf(path, a) || a.length - b.length)[0];
  };
  return {
    async read(path: string): Promise<Uint8Array | null> {
      const file = files.get(path) ?? files.get(closestTo(path));
      return file ? new Uint8Array(await file.arrayBuffer()) : (fallback?.read(path) ?? null);
    },
    list: async (folder: string): Promise<string[] | null> => pathsUnder(folder, files.keys()),
  };
}

/**
 * Returns the number of parts that two paths have in common at their ends. It is 0 if the files are in folders of
 * different names, because `castle/stone.png` is not `cave/stone.png`.
 */
function sharedEndOf(wanted: string, dropped: string): number {
  const partsOf = (path: string): string[] =>
    path
      .toLowerCase()
      .split('/')
      .filter((part) => part !== '..')
      .reverse();
  const [a, b] = [partsOf(wanted), partsOf(dropped)];
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count > 1 || a.length === 1 || b.length === 1 ? count : 0;
}
