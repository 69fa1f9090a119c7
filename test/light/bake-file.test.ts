import { expect, test } from 'vitest';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { decodeBake, encodeBake } from '../../engine/light/bake/bake-file.ts';
import { air, levelOf, samplesOf, solid } from './rooms.ts';

const brushes = [air([-6, -6, 0], [6, 6, 4]), solid([-0.5, -0.5, 0], [0.5, 0.5, 4])];
const lights = [
  { at: [-3, 0, 2], color: '#ffa050' },
  { at: [3, 2, 1], id: 'torch' },
];
const entities = [{ type: 'door', at: [2, 0, 0], brushes: [solid([2, 0, 0], [2.1, 1, 2])] }];
const world = await levelOf(brushes, { lights, entities, ambient: '#101018' });
const bake = bakeLight(world, 'fine');
const file = encodeBake(world, bake);

test('a bake comes back whole for another compile of its level, from under a third of the bytes', async () => {
  const again = await levelOf(brushes, { lights, entities, ambient: '#101018' });
  expect(decodeBake(again, Uint8Array.of(0, ...file).subarray(1))).toEqual(samplesOf(bake));
  const bytes = bake.reduce((sum, { grid, layers }) => sum + grid.width * grid.height * (3 + layers.length), 0);
  expect(file.length).toBeLessThan(bytes / 3);
});

test('a part of a bake comes back as that part', () => {
  const part = bake.map((map, i) => (i % 2 ? map : null));
  expect(decodeBake(world, encodeBake(world, part))).toEqual(samplesOf(part));
});

test('a file for another level is ignored', async () => {
  for (const other of [
    await levelOf(brushes, { lights, entities, ambient: '#101019' }),
    await levelOf(brushes, { lights: [{ ...lights[0], at: [-3, 0.01, 2] }, lights[1]], entities, ambient: '#101018' }),
    await levelOf([brushes[0], solid([-0.5, -0.5, 0], [0.51, 0.5, 4])], { lights, entities, ambient: '#101018' }),
  ]) {
    expect(decodeBake(other, file)).toBeNull();
  }
});

test('a damaged or cut file is ignored', () => {
  for (let at = 0; at < file.length; at += at < 40 ? 1 : 97) {
    expect(decodeBake(world, file.with(at, file[at] ^ 4))).toBeNull();
    expect(decodeBake(world, file.subarray(0, at))).toBeNull();
  }
  expect(decodeBake(world, new TextEncoder().encode('<!doctype html><title>Not found</title>'))).toBeNull();
});
