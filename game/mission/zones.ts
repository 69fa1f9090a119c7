// Trigger zones: boxes that act when the thief enters them. Defines the `hint`, `secret` and `exit` entity types.
import {
  type Actor,
  defineComponent,
  defineEntity,
  type Simulation,
  type System,
  Transform,
  type Vec3,
  z,
} from 'gloam';
import { pointAbove } from '../geometry.ts';
import { Mission } from './mission.ts';
import { showNotice } from './notices.ts';

/** An axis-aligned box. Its actor is at the centre of its floor. `inside` is whether the thief is in it. */
export const Zone = defineComponent('zone', { size: [2, 2, 2] as Vec3, inside: false, visited: false });
export const ExitZone = defineComponent('exit', {});
const Hint = defineComponent('hint', { text: '' });
const Secret = defineComponent('secret', { name: '' });

/** The thief is in a zone if the point this many metres above the feet is in it. */
const KNEE_HEIGHT = 0.5;

const side = z.number().positive();
/** The schema of the `size` field that every zone type has. */
export const zoneSizeField = z
  .tuple([side, side, side])
  .default(Zone.defaults.size)
  .describe("Its size along the level's X, Y and Z in metres. `at` is the centre of its floor.");

export const hintType = defineEntity({
  name: 'hint',
  description: 'A box that shows a hint when the thief first enters it.',
  fields: z.object({
    size: zoneSizeField,
    text: z.string().describe("The hint. An action's name in braces, such as {crouch}, becomes its key."),
  }),
  spawn(actor, { size, text }): void {
    actor.set(Zone, { size });
    actor.set(Hint, { text });
  },
});

export const secretType = defineEntity({
  name: 'secret',
  description: 'A box that counts as a secret found when the thief enters it.',
  fields: z.object({
    size: zoneSizeField,
    name: z.string().default('').describe('The name shown to the player who finds it.'),
  }),
  spawn(actor, { size, name }): void {
    actor.set(Zone, { size });
    actor.set(Secret, { name });
  },
});

export const exitType = defineEntity({
  name: 'exit',
  description: 'A box in which the mission is won, once its other objectives are done.',
  fields: z.object({ size: zoneSizeField }),
  spawn(actor, fields): void {
    actor.set(Zone, fields);
    actor.set(ExitZone);
  },
});

function boxContains(at: Vec3, size: Vec3, point: Vec3): boolean {
  const isWithin = Math.abs(point[0] - at[0]) <= size[0] / 2 && Math.abs(point[1] - at[1]) <= size[1] / 2;
  return isWithin && point[2] >= at[2] && point[2] <= at[2] + size[2];
}

function onZoneEntered(sim: Simulation, actor: Actor): void {
  const zone = actor.need(Zone);
  // A mission may start inside its exit, which must not count as trying to leave.
  if (actor.has(ExitZone) && sim.ticks > 0) sim.emit('exit', sim.player, { target: actor.id });
  // Areas are skipped here. `areaSystem` marks only the smallest area that contains the thief as visited.
  if (zone.visited || !(actor.has(Hint) || actor.has(Secret) || actor.has(ExitZone))) return;
  zone.visited = true;
  if (actor.has(Hint)) showNotice(sim, 'hint', actor.need(Hint).text);
  if (!actor.has(Secret)) return;
  const { name } = actor.need(Secret);
  sim.level.need(Mission).secrets++;
  showNotice(sim, 'secret', name ? `A secret: ${name}` : 'A secret');
  sim.emit('secret', sim.player, { target: actor.id });
}

export const zoneSystem: System = {
  react(sim: Simulation): void {
    const point = pointAbove(sim.player.need(Transform).at, KNEE_HEIGHT);
    for (const actor of sim.query(Zone)) {
      const zone = actor.need(Zone);
      const wasInside = zone.inside;
      zone.inside = boxContains(actor.need(Transform).at, zone.size, point);
      if (zone.inside && !wasInside) onZoneEntered(sim, actor);
    }
  },
};
