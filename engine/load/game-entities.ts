// Checks a loaded level's entities against a game's own types, which the loader does not know.

import type { Rules } from '../ecs/core/simulation.ts';
import { checkEntities } from '../ecs/entity-types.ts';
import { isMap } from '../io/paths.ts';
import type { JsonSource, Problem } from '../io/problems.ts';
import type { World } from '../world/world.ts';

/** A problem whose line is not yet known. */
export interface EntityProblem extends Pick<Problem, 'severity' | 'message'> {
  source: JsonSource;
}

/** `reported` is what the load has said already. A real map must open, faults and all, so it gets only warnings. */
export function entityFaultsOf(world: World, rules: Rules, path: string, reported: Problem[]): EntityProblem[] {
  const problems: EntityProblem[] = [];
  if (!rules.entities?.length) return problems;
  const known = new Set(reported.map(({ message }) => message));
  checkEntities(
    world,
    (severity, source, message): void => {
      if (!known.has(message)) problems.push({ severity: isMap(path) ? 'warning' : severity, source, message });
    },
    rules,
  );
  return problems;
}
