import { expect, test } from 'vitest';
import { Simulation } from '../../engine/index.ts';
import { createLevelLight } from '../../engine/light/runtime/level-light.ts';
import { brightnessAt } from '../../engine/light/runtime/sample-point.ts';
import { air, colorOn, levelOf, solid, surfacesAt } from './rooms.ts';

// Two rooms, joined by a passage that has a door at each end.
const brushes = [air([0, 0, 0], [6, 6, 3]), air([6, 2, 0], [7, 4, 2.5]), air([7, 0, 0], [12, 6, 3])];
const door = (x, material = 'white') => ({
  type: 'door',
  at: [x, 2, 0],
  brushes: [{ ...solid([x - 0.05, 2, 0], [x + 0.05, 4, 2.5]), material }],
});
const levelWith = (...doors) =>
  levelOf(brushes, { ambient: '#000000', entities: [{ type: 'player', at: [1, 3, 0] }, ...doors] });
const lantern = { at: [7.3, 3, 0.8], color: [1, 1, 1], radius: 5, intensity: 1 };
const [POINT, FLOOR] = [
  [5.3, 3, 0.8],
  [5.3, 3, 0],
];
/** The falloff at 2 m of 5 m: (1 − 0.4)² × (1 + 1.5 × 0.4). */
const UNBLOCKED = 0.576;

test('a lantern stops at any closed door on its way, for gameplay, objects and walls', async () => {
  const world = await levelWith(door(6.2), door(6.8));
  const light = createLevelLight(world);
  const [floor] = surfacesAt(world, FLOOR);
  for (const closed of [
    [1, 1],
    [0, 0],
    [1, 0],
    [0, 0],
    [0, 1],
  ]) {
    const isOpen = !closed.includes(1);
    light.update(0, undefined, [lantern], (body) => closed[body]);
    const expected = isOpen ? UNBLOCKED : 0;
    expect(brightnessAt(world, POINT, undefined, (body) => closed[body], [lantern])).toBeCloseTo(expected, 3);
    expect(light.lightAt(POINT, [0, 0, 0])[0]).toBeCloseTo(expected, 3);
    expect(colorOn(world, light, FLOOR)[0] > 0.2).toBe(isOpen);
    expect(colorOn(world, light, [7.6, 3, 0])[0]).toBeGreaterThan(0.5);
  }
  // The lantern stays where it is, so only the door can tell the renderer to light the floor again.
  const revision = light.revisionOf(floor);
  light.update(1, undefined, [lantern], (body) => body);
  expect(light.revisionOf(floor)).toBe(revision);
  light.update(2, undefined, [lantern], () => 0);
  expect(light.revisionOf(floor)).not.toBe(revision);
});

test('a simulation’s closed door stops a lantern, unless the door is glass', async () => {
  const seenThrough = async (material) =>
    new Simulation(await levelWith(door(6.5, material))).brightnessAt(POINT, [lantern]);
  expect(await seenThrough('white')).toBe(0);
  expect(await seenThrough('glass')).toBeCloseTo(UNBLOCKED, 3);
});
