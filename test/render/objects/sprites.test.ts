import { expect, test } from 'vitest';
import { addFlame, addSmoke, addSplash, SMOKE_SECONDS, SPLASH_SECONDS } from '../../../engine/scene/effects.ts';
import { emptyScene } from '../../../engine/scene/scene.ts';
import { colorAt, colorNear, flat, ROOM, spriteAt, testSceneOf } from '../../support/objects.ts';

const view = { eye: [-3, 0, 2], yaw: 0, pitch: 0, fov: 90 };
const near = (color) => colorNear(color, 2);

test('sprites blend from back to front, in whatever order they are listed', async () => {
  const { draw } = await testSceneOf(ROOM);
  const sprites = [spriteAt(0, flat(200, 0, 0)), spriteAt(1, flat(0, 200, 0))];
  for (const list of [sprites, sprites.toReversed()]) {
    expect(colorAt(draw(view, { sprites: list }), view, [0, 0, 2])).toEqual(near([125, 75, 25]));
  }
});

test('a sprite is upright and unmirrored from any side', async () => {
  const { draw } = await testSceneOf(ROOM);
  const texture = { width: 2, height: 2, pixels: Uint32Array.of(0xff0000ff, 0, 0, 0) };
  const sprites = [spriteAt(0, texture, { opacity: 1 })];
  const behind = { ...view, eye: [3, 0, 3], yaw: 180 };
  expect(colorAt(draw(view, { sprites }), view, [0, 0.25, 2.25])).toEqual(near([255, 0, 0]));
  expect(colorAt(draw(behind, { sprites }), behind, [0, -0.25, 2.25])).toEqual(near([255, 0, 0]));
  expect(colorAt(draw(behind, { sprites }), behind, [0, 0.25, 2.25])).toEqual([100, 100, 100]);
});

test('a wall hides a sprite, unless its lift brings it forward', async () => {
  const { draw } = await testSceneOf(ROOM);
  const seen = (lift) =>
    colorAt(draw(view, { sprites: [spriteAt(6.1, flat(200, 0, 0), { blend: 'add', lift })] }), view, [6, 0, 2]);
  expect(seen(0)).toEqual([100, 100, 100]);
  expect(seen(0.2)).toEqual(near([200, 100, 100]));
});

function effectsAt(seconds, seed, scene = emptyScene()) {
  scene.seconds = seconds;
  scene.sprites.length = 0;
  addFlame(scene, [0, 0, 1], seed);
  addSmoke(scene, [1, 0, 1], seed);
  addSplash(scene, [2, 0, 1], seed, 0.3);
  return scene;
}

test('effects depend on the time and the seed alone, and reuse their sprites', () => {
  const used = effectsAt(7, 9);
  const before = [...used.sprites];
  expect(effectsAt(2, 1, used).sprites).toEqual(effectsAt(2, 1).sprites);
  expect(used.sprites.every((one, i) => one === before[i])).toBe(true);
  expect(effectsAt(2.1, 1).sprites[0].texture).not.toBe(used.sprites[0].texture);
  expect(effectsAt(2, 2).sprites[0].height).not.toBe(used.sprites[0].height);
});

test('a puff and a splash are over when they say', () => {
  const scene = emptyScene();
  for (const age of [-0.1, SMOKE_SECONDS]) addSmoke(scene, [0, 0, 0], 1, 1, age);
  for (const age of [-0.1, SPLASH_SECONDS]) addSplash(scene, [0, 0, 0], 1, age);
  expect(scene.sprites).toEqual([]);
  addSmoke(scene, [0, 0, 0], 1, 1, SMOKE_SECONDS / 2);
  expect(scene.sprites.length).toBeGreaterThan(3);
});
