import { describe, expect, test } from 'vitest';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { createSampleGrid, MAX_GRID_SAMPLES, MAX_GRID_SIDE } from '../../engine/light/bake/sample-grid.ts';
import { LevelLight } from '../../engine/light/runtime/level-light.ts';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { air, colorOn, levelOf, range, samplesOf, solid, surfacesAt, UP } from './rooms.ts';

const hall = air([-6, -6, 0], [6, 6, 4]);
const halves = [air([-6, -6, 0], [0.1, 6, 4]), air([0.1, -6, 0], [6, 6, 4])];
const pillar = solid([-0.5, -0.5, 0], [0.5, 0.5, 4]);
const redLight = { at: [-3, 0, 2], color: '#ff0000', radius: 14 };

/** Returns whether the line from a point to the red light passes through the pillar, using the slab method. */
function isBehindPillar(x, y) {
  const across = (from, to) => [(-0.5 - from) / (to - from), (0.5 - from) / (to - from)].sort((a, b) => a - b);
  const [[x0, x1], [y0, y1]] = [across(x, -3), across(y, 0)];
  return Math.max(x0, y0, 0) < Math.min(x1, y1, 1);
}

describe.each(['quick', 'fine'] as const)('%s light', (quality) => {
  const lit = async (brushes, rest) => {
    const world = await levelOf(brushes, rest);
    const light = new LevelLight(world, bakeLight(world, quality));
    const color = (point, normal = UP) => colorOn(world, light, point, normal);
    return { world, light, color, red: (point, normal = UP) => color(point, normal)[0] };
  };

  test('a red light casts the shadow of a pillar where rays put it', async () => {
    const { color } = await lit([...halves, pillar], { lights: [redLight] });
    const seen = { dark: 0, lit: 0 };
    for (const x of range(-5.4, 5.4, 0.3)) {
      for (const y of range(-5.35, 5.4, 0.3)) {
        const around = [-0.7, 0, 0.7].flatMap((dx) => [-0.7, 0, 0.7].map((dy) => isBehindPillar(x + dx, y + dy)));
        if (new Set(around).size > 1) continue;
        const [red, green, blue] = color([x, y, 0]);
        expect([green, blue]).toEqual([0, 0]);
        if (around[0]) expect(red).toBeLessThan(0.01);
        else expect(red).toBeGreaterThan(0.05);
        seen[around[0] ? 'dark' : 'lit']++;
      }
    }
    expect(seen.dark).toBeGreaterThan(20);
    expect(seen.lit).toBeGreaterThan(500);
  });

  test('mirrored points are lit alike', async () => {
    const { red } = await lit([...halves, pillar], { lights: [redLight] });
    for (const x of range(-5.9, 5.9, 0.37)) {
      for (const y of range(0.6, 5.9, 0.23)) expect(red([x, y, 0])).toBeCloseTo(red([x, -y, 0]), 2);
    }
  });

  test('a floor of two brushes has no seam, and is lit as one floor is', async () => {
    const lights = [{ ...redLight, at: [-3, 1, 2] }];
    const post = solid([-2, 0, 0], [-1.4, 0.6, 4]);
    const split = await lit([...halves, post], { lights });
    const whole = await lit([hall, post], { lights });
    for (const y of range(-5.95, 5.95, 0.1)) {
      const sides = surfacesAt(split.world, [0.1, y, 0]);
      expect(sides).toHaveLength(2);
      const [left, right] = sides.map((side) => colorOn(split.world, split.light, [0.1, y, 0], UP, side)[0]);
      expect(left).toBeCloseTo(right, 2);
      for (const x of [-0.6, 0, 0.2, 0.7]) expect(split.red([x, y, 0])).toBeCloseTo(whole.red([x, y, 0]), 2);
    }
  });

  test('a light gives about 1 close by, a quarter to a half at half its radius, and none at its radius', async () => {
    const under = async (height) =>
      (await lit([air([-9, -9, 0], [9, 9, 12])], { lights: [{ at: [0, 0, height], radius: 8 }] })).red([0, 0, 0]);
    expect(await under(0.5)).toBeGreaterThan(0.9);
    expect(await under(0.5)).toBeLessThanOrEqual(1);
    expect(await under(4)).toBeGreaterThan(0.25);
    expect(await under(4)).toBeLessThan(0.5);
    expect(await under(8)).toBe(0);
  });

  test('ambient light is even, but for darker corners', async () => {
    const { red } = await lit([hall], { ambient: '#808080' });
    expect(red([0, 0, 0])).toBeCloseTo(0.5, 1);
    expect(red([6, 1, 2], [-1, 0, 0])).toBe(red([0, 0, 0]));
    expect(red([5.98, 0, 0])).toBeLessThan(0.42);
    expect(red([5.98, 5.98, 0])).toBeLessThan(red([5.98, 0, 0]));
    expect(red([5.98, 5.98, 0])).toBeGreaterThan(0.2);
  });

  test.each([
    [0.05, 0.1, 0],
    [0.2, 0.37, 0],
    [0.1, 0.2, 30],
  ])('a wall from %f to %f, turned %i°, neither leaks nor has a black foot', async (from, to, rotate) => {
    const wall = solid([from, -9, -1], [to, 9, 5], { rotate, pivot: [0, 0, 0] });
    const { red } = await lit([hall, wall], { lights: [{ at: [-2, 0, 2], radius: 12 }] });
    const [cos, sin] = [Math.cos((rotate * Math.PI) / 180), Math.sin((rotate * Math.PI) / 180)];
    const turned = (x, y) => [x * cos - y * sin, x * sin + y * cos, 0];
    for (const y of range(-3, 3, 0.17)) {
      expect(red(turned(to + 0.01, y))).toBe(0);
      expect(red(turned(from - 0.01, y))).toBeGreaterThan(0.5 * red(turned(from - 1, y)));
    }
  });

  test('decor that one can walk through leaves no dark rim on the floor under it', async () => {
    const mound = solid([0.1, -2, 0], [3, 2, 0.3], { shape: 'wedge', collides: false });
    const lights = [{ at: [0, 0, 3.5], radius: 20 }];
    const [bare, heaped] = [await lit([hall], { lights }), await lit([hall, mound], { lights })];
    for (const y of range(-1.5, 1.5, 0.1)) expect(heaped.red([0.09, y, 0])).toBeCloseTo(bare.red([0.09, y, 0]), 1);
  });

  test('a spot light stays in its cone', async () => {
    const { red } = await lit([hall], { lights: [{ at: [0, 0, 3], direction: [0, 0, -1], angle: 90, radius: 20 }] });
    expect(red([0, 0, 0])).toBeGreaterThan(0.8);
    expect(red([1.5, 0, 0])).toBeGreaterThan(0.7);
    expect(red([3.5, 0, 0])).toBe(0);
    expect(red([0, 0, 4], [0, 0, -1])).toBe(0);
  });

  test('a larger light casts a softer shadow', async () => {
    const penumbra = async (size) => {
      const { red } = await lit([hall, pillar], { lights: [{ ...redLight, radius: 100, size }] });
      const shares = range(0, 4, 0.05).map((y) => red([4, y, 0]) / red([4, 4.5, 0]));
      return shares.filter((share) => share > 0.05 && share < 0.9).length;
    };
    expect(await penumbra(0.5)).toBeGreaterThan(1.5 * (await penumbra(0)));
  });

  test('the sun enters through the sky alone', async () => {
    const well = air([-1, -1, 4], [1, 1, 4.1], { surfaces: { top: 'sky' } });
    const { red } = await lit([hall, well], { sun: { yaw: 0, pitch: 45 } });
    expect(red([-4, 0, 0])).toBeCloseTo(0.4 + 0.6 * Math.SQRT1_2, 1);
    for (const x of [-2, 0, 4]) expect(red([x, 0, 0])).toBe(0);
    expect(red([-4, 2, 0])).toBe(0);
  });

  test('sky light is whole on open ground, and does not pass a wall into a shut room', async () => {
    const yard = air([-30, -30, 0], [30, 30, 4], { material: 'sky', surfaces: { bottom: 'white' } });
    const hut = [solid([20, 20, 0], [26, 26, 3]), air([20.2, 20.2, 0], [25.8, 25.8, 2.8])];
    const { red } = await lit([yard, ...hut], { sun: { yaw: 0, pitch: 45, intensity: 0, skyLight: '#ffffff' } });
    expect(red([0, 0, 0])).toBeCloseTo(1, 1);
    expect(red([19.5, 23, 0])).toBeLessThan(0.8);
    expect(red([19.5, 23, 0])).toBeGreaterThan(0.3);
    expect(red([20.25, 23, 0])).toBe(0);
  });

  test('a grate casts a shadow by its texels; glass, clips and lifts cast none', async () => {
    const lights = [{ at: [0, 0, 3.9], radius: 30 }];
    const sheet = (material) => solid([-6, -6, 0.9], [6, 6, 1], { material });
    const open = await lit([hall], { lights });
    const grate = await lit([hall, sheet('grate')], { lights });
    expect(grate.red([1.3, 0, 0])).toBeCloseTo(open.red([1.3, 0, 0]), 2);
    expect(grate.red([4, 0, 0])).toBe(0);
    const lift = { type: 'lift', slide: [0, 0, 1], brushes: [sheet('white')] };
    for (const { red } of [
      await lit([hall, sheet('glass')], { lights }),
      await lit([hall, sheet('clip')], { lights }),
      await lit([hall], { lights, entities: [lift] }),
    ]) {
      expect(red([4, 0, 0])).toBe(open.red([4, 0, 0]));
    }
  });

  test.each([0, 0.3])('a light %f m into the ceiling lights the room below, and not the one above', async (depth) => {
    const { red } = await lit([hall, air([-6, -6, 5], [6, 6, 8])], { lights: [{ at: [0, 0, 4 + depth], radius: 12 }] });
    expect(red([0, 0, 0])).toBeGreaterThan(0.6);
    expect(red([0, 0, 8], [0, 0, -1])).toBe(0);
  });

  test('a light of negative intensity darkens, but not past black', async () => {
    const { red } = await lit([hall], { ambient: '#808080', lights: [{ at: [0, 0, 1], radius: 4, intensity: -2 }] });
    expect(red([0, 0, 0])).toBe(0);
    expect(red([4.5, 0, 0])).toBeCloseTo(0.5, 1);
  });

  test('the order of surfaces changes nothing', async () => {
    const world = await levelOf([...halves, pillar], { lights: [redLight], ambient: '#202020' });
    const reversed = { ...world, surfaces: world.surfaces.toReversed() };
    expect(samplesOf(bakeLight(reversed, quality)).toReversed()).toEqual(samplesOf(bakeLight(world, quality)));
  });
});

describe('grids', () => {
  test('keep their size through JSON, with vertices a hair off the lattice', async () => {
    const random = seededRandom(1);
    const shake = (_, value) => (typeof value === 'number' ? value + (random() - 0.5) * 2e-4 : value);
    for (const surface of (await levelOf([hall, pillar])).surfaces) {
      const polygons = JSON.parse(JSON.stringify(surface.polygons, shake));
      expect(createSampleGrid({ ...surface, polygons }, 0.25)).toEqual(createSampleGrid(surface, 0.25));
    }
  });

  test('cover a surface with a skewed, mirrored basis', async () => {
    const bottom = { material: 'white', P: [0.3, 0.1, 0], S: [-1, 0.2, 0], T: [-2.5, 1.5, 0] };
    const world = await levelOf([{ ...hall, surfaces: { bottom } }]);
    const floor = world.surfaces[surfacesAt(world, [0, 0, 0])[0]];
    const { s0, t0, stepS, stepT, width, height } = createSampleGrid(floor, 0.25);
    for (const [s, t] of floor.polygons.flat().map((point) => coordinatesOf(floor.basis, point))) {
      expect(Math.abs((s - s0) / stepS - (width - 1) / 2)).toBeLessThan((width - 1) / 2 + 0.02);
      expect(Math.abs((t - t0) / stepT - (height - 1) / 2)).toBeLessThan((height - 1) / 2 + 0.02);
    }
  });

  test('are capped on a huge surface', async () => {
    for (const surface of (await levelOf([air([-900, -900, 0], [900, 900, 3])])).surfaces) {
      const { width, height } = createSampleGrid(surface, 0.25);
      expect(width * height).toBeLessThanOrEqual(MAX_GRID_SAMPLES);
      expect(Math.max(width, height)).toBeLessThanOrEqual(MAX_GRID_SIDE);
    }
  });
});
