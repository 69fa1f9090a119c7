// Lists a game's folders for its page, so that under the dev server a level finds the same files as on the command line.
import { join, relative } from 'node:path';
import { isOutside, normalizePath } from '../../io/paths.ts';
import { disk } from '../disk.ts';

/**
 * Returns the files under a folder, as paths from the root that they are served from, or null if no root has the
 * folder. Nothing hidden or outside the roots is listed.
 */
export async function listFolder(roots: string[], folder: string, depth?: number): Promise<string[] | null> {
  const isHidden = (path: string): boolean => /(^|\/)(\.|node_modules(\/|$))/.test(path);
  const inner = normalizePath(folder);
  if (isOutside(inner) || isHidden(inner)) return null;
  let paths: string[] | null = null;
  for (const root of roots) {
    const files = await disk.list?.(join(root, inner), depth);
    if (files) paths = files.map((file): string => normalizePath(relative(root, file))).concat(paths ?? []);
  }
  return paths?.filter((path): boolean => !isHidden(path)) ?? null;
}
