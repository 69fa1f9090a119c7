import { describe, expect, test } from 'vitest';
import { levelSchema } from '../../engine/level/schema.ts';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { rotation, transformPoint } from '../../engine/math/mat4.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { addScaled, direction } from '../../engine/math/vec3.ts';
import { mediumAt } from '../../engine/physics/open-space.ts';
import { castRay } from '../../engine/physics/raycast.ts';
import { castAtBrushes, readRawMap } from '../corpus/raw-brushes.ts';
import { isRight } from '../corpus/views.ts';
import { box, convert, entity, flat, lineOf, open, room, START, WALLS } from './maps.ts';

const TEXTURES = Object.fromEntries(['wall', 'other', 'star_water'].map((name) => [`${name}.png`, flat(64, 32)]));
const opened = (text) => open(text, TEXTURES);
const CRATE = [
  [32, -32, 0],
  [96, 32, 64],
];

function look(world, eye, along, filter = 'sight') {
  const hit = castRay(world, eye, addScaled(eye, along, 100), filter);
  if (!hit) return null;
  const { basis, material } = world.surfaces[hit.surface];
  const [s, t] = coordinatesOf(basis, hit.point);
  return { material: world.materials[material].name, distance: hit.distance, s, t, textureSize: [64, 32] };
}
const east = (world, filter) => look(world, [0, 0.5, 1.25], [1, 0, 0], filter);
const turned = (text, matrix) =>
  text.replace(
    /\( (\S+ \S+ \S+) \)/g,
    (_, point) => `( ${transformPoint(matrix, point.split(' ').map(Number)).join(' ')} )`,
  );

describe('texture mapping', () => {
  // The ray meets the crate's west face at (32, 16, 40) units.
  test.each([
    ['0 0 0 1 1', [16, -40]],
    ['5 7 0 -2 0.5', [-3, -73]],
    ['0 0 90 1 1', [40, 16]],
    ['0 0 0 0 0', [16, -40]],
    ['[ 1 1 1 3 ] [ 2 -1 0.5 4 ] 45 2 -4', [47, -13]],
  ])('%s puts the texel worked out by hand', async (mapping, texel) => {
    const { world } = await opened(room({ brushes: [box(...CRATE, 'other', mapping)] }));
    expect(isRight(east(world), { material: 'other', distance: 1, texel })).toBe(true);
  });

  test.each([1, 2, 3, 4])(
    'a room turned any way, seed %i, is sealed and matches rays cast at its brushes',
    async (seed) => {
      const random = seededRandom(seed);
      const mappings = ['13 -5 33 -0.75 1.5', '[ 0.3 0.9 0.1 7 ] [ -0.5 0.2 -0.8 9 ] 0 0.5 -2'];
      const text = room({
        brushes: [box(...CRATE, 'other', mappings[seed % 2])],
        start: entity({ classname: 'info_player_start', origin: '0 0 64' }),
      });
      const map = turned(text, rotation([random(), random(), random()], 360 * random(), [0, 0, 64]));
      const { world, problems } = await opened(map);
      expect(problems).toEqual([]);
      const raw = readRawMap(map);
      const rays = Array.from({ length: 300 }, () => direction(360 * random(), 180 * random() - 90));
      const known = rays.filter((along) => castAtBrushes(raw, [0, 0, 2], along));
      expect(known.length).toBeGreaterThan(280);
      expect(
        known.filter((along) => !isRight(look(world, [0, 0, 2], along), castAtBrushes(raw, [0, 0, 2], along))),
      ).toEqual([]);
    },
  );

  test.each([
    '[ 1 0 0 0 ] [ 0 0 -1 0 ] 0 1 1',
    '[ 0 0 0 0 ] [ 0 0 0 0 ] 0 1 1',
    '[ nan 0 0 0 ] [ -1.#IND 0 0 0 ] 0 1 1',
  ])('degenerate axes %s are a located warning, and get the default', async (mapping) => {
    const text = room({ brushes: [box(...CRATE, 'other', mapping)] });
    const { world, problems } = await opened(text);
    expect(problems[0]).toMatchObject({ severity: 'warning', line: lineOf(text, 'other'), column: 1 });
    expect(isRight(east(world), { material: 'other', distance: 1, texel: [16, -40] })).toBe(true);
  });
});

describe('brushes', () => {
  test('a box is written as one, and a slope with whole numbers', async () => {
    const wedge = box(...CRATE).replace(
      '( 32 -32 64 ) ( 32 32 64 ) ( 96 -32 64 )',
      '( 32 -32 16 ) ( 32 32 16 ) ( 96 -32 48 )',
    );
    const { json } = (await convert(room({ brushes: [wedge] }))).document;
    expect(levelSchema.safeParse(json).error).toBeUndefined();
    expect(json.brushes.at(-1).box.flat()).toEqual([-4.5, -4.5, -0.5, 4.5, 4.5, 0]);
    expect(json.brushes[1].faces.at(-1).normal).toEqual([-1, 0, 2]);
  });

  test('of two faces in one plane, the later shows', async () => {
    const { world } = await opened(room({ brushes: [box(...CRATE, 'wall'), box(...CRATE, 'other')] }));
    expect(east(world).material).toBe('other');
  });

  test.each([
    ['worldspawn', 'clip', 4, 1],
    ['worldspawn', 'skip', 4, 1],
    ['worldspawn', 'hint', 4, 4],
    ['worldspawn', 'trigger', 4, 4],
    ['func_group', 'other', 1, 1],
    ['func_detail_wall', 'other', 1, 1],
    ['func_detail_illusionary', 'other', 1, 4],
  ])('a %s brush of %s stops sight at %i m and movement at %i m', async (classname, texture, sight, movement) => {
    const { world, problems } = await opened(room({ entities: [entity({ classname }, box(...CRATE, texture))] }));
    expect(problems).toEqual([]);
    expect([east(world).distance, east(world, 'movement').distance]).toEqual([sight, movement]);
    expect(world.bodies).toEqual([]);
  });

  test('an undrawn face of an opaque solid leaves no hole, and one of a fence stays undrawn', async () => {
    const sided = (texture) => box(...CRATE, texture).replace(texture, 'null');
    expect(east((await opened(room({ brushes: [sided('other')] }))).world)).toMatchObject({
      material: 'other',
      distance: 1,
    });
    expect((await convert(room({ brushes: [sided('{bars')] }))).document.json.brushes[1].surfaces.west).toBe('null');
  });

  test("water fills what solids leave, with the map's alpha", async () => {
    const brushes = [box(...CRATE, 'other'), box([-128, -128, 0], [128, 128, 48], '*water')];
    const { world } = await opened(room({ keys: { _wateralpha: '0.6' }, brushes }));
    expect([1, 3].map((z) => mediumAt(world, [0, 0, z]))).toEqual(['water', 'air']);
    expect(east(world).material).toBe('other');
    expect(world.materials.find(({ name }) => name === '*water')).toMatchObject({ opacity: 0.6, ripple: true });
  });

  test("Quake 2's flags make water and clips", async () => {
    const brushes = [
      box(...CRATE, 'other', '0 0 0 1 1 65536 128 0'),
      box([-128, 64, 0], [0, 128, 48], 'other', '0 0 0 1 1 32 8 0'),
    ];
    const { world } = await opened(room({ brushes }));
    expect([east(world).distance, east(world, 'movement').distance, mediumAt(world, [-1, 3, 1])]).toEqual([
      4,
      1,
      'water',
    ]);
  });

  test('a layer that is omitted from export takes its groups and entities with it', async () => {
    const entities = [
      entity(
        { classname: 'func_group', _tb_type: '_tb_layer', _tb_id: 1, _tb_layer_omit_from_export: 1 },
        box(...CRATE),
      ),
      entity({ classname: 'func_group', _tb_type: '_tb_group', _tb_id: 2, _tb_layer: 1 }, box(...CRATE)),
      entity({ classname: 'light', origin: '0 0 999', _tb_group: 2 }),
    ];
    const { world, problems } = await opened(room({ entities }));
    expect([problems, world.lights, east(world).distance]).toEqual([[], [], 4]);
  });

  test.each([
    ['is not closed', box(...CRATE, 'other').replace(/\(.*\n/, '')],
    ['has no volume', box([32, 0, 0], [32.00001, 8, 8], 'other')],
    ['has no volume', box([96, 32, 64], [32, -32, 0], 'other')],
  ])('a brush that %s is a located warning, and the rest loads', async (cause, brush) => {
    const text = room({ brushes: [brush] });
    const { world, problems } = await opened(text);
    expect(problems).toMatchObject([
      { severity: 'warning', line: lineOf(text, 'other') - 1, message: expect.stringContaining(cause) },
    ]);
    expect(east(world).distance).toBe(4);
  });

  test('a brush past the limit on coordinates is refused', async () => {
    const { world, problems } = await opened(room({ brushes: [box([2e6, 0, 0], [2e6 + 8, 8, 8])] }));
    expect(world).toBeNull();
    expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining('limit on coordinates') }]);
  });
});

describe('leaks', () => {
  test('a hole is a warning at the entity, with a way out, and the map opens', async () => {
    const text = room({ walls: WALLS.slice(0, 5) });
    const { world, problems } = await opened(text);
    expect(problems).toMatchObject([
      { severity: 'warning', line: lineOf(text, START), message: expect.stringMatching(/leaks.*player/) },
    ]);
    expect(world.leak.at(-1)[1]).toBeGreaterThanOrEqual(4);
  });

  test('an entity outside a sealed map is named', async () => {
    const stray = entity({ classname: 'info_notnull', origin: '900 0 0' });
    const text = room({ entities: [stray] });
    const { problems } = await opened(text);
    expect(problems).toMatchObject([
      { line: lineOf(text, stray), message: expect.stringMatching(/leaks.*info_notnull/) },
    ]);
  });

  test.each([
    ["a brush entity's origin", entity({ classname: 'func_wall', origin: '900 0 0' }, box(...CRATE))],
    ['an origin brush', entity({ classname: 'func_door' }, box(...CRATE), box([900, 0, 0], [908, 8, 8], 'origin'))],
    [
      'the origin of an entity whose brushes are all notes',
      entity({ classname: 'func_wall', origin: '900 0 0' }, box(...CRATE, 'hint')),
    ],
    ["a group's origin", entity({ classname: 'func_group', origin: '900 0 0', note: 'x' }, box(...CRATE))],
    ['an entity in a wall', entity({ classname: 'light', origin: '136 0 64' })],
    ['an entity on the outside of a wall', entity({ classname: 'light', origin: '144 0 64' })],
    ['a light on all faces of a texture', entity({ classname: 'light', origin: '0 0 64', _surface: 'wall' })],
  ])('%s is no leak', async (_, extra) => {
    const { world, problems } = await opened(room({ entities: [extra] }));
    expect([problems, world.leak, mediumAt(world, [5.5, 0, 2])]).toEqual([[], null, 'solid']);
  });

  test('an entity with no origin is no leak, though 0 0 0 is outside', async () => {
    const walls = WALLS.map((wall) => turned(wall, rotation([0, 0, 1], 180, [256, 0, 0])));
    const start = entity({ classname: 'info_player_start', origin: '512 0 24' });
    expect((await opened(room({ walls, start, entities: [entity({ classname: 'info_notnull' })] }))).problems).toEqual(
      [],
    );
  });

  test.each([
    ['worldspawn', 'skip', false],
    ['worldspawn', 'sky1', false],
    ['worldspawn', 'clip', true],
    ['func_detail', 'wall', true],
    ['func_wall', 'wall', true],
  ])('with a %s wall of %s, leaking is %s', async (classname, texture, leaks) => {
    const last = entity({ classname }, WALLS[5].replaceAll('wall', texture));
    const { world } = await opened(room({ walls: WALLS.slice(0, 5), entities: [last] }));
    expect(world.leak !== null).toBe(leaks);
  });
});
