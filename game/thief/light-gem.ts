// The light gem shows the same exposure value that the guards' vision uses. The value is smoothed, so that the gem does
// not flicker at the edge of a shadow.
import { defineComponent, type Simulation, type System } from 'gloam';
import { GuardBlackboard } from '../guards/index.ts';

export const LightGem = defineComponent('gem', { glow: 0 });

/** The fraction of the remaining difference that is covered in each tick. */
const EASING = 0.2;

export const lightGemSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(LightGem);
  },
  react(sim: Simulation): void {
    const gem = sim.player.need(LightGem);
    gem.glow += (sim.level.need(GuardBlackboard).exposure - gem.glow) * (sim.ticks === 0 ? 1 : EASING);
  },
};
