// The `dial` panel: a safe's combination lock. The player drags the dial around until a number is under the mark, and
// releases it to enter that number.
import { type Actor, defineComponent, defineEntity, type PanelEvent, type Simulation, wrap, z } from 'gloam';
import { angleDelta } from '../geometry.ts';
import { checkTargets, targetsField, triggerTargets } from '../interactables/targets.ts';
import { DIAL_CENTRE, DIGIT_DEGREES, dialTexture } from './dial-texture.ts';
import {
  checkPanel,
  Panel,
  type PanelDrawContext,
  type PanelKind,
  type PanelPoint,
  panelFields,
  panelToWorld,
} from './panel.ts';

export const Dial = defineComponent('dial', {
  combination: [0, 0, 0],
  targets: [] as string[],
  /** The rotation in degrees clockwise. At 0, the number 0 is under the mark. */
  turn: 0,
  /** Whether the player is holding the dial. */
  held: false,
  /** The pointer's angle in the previous tick, in degrees. Null if the pointer was in the dead zone. */
  bearing: null as number | null,
  /** The last numbers entered, oldest first. */
  entered: [] as number[],
  solved: false,
});

/** The radius of the dead zone, as a fraction of the width. Near the centre, a tiny move would spin the dial. */
const DEAD_ZONE_RADIUS = 0.04;
/** The fraction of the remaining angle to the nearest number that a released dial covers in each tick. */
const SNAP_EASING = 0.3;

const digit = z.int().min(0).max(9);

export const dialType = defineEntity({
  name: 'dial',
  description:
    "A panel: a safe's dial, which triggers its targets when the last three numbers entered match its combination.",
  fields: z.object({
    ...panelFields([0.5, 0.5]),
    combination: z.tuple([digit, digit, digit]).describe('Three numbers, each from 0 to 9.'),
    targets: targetsField,
  }),
  spawn(actor, { combination, targets, ...panel }): void {
    actor.set(Panel, panel);
    actor.set(Dial, { combination, targets });
  },
  check(entity, world, report): void {
    checkPanel(entity, world, report);
    checkTargets(entity.fields.targets, world, report);
  },
});

/** Returns the number under the mark. The numbers increase clockwise, so an anticlockwise turn brings up the next. */
function numberAt(turn: number): number {
  return wrap(Math.round(-turn / DIGIT_DEGREES), 10);
}

/** Returns a point's angle around the dial, in degrees clockwise from the top, or null in the dead zone. */
function pointerAngleOf({ s, t }: PanelPoint): number | null {
  const [right, up] = [s - DIAL_CENTRE.s, DIAL_CENTRE.t - t];
  return Math.hypot(right, up) < DEAD_ZONE_RADIUS ? null : (Math.atan2(right, up) * 180) / Math.PI;
}

function enterNumber(sim: Simulation, actor: Actor): void {
  const dial = actor.need(Dial);
  const at = panelToWorld(sim, actor, DIAL_CENTRE);
  dial.entered = [...dial.entered, numberAt(dial.turn)].slice(-dial.combination.length);
  dial.solved = dial.entered.join() === dial.combination.join();
  sim.emit(dial.solved ? 'safe' : 'dial-set', actor, { at });
  if (dial.solved) triggerTargets(sim, dial.targets);
}

export const dialKind: PanelKind = {
  component: Dial,
  prompt: (actor) => (actor.need(Dial).solved ? '' : 'Hold and circle to turn it; let go with a number under the mark'),
  handle(sim: Simulation, actor: Actor, event: PanelEvent): void {
    const dial = actor.need(Dial);
    if (dial.solved || event.type === 'hover' || event.type === 'leave') return;
    const angle = pointerAngleOf(event);
    if (event.type === 'drag' && angle !== null && dial.bearing !== null) {
      const before = numberAt(dial.turn);
      dial.turn = wrap(dial.turn + angleDelta(dial.bearing, angle), 360);
      if (numberAt(dial.turn) !== before) sim.emit('dial', actor, { at: panelToWorld(sim, actor, DIAL_CENTRE) });
    }
    dial.bearing = angle;
    dial.held = event.type !== 'release';
    if (!dial.held) enterNumber(sim, actor);
  },
  update(actor: Actor): void {
    const dial = actor.need(Dial);
    if (dial.held) return;
    const notch = Math.round(dial.turn / DIGIT_DEGREES) * DIGIT_DEGREES;
    dial.turn = Math.abs(notch - dial.turn) < 0.1 ? notch : dial.turn + (notch - dial.turn) * SNAP_EASING;
  },
  draw(actor: Actor, { scene, plane, pointer }: PanelDrawContext): void {
    const { turn, entered, solved, held } = actor.need(Dial);
    const appearance = {
      turn,
      entered,
      solved,
      marked: held ? numberAt(turn) : null,
      isPointedAt: pointer !== null && !solved,
    };
    scene.panels.push({ ...plane, texture: dialTexture(actor, appearance) });
  },
};
