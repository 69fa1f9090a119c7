// Opens the level that a command line names, and prints its problems.

import { type LoadedLevel, loadLevel } from '../load/load-level.ts';
import type { World } from '../world/world.ts';
import { BAD_INPUT, Exit, type FlagValues } from './command.ts';
import { disk } from './disk.ts';
import { printProblems, showProgress } from './terminal.ts';

/** The options of every verb that takes a level. */
export const LEVEL_FLAGS = {
  textures: { value: 'DIR_OR_WAD', multiple: true, about: "Where a .map's textures are; may be repeated" },
  palette: { value: 'FILE', about: "The palette for a .map's WAD2 files" },
} as const;

/** Loads a level. If it has errors, the command ends here. */
export async function openLevel(
  path: string,
  { textures, palette }: FlagValues<typeof LEVEL_FLAGS>,
): Promise<LoadedLevel & { world: World }> {
  const level = await loadLevel(path, disk, { textures, palette, progress: showProgress });
  printProblems(level.problems);
  if (!level.world) throw new Exit(BAD_INPUT);
  return { ...level, world: level.world };
}

/** Such as "2 cells, 1 portal, 11 surfaces". A portal is counted once, though both of its cells have it. */
export function countsOf({ cells, surfaces }: World): string {
  const portals = cells.reduce((sum, cell, index) => sum + cell.portals.filter(({ to }) => to > index).length, 0);
  return Object.entries({ cell: cells.length, portal: portals, surface: surfaces.length })
    .map(([name, count]) => `${count} ${name}${count === 1 ? '' : 's'}`)
    .join(', ');
}
