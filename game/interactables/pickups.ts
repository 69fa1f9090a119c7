// The entity types and interactions of the items that go into the inventory: loot, keys, arrows and potions.
import { type Actor, type Component, defineComponent, defineEntity, type Simulation, z } from 'gloam';
import { BeltKey, KnockedOut, takeBeltKey } from '../guards/index.ts';
import { Mission } from '../mission/mission.ts';
import { showNotice } from '../mission/notices.ts';
import { nameInSentence } from '../name-in-sentence.ts';
import { collectKey, collectLoot, Inventory } from '../thief/inventory.ts';
import { checkVisible, type Interaction, makeUsable } from './interaction.ts';

const Loot = defineComponent('loot', { name: 'Loot', value: 0, prize: false });
const Key = defineComponent('key', { name: '' });
const Supply = defineComponent('supply', { name: '', kind: 'arrows' as 'arrows' | 'potions', count: 1 });

export const pickupTypes = [
  defineEntity({
    name: 'loot',
    description: 'Something worth stealing.',
    fields: z.object({
      name: z.string().default(Loot.defaults.name).describe('The name shown to the player.'),
      value: z.int().min(0).default(0).describe('Its value as loot.'),
      prize: z.boolean().default(false).describe('Whether stealing it is the first objective. Use one per level.'),
    }),
    spawn(actor, fields, sim): void {
      actor.set(Loot, fields);
      makeUsable(sim, actor);
    },
    check: checkVisible,
  }),
  defineEntity({
    name: 'key',
    description: 'A key. It unlocks every door and chest whose `key` field matches its name.',
    fields: z.object({ name: z.string().min(1).describe('The name shown to the player, such as "Cellar key".') }),
    spawn(actor, fields, sim): void {
      actor.set(Key, fields);
      makeUsable(sim, actor);
    },
    check: checkVisible,
  }),
  defineEntity({
    name: 'arrows',
    description: 'Water arrows to pick up.',
    fields: z.object({ count: z.int().min(1).default(3).describe('How many there are.') }),
    spawn(actor, { count }, sim): void {
      actor.set(Supply, { kind: 'arrows', count, name: count > 1 ? `${count} water arrows` : 'Water arrow' });
      makeUsable(sim, actor);
    },
    check: checkVisible,
  }),
  defineEntity({
    name: 'potion',
    description: "A potion, which restores half of the thief's health when it is drunk.",
    fields: z.object({}),
    spawn(actor, _fields, sim): void {
      actor.set(Supply, { kind: 'potions', name: 'Healing potion' });
      makeUsable(sim, actor);
    },
    check: checkVisible,
  }),
];

function takeLoot(sim: Simulation, actor: Actor): void {
  const { name, value, prize } = actor.need(Loot);
  sim.player.need(Inventory).hasPrize ||= prize;
  collectLoot(sim, name, value);
  sim.remove(actor);
}

function takeKey(sim: Simulation, actor: Actor): void {
  collectKey(sim, actor.need(Key).name);
  sim.remove(actor);
}

function pickPocket(sim: Simulation, actor: Actor): void {
  const guard = sim.find(actor.need(BeltKey).guard);
  if (guard && !guard.has(KnockedOut)) sim.level.need(Mission).pocketsPicked++;
  collectKey(sim, takeBeltKey(sim, actor));
}

function takeSupply(sim: Simulation, actor: Actor): void {
  const { name, kind, count } = actor.need(Supply);
  sim.player.need(Inventory)[kind] += count;
  showNotice(sim, 'pickup', kind === 'potions' ? `${name}: drink it with {drink}` : name);
  sim.emit('pickup', sim.player);
  sim.remove(actor);
}

function pickupInteraction<Data extends { name: string }>(
  component: Component<Data>,
  use: Interaction['use'],
): Interaction {
  return { component, prompt: (_sim, actor) => `Take ${nameInSentence(actor.need(component).name)}`, use };
}

export const pickupInteractions = [
  pickupInteraction(Loot, takeLoot),
  pickupInteraction(Key, takeKey),
  pickupInteraction(BeltKey, pickPocket),
  pickupInteraction(Supply, takeSupply),
];
