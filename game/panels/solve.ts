// Where to look, and when to press, to work a panel: for the scripts that record replays, and for tests.
import type { Actor, Simulation, Vec3 } from 'gloam';
import { turnBetween } from '../bearings.ts';
import { Dial } from './dial.ts';
import { DIAL_MIDDLE, DIGIT_DEGREES } from './dial-face.ts';
import { Levers } from './levers.ts';
import { pointOn } from './panel.ts';

/** One tick: look at `aim`, and hold the use key if `down`. */
export interface Motion {
  aim: Vec3;
  down: boolean;
}

const GRIP_RADIUS = 0.25;
const DEGREES_PER_TICK = 6;
/** Long enough for the dial to spring to its number. */
const REST_TICKS = 16;

/** The motions that enter a dial's combination, or some other numbers. */
export function dialGesture(sim: Simulation, dial: Actor, numbers = dial.need(Dial).combination): Motion[] {
  const motionAt = (degrees: number, down: boolean): Motion => {
    const radians = (degrees * Math.PI) / 180;
    const spot = {
      s: DIAL_MIDDLE.s + GRIP_RADIUS * Math.sin(radians),
      t: DIAL_MIDDLE.t - GRIP_RADIUS * Math.cos(radians),
    };
    return { aim: pointOn(sim, dial, spot), down };
  };
  const motions = [motionAt(0, false)];
  let { turn } = dial.need(Dial);
  for (const number of numbers) {
    const arc = turnBetween(turn, -number * DIGIT_DEGREES);
    const ticks = Math.max(Math.ceil(Math.abs(arc) / DEGREES_PER_TICK), 1);
    for (let tick = 0; tick <= ticks; tick++) motions.push(motionAt((arc * tick) / ticks, true));
    for (let tick = 0; tick < REST_TICKS; tick++) motions.push(motionAt(arc, false));
    turn += arc;
  }
  return motions;
}

/** Where to look to throw a lever, by pressing the use key and letting it go. */
export function leverAim(sim: Simulation, panel: Actor, index: number): Vec3 {
  return pointOn(sim, panel, { s: (index + 0.5) / panel.need(Levers).levers.length, t: 0.5 });
}
