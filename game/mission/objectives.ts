// Derives the mission's objectives from the level's entities and the difficulty.
import type { Simulation, World } from 'gloam';
import { cachePerWorld } from '../cache-per-world.ts';
import { GuardBlackboard } from '../guards/index.ts';
import { nameInSentence } from '../name-in-sentence.ts';
import { Inventory } from '../thief/inventory.ts';
import { DIFFICULTIES, Mission, missionConfigOf } from './mission.ts';

export type ObjectiveState = 'open' | 'done' | 'failed';

/**
 * A `task` must be completed before the thief can leave. Exceeding a `limit` loses the mission. The `escape` objective
 * is only for display: outcome.ts tests the exit.
 */
export interface Objective {
  kind: 'task' | 'limit' | 'escape';
  text: string;
  /** Returns whether a task is complete, or a limit is exceeded. */
  isReached(sim: Simulation): boolean;
}

const HARDEST = DIFFICULTIES.length - 1;
const MAX_KNOCKOUTS = 2;

function listObjectives(world: World, difficulty: number): Objective[] {
  const config = missionConfigOf(world);
  if (!config) return [];
  const has = (kind: string): boolean => world.entities.some(({ type }) => type === kind);
  const prize = world.entities.find(({ type, fields }) => type === 'loot' && fields.prize === true);
  const loot = config.loot[difficulty];
  const objectives: Objective[] = [];
  const add = (kind: Objective['kind'], text: string, isReached: Objective['isReached']): void => {
    objectives.push({ kind, text, isReached });
  };
  if (prize) {
    const name = nameInSentence(String(prize.fields.name ?? 'the prize'));
    add('task', `Steal ${name}.`, (sim) => sim.player.need(Inventory).hasPrize);
  }
  if (loot > 0) add('task', `Take loot worth ${loot} in all.`, (sim) => sim.player.need(Inventory).loot >= loot);
  if (difficulty === HARDEST && has('secret'))
    add('task', 'Find a secret.', (sim) => sim.level.need(Mission).secrets > 0);
  if (difficulty === HARDEST && has('guard')) {
    const text = `Knock out no more than ${MAX_KNOCKOUTS} guards.`;
    add('limit', text, (sim) => sim.level.need(GuardBlackboard).knockouts > MAX_KNOCKOUTS);
  }
  if (has('exit')) add('escape', 'Get out, and away.', () => false);
  return objectives;
}

/** Cached, because the objectives are needed in every tick. */
const objectivesByDifficulty = cachePerWorld((world) =>
  DIFFICULTIES.map((_, difficulty) => listObjectives(world, difficulty)),
);

export function objectivesFor(world: World, difficulty: number): Objective[] {
  return objectivesByDifficulty(world)[difficulty];
}

/** Returns the objectives' texts, for the briefing. */
export function objectiveTextsFor(world: World, difficulty: number): string[] {
  return objectivesFor(world, difficulty).map(({ text }) => text);
}

/** Returns each objective's text and current state. */
export function objectiveStatesOf(sim: Simulation): { text: string; state: ObjectiveState }[] {
  const isWon = sim.level.need(Mission).outcome === 'won';
  return objectivesFor(sim.world, sim.level.need(GuardBlackboard).difficulty).map(({ kind, text, isReached }) => {
    if (isWon) return { text, state: 'done' };
    return { text, state: !isReached(sim) ? 'open' : kind === 'limit' ? 'failed' : 'done' };
  });
}
