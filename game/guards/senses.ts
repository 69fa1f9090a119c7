// Turns what guards see and hear into clues. Each guard looks in a tick of his own, so that no tick pays for them all.
import { type Actor, distance, Flame, Place, type SimEvent, type Simulation, soundFrom, TICK, Walker } from 'gloam';
import { CERTAIN, notice, RECOGNISABLE, SEARCHING, SUSPICIOUS, UNSURE } from './alarm.ts';
import { above } from './bearings.ts';
import { eyeOf, Fallen, Guard, guardsOnDuty, isHunting, Watch } from './guard.ts';
import { rangeOf, THIEF } from './noise.ts';
import { clarityOf, exposureAt, keennessOf, sightOfThief, thiefExposure } from './sight.ts';

/** Ticks between one guard's looks for the thief, and between those for anything else amiss. */
const LOOK_TICKS = 6;
const SURVEY_TICKS = 5 * LOOK_TICKS;
/** Alarm a second from the faintest sight of the thief, and what the plainest adds to that. */
const GLIMPSE_RATE = 0.3;
const STARE_RATE = 1.5;
/** He feels someone this near, whichever way he faces. */
const TOUCH = 0.62;
/** A sound fainter than this is lost in the night's own. */
const FAINTEST = 0.02;
/** Alarm from the faintest sound, and what the loudest adds to that. */
const RUSTLE_WEIGHT = 0.12;
const DIN_WEIGHT = 1.1;
/** A dead torch is seen from as far as a thing of this exposure, and a body in the dark when he all but treads on it. */
const DEAD_TORCH_EXPOSURE = 0.5;
const LEAST_BODY_EXPOSURE = 0.24;
/** Seconds for which a body leaves him keener. */
const SHAKEN_SECONDS = 600;
const DEEPEST_FLOOR = 6;

function isThiefAbout(sim: Simulation): boolean {
  return !sim.level.need(Watch).over && sim.player.need(Walker).mode !== 'fly';
}

function lookForThief(sim: Simulation, guard: Actor): void {
  const mind = guard.need(Guard);
  const { at } = sim.player.need(Place);
  mind.sees = isThiefAbout(sim) ? sightOfThief(sim, guard) : 0;
  if (mind.sees > 0) {
    const weight = (GLIMPSE_RATE + STARE_RATE * mind.sees ** 2) * keennessOf(sim, guard) * LOOK_TICKS * TICK;
    notice(sim, guard, { cause: 'sight', at, weight, most: mind.sees >= RECOGNISABLE ? CERTAIN : UNSURE });
  }
  if (isThiefAbout(sim) && distance(at, guard.need(Place).at) < TOUCH) {
    notice(sim, guard, { cause: 'sound', at, weight: SUSPICIOUS, most: UNSURE });
  }
}

function lookForBodies(sim: Simulation, guard: Actor): void {
  for (const body of sim.query(Fallen)) {
    const fallen = body.need(Fallen);
    const { at } = body.need(Place);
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
    const { at: from } = flame.need(Place);
    if (sim.lights.get(light) !== false || watch.doused.includes(light)) continue;
    if (!clarityOf(sim, guard, from, DEAD_TORCH_EXPOSURE)) continue;
    watch.doused.push(light);
    const at = sim.castRay(from, above(from, -DEEPEST_FLOOR))?.point ?? from;
    // One dead torch may be the draught, but not to a guard who already has his doubts.
    const weight = guard.need(Guard).wary > 0 ? SEARCHING : 1.5 * SUSPICIOUS;
    notice(sim, guard, { cause: 'torch', at, from, weight, most: UNSURE });
  }
}

/** Measures the thief's exposure, and lets those guards look whose turn it is. */
export function watchOut(sim: Simulation): void {
  if (sim.ticks % LOOK_TICKS === 0) sim.level.need(Watch).exposure = thiefExposure(sim);
  guardsOnDuty(sim).forEach((guard, i) => {
    const turn = sim.ticks + 7 * i + 1;
    if (turn % LOOK_TICKS === 0) lookForThief(sim, guard);
    if (turn % SURVEY_TICKS !== 0 || isHunting(guard.need(Guard))) return;
    lookForBodies(sim, guard);
    if (sim.lights.size > 0) lookForDousedTorches(sim, guard);
  });
}

/** Whether an event would make a guard who heard it wonder. They know one another's steps, and who opens doors. */
export function isTelltale(sim: Simulation, { type, actor, target, sound }: SimEvent): boolean {
  if (type === 'guard-voice') return sound === 'guard-shout';
  if (type.startsWith('door-') || type.startsWith('lift-')) return target === THIEF;
  if (actor === THIEF) return isThiefAbout(sim);
  return type === 'body-fall' || type === 'noise' || !sim.find(actor)?.has(Guard);
}

/** Lets the guards hear this tick's events. */
export function listen(sim: Simulation): void {
  // What they say in answer is not in the copy, so that one shout cannot echo round the house.
  for (const event of [...sim.events]) {
    const range = rangeOf(event);
    if (range === 0 || !isTelltale(sim, event)) continue;
    const caller = event.type === 'guard-voice' ? sim.find(event.actor)?.get(Guard) : undefined;
    const pathTo = soundFrom(sim.world, above(event.at, 0.1), sim.doorState);
    for (const guard of guardsOnDuty(sim)) {
      const path = guard.id === event.actor ? null : pathTo(eyeOf(guard), range);
      if (!path || path.loudness < FAINTEST || (caller && isHunting(guard.need(Guard)))) continue;
      const weight = caller ? SEARCHING : (RUSTLE_WEIGHT + DIN_WEIGHT * path.loudness) * keennessOf(sim, guard);
      const at = caller?.clue ?? sim.castRay(path.points[0], above(event.at, -DEEPEST_FLOOR))?.point ?? event.at;
      notice(sim, guard, { cause: caller ? 'call' : 'sound', at, from: path.from, weight, most: UNSURE });
    }
  }
}
