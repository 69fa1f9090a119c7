// What the thief must do, at each difficulty.
import type { Simulation, World } from 'gloam';
import { Watch } from '../guards/index.ts';
import { midSentence } from '../mid-sentence.ts';
import { perWorld } from '../per-world.ts';
import { Pack } from '../thief/pack.ts';
import { DIFFICULTIES, Mission, termsOf } from './mission.ts';

export type ObjectiveState = 'open' | 'done' | 'failed';

/** A `task` must be done before the thief may leave. A `limit` loses the mission if it is passed. */
export interface Goal {
  kind: 'task' | 'limit' | 'escape';
  text: string;
  /** Whether a task is done, or a limit passed. */
  isReached(sim: Simulation): boolean;
}

const HARDEST = DIFFICULTIES.length - 1;
const MOST_KNOCKOUTS = 2;

function listGoals(world: World, difficulty: number): Goal[] {
  const terms = termsOf(world);
  if (!terms) return [];
  const has = (kind: string): boolean => world.entities.some(({ type }) => type === kind);
  const prize = world.entities.find(({ type, fields }) => type === 'loot' && fields.prize === true);
  const loot = terms.loot[difficulty];
  const goals: Goal[] = [];
  const add = (kind: Goal['kind'], text: string, isReached: Goal['isReached']): void => {
    goals.push({ kind, text, isReached });
  };
  if (prize) {
    const name = midSentence(String(prize.fields.name ?? 'the prize'));
    add('task', `Steal ${name}.`, (sim) => sim.player.need(Pack).hasPrize);
  }
  if (loot > 0) add('task', `Take loot worth ${loot} in all.`, (sim) => sim.player.need(Pack).loot >= loot);
  if (difficulty === HARDEST && has('secret'))
    add('task', 'Find a secret.', (sim) => sim.level.need(Mission).secrets > 0);
  if (difficulty === HARDEST && has('guard')) {
    const text = `Knock out no more than ${MOST_KNOCKOUTS} guards.`;
    add('limit', text, (sim) => sim.level.need(Watch).knockouts > MOST_KNOCKOUTS);
  }
  if (has('exit')) add('escape', 'Get out, and away.', () => false);
  return goals;
}

/** The goals are asked for in every tick. */
const goalsByDifficulty = perWorld((world) => DIFFICULTIES.map((_, difficulty) => listGoals(world, difficulty)));

export function goalsFor(world: World, difficulty: number): Goal[] {
  return goalsByDifficulty(world)[difficulty];
}

/** The objectives as the briefing gives them. */
export function objectivesFor(world: World, difficulty: number): string[] {
  return goalsFor(world, difficulty).map(({ text }) => text);
}

/** The objectives as they stand. */
export function objectivesOf(sim: Simulation): { text: string; state: ObjectiveState }[] {
  const isWon = sim.level.need(Mission).outcome === 'won';
  return goalsFor(sim.world, sim.level.need(Watch).difficulty).map(({ kind, text, isReached }) => {
    if (isWon) return { text, state: 'done' };
    return { text, state: !isReached(sim) ? 'open' : kind === 'limit' ? 'failed' : 'done' };
  });
}
