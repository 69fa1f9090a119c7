// Simulates the manor's guards for a long time while disturbing them at random.
import { expect, it } from 'vitest';
import { openLevel } from '../../../engine/cli/open-level.ts';
import {
  CharacterController,
  closeDoor,
  Door,
  distance,
  isOpenAt,
  openDoor,
  Simulation,
  Transform,
  type Vec3,
} from '../../../engine/index.ts';
import { seededRandom } from '../../../engine/math/scalar.ts';
import { Guard, GuardBlackboard } from '../../../game/guards/index.ts';
import { rambler } from '../../support/play.ts';
import { GUARDS_ALONE } from './test-levels.ts';

const { world } = await openLevel('levels/manor.json', {});
const MINUTE = 3600;

function newNight() {
  const sim = new Simulation(world, GUARDS_ALONE);
  sim.level.need(GuardBlackboard).difficulty = 2;
  return sim;
}

/**
 * Creates random disturbances: from time to time the thief moves around a room for a few seconds and then vanishes, and
 * doors are left open or closed.
 */
function disturber(seed: number) {
  const random = seededRandom(seed);
  const ramble = rambler(seed);
  const pick = <Thing>(things: readonly Thing[]) => things[Math.floor(random() * things.length)];
  const rooms = world.entities.filter(({ type }) => type === 'area');
  return (sim: Simulation) => {
    const phase = sim.ticks % (MINUTE * 0.75);
    if (phase === 0) {
      sim.teleport(sim.player, random() < 0.5 ? pick(rooms).at : pick(sim.query(Guard)).need(Transform).at);
      for (let i = 0; i < 6; i++) pick([openDoor, closeDoor])(sim, pick(sim.query(Door)));
    }
    sim.level.need(GuardBlackboard).over = phase > 600;
    const input = ramble();
    sim.tick(phase > 600 ? undefined : { ...input, buttons: input.buttons.filter((name) => name !== 'fly') });
  };
}

it('keeps every guard moving and in open space for 30 minutes of alarms, and then each walks his whole route', () => {
  const sim = newNight();
  const disturb = disturber(1);
  const guards = sim.query(Guard);
  const records = guards.map((guard) => ({
    rest: guard.need(Transform).at,
    restedSince: 0,
    strained: 0,
    before: guard.need(Transform).at,
    unvisited: guard.need(Guard).route.map(({ at }) => at),
  }));
  const states = new Set();
  while (sim.ticks < 36 * MINUTE) {
    const isCalm = sim.ticks >= 30 * MINUTE;
    if (isCalm) sim.tick();
    else disturb(sim);
    if (sim.ticks % 30 !== 0) continue;
    guards.forEach((guard, i) => {
      const record = records[i];
      const at: Vec3 = [...guard.need(Transform).at];
      const { state, route } = guard.need(Guard);
      const { wish, mode } = guard.need(CharacterController);
      states.add(state);
      if (distance(at, record.rest) > 1 || state !== 'patrol')
        Object.assign(record, { rest: at, restedSince: sim.seconds });
      // Counts the consecutive half seconds in which the guard tried to walk but did not move.
      record.strained = Math.hypot(...wish) > 0.5 && distance(at, record.before) < 0.1 ? record.strained + 1 : 0;
      record.before = at;
      if (isCalm) record.unvisited = record.unvisited.filter((stop) => distance(stop, at) > 1);
      const problems = {
        'in a wall': ![0.3, 1.6].every((height) => isOpenAt(world, [at[0], at[1], at[2] + height])),
        swimming: mode === 'swim',
        'walking on the spot': record.strained > 6,
        'at a standstill':
          route.length > 1 && sim.seconds - record.restedSince > 10 + Math.max(...route.map(({ wait }) => wait)),
      };
      for (const [problem, isSo] of Object.entries(problems)) {
        if (isSo) expect.fail(`${guard.id} is ${problem} at ${at} after ${sim.seconds} s, in ${state}`);
      }
    });
  }
  expect(records.flatMap(({ unvisited }) => unvisited)).toEqual([]);
  expect(states).toEqual(new Set(['patrol', 'suspicious', 'search', 'chase', 'fight']));
});

it('plays on alike from a save made in an alarm, in a copy of the level that has found no paths', () => {
  const sim = newNight();
  const disturb = disturber(2);
  while (sim.ticks < 5 * MINUTE && sim.level.need(GuardBlackboard).sightings < 2) disturb(sim);
  expect(sim.level.need(GuardBlackboard).sightings).toBe(2);
  const loaded = new Simulation({ ...world }, GUARDS_ALONE, 99);
  loaded.restore(JSON.parse(JSON.stringify(sim.snapshot())));
  for (const each of [sim, loaded]) for (let tick = 0; tick < MINUTE; tick++) each.tick();
  expect(loaded.hash()).toBe(sim.hash());
});
