// A guard's changes of state, and the alarm that drives them.
import type { Actor, Simulation, Vec3 } from 'gloam';
import { above } from '../bearings.ts';
import { skillOf } from './difficulty.ts';
import { type Cause, Guard, type GuardState, isHunting, Watch } from './guard.ts';
import type { Occasion } from './lines.ts';
import { say } from './speech.ts';
import { halt, sendTo } from './walking.ts';

/** The alarm at which he stops to look, at which he comes to search, and at which he knows. */
export const SUSPICIOUS = 0.25;
export const SEARCHING = 0.6;
export const CERTAIN = 1;
/** The most that anything but a plain sight of the thief can alarm him. */
export const UNSURE = 0.85;
/** A sight less clear than this brings him to look, but does not tell him what he has seen. */
export const RECOGNISABLE = 0.3;
/** Seconds for which a search leaves him keener. */
const WARY_SECONDS = 60;
/** He stands and stares for at least this many seconds before he comes to look, which is the thief's chance. */
const DOUBLE_TAKE = 1.2;
/** A searcher turns to a new clue once it is this many seconds since the last. */
const FRESH_CLUE = 0.75;
const DEEPEST_FLOOR = 6;

/** Something that a guard has noticed. */
export interface Clue {
  cause: Cause;
  /** The floor under it. */
  at: Vec3;
  /** Where it seems to come from, if that is elsewhere. */
  from?: Vec3;
  /** How much it adds to his alarm, and how far it can take that. */
  weight: number;
  most: number;
}

const REMARKS: Record<Cause, Occasion> = {
  sight: 'glimpsed',
  sound: 'heard',
  torch: 'doused',
  body: 'foundBody',
  call: 'answering',
};

/** The floor under a point, or the point itself if there is none. For one that may be in the floor, look `from` above. */
export function floorUnder(sim: Simulation, point: Vec3, from = point): Vec3 {
  return sim.castRay(from, above(point, -DEEPEST_FLOOR))?.point ?? point;
}

export function enter(sim: Simulation, guard: Actor, state: GuardState, occasion?: Occasion): void {
  Object.assign(guard.need(Guard), { state, elapsed: 0, pause: 0, swing: -1 });
  halt(guard);
  if (occasion) say(sim, guard, occasion);
}

export function startSearch(sim: Simulation, guard: Actor, occasion?: Occasion): void {
  const mind = guard.need(Guard);
  if (mind.state === 'patrol' || mind.state === 'suspicious') sim.level.need(Watch).searches++;
  mind.hurries = mind.cause === 'call' || mind.cause === 'body';
  mind.alarm = Math.min(mind.alarm, UNSURE);
  mind.places = skillOf(sim).thoroughness;
  mind.wary = Math.max(mind.wary, WARY_SECONDS);
  enter(sim, guard, 'search', occasion);
  sendTo(guard, mind.clue);
}

export function startChase(sim: Simulation, guard: Actor, occasion: Occasion): void {
  const mind = guard.need(Guard);
  mind.alarm = CERTAIN;
  mind.wary = Math.max(mind.wary, 2 * WARY_SECONDS);
  sim.level.need(Watch).sightings++;
  enter(sim, guard, 'chase', occasion);
}

/** Adds a clue to what a guard knows, and changes his state if it is enough. */
export function notice(sim: Simulation, guard: Actor, { cause, at, from = at, weight, most }: Clue): void {
  const mind = guard.need(Guard);
  const isFresh = mind.sinceClue > FRESH_CLUE;
  if (isHunting(mind) && cause !== 'sight' && mind.sees > 0) return;
  mind.alarm = Math.max(mind.alarm, Math.min(mind.alarm + weight, most));
  Object.assign(mind, { cause, clue: [...at], glance: [...from], sinceClue: 0 });
  if (isHunting(mind)) return;
  const isUrgent = cause === 'body' || cause === 'call';
  if (mind.alarm >= CERTAIN) startChase(sim, guard, 'spotted');
  else if (cause === 'body' || (isUrgent && mind.state !== 'search')) startSearch(sim, guard, REMARKS[cause]);
  else if (mind.state === 'search') {
    mind.places = Math.max(mind.places, 1);
    mind.hurries ||= isUrgent;
    if (isFresh) sendTo(guard, at);
  } else if (mind.state === 'patrol' && mind.alarm >= SUSPICIOUS) {
    sim.level.need(Watch).suspicions++;
    enter(sim, guard, 'suspicious', REMARKS[cause]);
  }
}

/** Whether a suspicious guard has had enough to come and look. */
export function isReadyToSearch(guard: Actor): boolean {
  const { alarm, elapsed } = guard.need(Guard);
  return alarm >= SEARCHING && elapsed >= DOUBLE_TAKE;
}
