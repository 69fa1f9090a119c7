// The guards' skill at each difficulty.
import type { Actor, Simulation } from 'gloam';
import { Guard, GuardBlackboard } from './components.ts';

export interface GuardSkill {
  /** A factor on their sight range, and on how fast sights and sounds raise their alert level. */
  perception: number;
  /** The damage of one sword hit, as a fraction of the thief's full health. */
  damage: number;
  /** How many more points they search, after the first, before they give up. */
  searchPoints: number;
}

const SKILL_BY_DIFFICULTY: GuardSkill[] = [
  { perception: 0.8, damage: 0.2, searchPoints: 2 },
  { perception: 1, damage: 0.25, searchPoints: 3 },
  { perception: 1.2, damage: 0.34, searchPoints: 5 },
];

const WARY_PERCEPTION_FACTOR = 1.2;

export function guardSkillOf(sim: Simulation): GuardSkill {
  return SKILL_BY_DIFFICULTY[sim.level.need(GuardBlackboard).difficulty] ?? SKILL_BY_DIFFICULTY[1];
}

/** Returns a guard's perception factor, which is higher while he is wary. */
export function perceptionOf(sim: Simulation, guard: Actor): number {
  return guardSkillOf(sim).perception * (guard.need(Guard).wary > 0 ? WARY_PERCEPTION_FACTOR : 1);
}
