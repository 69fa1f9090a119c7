// What `gloam build` ships with a level: its baked light maps, and for a .map the list of its files.
import { SHIPPED_META, shippedPathOf } from '../../light/bake/bake-file.ts';
import { SHIPPED_FILES_META, type ShippedFiles } from '../../load/shipped-files.ts';
import { servedFileSource } from './served-files.ts';

/**
 * Fetches the bake file of the first of these levels that has one. It never rejects: on any failure it resolves to
 * undefined, and the page bakes the light itself.
 */
export async function fetchShippedBake(paths: string[]): Promise<Uint8Array | undefined> {
  try {
    const baked: string[] = readMeta(SHIPPED_META) ?? [];
    const level = paths.find((path) => baked.includes(path));
    return (level ? await servedFileSource(document.baseURI).read(shippedPathOf(level)) : null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Returns the files of the first of these levels that was built, or undefined if that is not a .map. */
export function shippedFilesOf(paths: string[]): string[] | undefined {
  const shipped = readMeta<ShippedFiles>(SHIPPED_FILES_META) ?? {};
  const level = paths.find((path) => Object.hasOwn(shipped, path));
  return (level === undefined ? null : shipped[level]) ?? undefined;
}

function readMeta<Content>(name: string): Content | null {
  return JSON.parse(document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content ?? 'null');
}
