// The `throwable` entity type: an object to pick up and throw. Guards hear the engine's `impact` event where it lands.
import { defineComponent, defineEntity, z } from 'gloam';
import { makeUsable } from './interaction.ts';

export const Throwable = defineComponent('throwable', { name: 'Junk', carried: false });

export const throwableType = defineEntity({
  name: 'throwable',
  description: 'A small `model` that can be thrown, to make a noise somewhere else.',
  fields: z.object({
    name: z.string().default(Throwable.defaults.name).describe('The name shown to the player.'),
  }),
  spawn(actor, fields, sim): void {
    actor.set(Throwable, fields);
    makeUsable(sim, actor);
  },
  check({ fields: { model } }, _world, report): void {
    if (!model) report('warning', 'this throwable cannot be seen; give it a "model"');
  },
});
