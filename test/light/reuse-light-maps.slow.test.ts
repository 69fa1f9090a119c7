// Long series of random edits, with a full bake after each edit to compare with.
import { expect, test } from 'vitest';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { diffWorlds } from '../../engine/light/incremental/changes.ts';
import { bakeBatch } from '../../engine/light/incremental/rebake-tiles.ts';
import { reuseLightMaps } from '../../engine/light/incremental/reuse-light-maps.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { samplesOf, solid } from './rooms.ts';
import { compile, isKept, row } from './row-of-rooms.ts';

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
