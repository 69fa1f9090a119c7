// Turns what guards see into clues. Each guard looks in a tick of his own, so that no tick pays for them all.
import { type Actor, distance, Flame, type Simulation, TICK, Transform } from 'gloam';
import { above } from '../bearings.ts';
import { CERTAIN, floorUnder, notice, RECOGNISABLE, SEARCHING, SUSPICIOUS, UNSURE } from './alarm.ts';
import { keennessOf } from './difficulty.ts';
import { Fallen, Guard, guardsOnDuty, isHunting, isThiefAbout, Watch } from './guard.ts';
import { clarityOf, exposureAt, sightOfThief, thiefExposure } from './sight.ts';

/** Ticks between one guard's looks for the thief, and between those for anything else amiss. */
const LOOK_TICKS = 6;
const SURVEY_TICKS = 5 * LOOK_TICKS;
/** Alarm a second from the faintest sight of the thief, and what the plainest adds to that. */
const GLIMPSE_RATE = 0.3;
const STARE_RATE = 1.5;
/** He feels someone this near, whichever way he faces. */
const TOUCH = 0.62;
/** A dead torch is seen from as far as a thing of this exposure, and a body in the dark when he all but treads on it. */
const DEAD_TORCH_EXPOSURE = 0.5;
const LEAST_BODY_EXPOSURE = 0.24;
/** Seconds for which a body leaves him keener. */
const SHAKEN_SECONDS = 600;

function lookForThief(sim: Simulation, guard: Actor): void {
  const mind = guard.need(Guard);
  const { at } = sim.player.need(Transform);
  mind.sees = isThiefAbout(sim) ? sightOfThief(sim, guard) : 0;
  if (mind.sees > 0) {
    const weight = (GLIMPSE_RATE + STARE_RATE * mind.sees ** 2) * keennessOf(sim, guard) * LOOK_TICKS * TICK;
    notice(sim, guard, { cause: 'sight', at, weight, most: mind.sees >= RECOGNISABLE ? CERTAIN : UNSURE });
  }
  if (isThiefAbout(sim) && distance(at, guard.need(Transform).at) < TOUCH) {
    notice(sim, guard, { cause: 'sound', at, weight: SUSPICIOUS, most: UNSURE });
  }
}

function lookForBodies(sim: Simulation, guard: Actor): void {
  for (const body of sim.query(Fallen)) {
    const fallen = body.need(Fallen);
    const { at } = body.need(Transform);
    const chest = above(at, 0.3);
    if (fallen.carried || fallen.found || !clarityOf(sim, guard, chest, 1)) continue;
    if (!clarityOf(sim, guard, chest, Math.max(exposureAt(sim, chest), LEAST_BODY_EXPOSURE))) continue;
    fallen.found = true;
    sim.level.need(Watch).bodiesFound++;
    guard.need(Guard).wary = SHAKEN_SECONDS;
    notice(sim, guard, { cause: 'body', at, weight: UNSURE, most: UNSURE });
  }
}

function lookForDousedTorches(sim: Simulation, guard: Actor): void {
  const watch = sim.level.need(Watch);
  watch.doused = watch.doused.filter((light) => !sim.isLightOn(light));
  for (const flame of sim.query(Flame)) {
    const { light } = flame.need(Flame);
    const { at: from } = flame.need(Transform);
    if (sim.lights.get(light) !== false || watch.doused.includes(light)) continue;
    if (!clarityOf(sim, guard, from, DEAD_TORCH_EXPOSURE)) continue;
    watch.doused.push(light);
    const at = floorUnder(sim, from);
    // One dead torch may be the draught, but not to a guard who already has his doubts.
    const weight = guard.need(Guard).wary > 0 ? SEARCHING : 1.5 * SUSPICIOUS;
    notice(sim, guard, { cause: 'torch', at, from, weight, most: UNSURE });
  }
}

/** Measures the thief's exposure, and lets those guards look whose turn it is. */
export function watchOut(sim: Simulation): void {
  if (sim.ticks % LOOK_TICKS === 0) sim.level.need(Watch).exposure = thiefExposure(sim);
  const guards = guardsOnDuty(sim);
  for (let i = 0; i < guards.length; i++) {
    const turn = sim.ticks + 7 * i + 1;
    if (turn % LOOK_TICKS === 0) lookForThief(sim, guards[i]);
    if (turn % SURVEY_TICKS !== 0 || isHunting(guards[i].need(Guard))) continue;
    lookForBodies(sim, guards[i]);
    if (sim.lights.size > 0) lookForDousedTorches(sim, guards[i]);
  }
}
