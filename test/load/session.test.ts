// Tests that reloading an edited level produces the same result as loading it for the first time.
import { expect, test } from 'vitest';
import { createLevelLight } from '../../engine/light/runtime/level-light.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { LoadSession } from '../../engine/load/session.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { packRgba } from '../../engine/world/texture.ts';
import { brushesWith } from '../support/brushes.ts';
import { filesOf } from '../support/worlds.ts';

const { air, solid } = brushesWith({ material: 'a' });

const image = (seed: number, width = 8) => ({
  width,
  height: 8,
  pixels: Uint32Array.from({ length: width * 8 }, (_, i) => packRgba((seed * 70) % 256, (i * 29) % 256, 200)),
});

function project(fill: boolean) {
  const kit = {
    version: 1,
    materials: {
      a: { texture: 'a.png' },
      b: { texture: 'b.png', glow: 0.9 },
      glass: { texture: 'a.png', opacity: 0.5 },
    },
    prefabs: {
      post: {
        brushes: [solid([0, 0, 0], [0.5, 0.5, 2], { shape: 'cylinder', material: 'b' })],
      },
    },
  };
  const level = {
    version: 1,
    include: ['kit.json'],
    fill,
    brushes: [air([0, 0, 0], [9, 8, 4]), air([9, 3, 0], [10, 4.5, 2.5]), air([10, 0, 0], [18, 8, 3])],
    lights: [{ at: [4, 4, 3] }],
    entities: [
      { type: 'player', at: [1, 1, 0] },
      {
        type: 'door',
        at: [9.5, 3, 0],
        brushes: [solid([9.4, 3, 0], [9.5, 4.5, 2.5], { material: 'b' })],
      },
    ],
  };
  return { 'level.json': level, 'kit.json': kit, 'a.png': image(1), 'b.png': image(2) };
}

test.each([
  [1, false],
  [2, false],
  [3, true],
])('after each of a series of random edits (seed %i), it is and draws as a fresh compile', async (seed, fill) => {
  const random = seededRandom(seed);
  const files = project(fill);
  const { 'level.json': level, 'kit.json': kit } = files;
  const snap = (most: number) => Math.round(random() * most * 4) / 4;
  const spot = () => [2 + snap(14), snap(7), snap(2)];
  const later = () => 3 + Math.floor(random() * (level.brushes.length - 3));
  const add = (rest, size = 2) => {
    const at = spot();
    level.brushes.splice(later(), 0, { box: [at, at.map((low) => low + 0.25 + snap(size))], material: 'b', ...rest });
  };
  const change = (fields) => Object.assign(level.brushes[later()] ?? {}, fields);
  const edits = [
    () => add({}),
    () => add({}, 5),
    () => add({ op: 'air' }, 4),
    () => add({ op: 'water', material: 'glass' }),
    () => add({ rotate: [10, 20, 30] }),
    () => add({ collides: false }),
    () => add({ material: undefined }),
    () => level.brushes.push({ prefab: 'post', at: spot(), swap: random() < 0.5 ? { b: 'a' } : {} }),
    () => level.brushes.push({ ...level.brushes.at(-1) }),
    () => level.brushes.splice(later(), 1),
    () => change({ material: 'glass' }),
    () => change({ collides: random() < 0.5, detail: random() < 0.5 }),
    () => change({ at: [snap(1), 0, 0] }),
    () => (level.brushes[0].box[1][2] = 3 + snap(3)),
    () => level.lights.unshift({ at: spot(), radius: 5 }),
    () => (kit.prefabs.post.brushes[0].sides = 3 + Math.floor(random() * 6)),
    () => (kit.materials = { [`m${random()}`]: { texture: 'b.png' }, ...kit.materials }),
    () => {
      files['a.png'] = image(snap(99), random() < 0.5 ? 4 : 16);
      session.fileChanged('a.png');
    },
  ];
  const session = new LoadSession(filesOf(files));
  const [edited, fresh] = [await createRenderer(), await createRenderer()];
  const picture = (renderer, world, yaw: number) => {
    renderer.resize(96, 54);
    renderer.setWorld(world, createLevelLight(world, 'quick'));
    return Buffer.from(renderer.draw({ eye: [1, 1, 1.6], yaw, pitch: 0, fov: 90 }).pixels.slice().buffer);
  };
  const textOf = (world) => JSON.stringify(world, (key, value) => (key === 'pixels' ? value.join() : value));
  for (let step = 0; step < 30; step++) {
    edits[Math.floor(random() * edits.length)]();
    if (step % 7 === 3) {
      session.fileChanged('level.json', JSON.stringify(level).slice(0, 90));
      expect((await session.load('level.json')).world).toBeNull();
    }
    for (const path of ['level.json', 'kit.json']) session.fileChanged(path);
    const [again, first] = [await session.load('level.json'), await loadLevel('level.json', filesOf(files))];
    expect(again.problems).toEqual(first.problems);
    expect(textOf(again.world) === textOf(first.world), `step ${step}`).toBe(true);
    const yaw = random() * 60;
    expect(picture(edited, again.world, yaw).equals(picture(fresh, first.world, yaw)), `step ${step}`).toBe(true);
  }
});

test('an edit reads only the file that changed, and leaves far surfaces and all images as they were', async () => {
  const files = project(false);
  const read: string[] = [];
  const session = new LoadSession({ read: (path) => read.push(path) && filesOf(files).read(path) });
  const { world: before } = await session.load('level.json');
  files['level.json'].brushes[2].box[1][0] = 20;
  session.fileChanged('level.json');
  read.length = 0;
  const { world: after } = await session.load('level.json');
  expect(read).toEqual(['level.json']);
  expect(after.bounds.max[0]).toBe(20);
  expect(after.surfaces[0]).toBe(before.surfaces[0]);
  for (const [i, { frames }] of after.materials.entries()) expect(frames[0]).toBe(before.materials[i].frames[0]);
});
