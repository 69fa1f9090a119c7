// Small levels for simulation tests, and helpers that play them.
import { Transform } from '../../engine/ecs/core/components.ts';
import { type Input, idleInput } from '../../engine/ecs/core/input.ts';
import type { Rules, SimEvent } from '../../engine/ecs/core/simulation.ts';
import { Simulation } from '../../engine/ecs/simulation.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { air } from './brushes.ts';
import { worldOf } from './worlds.ts';

/** A hall 20 m square and 8 m high, with its floor at 0 and the player in the middle, facing +X. */
export function hall(brushes: object[] = [], entities: object[] = [], more = {}) {
  const hasPlayer = entities.some((entity) => 'type' in entity && entity.type === 'player');
  return {
    brushes: [air([-10, -10, 0], [10, 10, 8]), ...brushes],
    entities: hasPlayer ? entities : [{ type: 'player', at: [0, 0, 0] }, ...entities],
    ...more,
  };
}

export async function simOf(level: object, game?: Rules) {
  return new Simulation(await worldOf(level), game);
}

export const feet = (sim: Simulation) => sim.player.need(Transform).at;

/** Runs `ticks` ticks with the same input, and returns all their events. Calls `each` after every tick. */
export function hold(sim: Simulation, ticks: number, controls: Partial<Input> = {}, each?: () => void) {
  const events: SimEvent[] = [];
  for (let tick = 0; tick < ticks; tick++) {
    sim.tick({ ...idleInput(), ...controls });
    events.push(...sim.events);
    each?.();
  }
  return events;
}

/** Returns a seeded input generator for a player who runs, turns, jumps, crouches and uses things at random. */
export function rambler(seed: number) {
  const random = seededRandom(seed);
  const odds = { run: 0.7, jump: 0.3, crouch: 0.12, use: 0.2 };
  let held = idleInput();
  return (): Input => {
    if (random() > 0.04) return held;
    const buttons = Object.entries(odds).flatMap(([button, chance]) => (random() < chance ? [button] : []));
    const right = Math.round(random() * 2 - 1);
    held = { forward: random() < 0.85 ? 1 : -1, right, turn: 0, tilt: 0, buttons };
    return { ...held, turn: random() * 240 - 120, tilt: random() * 60 - 30 };
  };
}
