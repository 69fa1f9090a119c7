import { describe, expect, test } from 'vitest';
import { box, convert, entity, flat, room } from './maps.ts';

const jsonOf = async (parts) => (await convert(room(parts))).document.json;
const withEntities = (...entities) => jsonOf({ entities });
const lampOf = async (keys) =>
  (await withEntities(entity({ classname: 'light', origin: '0 32 64', ...keys }))).lights[0];

describe('the player', () => {
  test('stands at the feet of the start', async () => {
    expect((await jsonOf()).entities).toMatchObject([{ type: 'player', at: [-2, -2, 0], yaw: 90 }]);
  });

  test('takes a deathmatch start if there is no other', async () => {
    const start = entity({ classname: 'info_player_deathmatch', origin: '32 0 56', angles: '0 45 0' });
    expect((await jsonOf({ start })).entities).toMatchObject([{ type: 'player', at: [1, 0, 1], yaw: 45 }]);
  });

  test('is moved clear of a wall and the floor, on the inside', async () => {
    const [{ at }] = (await jsonOf({ start: entity({ classname: 'info_player_start', origin: '126 0 4' }) })).entities;
    expect(at[0]).toBeLessThanOrEqual(3.7);
    expect(at[0]).toBeGreaterThan(3.5);
    expect(at[2]).toBe(0);
  });
});

test('unknown keys are kept, under another name where a level has a use for theirs', async () => {
  const keys = {
    origin: '32 64 16',
    angle: 180,
    mood: '007',
    model: 'progs/a.mdl',
    type: 'x',
    empty: '',
    classname: 'Monster_Dog',
  };
  const json = await jsonOf({ keys: { message: 'Hall', fog: '0.1 1 1 1', mine: 'y' }, entities: [entity(keys)] });
  expect(json).toMatchObject({ name: 'Hall', properties: { fog: '0.1 1 1 1', mine: 'y' } });
  expect(json.fog).toBeUndefined();
  expect(json.entities[1]).toEqual({
    type: 'monster_dog',
    at: [1, 2, 0.5],
    yaw: 180,
    mood: '007',
    map_model: 'progs/a.mdl',
    map_type: 'x',
    empty: '',
  });
});

describe('brush entities', () => {
  const leaf = (keys, y = 0) => entity({ classname: 'func_door', ...keys }, box([0, y, 0], [8, y + 48, 96]));

  test.each([
    [{ angle: 90 }, { slide: [0, 1.25, 0], speed: 3.125, auto: true }],
    [
      { angle: -1, lip: 16, speed: 64, wait: -1 },
      { slide: [0, 0, 2.5], speed: 2, wait: -1 },
    ],
    [
      { angles: '90 0 0', spawnflags: 1 },
      { slide: [0, 0, -2.75], open: true },
    ],
  ])('a door with %o', async (keys, fields) => {
    expect((await withEntities(leaf(keys))).entities[1]).toMatchObject({ type: 'door', ...fields });
  });

  test('doors that touch are linked', async () => {
    const [, a, b, c] = (await withEntities(leaf({}), leaf({}, 48), leaf({}, -100))).entities;
    expect([typeof a.link, b.link, c.link]).toEqual(['string', a.link, undefined]);
  });

  test('a platform waits at the bottom of its run', async () => {
    const json = await withEntities(entity({ classname: 'func_plat', height: 64 }, box([0, 0, 64], [64, 64, 72])));
    expect(json.entities[1]).toMatchObject({ type: 'lift', slide: [0, 0, -2], far: true });
  });

  test('a trigger is neither seen nor felt, whatever its texture', async () => {
    const json = await withEntities(entity({ classname: 'trigger_once', target: 't' }, box([0, 0, 0], [8, 8, 8])));
    expect(json.entities[1]).toMatchObject({ target: 't', brushes: [{ collides: false, material: 'trigger' }] });
    expect(json.materials.trigger).toEqual({ invisible: true });
  });
});

describe('light', () => {
  test('a map with none is fully bright', async () => {
    const { ambient, sun, lights } = await jsonOf();
    expect([ambient, sun, lights]).toEqual([undefined, undefined, undefined]);
  });

  test.each([{ _color: '1 0.2 0' }, { _color: '255 51 0' }, { _light: '255 51 0 200' }])(
    'the colour of %o',
    async (keys) => {
      expect(await lampOf(keys)).toMatchObject({ at: [0, 1, 2], color: '#ff3300' });
    },
  );

  test('a plain light reaches about as many units as its value, divided by `wait`', async () => {
    expect((await lampOf({ light: 320 })).radius / 10).toBeCloseTo(1.1, 0.5);
    expect((await lampOf({ light: 320, wait: 2 })).radius / 5).toBeCloseTo(1.1, 0.5);
    expect((await lampOf({ light: -100 })).intensity).toBeLessThan(0);
  });

  test('a spot points by its mangle or at its target, and a style flickers', async () => {
    expect(await lampOf({ mangle: '0 -90 0', angle: 70, style: 1 })).toMatchObject({
      direction: [0, 0, -1],
      angle: 70,
      flicker: 0.2,
    });
    const aimed = entity({ classname: 'light', origin: '0 0 64', target: 'a' });
    const json = await withEntities(aimed, entity({ classname: 'info_null', origin: '0 50 64', targetname: 'a' }));
    expect(json.lights[0]).toMatchObject({ direction: [0, 1, 0], angle: 40 });
  });

  test('the sun stands opposite to the way that it shines', async () => {
    const { sun } = await jsonOf({ keys: { _sunlight: 256, _sun_mangle: '90 -30 0', _sunlight2: 64 } });
    expect(sun).toMatchObject({ yaw: -90, pitch: 30, intensity: 1, skyLight: expect.stringMatching(/^#(..)\1\1$/) });
  });

  test('dark textures get more light, up to a limit', async () => {
    const text = room({ entities: [entity({ classname: 'light', origin: '0 0 64' })] });
    const intensityOn = async (grey) =>
      (await convert(text, { 'wall.png': flat(8, 8, grey) })).document.json.lights[0].intensity;
    expect(await intensityOn(250)).toBe(await intensityOn(100));
    expect((await intensityOn(10)) / (await intensityOn(100))).toBeCloseTo(1.8, 1);
  });

  test('a torch is a light and a flame, which takes no `light` of its own for an id', async () => {
    const json = await withEntities(entity({ classname: 'light_flame_small_yellow', origin: '0 0 64', light: 200 }));
    expect(json.lights).toHaveLength(1);
    expect(json.entities[1]).toEqual({
      type: 'flame',
      at: [0, 0, 1.75],
      size: 0.6,
      map_classname: 'light_flame_small_yellow',
    });
  });

  test('lights for a glowing texture stand over it', async () => {
    const lava = box([-64, -64, 0], [64, 64, 8], '*lava');
    const { lights } = await jsonOf({
      brushes: [lava],
      entities: [entity({ classname: 'light', origin: '0 0 64', _surface: '*LAVA' })],
    });
    expect(lights.map(({ at }) => at)).toContainEqual([0, 0, 0.5]);
    expect(lights.filter(({ at }) => at[2] < 0)).toEqual([]);
  });
});
