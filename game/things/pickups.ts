// Things that go into the thief's pack: loot, keys, arrows and potions.
import { type Actor, type Component, defineComponent, defineEntity, type Simulation, z } from 'gloam';
import { BeltKey, Fallen, takeBeltKey } from '../guards/index.ts';
import { midSentence } from '../mid-sentence.ts';
import { Mission } from '../mission/mission.ts';
import { notify } from '../mission/notices.ts';
import { gainKey, gainLoot, Pack } from '../thief/pack.ts';
import { checkSeen, type Interaction, makeUsable } from './interaction.ts';

const Loot = defineComponent('loot', { name: 'Loot', value: 0, prize: false });
const Key = defineComponent('key', { name: '' });
const Supply = defineComponent('supply', { name: '', kind: 'arrows' as 'arrows' | 'potions', count: 1 });

export const pickupTypes = [
  defineEntity({
    name: 'loot',
    description: 'Something worth stealing.',
    fields: z.object({
      name: z.string().default(Loot.defaults.name).describe('What the thief is told that it is.'),
      value: z.int().min(0).default(0).describe('What it is worth.'),
      prize: z.boolean().default(false).describe('Stealing it is the first objective. A level has one prize.'),
    }),
    spawn(actor, fields, sim): void {
      actor.set(Loot, fields);
      makeUsable(sim, actor);
    },
    check: checkSeen,
  }),
  defineEntity({
    name: 'key',
    description: 'Opens each door and chest whose `key` is its name.',
    fields: z.object({ name: z.string().min(1).describe('What the thief is told that it is, such as "Cellar key".') }),
    spawn(actor, fields, sim): void {
      actor.set(Key, fields);
      makeUsable(sim, actor);
    },
    check: checkSeen,
  }),
  defineEntity({
    name: 'arrows',
    description: 'Water arrows to pick up.',
    fields: z.object({ count: z.int().min(1).default(3).describe('How many there are.') }),
    spawn(actor, { count }, sim): void {
      actor.set(Supply, { kind: 'arrows', count, name: count > 1 ? `${count} water arrows` : 'Water arrow' });
      makeUsable(sim, actor);
    },
    check: checkSeen,
  }),
  defineEntity({
    name: 'potion',
    description: "A potion, which gives back half of the thief's health when it is drunk.",
    fields: z.object({}),
    spawn(actor, _fields, sim): void {
      actor.set(Supply, { kind: 'potions', name: 'Healing potion' });
      makeUsable(sim, actor);
    },
    check: checkSeen,
  }),
];

function takeLoot(sim: Simulation, actor: Actor): void {
  const { name, value, prize } = actor.need(Loot);
  sim.player.need(Pack).hasPrize ||= prize;
  gainLoot(sim, name, value);
  sim.remove(actor);
}

function takeKey(sim: Simulation, actor: Actor): void {
  gainKey(sim, actor.need(Key).name);
  sim.remove(actor);
}

function pickPocket(sim: Simulation, actor: Actor): void {
  const guard = sim.find(actor.need(BeltKey).guard);
  if (guard && !guard.has(Fallen)) sim.level.need(Mission).pocketsPicked++;
  gainKey(sim, takeBeltKey(sim, actor));
}

function takeSupply(sim: Simulation, actor: Actor): void {
  const { name, kind, count } = actor.need(Supply);
  sim.player.need(Pack)[kind] += count;
  notify(sim, 'pickup', kind === 'potions' ? `${name}: drink it with {drink}` : name);
  sim.emit('pickup', sim.player);
  sim.remove(actor);
}

function takingOf<Data extends { name: string }>(component: Component<Data>, use: Interaction['use']): Interaction {
  return { component, prompt: (_sim, actor) => `Take ${midSentence(actor.need(component).name)}`, use };
}

export const taking = [
  takingOf(Loot, takeLoot),
  takingOf(Key, takeKey),
  takingOf(BeltKey, pickPocket),
  takingOf(Supply, takeSupply),
];
