import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/math/scalar.ts';
import { distance } from '../../engine/math/vec3.ts';
import { hearFrom, soundFrom } from '../../engine/sound/propagation.ts';
import { worldOf } from '../support/worlds.ts';
import { air, MATERIALS, solid, twoRooms } from './rooms.ts';

const [open, shut] = [() => 0, () => 1];
const near = (point) => point.map((value) => expect.closeTo(value, 2));
const world = await twoRooms();

test('in the open a sound goes straight, and fades to nothing at its range', () => {
  const hear = hearFrom(world, [-1, 1, 1], shut);
  expect(hear([-4, 5, 1], 10)).toEqual({
    points: [
      [-4, 5, 1],
      [-1, 1, 1],
    ],
    length: 5,
    from: [-4, 5, 1],
    muffle: 0,
    loudness: 0.25,
  });
  expect(hear([-4, 5, 1], 5)).toBeNull();
});

test('around a wall it bends at both edges of the doorway, and comes from the nearer', () => {
  const path = hearFrom(world, [4.4, 1, 1], open)([-4, 1, 1], 30);
  expect(path.length).toBeCloseTo(5 + 0.4 + 5, 2);
  expect(path.points).toEqual(
    [
      [-4, 1, 1],
      [0, 4, 1],
      [0.4, 4, 1],
      [4.4, 1, 1],
    ].map(near),
  );
  expect(path.from).toEqual(near([0.4, 4, 1]));
});

test('a shut door costs 8 m, and one ajar a fraction of that', () => {
  const heard = (doors, range) => hearFrom(world, [2, 4.5, 1], doors)([-2, 4.5, 1], range);
  expect(heard(open, 16)).toMatchObject({ muffle: 0, loudness: 0.75 ** 2 });
  expect(heard(() => 0.5, 16)).toMatchObject({ muffle: 0.5, loudness: 0.5 ** 2 });
  expect(heard(shut, 16)).toMatchObject({ muffle: 1, length: 4, loudness: 0.25 ** 2 });
  expect(heard(shut, 11)).toBeNull();
});

test('a door is heard alike on both of its sides', () => {
  const noise = soundFrom(world, [0.25, 4.5, 1], shut);
  for (const x of [-1.75, 2.25]) expect(noise([x, 4.5, 1], 4).loudness).toBeCloseTo(0.25);
});

test('it takes an open way around when that is louder than the shut door', async () => {
  const withHatch = await twoRooms(air([0, 0.5, 0], [0.4, 1.5, 2]));
  const heard = (doors) => hearFrom(withHatch, [2, 4.5, 1], doors)([-2, 4.5, 1], 30);
  expect(heard(open).length).toBeCloseTo(4);
  expect(heard(shut)).toMatchObject({ muffle: 0, from: near([0.4, 1.5, 1]) });
});

test('the surface of water muffles, and the water itself does not', () => {
  const hear = hearFrom(world, [5, 1, -1], open);
  expect(hear([5, 1, 1], 20)).toMatchObject({ muffle: 1, length: 2 });
  expect(hear([4.5, 1, -1.5], 20).muffle).toBe(0);
});

test('a torch a little way into a wall is heard, but not what is sealed off or buried', async () => {
  const hear = hearFrom(await twoRooms(air([-6, 8, 0], [0, 12, 3])), [-3, 3, 1], open);
  expect(hear([-6.1, 3, 1], 20).length).toBeCloseTo(3);
  expect(hear([-3, 9, 1], 100)).toBeNull();
  expect(hear([-3, 7, 1], 100)).toBeNull();
  expect(hearFrom(world, [50, 0, 0], open)([-3, 3, 1], 100)).toBeNull();
});

/** Whether a line on the floor plan passes through the inside of a block. */
function crosses([x0, y0, x1, y1], a, b) {
  let [enter, leave] = [0, 1];
  for (const [axis, low, high] of [
    [0, x0, x1],
    [1, y0, y1],
  ]) {
    const times = [low + 1e-6, high - 1e-6].map((edge) => (edge - a[axis]) / (b[axis] - a[axis]));
    [enter, leave] = [Math.max(enter, Math.min(...times)), Math.min(leave, Math.max(...times))];
  }
  return enter < leave;
}

/** Returns the exact reference result: the length of the shortest path that bends only at the blocks' corners. */
function shortest(blocks, from, to) {
  const points = [
    from,
    to,
    ...blocks.flatMap(([x0, y0, x1, y1]) => [
      [x0, y0, 1],
      [x1, y0, 1],
      [x0, y1, 1],
      [x1, y1, 1],
    ]),
  ];
  const costs = points.map((_, i) => (i === 0 ? 0 : Infinity));
  const left = new Set(points.keys());
  while (left.has(1)) {
    const i = [...left].reduce((a, b) => (costs[b] < costs[a] ? b : a));
    left.delete(i);
    for (const j of left) {
      if (blocks.some((block) => crosses(block, points[i], points[j]))) continue;
      costs[j] = Math.min(costs[j], costs[i] + distance(points[i], points[j]));
    }
  }
  return costs[1];
}

test.each([1, 2, 3, 4])(
  'among blocks that cut a hall into many cells, lengths match the exact ones (seed %i)',
  async (seed) => {
    const random = seededRandom(seed);
    const blocks = Array.from({ length: 16 }, (_, i) => {
      const [x, y] = [(i % 4) * 6 + 0.3 + 2 * random(), (i >> 2) * 6 + 0.3 + 2 * random()];
      return [x, y, x + 0.5 + 3 * random(), y + 0.5 + 3 * random()];
    });
    const solids = blocks.map(([x0, y0, x1, y1]) => solid([x0, y0, 0], [x1, y1, 4], { detail: false }));
    const hall = await worldOf({ materials: MATERIALS, brushes: [air([0, 0, 0], [24, 24, 4]), ...solids] });
    expect(hall.cells.length).toBeGreaterThan(25);
    const spot = () => {
      const point = [24 * random(), 24 * random(), 1];
      return blocks.some((block) => crosses(block, point, point)) ? spot() : point;
    };

    const ratios = [];
    for (let ears = 0; ears < 6; ears++) {
      const ear = spot();
      const hear = hearFrom(hall, ear, open);
      for (let sources = 0; sources < 15; sources++) {
        const source = spot();
        const exact = shortest(blocks, source, ear);
        const path = hear(source, 60);
        // A guard hears exactly what a player at the same position would hear.
        expect(path).toEqual(soundFrom(hall, source, open)(ear, 60));
        if (exact === distance(source, ear)) expect(path.points).toHaveLength(2);
        ratios.push(path.length / exact, hearFrom(hall, source, open)(ear, 60).length / exact);
      }
    }
    expect(Math.min(...ratios)).toBeGreaterThan(0.995);
    expect(Math.max(...ratios)).toBeLessThan(1.02);
    expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeLessThan(1.001);
  },
);
