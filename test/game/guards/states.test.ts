import { describe, expect, it } from 'vitest';
import { checkEntities, Door, distance, Model, Mover, Player, Transform, Usable } from '../../../engine/index.ts';
import {
  BeltKey,
  Guard,
  GuardBlackboard,
  highestAlertStage,
  strikeGuard,
  takeBeltKey,
} from '../../../game/guards/index.ts';
import { air, solid } from '../../support/brushes.ts';
import { worldOf } from '../../support/worlds.ts';
import { DARK, doorOf, GUARDS_ALONE, guard, guardOf, LIT, run, simOf, TWO_ROOMS, thief } from './test-levels.ts';

const HALL = air([0, 0, 0], [30, 8, 5]);
const lights = [{ id: 'lamp', at: [16, 4, 2.5], radius: 7, intensity: 1.6 }];
const standoff = (...others: object[]) =>
  simOf({ ...DARK, brushes: [HALL], lights, entities: [guard([10, 4, 0]), thief([16, 4, 0], 180), ...others] });
const stateOf = (sim, id = 'guard') => guardOf(sim, id).need(Guard).state;

describe('states', () => {
  it('a glimpse makes him suspicious, and he shrugs it off', async () => {
    const sim = await standoff();
    run(sim, 2, {}, () => stateOf(sim) === 'suspicious');
    expect(highestAlertStage(sim)).toBe(1);
    sim.switchLight('lamp', false);
    const { states, events } = run(sim, 10);
    expect(states).toEqual(['suspicious', 'patrol']);
    expect(events.map(({ sound }) => sound)).toContain('guard-give-up');
    expect(sim.level.need(GuardBlackboard)).toMatchObject({ suspicions: 1, searches: 0, sightings: 0 });
  });

  it('he chases, fights, loses the thief, searches, gives up and goes back to his post', async () => {
    const sim = await standoff();
    const clips = new Set();
    const noteClip = () => void clips.add(guardOf(sim).need(Model).clip?.name) ?? false;
    const first = run(sim, 6, {}, noteClip);
    expect(first.states).toEqual(['patrol', 'suspicious', 'chase', 'fight']);
    expect(first.events.find(({ type }) => type === 'guard-blow')).toMatchObject({ target: 'player', strength: 0.25 });
    sim.switchLight('lamp', false);
    run(sim, 0.5);
    sim.teleport(sim.player, [29.5, 0.5, 0]);
    sim.level.need(GuardBlackboard).over = true;
    expect(run(sim, 90, {}, noteClip).states).toEqual(['fight', 'chase', 'search', 'patrol']);
    expect(distance(guardOf(sim).need(Transform).at, [10, 4, 0])).toBeLessThan(0.45);
    expect(Math.cos((guardOf(sim).need(Transform).yaw * Math.PI) / 180)).toBeCloseTo(1);
    expect(clips).toEqual(new Set(['idle', 'suspicious', 'call', 'run', 'attack', 'search', 'peer', 'walk']));
    expect(sim.level.need(GuardBlackboard).sightings).toBe(1);
  });

  it('a blow can be stepped out of', async () => {
    const sim = await standoff();
    run(sim, 6, {}, () => stateOf(sim) === 'fight');
    const types = run(sim, 0.9, { forward: -1 }).events.map(({ type }) => type);
    expect(types).toContain('sword-swing');
    expect(types).not.toContain('guard-blow');
  });

  it('his shout brings a guard who saw nothing', async () => {
    const sim = await standoff({ ...guard([1, 1, 0], 180), id: 'other' });
    run(sim, 1.5, {}, () => stateOf(sim, 'other') !== 'patrol');
    expect(stateOf(sim, 'other')).toBe('search');
    run(sim, 8);
    expect(stateOf(sim, 'other')).toBe('fight');
  });

  it('he cannot strike a thief on a ledge, and shouts at him from under it', async () => {
    const brushes = [HALL, solid([16, 0, 0], [30, 8, 2])];
    const sim = await simOf({ ...LIT, brushes, entities: [guard([8, 4, 0]), thief([16.4, 4, 2])] });
    const { states, events } = run(sim, 20);
    expect(states.at(-1)).toBe('chase');
    expect(events.filter(({ type }) => type === 'guard-blow')).toEqual([]);
    expect(events.filter(({ sound }) => sound === 'guard-shout').length).toBeGreaterThan(2);
  });

  it('only those of the difficulty are there', async () => {
    const sim = await standoff({ ...guard([1, 1, 0], 0, { difficulty: 2 }), id: 'extra' });
    run(sim, 0.1);
    expect(sim.query(Guard).map(({ id }) => id)).toEqual(['guard']);
  });
});

describe('the blackjack', () => {
  it.each([
    ['patrol', 11, 'knocked-out'],
    ['search', 9, 'knocked-out'],
    ['search', 11, 'alerted'],
    ['chase', 9, 'alerted'],
  ] as const)('on a guard in %s, from x = %d: %s', async (state, x, outcome) => {
    const sim = await standoff();
    sim.teleport(sim.player, [x, 4, 0]);
    guardOf(sim).need(Guard).state = state;
    expect(strikeGuard(sim, guardOf(sim))).toBe(outcome);
    const { events } = run(sim, 1);
    const isOut = outcome === 'knocked-out';
    expect(stateOf(sim) === 'down').toBe(isOut);
    expect(guardOf(sim).has(Usable)).toBe(isOut);
    expect(events.filter(({ type }) => type === 'body-fall')).toHaveLength(Number(isOut));
  });
});

it('a key can be picked from behind', async () => {
  const entities = [guard([10, 4, 0], 0, { key: 'Cellar key' }), { ...thief([8.6, 4, 0]), pitch: -28 }];
  const sim = await simOf({ ...DARK, brushes: [HALL], entities });
  run(sim, 0.2);
  const [key] = sim.query(BeltKey);
  expect(sim.player.need(Player).focus).toBe(key.id);
  expect(takeBeltKey(sim, key)).toBe('Cellar key');
  expect(run(sim, 3).states).toEqual(['patrol']);
  expect(sim.query(BeltKey)).toEqual([]);
});

describe('navigation', () => {
  const through = (door: object) => {
    const entities = [guard([2, 1, 0], 0, { route: [[18, 5, 0]] }), thief([0.5, 5.5, 0]), doorOf(door)];
    return simOf({ ...DARK, brushes: TWO_ROOMS, entities });
  };

  it.each([
    {},
    { twoWay: false, swing: 90 },
    { twoWay: false, swing: -90 },
    { slide: [0, 0, 2.1] },
    { locked: true, key: 'Key' },
  ])('he opens the door %j, and leaves it as he found it', async (door) => {
    const sim = await through(door);
    run(sim, 20);
    expect(distance(guardOf(sim).need(Transform).at, [18, 5, 0])).toBeLessThan(0.45);
    expect(guardOf(sim, 'door').need(Mover).position).toBe(0);
    expect(guardOf(sim, 'door').need(Door).locked).toBe('locked' in door);
  });

  it.each([{ secret: true }, { locked: true }])('he does not open the door %j', async (door) => {
    const sim = await through(door);
    expect(run(sim, 20).events.map(({ type }) => type)).not.toContain('door-open');
    expect(guardOf(sim).need(Transform).at[0]).toBeLessThan(10);
  });

  it.each([0, 1, -1])('he gets by a door whose leaf would fill the landing, from position %d', async (position) => {
    const brushes = [TWO_ROOMS[0], TWO_ROOMS[1], air([10.5, -6, 0], [12, 6, 3])];
    const route = [
      { at: [11.25, -5, 0], wait: 5 },
      { at: [2, 3, 0], wait: 60 },
    ];
    const sim = await simOf({
      ...DARK,
      brushes,
      entities: [guard([2, 3, 0], 0, { route }), thief([0.5, 5.5, 0]), doorOf()],
    });
    guardOf(sim, 'door').need(Mover).goal = position;
    run(sim, 18);
    expect(distance(guardOf(sim).need(Transform).at, [11.25, -5, 0])).toBeLessThan(0.45);
    guardOf(sim, 'door').need(Mover).goal = position;
    run(sim, 25);
    expect(distance(guardOf(sim).need(Transform).at, [2, 3, 0])).toBeLessThan(0.45);
  });

  it.each([0, 1])('he keeps to his route though a stop is shut off, set out %d ticks late', async (ticks) => {
    const route = [{ at: [2, 1, 0], wait: 1 + ticks / 60 }, [18, 5, 0]];
    const entities = [guard([2, 1, 0], 0, { route }), thief([0.5, 5.5, 0]), doorOf({ locked: true })];
    const sim = await simOf({ ...DARK, brushes: TWO_ROOMS, entities });
    const isHome = () => distance(guardOf(sim).need(Transform).at, [2, 1, 0]) < 0.45;
    for (let lap = 0; lap < 3; lap++) {
      run(sim, 10, {}, () => !isHome());
      expect(isHome()).toBe(false);
      run(sim, 30, {}, isHome);
      expect(isHome()).toBe(true);
    }
  });

  it('two pass each other in a doorway', async () => {
    const entities = [
      guard([4, 3, 0], 0, { route: [[16.5, 3, 0]] }),
      { ...guard([16.5, 3, 0], 180, { route: [[4, 3, 0]] }), id: 'other' },
      thief([0.5, 5.5, 0]),
      doorOf(),
    ];
    const sim = await simOf({ ...DARK, brushes: TWO_ROOMS, entities });
    run(sim, 18);
    expect(distance(guardOf(sim).need(Transform).at, [16.5, 3, 0])).toBeLessThan(0.45);
    expect(distance(guardOf(sim, 'other').need(Transform).at, [4, 3, 0])).toBeLessThan(0.45);
  });

  it('a stop inside a wall is reported', async () => {
    const world = await worldOf({ brushes: [HALL], entities: [guard([2, 2, 0], 0, { route: [[40, 2, 0]] })] });
    const messages: string[] = [];
    checkEntities(world, (_severity, _source, message) => messages.push(message), GUARDS_ALONE);
    expect(messages).toEqual([expect.stringContaining('cannot stand at [40, 2, 0]')]);
  });
});
