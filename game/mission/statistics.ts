// The mission's statistics, for the ending screen and the replay command's JSON output.
import type { Simulation } from 'gloam';
import { GuardBlackboard } from '../guards/index.ts';
import { Inventory } from '../thief/inventory.ts';
import { Mission, type Outcome, totalLootOf } from './mission.ts';

export interface Statistics {
  outcome: Outcome;
  /** Why the mission was lost, or ''. */
  reason: string;
  difficulty: number;
  seconds: number;
  loot: number;
  lootTotal: number;
  secrets: number;
  secretsTotal: number;
  pocketsPicked: number;
  locksPicked: number;
  torchesDoused: number;
  /** The total damage, where 1 is the thief's full health. */
  damageTaken: number;
  knockouts: number;
  sightings: number;
  searches: number;
  suspicions: number;
  bodiesFound: number;
  rank: string;
}

/** The number of sightings from which the player gets the lowest rank. */
const RUFFIAN_SIGHTINGS = 4;

function rankOf({ sightings, knockouts, searches }: typeof GuardBlackboard.defaults): string {
  if (sightings > 0) return sightings < RUFFIAN_SIGHTINGS ? 'Prowler' : 'Ruffian';
  if (knockouts > 0) return 'Sandman';
  return searches > 0 ? 'Shadow' : 'Ghost';
}

/** Returns the statistics so far. The time stops counting when the mission ends. */
export function statisticsOf(sim: Simulation): Statistics {
  const { announced: _, endedAt, ...counts } = sim.level.need(Mission);
  const blackboard = sim.level.need(GuardBlackboard);
  const { difficulty, knockouts, sightings, searches, suspicions, bodiesFound } = blackboard;
  return {
    ...counts,
    difficulty,
    seconds: counts.outcome === 'playing' ? sim.seconds : endedAt,
    loot: sim.player.need(Inventory).loot,
    lootTotal: totalLootOf(sim.world),
    secretsTotal: sim.world.entities.filter(({ type }) => type === 'secret').length,
    knockouts,
    sightings,
    searches,
    suspicions,
    bodiesFound,
    rank: rankOf(blackboard),
  };
}
