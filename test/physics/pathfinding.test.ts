import { expect, it } from 'vitest';
import {
  BoxCollider,
  defineEntity,
  distance,
  findPath,
  fitsAt,
  type Path,
  Simulation,
  Transform,
  type Vec3,
  z,
} from '../../engine/index.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { lerp } from '../../engine/math/vec3.ts';
import { air, solid } from '../support/brushes.ts';
import { worldOf } from '../support/worlds.ts';

const HALL = air([0, 0, 0], [20, 10, 8]);
const crate = defineEntity({
  name: 'crate',
  description: 'A solid prop.',
  fields: z.object({}),
  spawn: (actor) => void actor.set(BoxCollider, { min: [-0.5, -3, 0], max: [0.5, 3, 0.4] }),
});
const game = { entities: [crate] };

async function simOf(brushes: object[], entities: object[] = []) {
  return new Simulation(await worldOf({ brushes, entities: [{ type: 'player', at: [1, 5, 0] }, ...entities] }), game);
}

function lengthOf({ waypoints }: Path) {
  return waypoints.slice(1).reduce((sum, { at }, i) => sum + distance(waypoints[i].at, at), 0);
}

it('crosses an empty hall in one straight line', async () => {
  const sim = await simOf([HALL]);
  const path = findPath(sim, sim.player, [12, 8, 0]);
  expect(path.arrives).toBe(true);
  expect(path.waypoints).toHaveLength(2);
  expect(distance(path.waypoints[1].at, [12, 8, 0])).toBeLessThan(0.25);
});

it('goes around a wall by a way not much longer than a taut string', async () => {
  const sim = await simOf([HALL, solid([9, 0, 0], [11, 8, 8])]);
  const taut = 2 * Math.hypot(7.7, 3.3) + 2.6;
  const length = lengthOf(findPath(sim, sim.player, [19, 5, 0]));
  expect(length).toBeGreaterThan(taut - 0.4);
  expect(length).toBeLessThan(taut * 1.08);
});

it.each([0, 0.07, 0.16, 0.25])('finds a gap of 1 m, and none of 0.55 m, at an offset of %d', async (offset) => {
  for (const width of [1, 0.55]) {
    const sim = await simOf([
      HALL,
      solid([9, 0, 0], [9.05, 10, 8]),
      air([9, 2 + offset, 0], [9.05, 2 + offset + width, 2]),
    ]);
    expect(findPath(sim, sim.player, [9.6, 8, 0]).arrives).toBe(width === 1);
  }
});

it.each([
  ['stairs', 4],
  ['stairs', 3],
  ['wedge', 4],
])('climbs %s %d m long to a floor over the start', async (shape, run) => {
  const flight = solid([10 - run, 0, 0], [10, 2, 3], {
    shape,
    toward: 'east',
    ...(shape === 'stairs' && { steps: 9 }),
  });
  const sim = await simOf([HALL, flight, solid([10, 0, 0], [12, 4, 3]), solid([0, 4, 2.8], [12, 10, 3])]);
  const path = findPath(sim, sim.player, [1, 5, 3]);
  expect(path.arrives).toBe(true);
  expect(path.waypoints.at(-1)?.at[2]).toBeCloseTo(3);
  expect(lengthOf(path)).toBeGreaterThan(20);
});

it.each([
  ['a ledge', solid([10, 0, 0], [20, 10, 1]), 1],
  [
    'deep water',
    {
      op: 'water',
      box: [
        [10, 0, -2],
        [20, 10, 0],
      ],
    },
    -2,
  ],
])('stops at the edge of %s', async (_name, brush, z) => {
  const sim = await simOf([HALL, air([10, 0, -2], [20, 10, 0]), brush]);
  const { arrives, waypoints } = findPath(sim, sim.player, [15, 5, z]);
  expect(arrives).toBe(false);
  expect(distance(waypoints.at(-1)?.at as Vec3, [9.7, 5, 0])).toBeLessThan(0.6);
});

it('leads down from a table top, and to the side of one', async () => {
  const sim = await simOf([HALL, solid([5, 4, 0], [7, 5, 0.8])]);
  expect(findPath(sim, sim.player, [15, 5, 0], { from: [6, 4.5, 0.8] }).arrives).toBe(true);
  expect(findPath(sim, sim.player, [6, 4.8, 0.8]).waypoints.at(-1)?.at[2]).toBe(0);
});

it('names the doors on the way, and takes the long way around one that is avoided', async () => {
  const door = { type: 'door', id: 'near', at: [9.25, 4.4, 0], brushes: [solid([9.2, 4.4, 0], [9.3, 5.6, 2.2])] };
  const gaps = [air([9, 4.4, 0], [9.5, 5.6, 2.2]), air([9, 0, 0], [9.5, 1.2, 2.2])];
  const sim = await simOf([HALL, solid([9, 0, 0], [9.5, 10, 8]), ...gaps], [door]);
  const doorsOn = (path: Path) => path.waypoints.flatMap((waypoint) => waypoint.door || []);
  expect(doorsOn(findPath(sim, sim.player, [19, 5, 0]))).toEqual(['near']);
  const round = findPath(sim, sim.player, [19, 5, 0], { shuns: ({ id }) => id === 'near' });
  expect([round.arrives, doorsOn(round)]).toEqual([true, []]);
});

it('goes around a solid prop where the level has it, whatever has become of it', async () => {
  const sim = await simOf([HALL], [{ type: 'crate', id: 'crate', at: [6, 5, 0] }]);
  const late = new Simulation({ ...sim.world }, game);
  const path = findPath(sim, sim.player, [11, 5, 0]);
  expect(lengthOf(path)).toBeGreaterThan(2 * Math.hypot(5, 3));
  late.remove(late.query(BoxCollider)[0]);
  late.tick();
  expect(findPath(late, late.player, [11, 5, 0])).toEqual(path);
});

it('follows an edit, however small, to a level whose navigation grid is cached', async () => {
  const arrives = async (height: number) => {
    const sim = await simOf([HALL, solid([9, 0, 0], [9.5, 10, 8]), air([9, 4, 0], [9.5, 6, height])]);
    return findPath(sim, sim.player, [15, 5, 0]).arrives;
  };
  expect([await arrives(1.76), await arrives(1.74), await arrives(1.76)]).toEqual([true, false, true]);
});

it('leaves room for the walker all along its paths among random pillars', async () => {
  const random = seededRandom(5);
  const pillars = Array.from({ length: 25 }, () => {
    const [x, y] = [2 + 16 * random(), 9 * random()];
    return solid([x, y, 0], [x + 0.2 + random(), y + 0.2 + random(), 3], { shape: random() < 0.5 ? 'prism' : 'box' });
  });
  const sim = await simOf([HALL, ...pillars]);
  for (let trial = 0; trial < 12; trial++) {
    sim.player.need(Transform).at = [1, 0.5 + 9 * random(), 0];
    const { arrives, waypoints } = findPath(sim, sim.player, [19.6, 0.5 + 9 * random(), 0]);
    expect(arrives).toBe(true);
    waypoints.slice(1).forEach(({ at }, i) => {
      // A character slides past any corner that is at least this radius away from its centre.
      const core = { radius: 0.13, height: 1.75 };
      for (let share = 0; share <= 1; share += 0.02)
        expect(fitsAt(sim.space, core, lerp(waypoints[i].at, at, share))).toBe(true);
    });
  }
});
