// The guards' vision: turns sights of the thief, bodies and doused torches into stimuli. The guards' checks are
// staggered across ticks, so that no tick pays for all of them.
import { type Actor, distance, Flame, type Simulation, TICK, Transform } from 'gloam';
import { pointAbove } from '../geometry.ts';
import {
  ALERT_CHASE,
  ALERT_SEARCH,
  ALERT_SUSPICIOUS,
  applyStimulus,
  floorUnder,
  MAX_UNCONFIRMED_ALERT,
  MIN_CLARITY_TO_RECOGNISE,
} from './alert.ts';
import { activeGuards, Guard, GuardBlackboard, isHunting, isThiefDetectable, KnockedOut } from './components.ts';
import { perceptionOf } from './difficulty.ts';
import { clarityOf, exposureAt, thiefClarityOf, thiefExposure } from './visibility.ts';

/** Ticks between a guard's checks for the thief. */
const LOOK_TICKS = 6;
/** Ticks between his checks for bodies and doused torches. */
const SCAN_TICKS = 5 * LOOK_TICKS;
/** Seeing the thief adds `BASE_ALERT_RATE + CLARITY_ALERT_RATE * clarity ** 2` to the alert level per second. */
const BASE_ALERT_RATE = 0.3;
const CLARITY_ALERT_RATE = 1.5;
/** A guard notices the thief within this many metres, whichever way he faces. */
const TOUCH_RADIUS = 0.62;
/** A doused torch is seen as if it had this exposure. */
const DOUSED_TORCH_EXPOSURE = 0.5;
/** A body has at least this exposure, so that a guard finds it in the dark when he almost steps on it. */
const MIN_BODY_EXPOSURE = 0.24;
/** How long a guard stays wary after he finds a body. */
const WARY_SECONDS_AFTER_BODY = 600;

function lookForThief(sim: Simulation, guard: Actor): void {
  const ai = guard.need(Guard);
  const { at } = sim.player.need(Transform);
  ai.sees = isThiefDetectable(sim) ? thiefClarityOf(sim, guard) : 0;
  if (ai.sees > 0) {
    const weight = (BASE_ALERT_RATE + CLARITY_ALERT_RATE * ai.sees ** 2) * perceptionOf(sim, guard) * LOOK_TICKS * TICK;
    applyStimulus(sim, guard, {
      cause: 'sight',
      at,
      weight,
      maxAlert: ai.sees >= MIN_CLARITY_TO_RECOGNISE ? ALERT_CHASE : MAX_UNCONFIRMED_ALERT,
    });
  }
  if (isThiefDetectable(sim) && distance(at, guard.need(Transform).at) < TOUCH_RADIUS) {
    applyStimulus(sim, guard, { cause: 'sound', at, weight: ALERT_SUSPICIOUS, maxAlert: MAX_UNCONFIRMED_ALERT });
  }
}

function lookForBodies(sim: Simulation, guard: Actor): void {
  for (const body of sim.query(KnockedOut)) {
    const knockedOut = body.need(KnockedOut);
    const { at } = body.need(Transform);
    const chest = pointAbove(at, 0.3);
    if (knockedOut.carried || knockedOut.found || !clarityOf(sim, guard, chest, 1)) continue;
    if (!clarityOf(sim, guard, chest, Math.max(exposureAt(sim, chest), MIN_BODY_EXPOSURE))) continue;
    knockedOut.found = true;
    sim.level.need(GuardBlackboard).bodiesFound++;
    guard.need(Guard).wary = WARY_SECONDS_AFTER_BODY;
    applyStimulus(sim, guard, { cause: 'body', at, weight: MAX_UNCONFIRMED_ALERT, maxAlert: MAX_UNCONFIRMED_ALERT });
  }
}

function lookForDousedTorches(sim: Simulation, guard: Actor): void {
  const blackboard = sim.level.need(GuardBlackboard);
  blackboard.doused = blackboard.doused.filter((light) => !sim.isLightOn(light));
  for (const flame of sim.query(Flame)) {
    const { light } = flame.need(Flame);
    const { at: from } = flame.need(Transform);
    if (sim.lights.get(light) !== false || blackboard.doused.includes(light)) continue;
    if (!clarityOf(sim, guard, from, DOUSED_TORCH_EXPOSURE)) continue;
    blackboard.doused.push(light);
    const at = floorUnder(sim, from);
    // A calm guard blames a draught and only becomes suspicious. A wary guard searches.
    const weight = guard.need(Guard).wary > 0 ? ALERT_SEARCH : 1.5 * ALERT_SUSPICIOUS;
    applyStimulus(sim, guard, { cause: 'torch', at, from, weight, maxAlert: MAX_UNCONFIRMED_ALERT });
  }
}

/** Updates the thief's exposure, and runs the vision checks of the guards whose turn it is. */
export function updateVision(sim: Simulation): void {
  if (sim.ticks % LOOK_TICKS === 0) sim.level.need(GuardBlackboard).exposure = thiefExposure(sim);
  const guards = activeGuards(sim);
  for (let i = 0; i < guards.length; i++) {
    const staggeredTick = sim.ticks + 7 * i + 1;
    if (staggeredTick % LOOK_TICKS === 0) lookForThief(sim, guards[i]);
    if (staggeredTick % SCAN_TICKS !== 0 || isHunting(guards[i].need(Guard))) continue;
    lookForBodies(sim, guards[i]);
    if (sim.lights.size > 0) lookForDousedTorches(sim, guards[i]);
  }
}
