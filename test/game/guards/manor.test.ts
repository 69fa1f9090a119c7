// Tests the manor's patrol routes. In manor.slow.test.ts, the guards walk them for half an hour of game time.
import { expect, it } from 'vitest';
import { openLevel } from '../../../engine/cli/open-level.ts';
import { findPath, Simulation } from '../../../engine/index.ts';
import { Guard, GuardBlackboard } from '../../../game/guards/index.ts';
import { GUARDS_ALONE } from './test-levels.ts';

const { world } = await openLevel('levels/manor.json', {});

it('has a way from each stop of each route to the next', () => {
  const sim = new Simulation(world, GUARDS_ALONE);
  sim.level.need(GuardBlackboard).difficulty = 2;
  expect(sim.query(Guard).length).toBeGreaterThanOrEqual(6);
  for (const guard of sim.query(Guard)) {
    const { route } = guard.need(Guard);
    for (const { at } of [...route, route[0]]) {
      expect(findPath(sim, guard, at).arrives, `${guard.id} to ${at}`).toBe(true);
      sim.teleport(guard, at);
    }
  }
});
