// Tests where the player begins in a map that has no usable start.
import { expect, test } from 'vitest';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { feet, hold } from '../support/play.ts';
import { TEXTURES } from './looks.ts';
import { box, entity, open, room, WALLS } from './maps.ts';
import { gridOf, patch } from './quake3.ts';

const ISLANDS = [box([-128, -128, -32], [128, 128, 0]), box([1024, 1024, 224], [1408, 1408, 256])];
const at = (classname, origin) => entity({ classname, origin });

async function settled(parts) {
  const { world, problems } = await open(room({ start: '', ...parts }), TEXTURES);
  const sim = new Simulation(world);
  hold(sim, 90);
  const place = feet(sim).map((metres) => Number(metres.toFixed(1)) + 0);
  return { place, world, messages: problems.map(({ message }) => message) };
}

test.each([
  ['an entity that looks like a spawn', [at('light', '1100 1100 300'), at('PlayerSpawn', '32 0 24')], [1, 0, 0]],
  ['one that lies on the floor', [at('spawn_point', '32 0 0')], [1, 0, 0]],
  ["the player's spawn, not a monster's", [at('spawn_dog', '1100 1100 300'), at('player_spawn', '0 0 200')], [0, 0, 0]],
  ['an item, if the spawn is over the void', [at('PlayerSpawn', '512 0 24'), at('item_key', '0 64 24')], [0, 2, 0]],
  ['the largest floor, if there is no entity', [], [38, 38, 8]],
])('on an open map, the player stands by %s', async (_, entities, expected) => {
  const { place, messages } = await settled({ walls: ISLANDS, entities });
  expect(place).toEqual(expected);
  expect(messages).toContainEqual(expect.stringMatching(/no start.*add an info_player_start/));
});

test('sky, clips, triggers and water are no floor, and the place that is chosen causes no leak', async () => {
  const wide = ['sky1', 'clip', 'trigger', '*water'].map((name, i) =>
    box([2000 * i + 500, 0, 0], [2000 * i + 2000, 1500, 16], name),
  );
  const { place, world } = await settled({ walls: [ISLANDS[0], ...wide] });
  expect([place, world.leak]).toEqual([[0, 0, 0], null]);
});

test('in a sealed map, the player stands inside and not on the roof, clear of a pillar', async () => {
  const { place, world } = await settled({ walls: WALLS, brushes: [box([-16, -16, 0], [16, 16, 128])] });
  expect([place[2], world.leak]).toEqual([0, null]);
  expect(Math.abs(place[0])).toBeGreaterThan(0.8);
});

test('a patch is a floor', async () => {
  const mound = patch(gridOf((u, v) => [512 * u, 512 * v, u === 0.5 && v === 0.5 ? 128 : 0, u, v]));
  const { place } = await settled({ walls: [mound], entities: [at('spawn', '256 256 200')] });
  expect(place).toEqual([8, 8, 1]);
});

test('a start deep in a wall gives way to a floor, with a warning', async () => {
  const brushes = [box([-128, -128, 0], [32, 128, 128])];
  const { place, messages } = await settled({ brushes, start: at('info_player_start', '-96 0 64') });
  expect([place[0] > 1, place[2]]).toEqual([true, 0]);
  expect(messages).toEqual([expect.stringContaining('no room at this start')]);
});
