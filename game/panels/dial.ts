// A safe's dial. Drag it round until a number is under the mark, and let go to enter that number.
import { type Actor, defineComponent, defineEntity, type PanelEvent, type Simulation, wrap, z } from 'gloam';
import { turnBetween } from '../bearings.ts';
import { checkTargets, targetsField, workTargets } from '../things/targets.ts';
import { DIAL_MIDDLE, DIGIT_DEGREES, dialFace } from './dial-face.ts';
import { checkPanel, Panel, type PanelKind, panelFields, pointOn, type Showing, type Spot } from './panel.ts';

export const Dial = defineComponent('dial', {
  combination: [0, 0, 0],
  targets: [] as string[],
  /** Degrees clockwise from where 0 is under the mark. */
  turn: 0,
  /** Whether it is in the hand, and the pointer's bearing a tick ago; null while that is too near the middle to tell. */
  held: false,
  bearing: null as number | null,
  /** The last numbers entered, oldest first. */
  entered: [] as number[],
  solved: false,
});

/** Within this share of the panel's width from the middle, the smallest move would spin it. */
const DEAD_RADIUS = 0.04;
/** The share of the way to the nearest number that it springs in a tick. */
const SPRING = 0.3;

const digit = z.int().min(0).max(9);

export const dialType = defineEntity({
  name: 'dial',
  description:
    "A panel: a safe's dial, which works its targets once the last three numbers entered are its combination.",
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

/** The numbers rise clockwise round the dial, so it turns anticlockwise to bring up the next. */
function numberAt(turn: number): number {
  return wrap(Math.round(-turn / DIGIT_DEGREES), 10);
}

/** Degrees clockwise from the top. */
function bearingOf({ s, t }: Spot): number | null {
  const [right, up] = [s - DIAL_MIDDLE.s, DIAL_MIDDLE.t - t];
  return Math.hypot(right, up) < DEAD_RADIUS ? null : (Math.atan2(right, up) * 180) / Math.PI;
}

function enter(sim: Simulation, actor: Actor): void {
  const dial = actor.need(Dial);
  const at = pointOn(sim, actor, DIAL_MIDDLE);
  dial.entered = [...dial.entered, numberAt(dial.turn)].slice(-dial.combination.length);
  dial.solved = dial.entered.join() === dial.combination.join();
  sim.emit(dial.solved ? 'safe' : 'dial-set', actor, { at });
  if (dial.solved) workTargets(sim, dial.targets);
}

export const dialKind: PanelKind = {
  component: Dial,
  prompt: (actor) => (actor.need(Dial).solved ? '' : 'Hold and circle to turn it; let go with a number under the mark'),
  handle(sim: Simulation, actor: Actor, event: PanelEvent): void {
    const dial = actor.need(Dial);
    if (dial.solved || event.type === 'hover' || event.type === 'leave') return;
    const bearing = bearingOf(event);
    if (event.type === 'drag' && bearing !== null && dial.bearing !== null) {
      const before = numberAt(dial.turn);
      dial.turn = wrap(dial.turn + turnBetween(dial.bearing, bearing), 360);
      if (numberAt(dial.turn) !== before) sim.emit('dial', actor, { at: pointOn(sim, actor, DIAL_MIDDLE) });
    }
    dial.bearing = bearing;
    dial.held = event.type !== 'release';
    if (!dial.held) enter(sim, actor);
  },
  settle(actor: Actor): void {
    const dial = actor.need(Dial);
    if (dial.held) return;
    const notch = Math.round(dial.turn / DIGIT_DEGREES) * DIGIT_DEGREES;
    dial.turn = Math.abs(notch - dial.turn) < 0.1 ? notch : dial.turn + (notch - dial.turn) * SPRING;
  },
  draw(actor: Actor, { scene, plane, pointer }: Showing): void {
    const { turn, entered, solved, held } = actor.need(Dial);
    const look = {
      turn,
      entered,
      solved,
      marked: held ? numberAt(turn) : null,
      isPointedAt: pointer !== null && !solved,
    };
    scene.panels.push({ ...plane, texture: dialFace(actor, look) });
  },
};
