// `gloam check`: prints every problem in a level, and then its numbers of cells, portals and surfaces.
import { EXIT_OK, parseCommand } from './command.ts';
import { describeCounts, LEVEL_FLAGS, openLevel } from './open-level.ts';

export async function run(args: string[]): Promise<number> {
  const about = 'Reports every problem in a .json or .map level, then counts its cells, portals and surfaces.';
  const { input, flags } = parseCommand({ name: 'check', input: 'LEVEL', about, flags: LEVEL_FLAGS }, args);
  const { world } = await openLevel(input, flags);
  console.log(`${input}: ${describeCounts(world)}`);
  return EXIT_OK;
}
