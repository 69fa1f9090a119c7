// Computes where to aim and when to press to operate a panel. The replay recorder and the tests use it.
import type { Actor, Simulation, Vec3 } from 'gloam';
import { angleDelta } from '../geometry.ts';
import { Dial } from './dial.ts';
import { DIAL_CENTRE, DIGIT_DEGREES } from './dial-texture.ts';
import { Levers } from './levers.ts';
import { panelToWorld } from './panel.ts';

/** One tick of a gesture: look at the world position `aim`, and hold the use key if `down` is true. */
export interface GestureStep {
  aim: Vec3;
  down: boolean;
}

/** The pointer's distance from the dial's centre, as a fraction of the panel's size. */
const GRIP_RADIUS = 0.25;
const DEGREES_PER_TICK = 6;
/** Long enough for a released dial to snap to its number. */
const REST_TICKS = 16;

/** Returns the gesture that enters `numbers` on a dial. By default it enters the correct combination. */
export function dialGesture(sim: Simulation, dial: Actor, numbers = dial.need(Dial).combination): GestureStep[] {
  const stepAt = (degrees: number, down: boolean): GestureStep => {
    const radians = (degrees * Math.PI) / 180;
    const point = {
      s: DIAL_CENTRE.s + GRIP_RADIUS * Math.sin(radians),
      t: DIAL_CENTRE.t - GRIP_RADIUS * Math.cos(radians),
    };
    return { aim: panelToWorld(sim, dial, point), down };
  };
  const steps = [stepAt(0, false)];
  let { turn } = dial.need(Dial);
  for (const number of numbers) {
    const arc = angleDelta(turn, -number * DIGIT_DEGREES);
    const ticks = Math.max(Math.ceil(Math.abs(arc) / DEGREES_PER_TICK), 1);
    for (let tick = 0; tick <= ticks; tick++) steps.push(stepAt((arc * tick) / ticks, true));
    for (let tick = 0; tick < REST_TICKS; tick++) steps.push(stepAt(arc, false));
    turn += arc;
  }
  return steps;
}

/** Returns the world position to aim at, so that a click of the use key toggles the lever with this index. */
export function leverAim(sim: Simulation, panel: Actor, index: number): Vec3 {
  return panelToWorld(sim, panel, { s: (index + 0.5) / panel.need(Levers).levers.length, t: 0.5 });
}
