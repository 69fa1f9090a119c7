// The panel system. It uses the crosshair as a pointer, sends the pointer's events to the panels, and draws them.
import {
  type Actor,
  blankTexture,
  clamp,
  defineComponent,
  distance,
  idlePointer,
  Player,
  packColor,
  type Scene,
  type Simulation,
  type System,
  trackPointer,
  type Vec3,
} from 'gloam';
import { bookKind } from './book.ts';
import { dialKind } from './dial.ts';
import { leversKind } from './levers.ts';
import { Panel, type PanelKind, panelBasisOf, panelToWorld, parentSolidOf } from './panel.ts';

/** On the player's actor: the pointer's state. Its panel indices refer to `sim.query(Panel)`. */
const Pointer = defineComponent('pointer', idlePointer());

const KINDS = [dialKind, leversKind, bookKind];
/** Replaces every panel's texture in hit tests, so that the simulation does not depend on what is painted. */
const PLACEHOLDER_TEXTURE = blankTexture(1, 1, packColor('#000000'));
/** The minimum light on a panel. It rises from `FAR` to `NEAR`, so that a panel is legible from close by. */
const FAR = { metres: 5, glow: 0.25 };
const NEAR = { metres: 2, glow: 0.8 };

function kindOf(actor: Actor): PanelKind {
  return KINDS.find(({ component }) => actor.has(component)) as PanelKind;
}

/** Returns whether the crosshair is on a panel within reach, or is dragging on one. */
export function isPointingAtPanel(sim: Simulation): boolean {
  return sim.player.need(Pointer).last !== null;
}

/** Returns the prompt for the panel under the crosshair, or ''. */
export function panelPrompt(sim: Simulation): string {
  const { last, dragging } = sim.player.need(Pointer);
  const actor = last && sim.query(Panel)[last.panel];
  return last && actor && !dragging ? kindOf(actor).prompt(actor, last) : '';
}

function glowAtDistance(metres: number): number {
  const nearness = clamp((FAR.metres - metres) / (FAR.metres - NEAR.metres), 0, 1);
  return FAR.glow + (NEAR.glow - FAR.glow) * nearness;
}

export const panelSystem: System = {
  start(sim: Simulation): void {
    sim.player.set(Pointer);
  },
  think(sim: Simulation): void {
    const player = sim.player.need(Player);
    const actors = sim.query(Panel);
    const planes = actors.map((actor) => ({
      texture: PLACEHOLDER_TEXTURE,
      basis: panelBasisOf(actor),
      matrix: parentSolidOf(sim, actor)?.matrix,
      glow: 0,
    }));
    const isBlocked = (from: Vec3, to: Vec3): boolean => player.frozen || sim.castRay(from, to, 'use') !== null;
    const isDown = sim.held('use') || sim.held('attack');
    const events = trackPointer(sim.player.need(Pointer), planes, sim.view(), isBlocked, isDown, {
      reach: player.reach,
    });
    for (const event of events) {
      // An edit to the level may have removed the panel.
      const actor = actors[event.panel];
      if (actor) kindOf(actor).handle(sim, actor, event);
    }
    for (const actor of actors) kindOf(actor).update(actor);
    // Clear the focus, so that pressing a dial does not also use the door that it is on.
    if (isPointingAtPanel(sim)) player.focus = '';
  },
  draw(sim: Simulation, scene: Scene, { eye }): void {
    const { last } = sim.player.need(Pointer);
    for (const [index, actor] of sim.query(Panel).entries()) {
      const matrix = scene.bodies[parentSolidOf(sim, actor)?.body ?? -1]?.matrix;
      const glow = glowAtDistance(distance(eye, panelToWorld(sim, actor, { s: 0.5, t: 0.5 })));
      const plane = { basis: panelBasisOf(actor), matrix, glow };
      kindOf(actor).draw(actor, { scene, plane, pointer: last?.panel === index ? last : null });
    }
  },
};
