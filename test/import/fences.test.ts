// Tests fences, which are brushes with a see-through `{` texture. A fence in an outer wall seals the map, and a fence
// inside the map does not hide what is behind it.
import { expect, test } from 'vitest';
import { isOpenAt } from '../../engine/physics/open-space.ts';
import { castRay } from '../../engine/physics/raycast.ts';
import { box, flat, open, room, WALLS } from './maps.ts';

const TEXTURES = { 'textures/wall.png': flat(8, 8), 'textures/{bars.png': flat(8, 8) };
const NORTH_FENCE = box([-128, 128, 0], [128, 144, 128], '{bars');
/** This fence closes off the east part of the room, which contains no entity. */
const INNER_FENCE = box([64, -128, 0], [68, 128, 128], '{bars');

function firstMet(world, to, filter) {
  const { surface, distance } = castRay(world, [0, 0, 2], to, filter);
  return [world.materials[world.surfaces[surface].material].name, Number(distance.toFixed(2))];
}

test('an outer fence seals, with sky behind it, and an inner one still shows what is beyond', async () => {
  const { world, problems } = await open(room({ walls: [...WALLS.slice(0, 5), NORTH_FENCE, INNER_FENCE] }), TEXTURES);
  expect(problems).toEqual([]);
  expect(isOpenAt(world, [0, 6, 2])).toBe(false);
  expect(firstMet(world, [0, 9, 2], 'movement')).toEqual(['{bars', 4]);
  expect(firstMet(world, [0, 9, 2], 'sight')).toEqual(['Outside', 4]);
  expect(firstMet(world, [9, 0, 2], 'movement')).toEqual(['{bars', 2]);
  expect(firstMet(world, [9, 0, 2], 'sight')).toEqual(['wall', 4]);
});

test('a map with a hole elsewhere still leaks, and its fences are left as they are', async () => {
  const { world, problems } = await open(room({ walls: [...WALLS.slice(0, 4), NORTH_FENCE] }), TEXTURES);
  expect(problems).toMatchObject([{ message: expect.stringContaining('leaks') }]);
  expect(firstMet(world, [0, 19, 2], 'sight')[1]).toBeGreaterThan(4.5);
});
