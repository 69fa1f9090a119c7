// What the game adds to the engine's doors: a name, a lock, and secrecy.
import {
  type Actor,
  closeDoor,
  Door,
  defineComponent,
  defineEntity,
  Mover,
  openDoor,
  type Simulation,
  Usable,
  z,
} from 'gloam';
import { midSentence } from '../mid-sentence.ts';
import type { Interaction } from './interaction.ts';
import { checkLock, Lock, lockFields, lockPrompt } from './lock.ts';

const Doorplate = defineComponent('doorplate', { name: '', secret: false });

export const doorType = defineEntity({
  name: 'door',
  description: 'If it is locked and has no `key` or `pick`, only a switch, a lever or a dial opens it.',
  fields: z.object({
    name: z.string().default('').describe('What the thief is told that it is.'),
    ...lockFields,
    secret: z.boolean().default(false).describe('Nothing shows that it is a door, and guards do not know of it.'),
  }),
  spawn(actor, { name, secret, ...lock }): void {
    actor.set(Doorplate, { name, secret });
    if (lock.key || lock.pick) actor.set(Lock, lock);
    // Its rattle would give it away.
    else if (secret && actor.get(Door)?.locked) actor.unset(Usable);
  },
  check: checkLock,
});

/** Opens a door that is shut or shutting, and shuts any other. */
export function toggleDoor(sim: Simulation, door: Actor): void {
  (door.need(Mover).goal === 0 ? openDoor : closeDoor)(sim, door, sim.player);
}

export const openingDoors: Interaction = {
  component: Door,
  prompt(sim: Simulation, door: Actor): string {
    const { name, secret } = door.get(Doorplate) ?? Doorplate.defaults;
    const isOpen = door.need(Mover).goal !== 0;
    if (secret && !isOpen) return '';
    return lockPrompt(sim, door) || `${isOpen ? 'Close' : 'Open'} ${midSentence(name) || 'the door'}`;
  },
  use: toggleDoor,
};
