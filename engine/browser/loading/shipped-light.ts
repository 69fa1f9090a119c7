// The light that `gloam build` baked, which spares a player's machine the work.
import { SHIPPED_META, shippedPathOf } from '../../light/bake/bake-file.ts';
import { servedFiles } from './served-files.ts';

/** The bake of the first of these levels to have one. Without it the page bakes its own, so this never rejects. */
export async function shippedLight(paths: string[]): Promise<Uint8Array | undefined> {
  try {
    const baked: string[] = JSON.parse(
      document.querySelector<HTMLMetaElement>(`meta[name="${SHIPPED_META}"]`)?.content ?? '[]',
    );
    const level = paths.find((path) => baked.includes(path));
    return (level ? await servedFiles(document.baseURI).read(shippedPathOf(level)) : null) ?? undefined;
  } catch {
    return undefined;
  }
}
