// Levels for tests, loaded from memory by the real loader.

import { encodePng } from '../../engine/cli/write-png.ts';
import type { FileSource } from '../../engine/io/file-source.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { type LoadedLevel, loadLevel } from '../../engine/load/load-level.ts';
import type { Texture } from '../../engine/world/texture.ts';
import type { World } from '../../engine/world/world.ts';

/** A file's bytes, its text, an image to save as PNG, or anything else to save as JSON. */
export type Content = Uint8Array | string | Texture | object;

function bytesOf(content: Content): Uint8Array {
  if (content instanceof Uint8Array) return content;
  if (typeof content === 'object' && 'pixels' in content) return encodePng(content as Texture);
  return new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content, null, 1));
}

/** Returns an in-memory file source. The keys of `contents` are the paths. */
export function filesOf(contents: Record<string, Content>): FileSource {
  return {
    read: async (path) => (Object.hasOwn(contents, path) ? bytesOf(contents[path]) : null),
    list: async (folder) => {
      const under = Object.keys(contents).filter((path) => folder === '.' || path.startsWith(`${folder}/`));
      return under.length > 0 ? under : null;
    },
  };
}

/** Loads a level, given as text or an object, as level.json with `others` beside it. An object needs no `version`. */
export function loadOf(level: object | string, others: Record<string, Content> = {}): Promise<LoadedLevel> {
  const content = typeof level === 'string' ? level : { version: 1, ...level };
  return loadLevel('level.json', filesOf({ ...others, 'level.json': content }));
}

/** Like `loadOf`, but returns only the world and throws on any error. A missing texture gets a placeholder. */
export async function worldOf(level: object | string, others: Record<string, Content> = {}): Promise<World> {
  const { world, problems } = await loadOf(level, others);
  if (!world) throw new Error(problems.map(formatProblem).join('\n'));
  return world;
}
