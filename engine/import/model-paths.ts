// Finds the models that a map's entities name. TrenchBroom reads a model's path from the game's assets/ folder, while a
// level's paths start from its own folder, so a map may have either kind.
import type { FileSource } from '../io/file-source.ts';
import { findFile } from '../io/find-file.ts';
import { gameFolderFrom, resolvePathFrom } from '../io/paths.ts';
import type { EntityJson } from '../level/schema.ts';

/** Rewrites each `model` that exists only as a path from assets/ or from the game's folder, to start from the map. */
export async function resolveModelPaths(entities: EntityJson[], map: string, files: FileSource): Promise<void> {
  const game = gameFolderFrom(map);
  const resolve = async (written: string): Promise<string> => {
    if (/^(\.\.|[\\/]|[a-z]:)/i.test(written)) return written;
    for (const path of [written, `${game}/assets/${written}`, `${game}/${written}`]) {
      // A file that cannot be read is reported when its model is loaded.
      if (await findFile(files, resolvePathFrom(map, path)).catch((): boolean => true)) return path;
    }
    return written;
  };
  const paths = new Set(entities.flatMap(({ model }): string[] => (typeof model === 'string' ? [model] : [])));
  const resolved = new Map(await Promise.all([...paths].map(async (path) => [path, await resolve(path)] as const)));
  for (const entity of entities) if (typeof entity.model === 'string') entity.model = resolved.get(entity.model);
}
