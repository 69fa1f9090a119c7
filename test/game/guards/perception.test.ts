import { describe, expect, it } from 'vitest';
import { Simulation, type System, Transform, type Vec3 } from '../../../engine/index.ts';
import {
  dropBody,
  GuardBlackboard,
  guardSystem,
  guardType,
  liftBody,
  makeNoise,
  strikeGuard,
  subtitleOf,
} from '../../../game/guards/index.ts';
import { air, solid } from '../../support/brushes.ts';
import { worldOf } from '../../support/worlds.ts';
import { DARK, doorOf, guard, guardOf, LIT, run, simOf, TWO_ROOMS, thief } from './test-levels.ts';

const HALL = air([0, 0, 0], [30, 8, 4]);
const lamp = (at: number[]) => ({ id: 'lamp', at, radius: 7, intensity: 1.6 });

async function secondsToBeKnown(at: number[], more = {}, buttons: string[] = []) {
  const sim = await simOf({ ...LIT, brushes: [HALL], entities: [guard([10, 2, 0]), thief(at)], ...more });
  const watch = sim.level.need(GuardBlackboard);
  run(sim, 10, { buttons }, () => watch.sightings > 0);
  return watch.sightings > 0 ? sim.seconds : Infinity;
}

describe('sight', () => {
  const passing = (more = {}) => [guard([2, 3, 0], 0, { route: [[28, 3, 0]], ...more }), thief([15, 5, 0])];

  it('passes a thief in shadow where it finds a lit one', async () => {
    const world = await worldOf({ ...DARK, brushes: [HALL], lights: [lamp([15, 6, 2.5])], entities: passing() });
    expect(run(await simOf(world), 25).states).toContain('chase');
    const dark = await simOf(world);
    dark.switchLight('lamp', false);
    expect(run(dark, 25).states).toEqual(['patrol']);
    expect(guardOf(dark).need(Transform).at[0]).toBeCloseTo(28, 0);
  });

  it('finds him in that shadow by a lantern', async () => {
    const sim = await simOf({ ...DARK, brushes: [HALL], entities: passing({ lantern: true }) });
    expect(run(sim, 25).states).toContain('chase');
  });

  it('finds one who crouches in the dark by walking into him', async () => {
    const entities = [guard([2, 3, 0], 0, { route: [[28, 3, 0]] }), thief([10, 3, 0])];
    const sim = await simOf({ ...DARK, brushes: [HALL], entities });
    expect(run(sim, 15, { buttons: ['crouch'] }).states).toContain('fight');
  });

  it('is slower from afar, from the side and for one who crouches, but never instant', async () => {
    const near = await secondsToBeKnown([15, 2, 0]);
    expect(near).toBeGreaterThan(0.5);
    expect(near).toBeLessThan(1.5);
    expect(await secondsToBeKnown([22, 2, 0])).toBeGreaterThan(near);
    expect(await secondsToBeKnown([11.7, 6.7, 0])).toBeGreaterThan(near);
    expect(await secondsToBeKnown([15, 2, 0], {}, ['crouch'])).toBeGreaterThan(near);
  });

  it('misses one behind his back, or crouched behind a crate that would not hide him standing', async () => {
    expect(await secondsToBeKnown([8, 2, 0])).toBe(Infinity);
    const brushes = [HALL, solid([14, 1, 0], [14.6, 3, 1.3])];
    expect(await secondsToBeKnown([15, 2, 0], { brushes }, ['crouch'])).toBe(Infinity);
    expect(await secondsToBeKnown([15, 2, 0], { brushes })).toBeLessThan(5);
  });

  it.each([
    [true, 'chase'],
    [false, 'patrol'],
  ])('with a door open (%s) comes to %s', async (open, state) => {
    const entities = [guard([7, 3, 0]), thief([13, 3, 0]), doorOf({ open })];
    const sim = await simOf({ ...LIT, brushes: TWO_ROOMS, entities });
    expect(run(sim, 1.6).states.at(-1)).toBe(state);
  });
});

describe('hearing', () => {
  async function hearing(level: object, range: number, at: Vec3) {
    const bang: System = { think: (sim) => sim.ticks === 1 && makeNoise(sim, sim.player, range, at) };
    return new Simulation(await worldOf(level), { entities: [guardType], systems: [bang, guardSystem] });
  }
  const rooms = (open: boolean) => ({
    ...DARK,
    brushes: TWO_ROOMS,
    entities: [guard([7, 3, 0], 180), thief([20, 0.5, 0]), doorOf({ open })],
  });

  // The noise is 6 m away, and a closed door adds 8 m to that distance.
  it.each([
    [true, 12, 'suspicious'],
    [false, 12, 'patrol'],
    [false, 24, 'suspicious'],
  ])('with the door open (%s), a noise of range %d leaves him %s', async (open, range, state) => {
    expect(run(await hearing(rooms(open), range, [13, 3, 1.5]), 1).states.at(-1)).toBe(state);
  });

  it('turns to the doorway that a sound came through, and not to the wall that hides it', async () => {
    const sim = await hearing(rooms(true), 14, [11.5, 5.7, 1.5]);
    run(sim, 2);
    // Seen from the guard, the door jamb is 11 degrees north of east, and the noise itself is 31 degrees north of east.
    expect(guardOf(sim).need(Transform).yaw).toBeCloseTo(10, -1);
  });

  it('goes through a door to the place of a loud noise', async () => {
    const sim = await hearing(rooms(false), 60, [15, 5, 1]);
    const { at } = guardOf(sim).need(Transform);
    const gap = () => Math.hypot(guardOf(sim).need(Transform).at[0] - 15, guardOf(sim).need(Transform).at[1] - 5);
    expect(at[0]).toBe(7);
    expect(run(sim, 20, {}, () => gap() < 0.5).states).toEqual(['patrol', 'suspicious', 'search']);
    expect(gap()).toBeLessThan(0.5);
  });

  it.each([
    ['stone', [], true],
    ['stone', ['sneak'], false],
    ['carpet', [], false],
    ['metal', ['crouch'], true],
  ])('of steps on %s, holding %j, is %s', async (sound, buttons, isHeard) => {
    const sim = await simOf({
      ...DARK,
      materials: { floor: { texture: 'floor.png', sound } },
      brushes: [{ ...HALL, material: 'floor' }],
      entities: [guard([10, 4, 0], 90), thief([5, 2, 0])],
    });
    expect(run(sim, 6, { forward: 1, buttons }).states.includes('suspicious')).toBe(isHeard);
  });

  it('gives subtitles only within earshot', async () => {
    const sim = await hearing(rooms(false), 12, [4, 3, 1]);
    run(sim, 1, {}, () => sim.events.some(({ type }) => type === 'guard-voice'));
    const voice = sim.events.find(({ type }) => type === 'guard-voice');
    expect(voice?.sound).toBe('guard-suspicious');
    expect(voice && subtitleOf(sim, voice)).toBeNull();
    sim.teleport(sim.player, [3, 1, 0]);
    expect(voice && subtitleOf(sim, voice)).toEqual({
      speaker: 'Guard',
      text: expect.any(String),
      state: 'suspicious',
    });
  });
});

describe('bodies and doused torches', () => {
  async function withBody(light: object, at: number[]) {
    const route = [[28, 2, 0]];
    const entities = [guard([2, 2, 0], 0, { route }), { ...guard(at), id: 'victim' }, thief([0.5, 7.5, 0])];
    const sim = await simOf({ ...light, brushes: [HALL], entities });
    strikeGuard(sim, guardOf(sim, 'victim'));
    return sim;
  }

  it('a lit body starts a search, once', async () => {
    const sim = await withBody(LIT, [25, 7, 0]);
    sim.level.need(GuardBlackboard).over = true;
    expect(run(sim, 120).states).toEqual(['patrol', 'search', 'patrol']);
    expect(sim.level.need(GuardBlackboard).bodiesFound).toBe(1);
  });

  it('a body in the dark is found only by walking into it', async () => {
    expect(run(await withBody(DARK, [20, 6, 0]), 25).states).toEqual(['patrol']);
    expect(run(await withBody(DARK, [20, 2, 0]), 25).states).toContain('search');
  });

  it('a body that is carried off is not found until it is put down', async () => {
    const sim = await withBody(DARK, [20, 2, 0]);
    liftBody(sim, guardOf(sim, 'victim'));
    expect(run(sim, 25).states).toEqual(['patrol']);
    dropBody(sim, guardOf(sim, 'victim'), [29.7, 2, 1], 0);
    const { at } = guardOf(sim, 'victim').need(Transform);
    // The body lies on the floor, and its feet do not reach into the wall at x = 30.
    expect(at[2]).toBeCloseTo(0);
    expect(at[0]).toBeLessThan(29.1);
    expect(run(sim, 10).states).toContain('search');
  });

  it('a doused torch is remarked on once, when he comes in sight of it', async () => {
    const flame = { type: 'flame', at: [22, 6, 2], light: 'lamp' };
    const route = [
      [28, 2, 0],
      [2, 2, 0],
    ];
    const entities = [guard([2, 2, 0], 0, { route }), thief([0.5, 7.5, 0]), flame];
    const sim = await simOf({ ...DARK, brushes: [HALL], lights: [lamp([22, 6, 2.3])], entities });
    sim.switchLight('lamp', false);
    expect(run(sim, 5).states).toEqual(['patrol']);
    expect(run(sim, 60).states).toEqual(['patrol', 'suspicious', 'patrol']);
    expect(sim.level.need(GuardBlackboard).doused).toEqual(['lamp']);
  });
});
