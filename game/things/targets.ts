// What switches, levers and dials work from afar: doors, lifts and lights.
import { Door, Lift, type Simulation, sendLift, suggestName, type World, z } from 'gloam';
import { toggleDoor } from './door.ts';
import type { Report } from './interaction.ts';
import { unlock } from './lock.ts';

export const targetsField = z
  .array(z.string())
  .default([])
  .describe('The ids of the doors, lifts and lights that it works.');

/** Opens or shuts each door, sends each lift, and turns each light on or off. A door stays unlocked, so as to trap nobody. */
export function workTargets(sim: Simulation, ids: string[]): void {
  const links = new Set<string>();
  for (const id of ids) {
    const actor = sim.find(id);
    if (actor?.has(Lift)) sendLift(sim, actor, sim.player);
    else if (!actor?.has(Door)) sim.switchLight(id, !sim.isLightOn(id));
    // The second leaf of a double door has moved with the first.
    else if (!links.has(actor.need(Door).link)) {
      if (actor.need(Door).link) links.add(actor.need(Door).link);
      unlock(sim, actor);
      toggleDoor(sim, actor);
    }
  }
}

/** The ids of a level's doors and lifts. */
export function moverIds(world: World): string[] {
  return world.entities.flatMap(({ type, id }) => (id && (type === 'door' || type === 'lift') ? [id] : []));
}

export function checkTargets(targets: unknown, world: World, report: Report): void {
  const known = [...moverIds(world), ...world.lights.flatMap(({ id }) => id ?? [])];
  for (const id of targetsField.parse(targets).filter((each) => !known.includes(each))) {
    report(
      'warning',
      `no door, lift or light has the id ${JSON.stringify(id)}; ${suggestName(id, known, 'give one that id')}`,
    );
  }
}
