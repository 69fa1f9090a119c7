// The figures that a mission ends with.
import type { Simulation } from 'gloam';
import { Watch } from '../guards/index.ts';
import { Pack } from '../thief/pack.ts';
import { lootIn, Mission, type Outcome } from './mission.ts';

export interface Statistics {
  outcome: Outcome;
  /** Why it was lost, or ''. */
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
  /** In shares of full health. */
  damageTaken: number;
  knockouts: number;
  sightings: number;
  searches: number;
  suspicions: number;
  bodiesFound: number;
  rank: string;
}

/** From this many sightings on, the whole house knows the thief's face. */
const NOTORIOUS = 4;

function rankOf({ sightings, knockouts, searches }: typeof Watch.defaults): string {
  if (sightings > 0) return sightings < NOTORIOUS ? 'Prowler' : 'Ruffian';
  if (knockouts > 0) return 'Sandman';
  return searches > 0 ? 'Shadow' : 'Ghost';
}

/** The figures so far, or at the end. */
export function statisticsOf(sim: Simulation): Statistics {
  const { announced: _, endedAt, ...counts } = sim.level.need(Mission);
  const watch = sim.level.need(Watch);
  const { difficulty, knockouts, sightings, searches, suspicions, bodiesFound } = watch;
  return {
    ...counts,
    difficulty,
    seconds: counts.outcome === 'playing' ? sim.seconds : endedAt,
    loot: sim.player.need(Pack).loot,
    lootTotal: lootIn(sim.world),
    secretsTotal: sim.world.entities.filter(({ type }) => type === 'secret').length,
    knockouts,
    sightings,
    searches,
    suspicions,
    bodiesFound,
    rank: rankOf(watch),
  };
}
