// Fetches the light maps that `gloam build` baked and shipped with a level, so that the player need not bake them.
import { SHIPPED_META, shippedPathOf } from '../../light/bake/bake-file.ts';
import { servedFileSource } from './served-files.ts';

/**
 * Fetches the bake file of the first of these levels that has one. It never rejects: on any failure it resolves to
 * undefined, and the page bakes the light itself.
 */
export async function fetchShippedBake(paths: string[]): Promise<Uint8Array | undefined> {
  try {
    const baked: string[] = JSON.parse(
      document.querySelector<HTMLMetaElement>(`meta[name="${SHIPPED_META}"]`)?.content ?? '[]',
    );
    const level = paths.find((path) => baked.includes(path));
    return (level ? await servedFileSource(document.baseURI).read(shippedPathOf(level)) : null) ?? undefined;
  } catch {
    return undefined;
  }
}
