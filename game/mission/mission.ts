// What a level says of its mission, and how the mission stands.
import { defineComponent, defineEntity, type Entity, type Simulation, type World, z } from 'gloam';
import { perWorld } from '../per-world.ts';

export type Outcome = 'playing' | 'won' | 'lost';

/** On the level: how the mission stands, and what is counted for its statistics. */
export const Mission = defineComponent('mission', {
  outcome: 'playing' as Outcome,
  /** Why it was lost. */
  reason: '',
  /** When it ended, in seconds. */
  endedAt: 0,
  /** The objectives that the thief has been told are done. */
  announced: [] as string[],
  secrets: 0,
  pocketsPicked: 0,
  locksPicked: 0,
  torchesDoused: 0,
  /** In shares of full health. */
  damageTaken: 0,
});

/** By the number that `createMission` takes. */
export const DIFFICULTIES = [
  { name: 'Cutpurse', about: 'Fewer and drowsier guards, a full quiver, and a modest haul.' },
  { name: 'Burglar', about: 'A watchful house. Keep to the shadows, and leave with a heavy bag.' },
  { name: 'Master Thief', about: 'Every guard is up, and keen. Strip the house, and spare the blackjack.' },
];

const byDifficulty = z.tuple([z.int().min(0), z.int().min(0), z.int().min(0)]);

const fields = z.object({
  title: z.string().default('The mission').describe('Its name, at the head of the briefing.'),
  briefing: z.array(z.string()).default([]).describe('The paragraphs of the briefing.'),
  loot: byDifficulty.default([0, 0, 0]).describe('The loot needed at each of the three difficulties, prize included.'),
  arrows: byDifficulty.default([8, 5, 3]).describe('The water arrows in the quiver at each of the three difficulties.'),
});

/** A level's mission, as written. */
export type Terms = z.output<typeof fields>;

const DEFAULT_TERMS = fields.parse({});

export const missionType = defineEntity({
  name: 'mission',
  description: 'Makes the level a mission, with a briefing and objectives. It needs no place.',
  fields,
  spawn(): void {},
  check(entity, world, report): void {
    if (entity !== missionIn(world)) report('warning', 'the level has a mission already; remove this one');
    const needed = Math.max(...fields.parse(entity.fields).loot);
    const total = lootIn(world);
    if (needed > total)
      report('warning', `this mission needs ${needed} loot, but the level holds ${total}; lower "loot"`);
  },
});

function missionIn(world: World): Entity | undefined {
  return world.entities.find(({ type }) => type === 'mission');
}

/** Null for a level with no mission. */
export const termsOf = perWorld((world: World): Terms | null => {
  const entity = missionIn(world);
  return entity ? (fields.safeParse(entity.fields).data ?? DEFAULT_TERMS) : null;
});

/** Null for a level with no mission, which has no objectives and never ends. */
export function briefingOf(world: World): { title: string; text: string[] } | null {
  const terms = termsOf(world);
  return terms && { title: terms.title, text: terms.briefing };
}

/** How many water arrows the thief sets out with. */
export function arrowsFor(world: World, difficulty: number): number {
  return (termsOf(world) ?? DEFAULT_TERMS).arrows[difficulty];
}

/** The worth of all that can be stolen. */
export function lootIn(world: World): number {
  const holders = world.entities.filter(({ type }) => type === 'loot' || type === 'chest');
  return holders.reduce((sum, { fields: { value } }) => sum + (typeof value === 'number' ? value : 0), 0);
}

export function outcomeOf(sim: Simulation): Outcome {
  return sim.level.need(Mission).outcome;
}
