// Loads the level that a command line names, and prints its problems.

import { type LoadedLevel, loadLevel } from '../load/load-level.ts';
import type { World } from '../world/world.ts';
import { EXIT_BAD_INPUT, ExitError, type FlagValues } from './command.ts';
import { disk } from './disk.ts';
import { printProblems, showProgress } from './terminal.ts';

/** The options of every command that takes a level. */
export const LEVEL_FLAGS = {
  textures: { value: 'DIR_OR_WAD', multiple: true, about: "Where a .map's textures are; may be repeated" },
  palette: { value: 'FILE', about: "The palette for a .map's WAD2 or WAL files" },
} as const;

/** Loads a level and prints its problems. If it has errors, this throws an `ExitError`. */
export async function openLevel(
  path: string,
  { textures, palette }: FlagValues<typeof LEVEL_FLAGS>,
): Promise<LoadedLevel & { world: World }> {
  const textureAdvice = 'put their images in textures/ beside the map, or name their folder or WAD with --textures';
  const level = await loadLevel(path, disk, { textures, palette, textureAdvice, progress: showProgress });
  printProblems(level.problems);
  if (!level.world) throw new ExitError(EXIT_BAD_INPUT);
  return { ...level, world: level.world };
}

/**
 * Returns a summary such as "2 cells, 1 portal, 11 surfaces". Each portal counts once, though both its cells list it.
 */
export function describeCounts({ cells, surfaces }: World): string {
  const portals = cells.reduce((sum, cell, index) => sum + cell.portals.filter(({ to }) => to > index).length, 0);
  return Object.entries({ cell: cells.length, portal: portals, surface: surfaces.length })
    .map(([name, count]) => `${count} ${name}${count === 1 ? '' : 's'}`)
    .join(', ');
}
