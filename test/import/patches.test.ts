// Tests Quake 3's patches and brush primitives.
import { describe, expect, test } from 'vitest';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { isOpenAt } from '../../engine/physics/open-space.ts';
import { feet, hold } from '../support/play.ts';
import { colorAhead, hitOf, repeatError, TEXTURES, worldOfMap } from './looks.ts';
import { box, entity, lineOf, open, room, WALLS } from './maps.ts';
import { asBrushDef, BULGE, brushDef3, gridOf, patch } from './quake3.ts';

const EAST = [1, 0, 0];
const problemsOf = async (text) => (await open(text, TEXTURES)).problems.map(formatProblem);

describe('a patch', () => {
  test('lies on its parabola, with the texture coordinates of its control points', async () => {
    const world = await worldOfMap(room({ brushes: [patch(BULGE, 'red')] }));
    const random = seededRandom(1);
    for (let ray = 0; ray < 200; ray++) {
      const [y, z] = [7.8 * random() - 3.9, 0.1 + 3.8 * random()];
      const { point, material, s, t } = hitOf(world, [-3, y, z], EAST);
      expect(material.name).toBe('red');
      expect(Math.abs(point[0] - (1 + (y * y) / 8))).toBeLessThanOrEqual(1 / 32);
      expect(repeatError(s, (y + 4) / 2) + repeatError(t, -z / 2)).toBeLessThan(1e-4);
    }
  });

  test('is drawn and solid from both sides, with open space behind it', async () => {
    const world = await worldOfMap(room({ brushes: [patch(BULGE, 'red')] }));
    expect([colorAhead(world, [-3, 0.2, 2]), colorAhead(world, [3, 0.2, 2], 180)]).toEqual([
      [200, 0, 0],
      [200, 0, 0],
    ]);
    expect(isOpenAt(world, [1.3, 0, 2])).toBe(true);
    const sim = new Simulation(world);
    sim.teleport(sim.player, [-3, 0, 0], 0);
    hold(sim, 180, { forward: 1 });
    expect(feet(sim)[0]).toBeLessThan(1 + feet(sim)[1] ** 2 / 8 - 0.25);
    expect(feet(sim)[0]).toBeGreaterThan(0.6);
  });

  test('is lit on the side of a near light, and casts a shadow', async () => {
    const light = entity({ classname: 'light', origin: '24 0 64', light: 600 });
    for (const [origin, lit, dark] of [
      ['24 0 64', 0, 180],
      ['40 0 64', 180, 0],
    ]) {
      const world = await worldOfMap(room({ brushes: [patch(BULGE)], entities: [light.replace('24 0 64', origin)] }));
      const seenFrom = (yaw) => colorAhead(world, [yaw === 0 ? -2 : 3, 0.1, 2], yaw)[0];
      const floorAt = (yaw) => colorAhead(world, [yaw === 0 ? 0 : 2, 0, 2], 0, -89)[0];
      expect(Math.min(seenFrom(lit), floorAt(lit))).toBeGreaterThan(70);
      expect(Math.max(seenFrom(dark), floorAt(dark))).toBeLessThan(25);
    }
  });

  test('shows where it lies on the face of a brush', async () => {
    const poster = gridOf((u, v) => [128, 64 * u - 32, 32 + 64 * v, u, v]);
    expect(colorAhead(await worldOfMap(room({ brushes: [patch(poster, 'red')] })), [0, 0, 2])).toEqual([200, 0, 0]);
  });

  test('a patchDef3 is divided as it says', async () => {
    const world = await worldOfMap(room({ brushes: [patch(BULGE, 'red', [2, 1])] }));
    // Halfway along the chord from (1, 0) to (3, 4).
    expect(hitOf(world, [-3, 2, 2], EAST).point[0]).toBeCloseTo(2, 6);
  });

  test.each([
    ['common/clip', 7, 4],
    ['common/nodraw', 7, 7],
    ['liquids/water', 4, 7],
  ])('of %s stops sight at %i m and movement at %i m', async (texture, ...distances) => {
    const world = await worldOfMap(room({ brushes: [patch(BULGE, texture)] }));
    const hits = ['sight', 'movement'].map((filter) => hitOf(world, [-3, 0, 2], EAST, filter).distance);
    expect(hits).toEqual(distances);
  });

  test('moves with its door', async () => {
    const door = entity({ classname: 'func_door', angle: -1, spawnflags: 1 }, patch(BULGE, 'red'));
    const sim = new Simulation(await worldOfMap(room({ entities: [door] })));
    expect([2, 3.9].map((z) => sim.castRay([-3, 0, z], [9, 0, z]).distance)).toEqual([7, 4]);
  });

  test.each([
    ['an even size', patch(BULGE.slice(1)), /warning: this patch has 2 × 3 control points, so it is left out/],
    ['no area', patch(gridOf((u) => [u, 0, 0, 0, 0])), /warning: this brush has no area/],
    ['NaN', patch(BULGE).replace('-32', 'nan'), /warning: this patch has a control point that is not a number/],
    ['a distant point', patch(BULGE).replace('-32', '9e9'), /error: this patch reaches too far/],
  ])('with %s is reported at its first line', async (_, text, message) => {
    const map = room({ brushes: [text] });
    expect(await problemsOf(map)).toEqual([expect.stringMatching(message)]);
    expect((await problemsOf(map))[0]).toContain(`test.map:${lineOf(map, 'patchDef') - 1}:1`);
  });

  test.each([
    ['( 5 3', 8, 'size says 5 rows of control points, but the list ends after 3'],
    ['( 3 1', 5, 'size says 1 control points in a row, but there are more'],
    ['( 1000000 1000000', 3, 'the limit is 99'],
    ['( 3.5 3', 3, 'two whole numbers'],
  ])('with the size "%s" is a located error', async (size, line, message) => {
    const map = room({ brushes: [patch(BULGE).replace('( 3 3', size)] });
    const { problems } = await open(map, TEXTURES);
    expect(problems).toMatchObject([
      { line: lineOf(map, 'patchDef') + line, message: expect.stringContaining(message) },
    ]);
  });

  test('too many triangles are refused by the name of the limit', async () => {
    const fine = patch(BULGE, 'wall', [64, 64]);
    expect(await problemsOf(room({ brushes: Array(2000).fill(fine), start: '' }))).toContainEqual(
      expect.stringMatching(/error: too many triangles of patches.*200,000/),
    );
  });

  test('a file cut off anywhere in one says so', async () => {
    const text = entity({ classname: 'worldspawn' }, patch(BULGE), asBrushDef(box([0, 0, 0], [8, 8, 8])));
    for (let end = text.indexOf('patchDef'); end < text.length - 1; end += 3) {
      expect(await problemsOf(text.slice(0, end))).toContainEqual(expect.stringContaining('cut off'));
    }
  });
});

describe('a brush primitive', () => {
  const CRATE = [
    [32, -32, 0],
    [96, 32, 64],
  ];
  const MATRIX = '( ( 0.01 0.02 0.25 ) ( -0.03 0.005 0.5 ) )';
  // Each ray meets a face at a point in map units, whose coordinates along that face's own axes follow.
  const RAYS = [
    [[0, 0.5, 1.25], EAST, [-16, -40]],
    [
      [3.5, 0.5, 1.25],
      [-1, 0, 0],
      [16, -40],
    ],
    [
      [1.5, -3, 1.25],
      [0, 1, 0],
      [48, -40],
    ],
    [
      [1.5, 3, 1.25],
      [0, -1, 0],
      [-48, -40],
    ],
    [
      [1.5, 0.5, 3],
      [0, 0, -1],
      [16, 48],
    ],
  ];

  test.each([
    ['brushDef', asBrushDef(box(...CRATE, 'red'), MATRIX)],
    ['brushDef3', brushDef3(...CRATE, 'red', MATRIX)],
  ])('a %s maps its texture by its matrix, whatever the size of the image', async (_, brush) => {
    const world = await worldOfMap(room({ brushes: [brush] }));
    for (const [eye, along, [x, y]] of RAYS) {
      const { material, s, t } = hitOf(world, eye, along);
      expect(material.name).toBe('red');
      expect(repeatError(s, 0.01 * x + 0.02 * y + 0.25) + repeatError(t, -0.03 * x + 0.005 * y + 0.5)).toBeLessThan(
        1e-4,
      );
    }
  });

  test('a room of them seals, unless a wall has the detail flag', async () => {
    const walls = WALLS.map((wall) => asBrushDef(wall));
    expect((await worldOfMap(room({ walls }))).leak).toBeNull();
    const detail = asBrushDef(WALLS[3], undefined, '134217728 0 0');
    expect((await worldOfMap(room({ walls: walls.with(3, detail) }))).leak).not.toBeNull();
  });

  test("in Doom 3's format, an entity's brushes are relative to its origin, and names start with textures/", async () => {
    const block = entity({ classname: 'func_static', origin: '32 0 16' }, brushDef3(...CRATE, 'textures/red'));
    const { world, problems } = await open(`Version 2\n${room({ entities: [block] })}`, TEXTURES);
    expect([problems, world.bodies[0].bounds]).toEqual([[], { min: [2, -1, 0.5], max: [4, 1, 2.5] }]);
  });
});
