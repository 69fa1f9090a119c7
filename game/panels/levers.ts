// The `levers` panel: a row of levers. The player clicks a lever to toggle it, or drags it.
import { type Actor, clamp, defineComponent, defineEntity, type PanelEvent, type Simulation, z } from 'gloam';
import { makeNoise } from '../guards/index.ts';
import { checkTargets, targetsField, triggerTargets } from '../interactables/targets.ts';
import { LEVER_TRAVEL, leversTexture } from './levers-texture.ts';
import {
  checkPanel,
  Panel,
  type PanelDrawContext,
  type PanelKind,
  type PanelPoint,
  panelFields,
  panelToWorld,
} from './panel.ts';

interface Lever {
  label: string;
  targets: string[];
  down: boolean;
  /** From 0 (up) to 1 (down). */
  position: number;
}

export const Levers = defineComponent('levers', {
  levers: [] as Lever[],
  /** The press in progress: the lever's index, the `t` at which it began, and whether it has become a drag. */
  grip: null as { lever: number; t: number; dragged: boolean } | null,
});

const MAX_LEVERS = 8;
/** A press that moves by less than this fraction of a lever's travel is a click. */
const DRAG_THRESHOLD = 0.2;
/** The fraction of its travel that a released lever moves in each tick. */
const SNAP_SPEED = 0.09;
const NOISE_RANGE = 5;

const levers = z
  .array(
    z.object({
      label: z.string().default('').describe('One or two words for its name plate.'),
      targets: targetsField,
    }),
  )
  .min(1)
  .max(MAX_LEVERS)
  .describe('The levers from left to right, each { "label", "targets" }. Allow each 0.3 m of width.');

export const leversType = defineEntity({
  name: 'levers',
  description: 'A panel: a row of levers, each of which toggles doors, lifts and lights.',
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

function leverAt(actor: Actor, { s }: PanelPoint): number {
  const { length } = actor.need(Levers).levers;
  return clamp(Math.floor(s * length), 0, length - 1);
}

export const leversKind: PanelKind = {
  component: Levers,
  prompt(actor: Actor, spot: PanelPoint): string {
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
    grip.dragged ||= Math.abs(pull) > DRAG_THRESHOLD;
    lever.position = clamp(Number(lever.down) + pull, 0, 1);
    if (event.type !== 'release') return;
    state.grip = null;
    if (grip.dragged && lever.position > 0.5 === lever.down) return;
    lever.down = !lever.down;
    sim.emit('lever', actor, { at: panelToWorld(sim, actor, { s: 0.5, t: 0.5 }) });
    makeNoise(sim, sim.player, NOISE_RANGE);
    triggerTargets(sim, lever.targets);
  },
  update(actor: Actor): void {
    const { levers, grip } = actor.need(Levers);
    for (const [index, lever] of levers.entries()) {
      if (index !== grip?.lever) lever.position = clamp(lever.position + (lever.down ? SNAP_SPEED : -SNAP_SPEED), 0, 1);
    }
  },
  draw(actor: Actor, { scene, plane, pointer }: PanelDrawContext): void {
    const { levers, grip } = actor.need(Levers);
    const pointedAt = grip?.lever ?? (pointer ? leverAt(actor, pointer) : -1);
    scene.panels.push({ ...plane, texture: leversTexture(actor, { levers, pointedAt }) });
  },
};
