// The guards' rules as one system.
import type { Simulation, System } from 'gloam';
import { finishFalls } from './bodies.ts';
import { act } from './conduct.ts';
import { Guard, guardsOnDuty, Watch } from './guard.ts';
import { listen } from './hearing.ts';
import { carryKeys, handOutKeys } from './keys.ts';
import { drawLanterns } from './lanterns.ts';
import { watchOut } from './looking.ts';
import { planNextErrand } from './walking.ts';

/** Ticks between roll calls. There is more than the first because an edit to the level can bring new guards. */
const ROLL_CALL_TICKS = 60;

function callRoll(sim: Simulation): void {
  const { difficulty } = sim.level.need(Watch);
  for (const guard of guardsOnDuty(sim)) if (guard.need(Guard).leastDifficulty > difficulty) sim.remove(guard);
  handOutKeys(sim);
}

/** Put it after the systems that make noises, and before any that reads the guards' voices. */
export const guardSystem: System = {
  start(sim): void {
    sim.level.set(Watch);
  },
  think(sim): void {
    if (sim.ticks % ROLL_CALL_TICKS === 0) callRoll(sim);
    for (const guard of guardsOnDuty(sim)) act(sim, guard);
    planNextErrand(sim);
    finishFalls(sim);
  },
  react(sim): void {
    carryKeys(sim);
    watchOut(sim);
    listen(sim);
  },
  draw: drawLanterns,
};
