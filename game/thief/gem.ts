// The light gem. It follows the very number that the guards see by, eased so that it does not flash at a shadow's edge.
import { defineComponent, type Simulation, type System } from 'gloam';
import { Watch } from '../guards/index.ts';

export const Gem = defineComponent('gem', { glow: 0 });

/** The share of the gap that closes in a tick. */
const EASING = 0.2;

export const gemSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Gem);
  },
  react(sim: Simulation): void {
    const gem = sim.player.need(Gem);
    gem.glow += (sim.level.need(Watch).exposure - gem.glow) * (sim.ticks === 0 ? 1 : EASING);
  },
};
