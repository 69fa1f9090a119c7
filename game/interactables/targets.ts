// Targets: the doors, lifts and lights that a switch, lever or dial triggers by id.
import { Door, Lift, type Simulation, sendLift, suggestName, type World, z } from 'gloam';
import { toggleDoor } from './door.ts';
import type { ReportEntityProblem } from './interaction.ts';
import { unlock } from './lock.ts';

export const targetsField = z
  .array(z.string())
  .default([])
  .describe('The ids of the doors, lifts and lights that it toggles.');

/** Toggles each door, lift and light in `ids`. A door is left unlocked, so that it cannot trap the player. */
export function triggerTargets(sim: Simulation, ids: string[]): void {
  const links = new Set<string>();
  for (const id of ids) {
    const actor = sim.find(id);
    if (actor?.has(Lift)) sendLift(sim, actor, sim.player);
    else if (!actor?.has(Door)) sim.switchLight(id, !sim.isLightOn(id));
    // The leaves of a double door move together, so toggle only the first.
    else if (!links.has(actor.need(Door).link)) {
      if (actor.need(Door).link) links.add(actor.need(Door).link);
      unlock(sim, actor);
      toggleDoor(sim, actor);
    }
  }
}

/** Returns the ids of a level's doors and lifts. */
export function moverIds(world: World): string[] {
  return world.entities.flatMap(({ type, id }) => (id && (type === 'door' || type === 'lift') ? [id] : []));
}

/** Warns about each target that is not the id of a door, lift or light. */
export function checkTargets(targets: unknown, world: World, report: ReportEntityProblem): void {
  const known = [...moverIds(world), ...world.lights.flatMap(({ id }) => id ?? [])];
  for (const id of targetsField.parse(targets).filter((each) => !known.includes(each))) {
    report(
      'warning',
      `no door, lift or light has the id ${JSON.stringify(id)}; ${suggestName(id, known, 'give one that id')}`,
    );
  }
}
