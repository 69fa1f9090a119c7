import { expect, test } from 'vitest';
import { fillRect, packColor } from '../../engine/index.ts';
import { colorAt, ROOM, testSceneOf } from '../support/objects.ts';

test.each([Infinity, 0])('drawing on a wall’s texture shows in the next frame, with a budget of %d', async (budget) => {
  const grey = { width: 128, height: 128, pixels: new Uint32Array(128 * 128).fill(packColor('#646464')) };
  const { world, renderer, draw } = await testSceneOf(ROOM, 'simd', grey);
  renderer.settings.cacheBudget = 100;
  const view = { eye: [3, 0, 2], yaw: 0, pitch: 0, fov: 120 };
  expect(colorAt(draw(view), view, [6, 0, 2])).toEqual([100, 100, 100]);
  renderer.settings.cacheBudget = budget;
  fillRect(world.materials.find(({ name }) => name === 'wall').frames[0], 0, 0, 128, 128, packColor('#c80000'));
  expect(new Set(draw(view).pixels)).toEqual(new Set([packColor('#c80000') >>> 0]));
  expect(draw(view).stats.litTexels).toBe(0);
});
