// `gloam check`: every problem in a level, and then its counts.
import { DONE, parseCommand } from './command.ts';
import { countsOf, LEVEL_FLAGS, openLevel } from './open-level.ts';

export async function run(args: string[]): Promise<number> {
  const about = 'Reports every problem in a .json or .map level, then counts its cells, portals and surfaces.';
  const { input, flags } = parseCommand({ verb: 'check', input: 'LEVEL', about, flags: LEVEL_FLAGS }, args);
  const { world } = await openLevel(input, flags);
  console.log(`${input}: ${countsOf(world)}`);
  return DONE;
}
