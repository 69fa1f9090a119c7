import { expect, test } from 'vitest';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { diffWorlds } from '../../engine/light/incremental/changes.ts';
import { bakeBatch } from '../../engine/light/incremental/rebake-tiles.ts';
import { reuseLightMaps } from '../../engine/light/incremental/reuse-light-maps.ts';
import { air, samplesOf, solid, surfacesAt } from './rooms.ts';
import { compile, isKept, row } from './row-of-rooms.ts';

test('a change of the sky is rebaked by tiles to match a fresh bake, and so is a later change in its way', async () => {
  const level = row();
  const yard = (size) => [air([0, 0, 0], size, { surfaces: { top: 'sky' } }), ...level.brushes.slice(1)];
  const roof = solid([0, 6, 2], [7, 9, 2.5]);
  let world = await compile(level);
  let bake = bakeLight(world, 'fine');
  for (const brushes of [[...yard([7, 9, 3]), roof], yard([7, 9, 3]), yard([7, 9, 4])]) {
    const next = await compile({ ...level, brushes });
    const edit = diffWorlds(world, next);
    const carried = reuseLightMaps(world, bake, next, edit);
    expect(carried.filter((map) => map?.canRebakeTiles).length).toBeGreaterThan(3);
    bake = carried.map((map, i) =>
      isKept(map) ? map : bakeBatch(next, { surfaces: [i], quality: 'fine' }, [map], edit)[0],
    );
    world = next;
    expect(samplesOf(bake)).toEqual(samplesOf(bakeLight(world, 'fine')));
  }
});

test('a crate leaves far rooms alone, and the floor under it shows its old light meanwhile', async () => {
  const level = row();
  const before = await compile(level);
  const bake = bakeLight(before, 'fine');
  const after = await compile({ ...level, brushes: [...level.brushes, solid([36, 1, 0], [37, 2, 1])] });
  const carried = reuseLightMaps(before, bake, after);
  for (const x of [3, 11, 19]) expect(carried[surfacesAt(after, [x, 3, 0])[0]].quality).toBe('fine');
  expect(carried[surfacesAt(after, [34, 3, 0])[0]]).toEqual({
    ...bake[surfacesAt(before, [34, 3, 0])[0]],
    quality: 'draft',
  });
});

test("a switched light's colour needs no bake, and the sun or ambient light needs a whole one", async () => {
  const level = row();
  const before = await compile(level);
  const bake = bakeLight(before);
  const lights = level.lights.map((light) => (light.id ? { ...light, color: '#00ff00', intensity: 2 } : light));
  expect(reuseLightMaps(before, bake, await compile({ ...level, lights })).every(isKept)).toBe(true);
  for (const change of [{ ambient: '#303030' }, { sun: { ...level.sun, yaw: 10 } }]) {
    const after = await compile({ ...level, ...change });
    const kept = after.surfaces.filter((_, i) => isKept(reuseLightMaps(before, bake, after)[i]));
    expect(kept.map(({ material }) => after.materials[material].name)).toEqual(['sky']);
  }
});
