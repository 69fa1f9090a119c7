// Tests the light that a map's faces and keys ask for, by what is baked on its floor.
import { describe, expect, test } from 'vitest';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { colorAhead, lightOn, TEXTURES, worldOfMap } from './looks.ts';
import { box, convert, entity, room, WALLS } from './maps.ts';
import { BULGE, patch } from './quake3.ts';

const lamp = (keys = {}) => entity({ classname: 'light', origin: '0 0 112', light: 300, ...keys });
const jsonOf = async (parts) => (await convert(room(parts), TEXTURES)).document.json;
const MIDDLE = [0, 0, 0];

describe('a face with the LIGHT flag', () => {
  const panel = (flags) => box([-32, -32, 120], [32, 32, 128], 'red', `0 0 0 1 1 ${flags}`);
  const dim = entity({ classname: 'light', origin: '120 120 120', light: 20 });

  test('lights the floor in the colour of its texture', async () => {
    const [lit, plain] = await Promise.all(
      ['0 1 10000', '0 0 0'].map(async (flags) =>
        colorAhead(await worldOfMap(room({ brushes: [panel(flags)], entities: [dim] })), [0, 0, 2], 0, -89),
      ),
    );
    expect(lit[0]).toBeGreaterThan(plain[0] + 60);
    expect(lit.slice(1)).toEqual(plain.slice(1));
  });

  test.each([300, 1000])('with the value %i, gives about the light of the inverse square', async (value) => {
    const onlyBelow = panel('0 0 0').replace(/(\( -32 -32 120 \) \( 32 -32 120 \).*) 0 0 0\n/, `$1 0 1 ${value}\n`);
    const [red, green] = lightOn(await worldOfMap(room({ keys: { _bounce: 0 }, brushes: [onlyBelow] })), MIDDLE);
    const expected = (0.4 * value * 64 ** 2) / 120 ** 2 / 256;
    expect((red - green) / expected).toBeGreaterThan(0.7);
    expect((red - green) / expected).toBeLessThan(1.6);
  });

  test('causes no leak, and gets no light, where it looks out of the map', async () => {
    const walls = WALLS.with(1, box([-144, -144, 128], [144, 144, 132], 'red', '0 0 0 1 1 0 1 500'));
    const world = await worldOfMap(room({ walls }));
    expect(world.leak).toBeNull();
    expect(world.lights).toHaveLength(5 * 5);
    for (const { at, spot } of world.lights) expect([at[2] < 4, spot.direction]).toEqual([true, [0, 0, -1]]);
    expect(lightOn(world, MIDDLE)[0]).toBeLessThan(2);
  });

  test('on the sky, gives sky light', async () => {
    const json = await jsonOf({
      walls: WALLS.with(1, box([-144, -144, 128], [144, 144, 144], 'blue', '0 0 0 1 1 0 5 100')),
    });
    expect([json.sun.skyLight, json.lights]).toEqual([expect.stringMatching(/^#0000[89]/), undefined]);
  });

  test('thousands of them are merged into a limited number of lights', async () => {
    const slab = (i) => box([-640, -640, 160 + 64 * i], [640, 640, 168 + 64 * i], 'red', '0 0 0 1 1 0 1 100');
    const { lights } = await jsonOf({ brushes: [0, 1, 2, 3].map(slab) });
    expect(lights.length).toBeGreaterThan(400);
    expect(lights.length).toBeLessThanOrEqual(2000);
  });
});

describe('a light entity', () => {
  const brightnessAt = async (keys, z) =>
    new Simulation(await worldOfMap(room({ entities: [lamp({ origin: '0 0 126', ...keys })] }))).brightnessAt([
      0,
      0,
      z,
    ]);

  test('`_falloff` sets how far it reaches, whatever its `light` and `wait`', async () => {
    const base = await brightnessAt({ light: 100 }, 0.06);
    expect((await brightnessAt({ light: 100, _falloff: 1000, wait: 9 }, 0.06)) - base).toBeGreaterThan(0.3);
    expect((await brightnessAt({ light: 1000, _falloff: 110 }, 0.06)) - base).toBeCloseTo(0, 2);
  });

  test.each([{ light: 0 }, { _nostaticlight: 1 }])('with %o, it gives no light, and the map is dark', async (keys) => {
    expect(await brightnessAt(keys, 3.5)).toBeCloseTo(0.15, 1);
  });

  test("Quake 3's has a cone as wide as its `radius` at its target", async () => {
    const target = entity({ classname: 'info_null', origin: '0 0 12', targetname: 't' });
    const { lights } = await jsonOf({
      brushes: [patch(BULGE)],
      entities: [lamp({ target: 't', radius: 100 }), target],
    });
    expect(lights[0]).toMatchObject({ direction: [0, 0, -1], angle: 90 });
  });
});

describe('shadows', () => {
  const floorUnder = async (keys, texture = 'red') => {
    const cover = keys ? [entity(keys, box([-48, -48, 64], [48, 48, 68], texture))] : [];
    return lightOn(await worldOfMap(room({ entities: [lamp(), ...cover] })), MIDDLE)[0];
  };

  test.each([
    [{ classname: 'func_detail' }, 'red', true],
    [{ classname: 'func_detail', _shadow: -1 }, 'red', false],
    [{ classname: 'func_group', _shadow: -1 }, 'red', false],
    [{ classname: 'func_detail_illusionary' }, 'red', false],
    [{ classname: 'func_detail_illusionary', _shadow: 1 }, 'red', true],
    [{ classname: 'func_wall' }, 'red', false],
    [{ classname: 'func_wall', _shadow: 1 }, 'red', true],
    [{ classname: 'func_wall', zhlt_lightflags: 2 }, 'red', true],
    [{ classname: 'func_wall', _shadow: 1 }, 'skip', true],
    [{ classname: 'func_wall', _shadow: 1 }, 'clip', false],
    [{ classname: 'func_door', _shadow: -1 }, 'red', false],
    [{ classname: 'func_group' }, 'common/caulk', true],
    [{ classname: 'func_group' }, 'common/nodraw', false],
  ])('a cover with %o and the texture %s casts one: %s', async (keys, texture, casts) => {
    const [bare, covered] = await Promise.all([floorUnder(null), floorUnder(keys, texture)]);
    expect(bare).toBeGreaterThan(0.7);
    expect(covered).toBeCloseTo(casts ? 0.15 : bare, 1);
  });
});

describe('minimum light', () => {
  const QUAKE_2_WALLS = WALLS.map((wall) => wall.replaceAll('0 0 0 1 1', '0 0 0 1 1 0 0 0'));
  const ambientOf = async (_minlight, walls) => (await jsonOf({ keys: { _minlight, _bounce: 0 }, walls })).ambient;

  test("Quake 2's 1 is Quake's 128, and a fraction is on Quake 2's scale in any map", async () => {
    // 0.15 for every lit map, and 128 / 256 more, make 0.65.
    expect([await ambientOf(1, QUAKE_2_WALLS), await ambientOf(128, WALLS)]).toEqual(['#a6a6a6', '#a6a6a6']);
    expect(await ambientOf(0.5, WALLS)).toBe(await ambientOf(64, QUAKE_2_WALLS));
    expect(await ambientOf(1, WALLS)).toBe('#272727');
  });

  test.each(['func_wall', 'func_group', 'func_detail', 'func_door'])(
    'on a %s, it lights only that',
    async (classname) => {
      const step = entity({ classname, _minlight: 128, _minlight_color: '0 1 0' }, box([32, 32, 0], [96, 96, 16]));
      const world = await worldOfMap(room({ entities: [lamp({ light: 1 }), step] }));
      const rounded = (point) => lightOn(world, point).map((level) => Number(level.toFixed(2)));
      expect(rounded([2, 2, 0.5])).toEqual([0.15, 0.65, 0.15]);
      expect(rounded([-2, -2, 0])).toEqual([0.15, 0.15, 0.15]);
    },
  );

  test('it adds nothing to brighter light, and spares an excluded texture', async () => {
    const topOf = async (keys, light) => {
      const step = entity({ classname: 'func_wall', ...keys }, box([-32, -32, 0], [32, 32, 16]));
      return lightOn(await worldOfMap(room({ entities: [lamp({ light }), step] })), [0, 0, 0.5]);
    };
    expect(await topOf({ _minlight: 50 }, 300)).toEqual(await topOf({}, 300));
    expect(await topOf({ _minlight: 200, _minlight_exclude: 'WALL' }, 1)).toEqual(await topOf({}, 1));
  });
});
