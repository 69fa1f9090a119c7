// Maps as TrenchBroom saves them after it has moved, turned or flipped their entities.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { Transform } from '../../engine/ecs/core/components.ts';
import { defineEntity } from '../../engine/ecs/core/simulation.ts';
import { Mover, moverPoseAt } from '../../engine/ecs/entities/mover.ts';
import { checkEntities, parseEntityFields } from '../../engine/ecs/entity-types.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { TOOL_COLORS, toolTextureOf } from '../../engine/edit/tool-textures.ts';
import { namesLeftOutOfFgd, trenchBroomFilesOf } from '../../engine/edit/trenchbroom.ts';
import { decodePng } from '../../engine/formats/png.ts';
import { contentsOfTexture } from '../../engine/import/texture-names.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { box, entity, flat, open, room } from '../import/maps.ts';
import { filesOf, worldOf } from '../support/worlds.ts';

const fgdOf = (rules = {}) => trenchBroomFilesOf(rules, 'A')['A.fgd'];
const classOf = (name: string, rules = {}) =>
  new RegExp(`^@.* = ${name} :.*\n\\[\n( .*\n)*`, 'm').exec(fgdOf(rules))[0];
const keysOf = (name: string, rules = {}) => [...classOf(name, rules).matchAll(/^ {2}(\w+)\(/gm)].map(([, key]) => key);
const near = (vector: number[]) => vector.map((value) => expect.closeTo(value, 3));

describe('a lamp', () => {
  const lampOf = (keys) => open(room({ entities: [entity({ classname: 'gloam_light', origin: '0 0 96', ...keys })] }));

  test('has a key for its cone that TrenchBroom does not turn, and one for its aim that it does', () => {
    expect(keysOf('gloam_light').filter((key) => /cone|angle|direction/.test(key))).toEqual(['cone', 'angles']);
  });

  test.each([
    [{ cone: 40 }, [1, 0, 0]],
    [{ cone: 40, angles: '0 90 0' }, [0, 1, 0]],
    [{ cone: 40, angles: '30 180 45' }, [-0.866, 0, -0.5]],
    [{ cone: 40, angles: '90 0 0' }, [0, 0, -1]],
    [{ cone: 40, angle: 270 }, [0, -1, 0]],
    [{ cone: 40, angle: -1 }, [0, 0, 1]],
    [{ cone: 40, direction: '0 0 -1', angles: '0 0 90' }, [0, 1, 0]],
    [{ angle: 40, direction: '0 3 -4' }, [0, 0.6, -0.8]],
  ])('with %j keeps its cone', async (keys, direction) => {
    const { world, problems } = await lampOf(keys);
    expect(problems).toEqual([]);
    expect(world.lights[0].spot).toMatchObject({ angle: 40, direction: near(direction) });
  });

  test.each([{ angles: '0 90 0' }, { angle: 0 }, { angle: -2 }])('with only %j stays a point light', async (keys) => {
    const { world, problems } = await lampOf(keys);
    expect([problems, world.lights.length, world.lights[0].spot ?? null]).toEqual([[], 1, null]);
  });

  test('whose "angle" was flipped to 0 still shines, and says what to write', async () => {
    const { world, problems } = await lampOf({ angle: 0, direction: '0 0 -1' });
    expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('"cone"') }]);
    expect(world.lights[0].spot.angle).toBe(60);
  });
});

describe('a door', () => {
  const doorOf = async (keys, ...brushes) => {
    const { world, problems } = await open(
      room({ entities: [entity({ classname: 'gloam_door', ...keys }, ...brushes)] }),
    );
    return { problems, world, door: new Simulation(world).query(Mover)[0] };
  };

  test('has no key for its hinge, which TrenchBroom would not move', () => {
    for (const name of ['gloam_door', 'gloam_lift', 'gloam_body']) {
      expect(keysOf(name).filter((key) => key === 'origin' || key === 'angle')).toEqual(['angle']);
    }
  });

  test('that was moved and turned swings about its origin brush, and its brushes stay where they are', async () => {
    const brushes = [box([32, 62, 0], [80, 66, 96]), box([28, 60, 0], [36, 68, 64], 'tools/origin')];
    const { problems, world, door } = await doorOf({ angle: 90, origin: '-96 -96 0' }, ...brushes);
    expect(problems).toEqual([]);
    expect(door.need(Transform).at).toEqual([1, 2, 1]);
    expect(world.bodies[0].bounds).toEqual({ min: [1, 62 / 32, 0], max: [2.5, 66 / 32, 3] });
  });

  test('that was turned slides in its turned direction', async () => {
    const { door } = await doorOf({ angle: 90, slide: '2 0 0' }, box([-2, 0, 0], [2, 64, 64]));
    expect(moverPoseAt(door, 1).at).toEqual(near([0, 3, 1]));
  });

  test('that has left its "origin" key behind says how to mark the hinge', async () => {
    const { problems } = await doorOf({ origin: '-96 -96 0' }, box([32, 62, 0], [80, 66, 96]));
    expect(problems).toMatchObject([{ message: expect.stringContaining('a brush with the texture "origin"') }]);
  });
});

test.each([
  ['levels/a.map', 'models/gem.glb'],
  ['levels/a.map', 'assets/models/gem.glb'],
  ['levels/a.map', '../assets/models/gem.glb'],
  ['levels/act1/a.map', 'models/gem.glb'],
])('in %s, the model %s is the one that TrenchBroom shows', async (map, model) => {
  const files = {
    [map]: room({ entities: [entity({ classname: 'gloam_prop', origin: '0 0 0', model })] }),
    'assets/textures/wall.png': flat(8, 8),
    'assets/models/gem.glb': new Uint8Array(readFileSync('assets/models/gem.glb')),
  };
  const { world, problems } = await loadLevel(map, { read: filesOf(files).read });
  expect([problems, Object.keys(world.meshes)]).toEqual([[], ['assets/models/gem.glb']]);
  // The ranges of TrenchBroom's expressions include their ends.
  const cases = [...classOf('gloam_prop').matchAll(/model\[0\.\.(\d+)\] == "(.*?)" -> \{ "path": model\[(\d+)\.\.\]/g)];
  const cut = cases.find(([, last, start]) => model.slice(0, Number(last) + 1) === start)?.[3] ?? 0;
  expect(model.slice(Number(cut))).toBe('models/gem.glb');
});

test('each tool texture is committed, and means to the importer what its name says', () => {
  for (const name of Object.keys(TOOL_COLORS)) {
    expect(decodePng(readFileSync(`trenchbroom/assets/textures/tools/${name}.png`)).pixels).toEqual(
      toolTextureOf(name).pixels,
    );
    expect(contentsOfTexture(`tools/${name}`)).toBe(name);
  }
});

describe("a game's own type", () => {
  const fields = z.object({
    code: z.string(),
    motto: z.string(),
    note: z.string(),
    armed: z.boolean(),
    floor: z.enum(['1', '2']),
    keys: z.array(z.string()),
    pins: z.array(z.string()),
    stops: z.array(z.object({ name: z.string(), wait: z.number(), loud: z.boolean() })),
    weights: z.array(z.number()),
    range: z.number(),
    angle: z.number(),
    'two words': z.string().optional(),
  });
  const safe = defineEntity({ name: 'wallSafe', description: 'Ends in \\', fields, spawn() {} });
  const rules = { entities: [safe] };
  const messagesOf = (world) => {
    const messages = [];
    checkEntities(world, (_severity, _source, message) => messages.push(message), rules);
    return messages;
  };
  const KEYS = {
    classname: 'gloam_wallSafe',
    origin: '0 0 32',
    angle: 90,
    code: '007',
    motto: 'true',
    note: '[sic]',
    armed: 1,
    floor: 2,
    keys: 'cellar key',
    pins: '[12, 34]',
    stops: '{ name: 3, wait: 1.5, loud: 0 }',
    weights: 4,
    range: '1.50',
    field_angle: 30,
  };

  test('is in the FGD, without the names that an FGD cannot hold', () => {
    const written = Object.keys(KEYS).slice(3);
    expect(keysOf('gloam_wallSafe', rules)).toEqual(['id', 'angle', 'model', ...written]);
    expect(namesLeftOutOfFgd(rules)).toEqual(['two words']);
    expect(fgdOf(rules)).not.toContain('\\');
  });

  test('gets its keys with the types that it declares', async () => {
    const { world } = await open(room({ entities: [entity(KEYS)] }));
    const placed = world.entities.find(({ type }) => type === 'wallSafe');
    expect([messagesOf(world), placed.yaw]).toEqual([[], 90]);
    expect(parseEntityFields(safe, placed)).toEqual({
      code: '007',
      motto: 'true',
      note: '[sic]',
      armed: true,
      floor: '2',
      keys: ['cellar key'],
      pins: ['12', '34'],
      stops: [{ name: '3', wait: 1.5, loud: false }],
      weights: [4],
      range: 1.5,
      angle: 30,
    });
  });

  test('still rejects a value that has no fitting reading, and any wrong type in a JSON level', async () => {
    const { world } = await open(room({ entities: [entity({ ...KEYS, range: 'far', armed: 2 })] }));
    expect(messagesOf(world)).toEqual([expect.stringContaining('"armed"'), expect.stringContaining('"range"')]);
    const brushes = [
      {
        op: 'air',
        box: [
          [0, 0, 0],
          [4, 4, 4],
        ],
        material: 'a',
      },
    ];
    const json = await worldOf({
      materials: { a: {} },
      brushes,
      entities: [{ type: 'wallSafe', at: [1, 1, 1], code: 7 }],
    });
    expect(messagesOf(json)[0]).toContain('has a bad "code"');
  });
});
