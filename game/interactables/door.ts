// Extends the engine's `door` entity type with a name, a lock and a `secret` flag.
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
import { nameInSentence } from '../name-in-sentence.ts';
import type { Interaction } from './interaction.ts';
import { checkLock, Lock, lockFields, lockPrompt } from './lock.ts';

const DoorInfo = defineComponent('doorplate', { name: '', secret: false });

export const gameDoorType = defineEntity({
  name: 'door',
  description: 'If it is locked and has no `key` or `pick`, only a switch, a lever or a dial opens it.',
  fields: z.object({
    name: z.string().default('').describe('The name shown to the player.'),
    ...lockFields,
    secret: z.boolean().default(false).describe('Hides its prompt and highlight. Guards do not open it.'),
  }),
  spawn(actor, { name, secret, ...lock }): void {
    actor.set(DoorInfo, { name, secret });
    if (lock.key || lock.pick) actor.set(Lock, lock);
    // A locked door rattles when it is used, which would reveal a secret one.
    else if (secret && actor.get(Door)?.locked) actor.unset(Usable);
  },
  check: checkLock,
});

/** Opens a door that is closed or closing, and otherwise closes it. */
export function toggleDoor(sim: Simulation, door: Actor): void {
  (door.need(Mover).goal === 0 ? openDoor : closeDoor)(sim, door, sim.player);
}

export const doorInteraction: Interaction = {
  component: Door,
  prompt(sim: Simulation, door: Actor): string {
    const { name, secret } = door.get(DoorInfo) ?? DoorInfo.defaults;
    const isOpen = door.need(Mover).goal !== 0;
    if (secret && !isOpen) return '';
    return lockPrompt(sim, door) || `${isOpen ? 'Close' : 'Open'} ${nameInSentence(name) || 'the door'}`;
  },
  use: toggleDoor,
};
