// The system that runs the guards: their state machines, path finding and perception.
import type { Simulation, System } from 'gloam';
import { updateFallingGuards } from './bodies.ts';
import { activeGuards, Guard, GuardBlackboard } from './components.ts';
import { updateHearing } from './hearing.ts';
import { moveBeltKeys, spawnBeltKeys } from './keys.ts';
import { drawLanterns } from './lanterns.ts';
import { planNextPath } from './navigation.ts';
import { updateGuard } from './states.ts';
import { updateVision } from './vision.ts';

/** `setUpGuards` repeats at this interval, because an edit to the level can add guards. */
const SETUP_INTERVAL_TICKS = 60;

/** Removes the guards who do not appear at this difficulty, and gives the others their keys. */
function setUpGuards(sim: Simulation): void {
  const { difficulty } = sim.level.need(GuardBlackboard);
  for (const guard of activeGuards(sim)) if (guard.need(Guard).leastDifficulty > difficulty) sim.remove(guard);
  spawnBeltKeys(sim);
}

/** Must run after the systems that make noises, and before those that read the guards' voice events. */
export const guardSystem: System = {
  start(sim): void {
    sim.level.set(GuardBlackboard);
  },
  think(sim): void {
    if (sim.ticks % SETUP_INTERVAL_TICKS === 0) setUpGuards(sim);
    for (const guard of activeGuards(sim)) updateGuard(sim, guard);
    planNextPath(sim);
    updateFallingGuards(sim);
  },
  react(sim): void {
    moveBeltKeys(sim);
    updateVision(sim);
    updateHearing(sim);
  },
  draw: drawLanterns,
};
