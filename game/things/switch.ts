// Switches: anything that works something else when it is used.
import { type Actor, defineComponent, defineEntity, type Simulation, Transform, z } from 'gloam';
import { midSentence } from '../mid-sentence.ts';
import { checkSeen, type Interaction, makeUsable } from './interaction.ts';
import { checkTargets, targetsField, workTargets } from './targets.ts';

const Switch = defineComponent('switch', { name: '', targets: [] as string[], on: false });

/** Degrees that its model tips while it is on. */
const TIP = 20;

export const switchType = defineEntity({
  name: 'switch',
  description: 'A `model` or brushes that work doors, lifts and lights.',
  fields: z.object({
    name: z.string().default('').describe('What the thief is told that it is.'),
    targets: targetsField,
  }),
  spawn(actor, fields, sim): void {
    actor.set(Switch, fields);
    makeUsable(sim, actor);
  },
  check(entity, world, report): void {
    checkSeen(entity, world, report);
    checkTargets(entity.fields.targets, world, report);
  },
});

export const switching: Interaction = {
  component: Switch,
  prompt: (_sim, actor) => `Use ${midSentence(actor.need(Switch).name)}`.trim(),
  use(sim: Simulation, actor: Actor): void {
    const state = actor.need(Switch);
    state.on = !state.on;
    if (actor.entity?.mesh) actor.need(Transform).pitch = state.on ? TIP : 0;
    sim.emit('lever', actor);
    workTargets(sim, state.targets);
  },
};
