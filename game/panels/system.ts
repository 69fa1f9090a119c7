// Points at the panels with the crosshair, passes the buttons on to them, and draws them.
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
import { basisOf, carrierOf, Panel, type PanelKind, pointOn } from './panel.ts';

/** On the thief. Its `panel` is an index in `sim.query(Panel)`. */
const Pointer = defineComponent('pointer', idlePointer());

const KINDS = [dialKind, leversKind, bookKind];
/** Stands in for every face when pointing, so that the rules depend on no picture. */
const PLAIN_FACE = blankTexture(1, 1, packColor('#000000'));
/** The least light that a panel is drawn with: far off, and from so near that it must be legible. */
const FAR = { metres: 5, glow: 0.25 };
const NEAR = { metres: 2, glow: 0.8 };

function kindOf(actor: Actor): PanelKind {
  return KINDS.find(({ component }) => actor.has(component)) as PanelKind;
}

/** Whether the crosshair is on a panel in reach, or is dragging on one. */
export function isAtPanel(sim: Simulation): boolean {
  return sim.player.need(Pointer).last !== null;
}

/** What can be done with the panel under the crosshair, or ''. */
export function panelPrompt(sim: Simulation): string {
  const { last, dragging } = sim.player.need(Pointer);
  const actor = last && sim.query(Panel)[last.panel];
  return last && actor && !dragging ? kindOf(actor).prompt(actor, last) : '';
}

function glowFrom(metres: number): number {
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
      texture: PLAIN_FACE,
      basis: basisOf(actor),
      matrix: carrierOf(sim, actor)?.matrix,
      glow: 0,
    }));
    const isBlocked = (from: Vec3, to: Vec3): boolean => player.frozen || sim.castRay(from, to, 'use') !== null;
    const isDown = sim.held('use') || sim.held('attack');
    const events = trackPointer(sim.player.need(Pointer), planes, sim.view(), isBlocked, isDown, {
      reach: player.reach,
    });
    for (const event of events) {
      // An edit of the level may have taken the panel away.
      const actor = actors[event.panel];
      if (actor) kindOf(actor).handle(sim, actor, event);
    }
    for (const actor of actors) kindOf(actor).settle(actor);
    // The door that a dial is on is not to be used as well.
    if (isAtPanel(sim)) player.focus = '';
  },
  draw(sim: Simulation, scene: Scene, { eye }): void {
    const { last } = sim.player.need(Pointer);
    for (const [index, actor] of sim.query(Panel).entries()) {
      const matrix = scene.bodies[carrierOf(sim, actor)?.body ?? -1]?.matrix;
      const glow = glowFrom(distance(eye, pointOn(sim, actor, { s: 0.5, t: 0.5 })));
      const plane = { basis: basisOf(actor), matrix, glow };
      kindOf(actor).draw(actor, { scene, plane, pointer: last?.panel === index ? last : null });
    }
  },
};
