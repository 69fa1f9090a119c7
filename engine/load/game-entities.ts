// Checks a loaded level's entities against a game's own entity types. This is a separate step because the loader knows
// only the engine's types.

import type { Rules } from '../ecs/core/simulation.ts';
import { checkEntities } from '../ecs/entity-types.ts';
import { isMapFile } from '../io/paths.ts';
import type { JsonSource, Problem } from '../io/problems.ts';
import type { World } from '../world/world.ts';

/** A problem whose source has not yet been converted to a line and column. */
export interface EntityProblem extends Pick<Problem, 'severity' | 'message'> {
  source: JsonSource;
}

/**
 * Returns the problems with a world's entities, except for those that the load has already `reported`. A `.map` file
 * must open despite its mistakes, so its problems are all warnings.
 */
export function entityProblemsOf(world: World, rules: Rules, path: string, reported: Problem[]): EntityProblem[] {
  const problems: EntityProblem[] = [];
  if (!rules.entities?.length) return problems;
  const known = new Set(reported.map(({ message }) => message));
  checkEntities(
    world,
    (severity, source, message): void => {
      if (!known.has(message)) problems.push({ severity: isMapFile(path) ? 'warning' : severity, source, message });
    },
    rules,
  );
  return problems;
}
