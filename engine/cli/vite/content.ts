// Loads all of a game's levels for a build, in the same way as the page will, and collects the files that they read.
import { join, relative, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import type { Rules } from '../../ecs/core/simulation.ts';
import type { FileSource } from '../../io/file-source.ts';
import { findFile } from '../../io/find-file.ts';
import { isMapFile, isOutside, normalizePath } from '../../io/paths.ts';
import { formatProblem, type Problem } from '../../io/problems.ts';
import { decodeText } from '../../io/text-encoding.ts';
import { createAssetCache } from '../../level/assets.ts';
import { entityProblemsOf } from '../../load/game-entities.ts';
import { loadLevel } from '../../load/load-level.ts';
import type { ShippedFiles } from '../../load/shipped-files.ts';
import type { World } from '../../world/world.ts';
import { disk, tryStat } from '../disk.ts';
import { showProgress } from '../terminal.ts';
import { listFolder } from './list-folder.ts';

/** A game's compiled levels, the files that they read, and their problems. Paths are relative to the game's folder. */
export interface GameContent {
  worlds: Map<string, World>;
  files: Map<string, Uint8Array>;
  mapFiles: ShippedFiles;
  problems: Problem[];
}

/** Loads every level in levels/, and validates its entities against the game's rules. */
export async function loadGameContent(root: string, rules: Rules): Promise<GameContent> {
  const worlds = new Map<string, World>();
  const files = new Map<string, Uint8Array>();
  const problemsByLevel = new Map<string, Problem[]>();
  const externalMaps = new Set<string>();
  const entityTypes = rules.entities?.map(({ name }) => name);
  const cache = createAssetCache();
  const mapFiles: ShippedFiles = {};

  for (const path of await levelsIn(root)) {
    const progress = (step: string, fraction: number): void => showProgress(`${path}: ${step}`, fraction);
    // A map's list of files must be whole, so nothing that it needs may come from another level's cache.
    const options = { cache: isMapFile(path) ? undefined : cache, progress, entityTypes };
    const loaded = await loadLevel(path, sourceFor(path, root, files), options);
    const { world, problems: found, locate, files: requested } = loaded;
    mapFiles[path] = isMapFile(path) ? requested.filter((file): boolean => files.has(file)).sort() : null;
    const problems = [...found];
    problemsByLevel.set(path, problems);
    if (!world) continue;
    worlds.set(path, world);
    for (const file of requested) if (file !== path && isMapFile(file)) externalMaps.add(file.toLowerCase());
    for (const { source, ...problem } of entityProblemsOf(world, rules, path, found)) {
      problems.push({ ...locate(source), ...problem });
    }
  }
  // A map that another includes with `misc_external_map` is a part of that level, and not a level of its own.
  for (const path of [...problemsByLevel.keys()].filter((path) => externalMaps.has(path.toLowerCase()))) {
    worlds.delete(path);
    problemsByLevel.delete(path);
  }
  const problems = [...problemsByLevel.values()].flat();
  // Remove duplicates: levels that include the same file all report its problems.
  return {
    worlds,
    files,
    mapFiles,
    problems: [...new Map(problems.map((each) => [formatProblem(each), each])).values()],
  };
}

/**
 * Returns the source of a level's files. It stores each in `files` under the path that the level uses for it, because
 * servers are case-sensitive.
 */
function sourceFor(level: string, root: string, files: GameContent['files']): FileSource {
  return {
    async read(path: string): Promise<Uint8Array | null> {
      const onDisk = normalizePath(resolve(root, path));
      if (isOutside(path)) {
        // A map often names a WAD on its author's machine, and the search for a palette goes up through the folders.
        if (isMapFile(level) && !tryStat(onDisk)) return null;
        throw new Error("it is outside the game's folder; move it inside");
      }
      const found = await findFile(disk, onDisk);
      if (found) files.set(path, found.bytes);
      return found?.bytes ?? null;
    },
    list: (folder, depth) => listFolder([root], folder, depth),
  };
}

async function levelsIn(root: string): Promise<string[]> {
  const levels: string[] = [];
  for (const file of (await disk.list?.(join(root, 'levels'))) ?? []) {
    const path = normalizePath(relative(root, file));
    // Skip hidden files and autosave folders, where editors keep their backups.
    if (/\/(\.|autosave\/)/.test(path)) continue;
    if (isMapFile(path) || (/\.json$/i.test(path) && (await mayBeLevel(file)))) levels.push(path);
  }
  return levels.sort();
}

/**
 * Returns whether a JSON file may be a level. Included kits, schemas and other data have no geometry. A file that does
 * not parse counts as a level, so that its syntax error is reported.
 */
async function mayBeLevel(file: string): Promise<boolean> {
  try {
    const errors: never[] = [];
    const json = parse(decodeText((await disk.read(file)) ?? new Uint8Array()), errors, { allowTrailingComma: true });
    return errors.length > 0 || ['brushes', 'cells', 'entities', 'lights'].some((key) => key in Object(json));
  } catch {
    return true;
  }
}
