import { readFile } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { CharacterController, Clock, idleInput, Model, Transform } from '../../engine/index.ts';
import { createLevelLight } from '../../engine/light/runtime/level-light.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { Guard, noiseRangeOf } from '../../game/guards/index.ts';
import { outcomeOf } from '../../game/mission/mission.ts';
import { statisticsOf } from '../../game/mission/statistics.ts';
import { loadThiefMeshes } from '../../game/thief/meshes.ts';
import { air, solid, water } from '../support/brushes.ts';
import { door, play } from './playing.ts';

const mission = { type: 'mission' };
const guard = (at: number[], yaw = 0) => ({ type: 'guard', id: 'guard', model: 'guard.glb', at, yaw });
const bottle = { type: 'throwable', id: 'bottle', model: 'bottle.glb', at: [1, 0, 0], name: 'Bottle' };

describe('leaning', () => {
  it('moves the eye to either side and back, but not the feet', async () => {
    const { sim, hold, placeOf } = await play([]);
    hold(50, 'leanLeft');
    expect(sim.view().eye[1]).toBeCloseTo(0.6);
    hold(60, 'leanRight');
    expect(sim.view().eye[1]).toBeCloseTo(-0.6);
    const { view } = new Clock(sim);
    expect([view.eye[1], view.roll]).toEqual([expect.closeTo(-0.6), expect.closeTo(9)]);
    expect(placeOf('player')[1]).toBe(0);
    hold(50);
    expect(sim.view().eye[1]).toBeCloseTo(0, 9);
  });

  it('never takes the head near or through a thin wall, however the thief spins', async () => {
    const { sim, hold } = await play([], [solid([-5, 0.4, 0], [5, 0.42, 3])]);
    hold(40, 'leanLeft');
    expect(sim.view().eye[1]).toBeCloseTo(0.25, 1);
    for (let tick = 0; tick < 200; tick++) {
      hold(1, 'leanLeft', { turn: tick % 20 === 0 ? 170 : 3 });
      expect(sim.view().eye[1]).toBeLessThan(0.27);
    }
  });

  it('reaches round a corner', async () => {
    const loot = { type: 'loot', model: 'goblet.glb', at: [1.5, 0.6, 1.4], value: 5 };
    const { hold, look, use, hud } = await play([loot], [solid([0.4, -2, 0], [0.6, 0.35, 3])]);
    use([1.5, 0.6, 1.5]);
    expect(hud().loot).toBe(0);
    look([5, 0, 1.6]);
    hold(40, 'leanLeft');
    hold(1, 'leanLeft use');
    expect(hud().loot).toBe(5);
  });
});

describe('light and noise', () => {
  it('lights the gem in the order of the picture of the floor underfoot', async () => {
    const lights = [{ at: [0, 0, 2.5], radius: 9, intensity: 1.2 }];
    const { sim, world, meddle, hold, hud } = await play([], [], { lights, ambient: '#101010' });
    const renderer = await createRenderer({ kernel: 'plain' });
    renderer.setWorld(world, createLevelLight(world));
    renderer.settings.mode = 'light';
    renderer.resize(16, 16);
    const readings = [1.5, 3.5, 5, 9.5].map((x) => {
      meddle(() => sim.teleport(sim.player, [x, 0, 0]));
      hold(40);
      const { pixels } = renderer.draw({ eye: [x, 0, 1.6], yaw: 0, pitch: -89, fov: 20 });
      return { gem: hud().gem, picture: (pixels[8 * 16 + 8] >> 8) & 255 };
    });
    for (const [i, { gem, picture }] of readings.slice(1).entries()) {
      expect(gem).toBeLessThan(readings[i].gem - 0.05);
      expect(picture).toBeLessThan(readings[i].picture);
    }
    expect(readings[0].gem).toBeGreaterThan(0.9);
    expect(readings[3].gem).toBeLessThan(0.01);
  });

  it('makes steps as loud as the floor and the pace', async () => {
    const loudness = async (sound: string, pace: string) => {
      const floor = solid([-10, -10, 0], [10, 10, 0.1], { material: 'floor' });
      const { hold, events } = await play([], [floor], { materials: { floor: { texture: 'floor.png', sound } } });
      hold(80, pace, { forward: 1 });
      return Math.max(...events.filter(({ type }) => type === 'footstep').map(noiseRangeOf));
    };
    const ranges = [];
    for (const [sound, pace] of [
      ['carpet', 'sneak'],
      ['carpet', ''],
      ['wood', ''],
      ['stone', ''],
      ['metal', ''],
      ['metal', 'run'],
    ]) {
      ranges.push(await loudness(sound, pace));
    }
    expect(ranges).toEqual([...new Set(ranges)].sort((a, b) => a - b));
  });
});

describe('health', () => {
  const shaft = [air([-2, -2, 0], [2, 2, 20])];
  const from = (height: number) => ({ type: 'player', at: [0, 0, height] });

  it.each([
    [4, 1],
    [8.25, 0.5],
    [13, 0],
  ])('is left after a fall of %d m at %d', async (height, health) => {
    const { sim, hold, hud } = await play([mission, from(height)], shaft);
    hold(80);
    expect(hud().health).toBeCloseTo(health, 1);
    expect(outcomeOf(sim)).toBe(health > 0 ? 'playing' : 'lost');
  });

  it('is not harmed by a fall into water, but drowns there', async () => {
    const { sim, hold, hud } = await play([mission, from(18)], [...shaft, water([-10, -10, 0], [10, 10, 5])]);
    hold(200, 'crouch');
    expect(hud().health).toBe(1);
    expect(hud().breath).toBeLessThan(0.95);
    hold(60 * 32, 'crouch');
    expect(statisticsOf(sim)).toMatchObject({ outcome: 'lost', reason: 'You drowned.', damageTaken: 1 });
  });

  it('is restored by a potion, which is not wasted at full health', async () => {
    const potion = { type: 'potion', model: 'bottle.glb', at: [1, 0, 1] };
    const { sim, meddle, use, tap, hold, hud } = await play([potion], shaft);
    use([1, 0, 1.1]);
    tap('drink');
    expect(hud().potions).toBe(1);
    meddle(() => sim.teleport(sim.player, [0, 0, 10.5]));
    hold(80);
    tap('drink');
    expect(hud()).toMatchObject({ potions: 0, health: expect.closeTo(0.7, 1) });
  });

  it('is taken by swords, after which the thief cannot move', async () => {
    const { sim, hold, count, placeOf } = await play([mission, guard([3, 0, 0], 180)]);
    hold(900);
    expect(statisticsOf(sim)).toMatchObject({ outcome: 'lost', reason: 'The guards cut you down.' });
    expect([count('hurt'), count('lost')]).toEqual([4, 1]);
    const [x] = placeOf('player');
    hold(30, '', { forward: -1 });
    expect(placeOf('player')[0]).toBeCloseTo(x, 1);
    expect(new Clock(sim).view.eye[2]).toBeLessThan(0.3);
  });

  it('starts again after death where there is no mission', async () => {
    const { sim, meddle, hold, hud, placeOf } = await play([{ type: 'player', at: [5, 5, 0] }], shaft);
    meddle(() => sim.teleport(sim.player, [0, 0, 17]));
    hold(100);
    expect(hud().health).toBe(0);
    hold(150);
    expect([hud().health, outcomeOf(sim), placeOf('player')[0]]).toEqual([1, 'playing', 5]);
  });
});

describe('the blackjack', () => {
  it('comes out and fells a guard from behind at one click', async () => {
    const { sim, tap, hold, hud, actor, count } = await play([guard([1.3, 0, 0])]);
    tap('attack');
    expect([hud().weapon, actor('guard').need(Guard).state]).toEqual(['blackjack', 'patrol']);
    hold(60);
    expect([actor('guard').need(Guard).state, statisticsOf(sim).knockouts, count('blackjack-swing')]).toEqual([
      'down',
      1,
      1,
    ]);
  });

  it.each([
    ['far off', guard([3, 0, 0]), []],
    ['behind the thief', guard([-1.3, 0, 0], 180), []],
    ['beyond a wall', guard([1.3, 0, 0]), [solid([0.6, -9, 0], [0.7, 9, 8])]],
  ])('misses one who is %s', async (_, who, walls) => {
    const { sim, tap, hold } = await play([who], walls);
    tap('attack');
    hold(60);
    expect(statisticsOf(sim).knockouts).toBe(0);
  });

  it('is drawn in the hand with its swing, and drawing changes nothing', async () => {
    await loadThiefMeshes(readFile);
    const { sim, tap, hold } = await play([]);
    tap('attack');
    hold(20);
    const hash = sim.hash();
    const clock = new Clock(sim);
    clock.advance(0, idleInput());
    expect(clock.scene.objects).toMatchObject([{ held: true, clip: { name: 'swing' }, mesh: { name: 'blackjack' } }]);
    expect(sim.hash()).toBe(hash);
  });
});

describe('water arrows', () => {
  const torch = { type: 'flame', at: [9.7, 0, 2], light: 'torch' };
  const lights = [{ id: 'torch', at: [9.5, 0, 2.2], radius: 30, intensity: 1.5 }];
  const shootAt = async (point: number[], brushes: object[] = [], ticks = 50) => {
    const game = await play([torch], brushes, { lights, ambient: '#101010' });
    game.tap('bow');
    game.look(point);
    game.hold(15);
    game.hold(ticks, 'attack');
    game.hold(60);
    return game;
  };

  it.each([
    ['the flame', [9.7, 0, 2.2]],
    ['the wall beside it', [10, 0.7, 2.4]],
  ])('put out a torch when aimed at %s', async (_, point) => {
    const { sim, hud, count } = await shootAt(point);
    expect([sim.isLightOn('torch'), hud().arrows, count('douse'), count('splash')]).toEqual([false, 4, 1, 1]);
    expect(hud().gem).toBeLessThan(0.01);
  });

  it('fall as they fly, and leave a torch that they miss', async () => {
    const { sim, events } = await shootAt([10, 3, 1.6]);
    const seconds = Math.hypot(10, 3) / 32;
    expect(events.find(({ type }) => type === 'arrow-hit')?.at[2]).toBeCloseTo(1.6 - (5 * seconds ** 2) / 2, 1);
    expect(sim.isLightOn('torch')).toBe(true);
  });

  it('wet nothing through a wall', async () => {
    const { sim, count } = await shootAt([9.7, 0, 2.2], [solid([9.3, -2, 0], [9.35, 2, 4])]);
    expect([sim.isLightOn('torch'), count('arrow-hit')]).toEqual([true, 1]);
  });

  it('are kept if the bow is hardly drawn', async () => {
    const { hud, count } = await shootAt([9.7, 0, 2.2], [], 5);
    expect([hud().arrows, count('bow')]).toEqual([5, 0]);
  });

  it('run out', async () => {
    const { tap, hold, hud, count, said } = await play([{ ...mission, arrows: [1, 1, 1] }]);
    tap('bow');
    for (const _ of [1, 2]) {
      hold(60, 'attack');
      hold(60);
    }
    tap('bow');
    expect([hud().arrows, count('bow'), said()]).toEqual([0, 1, ['You have no water arrows.']]);
  });
});

describe('carrying', () => {
  it('throws a thing, whose clatter draws a guard away', async () => {
    const { use, look, tap, hold, hud, count, placeOf, actor } = await play([bottle, guard([5, 6, 0], 90)], [], {
      lights: [{ at: [0, 0, 7], radius: 1 }],
      ambient: '#101010',
    });
    use([1, 0, 0.1]);
    expect([hud().carrying, actor('bottle').need(Model).visible]).toEqual(['Bottle', false]);
    look([10, 0, 2]);
    tap('attack');
    hold(400);
    expect([hud().carrying, hud().weapon, actor('bottle').need(Model).visible]).toEqual(['', 'none', true]);
    expect(count('impact')).toBeGreaterThan(0);
    expect(placeOf('bottle')[0]).toBeGreaterThan(5);
    expect(actor('guard').need(Guard).state).not.toBe('patrol');
  });

  it('puts a thing down in silence, on this side of a wall, and can take it again', async () => {
    const { use, look, tap, hold, hud, count, placeOf } = await play([bottle], [solid([-0.4, -5, 0], [-0.35, 5, 3])]);
    use([1, 0, 0.1]);
    look([-5, 0, 1.6]);
    tap('use');
    hold(30);
    expect([hud().carrying, count('impact')]).toEqual(['', 0]);
    expect(placeOf('bottle')[0]).toBeGreaterThan(-0.35);
    use([placeOf('bottle')[0], 0, 0.1]);
    expect(hud().carrying).toBe('Bottle');
  });

  it('carries a body slowly, through a door, and lays it down', async () => {
    const { sim, look, use, tap, hold, hud, placeOf } = await play([guard([0, 1.3, 0], 90), door()]);
    look([0, 5, 1.6]);
    tap('attack');
    hold(90);
    use([0, 1.3, 0.2]);
    use([1.5, 0, 1.6]);
    expect(hud().carrying).not.toBe('');
    hold(50);
    hold(120, 'run', { forward: 1 });
    expect(Math.hypot(...sim.player.need(CharacterController).velocity)).toBeCloseTo(0.7 * 3.2);
    hold(20);
    tap('use');
    expect(hud().carrying).toBe('');
    expect(placeOf('guard')).toEqual([
      expect.closeTo(sim.player.need(Transform).at[0] + 0.9, 1),
      expect.closeTo(0),
      expect.closeTo(0),
    ]);
  });
});
