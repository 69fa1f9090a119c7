// Small levels with guards, and helpers that simulate them.
import { type Actor, type Input, idleInput, type SimEvent, Simulation, type World } from '../../../engine/index.ts';
import { Guard, guardSystem, guardType } from '../../../game/guards/index.ts';
import { air, solid } from '../../support/brushes.ts';
import { worldOf } from '../../support/worlds.ts';

export const GUARDS_ALONE = { entities: [guardType], systems: [guardSystem] };

/** Two rooms, 10 m long and 6 m wide, with a doorway between them at x = 10.25, y = 3. */
export const TWO_ROOMS = [
  air([0, 0, 0], [10, 6, 3]),
  air([10, 2.4, 0], [10.5, 3.6, 2.2]),
  air([10.5, 0, 0], [20.5, 6, 3]),
];

export function doorOf(fields = {}) {
  const brushes = [solid([10.2, 2.4, 0], [10.3, 3.6, 2.2])];
  return { type: 'door', id: 'door', at: [10.25, 2.4, 0], twoWay: true, brushes, ...fields };
}

export const guard = (at: number[], yaw = 0, more = {}) => ({ type: 'guard', id: 'guard', at, yaw, ...more });
export const thief = (at: number[], yaw = 0) => ({ type: 'player', at, yaw });

export const DARK = { ambient: '#181818' };
export const LIT = { ambient: '#ffffff' };

export async function simOf(level: object | World) {
  return new Simulation('cells' in level ? (level as World) : await worldOf(level), GUARDS_ALONE);
}

export function guardOf(sim: Simulation, id = 'guard') {
  return sim.find(id) as Actor;
}

/** Simulates for `seconds`, or until `stop` returns true. Returns the events and each state the guard entered. */
export function run(sim: Simulation, seconds: number, input: Partial<Input> = {}, stop = () => false) {
  const events: SimEvent[] = [];
  const states = [guardOf(sim).need(Guard).state];
  for (let tick = 0; tick < seconds * 60 && !stop(); tick++) {
    sim.tick({ ...idleInput(), ...input });
    events.push(...sim.events);
    const { state } = guardOf(sim).need(Guard);
    if (state !== states.at(-1)) states.push(state);
  }
  return { events, states };
}
