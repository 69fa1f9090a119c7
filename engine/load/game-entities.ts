// Checks a loaded level's entities against a game's own types, which the loader does not know.
import { checkEntities } from '../ecs/entity-types.ts';
import type { Game } from '../ecs/rules.ts';
import { isMap } from '../level/paths.ts';
import type { Problem, Source } from '../level/problems.ts';
import type { World } from '../level/world.ts';

/** A problem whose line is not yet known. */
export interface EntityFault extends Pick<Problem, 'severity' | 'message'> {
  source: Source;
}

/** `reported` is what the load has said already. A real map must open, faults and all, so it gets only warnings. */
export function entityFaultsOf(world: World, game: Game, path: string, reported: Problem[]): EntityFault[] {
  const faults: EntityFault[] = [];
  if (!game.entities?.length) return faults;
  const known = new Set(reported.map(({ message }) => message));
  checkEntities(
    world,
    (severity, source, message): void => {
      if (!known.has(message)) faults.push({ severity: isMap(path) ? 'warning' : severity, source, message });
    },
    game,
  );
  return faults;
}
