// Tests what a face's flags and its entity's keys do to its look.
import { describe, expect, test } from 'vitest';
import { mediumAt } from '../../engine/physics/open-space.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { walOf } from '../support/images.ts';
import { BLUE_WALLS, colorAhead, hitOf, TEXTURES, worldOfMap } from './looks.ts';
import { box, convert, entity, PALETTE, room } from './maps.ts';
import { BULGE, patch } from './quake3.ts';

const pane = (y, flags = '', texture = 'red') => box([64, y - 32, 0], [72, y + 32, 128], texture, `0 0 0 1 1 ${flags}`);
const materialAt = (world, y, filter = 'movement') => hitOf(world, [0, y, 2], [1, 0, 0], filter).material;

describe("Quake 2's flags", () => {
  test.each([
    ['first', [pane(-64, '0 16 0'), pane(64)]],
    ['last', [pane(64), pane(-64, '0 16 0')]],
  ])('a flagged pane that comes %s is translucent, and the other pane of its texture is not', async (_, brushes) => {
    const world = await worldOfMap(room({ walls: BLUE_WALLS, brushes }));
    const [red, , blue] = colorAhead(world, [0, -2, 2]);
    expect(Math.abs(red - 0.33 * 200) + Math.abs(blue - 0.67 * 200)).toBeLessThan(8);
    expect(colorAhead(world, [0, 2, 2])).toEqual([200, 0, 0]);
  });

  test.each([
    ['0 32 0', { opacity: 0.66 }],
    ['0 8 0', { ripple: true }],
    ['0 64 0', { scroll: [1.6, 0] }],
    ['0 72 0', { scroll: [0.5, 0], ripple: true }],
    ['0 4 0', { sky: true }],
    ['0 132 0', { sky: true }],
    ['0 128 0', { invisible: true }],
    ['0 33554432 0', { cutout: true }],
  ])('%s gives one face %o', async (flags, look) => {
    const world = await worldOfMap(room({ brushes: [pane(-64, flags), pane(64, '0 0 0')] }));
    const plain = { opacity: 1, ripple: false, scroll: [0, 0], sky: false, invisible: false, cutout: false };
    expect(materialAt(world, -2)).toMatchObject({ ...plain, ...look });
    expect(materialAt(world, 2)).toMatchObject(plain);
  });

  test('flags that change nothing share a material, and a variant is probed by the name of its texture', async () => {
    const world = await worldOfMap(room({ brushes: [pane(-96), pane(-32, '134217728 2 0'), pane(64, '0 8 0')] }));
    expect(world.materials.map(({ name }) => name)).toEqual(['Outside', 'red', 'red#2', 'wall']);
    const renderer = await createRenderer({});
    renderer.setWorld(world, null);
    renderer.resize(1, 1);
    renderer.draw({ eye: [0, 2, 2], yaw: 0, pitch: 0, fov: 5 });
    expect(renderer.probe(0, 0).material).toBe('red');
  });

  test('a face with no flags written takes those of its WAL', async () => {
    const files = {
      'textures/pool.wal': walOf(16, 8, () => 9, { flags: 8 | 32, contents: 32 }),
      'palette.lmp': PALETTE,
    };
    const world = await worldOfMap(room({ brushes: [pane(-64, '', 'pool'), pane(64, '0 0 0', 'pool')] }), files);
    expect([-2, 2].map((y) => mediumAt(world, [2.1, y, 2]))).toEqual(['water', 'solid']);
    expect(world.materials.find(({ ripple }) => ripple).opacity).toBe(0.66);
    expect(materialAt(world, 2).opacity).toBe(1);
  });

  test('monster clip lets the player through, and player clip does not', async () => {
    const world = await worldOfMap(room({ brushes: [pane(-64, '131072 128 0'), pane(64, '196608 128 0')] }));
    expect([-2, 2].map((y) => hitOf(world, [0, y, 2], [1, 0, 0], 'movement').distance)).toEqual([4, 2]);
  });

  test("in a Quake 3 map, the editor's surface flags mean nothing", async () => {
    const { json } = (await convert(room({ brushes: [pane(0, '0 20 0'), patch(BULGE)] }), TEXTURES)).document;
    expect(json.materials.red).toEqual({ texture: 'textures/red.png', size: [2, 1] });
  });
});

describe('a brush entity', () => {
  const across = box([64, -128, 0], [72, 128, 128], 'red');
  const walled = (keys, classname = 'func_wall') =>
    worldOfMap(room({ walls: BLUE_WALLS, entities: [entity({ classname, ...keys }, across)] }));

  test.each([
    [{ alpha: 0.3 }, [60, 0, 140]],
    [{ alpha: 0 }, [200, 0, 0]],
    [{ alpha: 2 }, [200, 0, 0]],
    [{ alpha: '0.0000001' }, [0, 0, 200]],
    [{ rendermode: 0, renderamt: 0 }, [200, 0, 0]],
    [{ rendermode: 1, renderamt: 128, rendercolor: '0 200 0' }, [0, 100, 100]],
    [{ rendermode: 2, renderamt: 64 }, [50, 0, 150]],
    [{ rendermode: 2, renderamt: 0 }, [0, 0, 200]],
    [{ rendermode: 4, renderamt: 100 }, [200, 0, 0]],
    [{ rendermode: 5, renderamt: 255 }, [100, 0, 100]],
  ])('with %o, a red pane before a blue wall shows %o', async (keys, expected) => {
    const color = colorAhead(await walled(keys), [0, 0, 2]);
    for (const [channel, value] of expected.entries()) expect(Math.abs(color[channel] - value)).toBeLessThan(5);
  });

  test("Half-Life's water takes its opacity from its entity", async () => {
    const world = await walled({ rendermode: 2, renderamt: 102 }, 'func_water');
    expect([mediumAt(world, [2.1, 0, 2]), world.materials.find(({ name }) => name === 'red').opacity]).toEqual([
      'water',
      0.4,
    ]);
  });

  test('a translucent door hides nothing, and leaves the other faces of its texture opaque', async () => {
    const door = entity({ classname: 'func_door', alpha: 0.5 }, box([64, -32, 0], [72, 32, 128], 'blue'));
    const world = await worldOfMap(room({ walls: BLUE_WALLS, entities: [door] }));
    expect(world.bodies[0].opaque).toBe(false);
    expect(materialAt(world, 0)).toMatchObject({ name: 'blue', opacity: 1 });
  });
});
