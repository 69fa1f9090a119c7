// The `mission` entity type, which holds a level's mission settings, and the component that holds the mission's
// progress.
import { defineComponent, defineEntity, type Entity, type Simulation, type World, z } from 'gloam';
import { cachePerWorld } from '../cache-per-world.ts';

export type Outcome = 'playing' | 'won' | 'lost';

/** On the level's actor: the mission's outcome, and the counters for its statistics. */
export const Mission = defineComponent('mission', {
  outcome: 'playing' as Outcome,
  /** Why the mission was lost, as text for the player. */
  reason: '',
  /** The simulation time at which the mission ended, in seconds. */
  endedAt: 0,
  /** The texts of the completed objectives that have been announced to the player. */
  announced: [] as string[],
  secrets: 0,
  pocketsPicked: 0,
  locksPicked: 0,
  torchesDoused: 0,
  /** The total damage, where 1 is the thief's full health. */
  damageTaken: 0,
});

/** Indexed by the `difficulty` that `createMission` takes. */
export const DIFFICULTIES = [
  { name: 'Cutpurse', about: 'Fewer and drowsier guards, a full quiver, and a modest haul.' },
  { name: 'Burglar', about: 'A watchful house. Keep to the shadows, and leave with a heavy bag.' },
  { name: 'Master Thief', about: 'Every guard is up, and keen. Strip the house, and spare the blackjack.' },
];

const byDifficulty = z.tuple([z.int().min(0), z.int().min(0), z.int().min(0)]);

const fields = z.object({
  title: z.string().default('The mission').describe('The title of the briefing.'),
  briefing: z.array(z.string()).default([]).describe('The paragraphs of the briefing.'),
  loot: byDifficulty.default([0, 0, 0]).describe('The loot needed at each of the three difficulties, prize included.'),
  arrows: byDifficulty
    .default([8, 5, 3])
    .describe('The starting number of water arrows at each of the three difficulties.'),
});

/** The fields of a level's `mission` entity. */
export type MissionConfig = z.output<typeof fields>;

const DEFAULT_CONFIG = fields.parse({});

export const missionType = defineEntity({
  name: 'mission',
  description: 'Makes the level a mission, with a briefing and objectives. Its position does not matter.',
  fields,
  spawn(): void {},
  check(entity, world, report): void {
    if (entity !== missionEntityOf(world)) report('warning', 'the level has a mission already; remove this one');
    const needed = Math.max(...fields.parse(entity.fields).loot);
    const total = totalLootOf(world);
    if (needed > total)
      report('warning', `this mission needs ${needed} loot, but the level holds ${total}; lower "loot"`);
  },
});

function missionEntityOf(world: World): Entity | undefined {
  return world.entities.find(({ type }) => type === 'mission');
}

/** Returns a level's mission settings, or null if it has no mission. Invalid settings are replaced by the defaults. */
export const missionConfigOf = cachePerWorld((world: World): MissionConfig | null => {
  const entity = missionEntityOf(world);
  return entity ? (fields.safeParse(entity.fields).data ?? DEFAULT_CONFIG) : null;
});

/** Returns the briefing, or null for a level with no mission. Such a level has no objectives and never ends. */
export function briefingOf(world: World): { title: string; text: string[] } | null {
  const config = missionConfigOf(world);
  return config && { title: config.title, text: config.briefing };
}

/** Returns how many water arrows the thief starts with. */
export function startingArrowsFor(world: World, difficulty: number): number {
  return (missionConfigOf(world) ?? DEFAULT_CONFIG).arrows[difficulty];
}

/** Returns the total value of the level's loot, including the contents of chests. */
export function totalLootOf(world: World): number {
  const holders = world.entities.filter(({ type }) => type === 'loot' || type === 'chest');
  return holders.reduce((sum, { fields: { value } }) => sum + (typeof value === 'number' ? value : 0), 0);
}

export function outcomeOf(sim: Simulation): Outcome {
  return sim.level.need(Mission).outcome;
}
