// Tests that the mission's level has everything that the game needs, and that each route through it can be walked.

import { describe, expect, test } from 'vitest';
import { disk } from '../../engine/cli/disk.ts';
import { checkEntities } from '../../engine/ecs/entity-types.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { fitsAt, isOpenAt } from '../../engine/index.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { rules } from '../../game/rules.ts';
import { feet, hold } from '../support/play.ts';

const SLOW = 120_000;
const UPSTAIRS = 4.4;
const { world, problems } = await loadLevel('levels/manor.json', disk);

const all = (...types) => world.entities.filter(({ type }) => types.includes(type));
const stopsOf = (guard) => [guard.at, ...guard.fields.route.map((stop) => (Array.isArray(stop) ? stop : stop.at))];
const above = ([x, y, z], height) => [x, y, z + height];
const worth = (things) => things.reduce((sum, { fields }) => sum + fields.value, 0);

test('it loads with no problem', () => {
  expect(problems).toEqual([]);
  const entityProblems = [];
  checkEntities(world, (...problem) => entityProblems.push(problem), rules);
  expect(entityProblems).toEqual([]);
});

test('it has the places, guards, secrets and panels of a whole mission', () => {
  expect(new Set(all('area').map(({ fields }) => fields.name)).size).toBeGreaterThanOrEqual(20);
  expect(new Set(all('area').map(({ fields }) => fields.floor))).toEqual(new Set([-1, 0, 1]));
  expect(all('guard')).toHaveLength(8);
  expect(all('guard').filter(({ fields }) => !fields.difficulty)).toHaveLength(7);
  expect(all('secret')).toHaveLength(4);
  for (const type of ['player', 'mission', 'exit', 'dial', 'levers', 'book']) expect(all(type), type).toHaveLength(1);
  expect(all('loot').filter(({ fields }) => fields.prize)).toHaveLength(1);
});

test('every entity is in open space', () => {
  // An entity on a wall, floor or ceiling has its origin on that surface, so test points slightly to each side of it.
  const nudges = [0, 1, 2].flatMap((axis) => [-0.06, 0.06].map((step) => [0, 0, 0].with(axis, step)));
  const placed = world.entities.filter(({ type }) => !['mission', 'door', 'area'].includes(type));
  const isClear = ({ at }) =>
    nudges.some((nudge) =>
      isOpenAt(
        world,
        at.map((value, axis) => value + nudge[axis] + (axis === 2 ? 0.03 : 0)),
      ),
    );
  expect(placed.filter((entity) => !isClear(entity)).map(({ type, at }) => `${type} at ${at}`)).toEqual([]);
});

test('every stop of every guard is on a floor, with half a metre round it', () => {
  const sim = new Simulation(world);
  for (const stop of all('guard').flatMap(stopsOf)) {
    expect(fitsAt(sim.space, { radius: 0.5, height: 1.75 }, above(stop, 0.05)), `room at ${stop}`).toBe(true);
    expect(sim.castRay(above(stop, 0.1), above(stop, -0.1), 'movement'), `floor at ${stop}`).not.toBeNull();
  }
});

test('each difficulty asks for more loot, and the hardest can be met with no secret or locked chest', () => {
  const needed = all('mission')[0].fields.loot;
  const isIn = ({ at }, zone) =>
    at.every(
      (value, axis) =>
        Math.abs(value - above(zone.at, zone.fields.size[2] / 2)[axis]) <= zone.fields.size[axis] / 2 + 0.01,
    );
  const plain = all('loot', 'chest').filter(
    (thing) => !thing.fields.locked && !all('secret').some((zone) => isIn(thing, zone)),
  );
  expect(needed[0]).toBeGreaterThan(worth(all('loot').filter(({ fields }) => fields.prize)));
  expect(needed[1]).toBeGreaterThan(needed[0]);
  expect(needed[2]).toBeGreaterThan(needed[1]);
  expect(worth(plain)).toBeGreaterThanOrEqual(needed[2]);
});

test('every lock has a key to be found, and every target exists', () => {
  const keys = all('key').map(({ fields }) => fields.name);
  for (const { fields } of all('door', 'chest')) if (fields.key) expect(keys).toContain(fields.key);
  const ids = [...world.entities, ...world.lights].map(({ id }) => id);
  const controls = [...all('switch', 'dial').map(({ fields }) => fields), ...all('levers')[0].fields.levers];
  for (const target of controls.flatMap(({ targets }) => targets)) expect(ids).toContain(target);
});

test('the book gives the combination, in order', () => {
  const numbers = 'ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE'.split(' ');
  const words = all('book')[0].fields.pages.join(' ').split(/\W+/);
  expect(words.map((word) => numbers.indexOf(word)).filter((number) => number >= 0)).toEqual(
    all('dial')[0].fields.combination,
  );
});

describe('with the doors open, a player can go', { timeout: SLOW }, () => {
  /** Walks to each [x, y, floor height] in turn. An optional fourth item is a button to hold on the way. */
  function tour(from, stops) {
    const sim = new Simulation(world);
    for (const { id } of all('door')) sim.remove(sim.find(id));
    sim.teleport(sim.player, from);
    for (const [x, y, floor, ...buttons] of stops) {
      const away = () => Math.hypot(x - feet(sim)[0], y - feet(sim)[1]);
      const turn = () => (Math.atan2(y - feet(sim)[1], x - feet(sim)[0]) * 180) / Math.PI - sim.view().yaw;
      for (let tick = 0; tick < 900 && away() > 0.1; tick++) hold(sim, 1, { forward: 1, turn: turn(), buttons });
      hold(sim, 45);
      expect(away(), `reaching ${x}, ${y} from ${feet(sim)}`).toBeLessThan(0.6);
      if (floor !== undefined) expect(feet(sim)[2], `the floor at ${x}, ${y}`).toBeCloseTo(floor, 0);
    }
  }

  /** Returns waypoints at one floor height, from a flat list of x and y coordinates. */
  const along = (floor, ...xys) => xys.flatMap((x, index) => (index % 2 ? [] : [[x, xys[index + 1], floor]]));

  test('from the start, by the gate and the kitchen, to the levers and up the great stair to the safe', () => {
    tour(all('player')[0].at, [
      ...along(
        0,
        0,
        -30.5,
        0,
        -24,
        4,
        -19,
        12,
        -19,
        22,
        -19,
        22,
        -5.25,
        14.75,
        -5.25,
        14.75,
        0,
        -7.75,
        0,
        -7.75,
        5,
        -5.5,
        5.25,
      ),
      ...along(0, -7.75, 5, -7.75, 0, 0, 0),
      ...along(2.2, 0, 6.7, -3, 6.7),
      ...along(UPSTAIRS, -3, 0, -7.75, 0, -7.75, 5.25, -16, 5.25),
    ]);
  });

  test('over the wall, up the ladder and onto the balcony', () => {
    tour(
      [-13, -28.3, 0],
      [
        [-11.3, -28.2, 1, 'jump'],
        [-10.1, -28.2, 2, 'jump'],
        [-10.8, -27.3, 3.55, 'jump'],
        ...along(0, -11.5, -23, -11.5, -19, -27, -19, -27, -1.3),
        ...along(3, -22, -1.3, -20.2, -2),
        [-20.2, -4, UPSTAIRS, 'jump'],
        ...along(UPSTAIRS, -20.2, -5.25, -14.75, -5.25, -14.75, 0),
      ],
    );
  });

  test('down the well, through the cistern and up the back stairs', () => {
    tour(
      [15, -18.5, 0],
      [
        [15, -17.1, 0.8, 'jump'],
        [15, -15.6],
        [15, -8],
        ...along(-4, 14.9, -3.5, 14.75, 0, 7.75, 0, 7.75, 3, 5.5, 3),
        ...along(-2, 5.5, 7.7, 10, 7.7),
        ...along(0, 10, 2.9, 5.5, 2.9),
        ...along(2.2, 5.5, 7.7, 10, 7.7),
        ...along(UPSTAIRS, 10, 3, 7.75, 3, 7.75, 0),
      ],
    );
  });

  test('out of the well again', () => {
    tour(
      [15, -12, -5.6],
      [
        [15, -15.5],
        [15, -18.5, 0],
      ],
    );
  });

  test("from the crypt to the chapel, and by the priest's stair to the strongroom", () => {
    tour(
      [-14.75, 0, -4],
      [
        [-14.75, 10.2, -4],
        [-16.1, 10.2, 0],
        ...along(0, -16.2, 9.3, -13.3, 9.3, -13.3, 10.15, -11.9, 10.15),
        ...along(UPSTAIRS, -11.95, 9, -12.1, 7),
      ],
    );
  });

  test('to the other secrets', () => {
    tour([-14.75, -5.25, 0], [[-14.75, -10, 0]]);
    tour([-7.75, -3, -4], along(-4, -6.7, -4.5, -6.7, -7, -13, -7.05));
    tour([23, -18, 0], [[26.4, -18, 0], ...along(2.6, 26.4, -12.5, 30, -12.5)]);
  });
});
