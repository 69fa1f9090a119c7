import { expect, test } from 'vitest';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { diffWorlds } from '../../engine/light/incremental/changes.ts';
import { bakeBatch } from '../../engine/light/incremental/rebake-tiles.ts';
import { reuseLightMaps } from '../../engine/light/incremental/reuse-light-maps.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { air, levelOf, range, samplesOf, solid, surfacesAt } from './rooms.ts';

/** Five rooms in a row, of which the first is open to the sky. */
const row = () => ({
  brushes: [
    ...range(0, 32, 8).map((x) => air([x, 0, 0], [x + 7, 6, 3], x === 0 ? { surfaces: { top: 'sky' } } : {})),
    ...range(7, 31, 8).map((x) => air([x, 2, 0], [x + 1, 3.5, 2.2])),
  ],
  lights: range(3, 35, 8).map((x, i) => ({ at: [x, 4, 2], radius: 7, ...(i % 2 ? { id: `lamp${i}` } : {}) })),
  entities: [{ type: 'door', at: [15.4, 2, 0], brushes: [solid([15.4, 2, 0], [15.5, 3.5, 2.2])] }],
  ambient: '#181818',
  sun: { yaw: 170, pitch: 35, skyLight: '#404060' },
});
const compile = ({ brushes, ...rest }) => levelOf(brushes, rest);
const isKept = (map) => map !== null && map.quality !== 'draft';

test.each([
  [1, 'quick'],
  [2, 'quick'],
  [3, 'fine'],
  [4, 'fine'],
  [5, 'fine'],
] as const)('after random edits (seed %i, %s), kept and rebaked maps equal a fresh bake', async (seed, quality) => {
  const random = seededRandom(seed);
  const spot = () => [random() * 38, random() * 6, random() * 2.5];
  const pick = (list, from = 0) => from + Math.floor(random() * (list.length - from));
  const level = row();
  const addBlock = (rest) => {
    const at = spot();
    const far = at.map((value) => value + 0.2 + random() * 2);
    level.brushes.push(solid(at, far, rest));
  };
  const edits = [
    () => addBlock({}),
    () => addBlock({ rotate: [10, 20, 30] }),
    () => addBlock({ material: 'grate' }),
    () => addBlock({ op: 'air' }),
    () => {
      const x = 7.4 + 8 * Math.floor(random() * 4);
      level.entities.unshift({ type: 'door', at: [x, 2, 0], brushes: [solid([x + 0.2, 2, 0], [x + 0.3, 3.5, 2.2])] });
    },
    () => addBlock({ collides: false, rotate: [0, 15, 0] }),
    () => level.brushes.splice(pick(level.brushes, 9), 1),
    () => level.lights.unshift({ at: spot(), radius: 5, flicker: random() < 0.5 ? 0.2 : 0 }),
    () => level.lights.splice(pick(level.lights), 1),
    () => Object.assign(level.lights[pick(level.lights)], { at: spot() }),
    () => Object.assign(level.lights[pick(level.lights)], { color: '#ff8040' }),
  ];
  let world = await compile(level);
  let bake = bakeLight(world, quality);
  let keptFraction = 0;
  const steps = quality === 'fine' ? 8 : 20;
  for (let step = 0; step < steps; step++) {
    edits[pick(edits)]();
    const next = await compile(level);
    const edit = diffWorlds(world, next);
    const carried = reuseLightMaps(world, bake, next, edit);
    keptFraction += carried.filter(isKept).length / carried.length / steps;
    bake = carried.map((map, i) => (isKept(map) ? map : bakeBatch(next, { surfaces: [i], quality }, [map], edit)[0]));
    world = next;
    expect(samplesOf(bake)).toEqual(samplesOf(bakeLight(world, quality)));
  }
  expect(keptFraction).toBeGreaterThan(0.55);
});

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
