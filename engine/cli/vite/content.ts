// Loads a game's levels as its page will, and notes the files that they read.
import { join, relative } from 'node:path';
import { parse } from 'jsonc-parser';
import type { Rules } from '../../ecs/core/simulation.ts';
import type { FileSource } from '../../io/file-source.ts';
import { findFile } from '../../io/find-file.ts';
import { isMap, normalizePath } from '../../io/paths.ts';
import { formatProblem, type Problem } from '../../io/problems.ts';
import { decodeText } from '../../io/text-encoding.ts';
import { createAssetCache } from '../../level/assets.ts';
import { entityFaultsOf } from '../../load/game-entities.ts';
import { loadLevel } from '../../load/load-level.ts';
import type { World } from '../../world/world.ts';
import { disk } from '../disk.ts';
import { showProgress } from '../terminal.ts';

/** What the levels/ folder of a game comes to. All paths are relative to the game's folder. */
export interface Content {
  worlds: Map<string, World>;
  files: Map<string, Uint8Array>;
  problems: Problem[];
}

/** Every level in levels/, checked against the game's rules. */
export async function gatherContent(root: string, rules: Rules): Promise<Content> {
  const worlds = new Map<string, World>();
  const files = new Map<string, Uint8Array>();
  const problems: Problem[] = [];
  const cache = createAssetCache();
  // Like a server it cannot be listed. A file is kept as the level spells it, since a server minds the letter case.
  const source: FileSource = {
    async read(path: string): Promise<Uint8Array | null> {
      if (/^(\.\.\/|\/|[a-z]:)/i.test(path)) throw new Error("it is outside the game's folder; move it inside");
      const found = await findFile(disk, normalizePath(join(root, path)));
      if (found) files.set(path, found.bytes);
      return found?.bytes ?? null;
    },
  };

  for (const path of await levelsIn(root)) {
    const progress = (stage: string, fraction: number): void => showProgress(`${path}: ${stage}`, fraction);
    const { world, problems: found, locate } = await loadLevel(path, source, { cache, progress });
    problems.push(...found);
    if (!world) continue;
    worlds.set(path, world);
    for (const { source, ...fault } of entityFaultsOf(world, rules, path, found)) {
      problems.push({ ...locate(source), ...fault });
    }
  }
  // Levels that share a kit all report its faults.
  return { worlds, files, problems: [...new Map(problems.map((each) => [formatProblem(each), each])).values()] };
}

async function levelsIn(root: string): Promise<string[]> {
  const levels: string[] = [];
  for (const file of (await disk.list?.(join(root, 'levels'))) ?? []) {
    const path = normalizePath(relative(root, file));
    // Editors keep their spare copies under such names.
    if (/\/(\.|autosave\/)/.test(path)) continue;
    if (isMap(path) || (/\.json$/i.test(path) && (await mayBeLevel(file)))) levels.push(path);
  }
  return levels.sort();
}

/** Kits, schemas and other data have no geometry. A file that does not parse is tried, so that its fault is told. */
async function mayBeLevel(file: string): Promise<boolean> {
  try {
    const errors: never[] = [];
    const json = parse(decodeText((await disk.read(file)) ?? new Uint8Array()), errors, { allowTrailingComma: true });
    return errors.length > 0 || ['brushes', 'cells', 'entities', 'lights'].some((key) => key in Object(json));
  } catch {
    return true;
  }
}
