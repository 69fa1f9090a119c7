// A panel of levers. Click one to throw it, or drag it.
import { type Actor, clamp, defineComponent, defineEntity, type PanelEvent, type Simulation, z } from 'gloam';
import { makeNoise } from '../guards/index.ts';
import { checkTargets, targetsField, workTargets } from '../things/targets.ts';
import { LEVER_TRAVEL, leversFace } from './levers-face.ts';
import { checkPanel, Panel, type PanelKind, panelFields, pointOn, type Showing, type Spot } from './panel.ts';

interface Lever {
  label: string;
  targets: string[];
  down: boolean;
  /** From 0, up, to 1, down. */
  position: number;
}

export const Levers = defineComponent('levers', {
  levers: [] as Lever[],
  /** The lever in the hand, where on the panel it was taken, and whether it has been dragged since. */
  grip: null as { lever: number; t: number; dragged: boolean } | null,
});

const MOST_LEVERS = 8;
/** A press that strays less than this share of a lever's travel is a click. */
const CLICK_SLOP = 0.2;
/** The share of its travel that a lever springs in a tick. */
const SPRING = 0.09;
const CLANK_RANGE = 5;

const levers = z
  .array(
    z.object({
      label: z.string().default('').describe('The word or two on its plate.'),
      targets: targetsField,
    }),
  )
  .min(1)
  .max(MOST_LEVERS)
  .describe('The levers from left to right, each { "label", "targets" }. Allow each 0.3 m of width.');

export const leversType = defineEntity({
  name: 'levers',
  description: 'A panel: a row of levers, each of which works doors, lifts and lights.',
  fields: z.object({ ...panelFields([0.9, 0.6]), levers }),
  spawn(actor, { levers, ...panel }): void {
    actor.set(Panel, panel);
    actor.set(Levers, { levers: levers.map((lever) => ({ ...lever, down: false, position: 0 })) });
  },
  check(entity, world, report): void {
    checkPanel(entity, world, report);
    for (const { targets } of levers.parse(entity.fields.levers)) checkTargets(targets, world, report);
  },
});

function leverAt(actor: Actor, { s }: Spot): number {
  const { length } = actor.need(Levers).levers;
  return clamp(Math.floor(s * length), 0, length - 1);
}

export const leversKind: PanelKind = {
  component: Levers,
  prompt(actor: Actor, spot: Spot): string {
    const { label, down } = actor.need(Levers).levers[leverAt(actor, spot)];
    return `${down ? 'Raise' : 'Pull'} the lever${label && `: ${label}`}`;
  },
  handle(sim: Simulation, actor: Actor, event: PanelEvent): void {
    const state = actor.need(Levers);
    if (event.type === 'press') state.grip = { lever: leverAt(actor, event), t: event.t, dragged: false };
    const { grip } = state;
    if (!grip) return;
    const lever = state.levers[grip.lever];
    const pull = (event.t - grip.t) / LEVER_TRAVEL;
    grip.dragged ||= Math.abs(pull) > CLICK_SLOP;
    lever.position = clamp(Number(lever.down) + pull, 0, 1);
    if (event.type !== 'release') return;
    state.grip = null;
    if (grip.dragged && lever.position > 0.5 === lever.down) return;
    lever.down = !lever.down;
    sim.emit('lever', actor, { at: pointOn(sim, actor, { s: 0.5, t: 0.5 }) });
    makeNoise(sim, sim.player, CLANK_RANGE);
    workTargets(sim, lever.targets);
  },
  settle(actor: Actor): void {
    const { levers, grip } = actor.need(Levers);
    for (const [index, lever] of levers.entries()) {
      if (index !== grip?.lever) lever.position = clamp(lever.position + (lever.down ? SPRING : -SPRING), 0, 1);
    }
  },
  draw(actor: Actor, { scene, plane, pointer }: Showing): void {
    const { levers, grip } = actor.need(Levers);
    const pointedAt = grip?.lever ?? (pointer ? leverAt(actor, pointer) : -1);
    scene.panels.push({ ...plane, texture: leversFace(actor, { levers, pointedAt }) });
  },
};
