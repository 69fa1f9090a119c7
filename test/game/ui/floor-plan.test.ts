import { expect, test } from 'vitest';
import { areaPlanOf } from '../../../game/ui/floor-plan.ts';
import { worldOf } from '../../support/worlds.ts';

const lengthOf = (lines) => lines.reduce((sum, [a, b]) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0);
const block = (min, max, more = {}) => ({ box: [min, max], ...more });
const ROOM = { min: [0, 0, 0], max: [8, 6, 3] };

test('a plan has the walls and pillars of its own room and floor, with a low block as a step', async () => {
  const world = await worldOf({
    brushes: [
      block([0, 0, 0], [8, 6, 3], { op: 'air' }),
      block([1, 1, 4], [5, 5, 7], { op: 'air' }),
      block([9, 0, 0], [12, 6, 3], { op: 'air' }),
      block([1, 1, 0], [2, 2, 3]),
      block([4, 2, 0], [6, 3, 0.4]),
    ],
  });
  const { walls, steps, doors } = areaPlanOf(world, ROOM);
  expect(lengthOf(walls)).toBeCloseTo(2 * (8 + 6) + 4);
  expect(lengthOf(steps)).toBeCloseTo(2 * (2 + 1));
  expect(doors).toEqual([]);
  expect(lengthOf(areaPlanOf(world, { min: [6, 0, 0], max: [8, 6, 3] }).walls)).toBeCloseTo(6 + 2 * 2.55);
});

test('a door is drawn as one, and a secret door as wall', async () => {
  const door = (x, secret) => ({ type: 'door', secret, brushes: [block([x, 1, 0], [x + 0.1, 2, 2])] });
  const world = await worldOf({
    brushes: [block([0, 0, 0], [8, 6, 3], { op: 'air' })],
    entities: [door(2, false), door(5, true)],
  });
  const { walls, doors } = areaPlanOf(world, ROOM);
  expect(lengthOf(doors)).toBeCloseTo(2.2);
  expect(lengthOf(walls)).toBeCloseTo(28 + 2.2);
});

test('a hanging closes the wall, and hides the passage behind it', async () => {
  const materials = { cloth: { texture: 'cloth.png' }, clip: { invisible: true } };
  const hanging = { material: 'clip', collides: false, surfaces: { south: 'cloth' } };
  const brushes = [block([0, 0, 0], [8, 6, 3], { op: 'air' }), block([3, 6, 0], [4, 8, 2], { op: 'air' })];
  const open = areaPlanOf(await worldOf({ brushes }), ROOM);
  expect(lengthOf(open.walls)).toBeCloseTo(28 - 1 + 2 * 0.55);
  const hung = areaPlanOf(
    await worldOf({ materials, brushes: [...brushes, block([2.8, 5.9, 0], [4.2, 5.91, 2.2], hanging)] }),
    ROOM,
  );
  expect(lengthOf(hung.walls)).toBeCloseTo(28 - 1 + 1.4);
});

test('a stair is drawn to its top, and a high shelf not at all', async () => {
  const treads = Array.from({ length: 8 }, (_, i) => block([2 + i / 2, 0, 0], [2.5 + i / 2, 1, (i + 1) / 4]));
  const shelf = block([2, 5, 2.3], [6, 6, 2.5]);
  const world = await worldOf({ brushes: [block([0, 0, 0], [8, 6, 3], { op: 'air' }), ...treads, shelf] });
  const { steps } = areaPlanOf(world, ROOM);
  const risers = steps.filter(([a, b]) => a[0] === b[0]).map(([[x]]) => x);
  expect([...new Set(risers)].sort()).toEqual([2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6]);
  expect(Math.max(...steps.flat().map(([, y]) => y))).toBe(1);
});
