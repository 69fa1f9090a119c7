// The `chest` entity type. A chest may be locked, opens once, and gives its loot to the thief.
import {
  type Actor,
  animate,
  BoxCollider,
  defineComponent,
  defineEntity,
  Model,
  modelBounds,
  type Simulation,
  Usable,
  z,
} from 'gloam';
import { makeNoise } from '../guards/index.ts';
import { showNotice } from '../mission/notices.ts';
import { nameInSentence } from '../name-in-sentence.ts';
import { collectLoot } from '../thief/inventory.ts';
import { checkVisible, type Interaction, makeUsable } from './interaction.ts';
import { checkLock, Lock, lockFields, lockPrompt } from './lock.ts';

const Chest = defineComponent('chest', { name: 'Chest', value: 0 });

const NOISE_RANGE = 5;

export const chestType = defineEntity({
  name: 'chest',
  description: 'A solid box of loot. Its model plays the animation "open".',
  fields: z.object({
    name: z.string().default(Chest.defaults.name).describe('The name shown to the player.'),
    value: z.int().min(0).default(0).describe('The value of the loot inside.'),
    locked: z.boolean().default(false).describe('Whether it must be unlocked or picked first.'),
    ...lockFields,
  }),
  spawn(actor, { name, value, locked, ...lock }, sim): void {
    actor.set(Chest, { name, value });
    if (locked) actor.set(Lock, lock);
    makeUsable(sim, actor);
    const bounds = modelBounds(sim, actor);
    if (bounds) actor.set(BoxCollider, bounds);
  },
  check(entity, world, report): void {
    checkVisible(entity, world, report);
    checkLock(entity, world, report);
    const { locked, key, pick } = entity.fields;
    if (locked && !key && !pick) report('warning', 'this chest can never be opened; give it a "key" or a "pick"');
  },
});

export const chestInteraction: Interaction = {
  component: Chest,
  prompt: (sim, chest) => lockPrompt(sim, chest) || `Open ${nameInSentence(chest.need(Chest).name)}`,
  use(sim: Simulation, chest: Actor): void {
    if (chest.has(Lock)) {
      sim.emit('locked', chest);
      return;
    }
    const { name, value } = chest.need(Chest);
    chest.unset(Usable);
    if (chest.has(Model)) animate(chest.need(Model), 'open', false);
    sim.emit('chest', chest);
    makeNoise(sim, sim.player, NOISE_RANGE);
    if (value > 0) collectLoot(sim, name, value);
    else showNotice(sim, 'notice', 'It is empty.');
  },
};
