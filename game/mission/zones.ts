// Boxes that do something as the thief comes into them: hints, secrets and exits.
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
import { above } from '../bearings.ts';
import { Mission } from './mission.ts';
import { notify } from './notices.ts';

/** A box on the level's axes, with its actor at the middle of its floor. */
export const Zone = defineComponent('zone', { size: [2, 2, 2] as Vec3, inside: false, visited: false });
export const Exit = defineComponent('exit', {});
const Hint = defineComponent('hint', { text: '' });
const Secret = defineComponent('secret', { name: '' });

/** The thief is in a box if the point this far above their feet is. */
const KNEE_HEIGHT = 0.5;

const side = z.number().positive();
/** The field of an entity type that is a zone. */
export const sizeField = z
  .tuple([side, side, side])
  .default(Zone.defaults.size)
  .describe("Its extent along the level's X, Y and Z in metres. `at` is the middle of its floor.");

export const hintType = defineEntity({
  name: 'hint',
  description: 'A box that shows a line of advice when the thief first comes into it.',
  fields: z.object({
    size: sizeField,
    text: z.string().describe("The advice. An action's name in braces, such as {crouch}, becomes its key."),
  }),
  spawn(actor, { size, text }): void {
    actor.set(Zone, { size });
    actor.set(Hint, { text });
  },
});

export const secretType = defineEntity({
  name: 'secret',
  description: 'A box that counts as a secret found when the thief comes into it.',
  fields: z.object({
    size: sizeField,
    name: z.string().default('').describe('What the thief is told they have found.'),
  }),
  spawn(actor, { size, name }): void {
    actor.set(Zone, { size });
    actor.set(Secret, { name });
  },
});

export const exitType = defineEntity({
  name: 'exit',
  description: 'A box in which the mission is won, once its other objectives are done.',
  fields: z.object({ size: sizeField }),
  spawn(actor, fields): void {
    actor.set(Zone, fields);
    actor.set(Exit);
  },
});

function holds(at: Vec3, size: Vec3, point: Vec3): boolean {
  const isWithin = Math.abs(point[0] - at[0]) <= size[0] / 2 && Math.abs(point[1] - at[1]) <= size[1] / 2;
  return isWithin && point[2] >= at[2] && point[2] <= at[2] + size[2];
}

function enter(sim: Simulation, actor: Actor): void {
  const zone = actor.need(Zone);
  // A mission may start in its exit.
  if (actor.has(Exit) && sim.ticks > 0) sim.emit('exit', sim.player, { target: actor.id });
  // An area is visited only once it is the smallest that the thief is in.
  if (zone.visited || !(actor.has(Hint) || actor.has(Secret) || actor.has(Exit))) return;
  zone.visited = true;
  if (actor.has(Hint)) notify(sim, 'hint', actor.need(Hint).text);
  if (!actor.has(Secret)) return;
  const { name } = actor.need(Secret);
  sim.level.need(Mission).secrets++;
  notify(sim, 'secret', name ? `A secret: ${name}` : 'A secret');
  sim.emit('secret', sim.player, { target: actor.id });
}

export const zoneSystem: System = {
  react(sim: Simulation): void {
    const point = above(sim.player.need(Transform).at, KNEE_HEIGHT);
    for (const actor of sim.query(Zone)) {
      const zone = actor.need(Zone);
      const wasInside = zone.inside;
      zone.inside = holds(actor.need(Transform).at, zone.size, point);
      if (zone.inside && !wasInside) enter(sim, actor);
    }
  },
};
