import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/math/scalar.ts';
import { distance, type Vec3 } from '../../engine/math/vec3.ts';
import { fitsAt, isOpenAt, mediumAt, nearestOpenPlace } from '../../engine/physics/open-space.ts';
import { castRay } from '../../engine/physics/raycast.ts';
import { solid, water } from '../support/brushes.ts';
import { hall, simOf } from '../support/play.ts';
import { worldOf } from '../support/worlds.ts';

const holds = ([min, max], point) => point.every((part, axis) => part > min[axis] && part < max[axis]);

/** Returns the fraction along a segment at which it enters a box (slab method), or Infinity if it does not enter. */
function entry([min, max], from, to) {
  const times = from.map((part, axis) => [min[axis], max[axis]].map((side) => (side - part) / (to[axis] - part)));
  const enter = Math.max(...times.map((pair) => Math.min(...pair)));
  return enter >= 0 && enter <= Math.min(1, ...times.map((pair) => Math.max(...pair))) ? enter : Infinity;
}

test.each([1, 2, 3])('among overlapping boxes, open space and rays are as the boxes say (seed %d)', async (seed) => {
  const random = seededRandom(seed);
  const point = (): Vec3 => [random() * 20 - 10, random() * 20 - 10, random() * 8];
  const solids = Array.from({ length: 40 }, (_, i) => {
    const min = point().map(Math.floor);
    return solid(
      min,
      min.map((part) => part + 1 + Math.floor(random() * 5)),
      { detail: i % 4 > 0 },
    );
  });
  const world = await worldOf({ brushes: hall(solids).brushes });
  let hits = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const [from, to] = [point(), point()];
    const isOpen = !solids.some((solid) => holds(solid.box, from));
    expect(isOpenAt(world, from)).toBe(isOpen);
    if (!isOpen) continue;
    const expected = Math.min(...solids.map((solid) => entry(solid.box, from, to))) * distance(from, to);
    expect(castRay(world, from, to)?.distance ?? Infinity).toBeCloseTo(expected, 6);
    if (expected < Infinity) hits++;
  }
  expect(hits).toBeGreaterThan(300);
});

test('each filter stops at its own kind of surface, and a hit names what it hit', async () => {
  const materials = {
    clip: { invisible: true },
    grate: { texture: 'g.png', cutout: true },
    cloth: { texture: 'c.png' },
  };
  const sheet = (x, more) => solid([x, -1, 0], [x + 0.1, 1, 3], more);
  const brushes = [
    sheet(1, { material: 'clip' }),
    sheet(2, { material: 'grate' }),
    sheet(3, { material: 'cloth', collides: false }),
  ];
  const sim = await simOf(hall(brushes, [{ type: 'statue', id: 'bust', brushes: [sheet(-4)] }], { materials }));
  const met = (filter) => {
    const { surface } = sim.castRay([0, 0, 1], [9, 0, 1], filter);
    return sim.world.materials[sim.world.surfaces[surface].material].name;
  };
  expect(['movement', 'use', 'sight'].map(met)).toEqual(['clip', 'grate', 'cloth']);
  const hit = sim.castRay([0, 0, 1], [-9, 0, 1]);
  expect(hit).toMatchObject({
    body: 0,
    owner: 'bust',
    distance: expect.closeTo(3.9),
    point: [expect.closeTo(-3.9), 0, 1],
  });
  expect(hit.normal[0]).toBe(1);
  expect(sim.castRay([0, 0, 1], [-3.8, 0, 1])).toBeNull();
});

test('media, and the nearest room for someone in a pillar or outside the level', async () => {
  const { world, space } = await simOf(
    hall([solid([2, -1, 0], [4, 1, 8], { detail: true }), water([-10, -10, 0], [-5, 10, 1])]),
  );
  const points: Vec3[] = [
    [0, 0, 0],
    [3, 0, 1],
    [-7, 0, 0.5],
    [0, 0, -1],
  ];
  expect(points.map((point) => mediumAt(world, point))).toEqual(['air', 'solid', 'water', 'solid']);
  const prism = { radius: 0.3, height: 1.75 };
  expect(fitsAt(space, prism, [3, 0, 1])).toBe(false);
  expect(nearestOpenPlace(space, prism, [0, 0, 0])).toEqual([0, 0, 0]);
  expect(nearestOpenPlace(space, prism, [2.4, 0, 0])).toEqual([1.7, 0, 0].map((part) => expect.closeTo(part, 1)));
  expect(fitsAt(space, prism, nearestOpenPlace(space, prism, [90, 0, 0]))).toBe(true);
  expect(nearestOpenPlace(space, { radius: 11, height: 2 }, [0, 0, 0])).toBeNull();
});
