// Tests that the demo levels load without problems, and that a player can walk through them.

import { expect, test } from 'vitest';
import { disk } from '../../engine/cli/disk.ts';
import { Player } from '../../engine/ecs/entities/player.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { COURTYARD_LOOP } from '../support/courtyard.ts';
import { feet, hold } from '../support/play.ts';

const SLOW = 120_000;
const loaded = new Map();

async function open(name) {
  if (!loaded.has(name)) loaded.set(name, loadLevel(`levels/${name}.json`, disk));
  const { world, problems } = await loaded.get(name);
  expect(problems).toEqual([]);
  return new Simulation(world);
}

/** Walks straight to each [x, y, floor height] in turn. If a fourth item is "door", opens the door ahead first. */
function tour(sim, stops) {
  for (const [x, y, floor, door] of stops) {
    const away = () => Math.hypot(x - feet(sim)[0], y - feet(sim)[1]);
    const turn = () => (Math.atan2(y - feet(sim)[1], x - feet(sim)[0]) * 180) / Math.PI - sim.view().yaw;
    if (door) {
      hold(sim, 1, { turn: turn(), tilt: -sim.view().pitch });
      expect(sim.player.need(Player).focus).toContain('door');
      hold(sim, 1, { buttons: ['use'] });
      hold(sim, 120);
    }
    for (let tick = 0; tick < 900 && away() > 0.1; tick++) hold(sim, 1, { forward: 1, turn: turn() });
    hold(sim, 15);
    expect(away(), `reaching ${x}, ${y} from ${feet(sim)}`).toBeLessThan(0.4);
    expect(feet(sim)[2]).toBeCloseTo(floor, 1);
  }
}

test('the cloister is one loop: garth, hall, library, three walks, store, and the hall again', {
  timeout: SLOW,
}, async () => {
  tour(await open('courtyard'), COURTYARD_LOOP);
});

test('a swimmer can climb out of the pool', { timeout: SLOW }, async () => {
  const sim = await open('courtyard');
  sim.teleport(sim.player, [0, -1.6, -1.4], -90, 0);
  hold(sim, 180, { forward: 1, buttons: ['jump'] });
  expect(feet(sim)[1]).toBeLessThan(-2.7);
  expect(feet(sim)[2]).toBeGreaterThan(-0.01);
});

test('the gallery leads to its closet', { timeout: SLOW }, async () => {
  tour(await open('gallery'), [
    [18, 0, 0],
    [22, -1.7, 0],
    [26.6, 0, 0],
    [29, 0, 0, 'door'],
  ]);
});

test('the cell gallery keeps its collinear vertices', async () => {
  const { world } = await open('gallery-cells');
  expect(world.surfaces.slice(0, 2).map(({ polygons }) => polygons[0].length)).toEqual([9, 10]);
});
