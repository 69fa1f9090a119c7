// The `switch` entity type: any object that triggers its targets when it is used.
import { type Actor, defineComponent, defineEntity, type Simulation, Transform, z } from 'gloam';
import { nameInSentence } from '../name-in-sentence.ts';
import { checkVisible, type Interaction, makeUsable } from './interaction.ts';
import { checkTargets, targetsField, triggerTargets } from './targets.ts';

const Switch = defineComponent('switch', { name: '', targets: [] as string[], on: false });

/** The pitch of a switch's model while it is on, in degrees. */
const ON_PITCH = 20;

export const switchType = defineEntity({
  name: 'switch',
  description: 'A switch, made of a `model` or brushes, that toggles doors, lifts and lights.',
  fields: z.object({
    name: z.string().default('').describe('The name shown to the player.'),
    targets: targetsField,
  }),
  spawn(actor, fields, sim): void {
    actor.set(Switch, fields);
    makeUsable(sim, actor);
  },
  check(entity, world, report): void {
    checkVisible(entity, world, report);
    checkTargets(entity.fields.targets, world, report);
  },
});

export const switchInteraction: Interaction = {
  component: Switch,
  prompt: (_sim, actor) => `Use ${nameInSentence(actor.need(Switch).name)}`.trim(),
  use(sim: Simulation, actor: Actor): void {
    const state = actor.need(Switch);
    state.on = !state.on;
    if (actor.entity?.mesh) actor.need(Transform).pitch = state.on ? ON_PITCH : 0;
    sim.emit('lever', actor);
    triggerTargets(sim, state.targets);
  },
};
