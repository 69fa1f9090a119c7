// A guard's alert level (`Guard.alarm`, from 0 to 1), and the state transitions that it causes. Vision and hearing pass
// each stimulus to `applyStimulus`. The behaviour within each state is in states.ts.
import type { Actor, Simulation, Vec3 } from 'gloam';
import { pointAbove } from '../geometry.ts';
import { Guard, GuardBlackboard, type GuardState, isHunting, type StimulusCause } from './components.ts';
import { guardSkillOf } from './difficulty.ts';
import { setDestination, stopMoving } from './navigation.ts';
import { sayLine } from './speech.ts';
import type { LineTopic } from './voice-lines.ts';

/** The alert level at which a guard stops to look. */
export const ALERT_SUSPICIOUS = 0.25;
/** The alert level at which he comes to search. */
export const ALERT_SEARCH = 0.6;
/** The alert level at which he is certain, and chases the thief. */
export const ALERT_CHASE = 1;
/** The alert level can rise above this only when the guard sees the thief clearly. */
export const MAX_UNCONFIRMED_ALERT = 0.85;
/** Below this clarity (see `clarityOf`), a sight of the thief can start a search but not a chase. */
export const MIN_CLARITY_TO_RECOGNISE = 0.3;
/** How long a guard stays wary after he starts a search. A chase doubles it. */
const WARY_SECONDS = 60;
/** A suspicious guard stands and looks for at least this long before he searches, so that the thief can get away. */
const MIN_SUSPICIOUS_SECONDS = 1.2;
/** A searching guard heads for a new stimulus only if this long has passed since the previous one. */
const RETARGET_SECONDS = 0.75;
/** How far below a point `floorUnder` looks, in metres. */
const MAX_FLOOR_DEPTH = 6;

/** Something that a guard has seen or heard. */
export interface Stimulus {
  cause: StimulusCause;
  /** The position to investigate, on the floor. */
  at: Vec3;
  /** The point that the guard turns to face, such as the doorway that a sound came through. Defaults to `at`. */
  from?: Vec3;
  /** The amount added to the alert level. */
  weight: number;
  /** This stimulus cannot raise the alert level above this value. */
  maxAlert: number;
}

const LINE_BY_CAUSE: Record<StimulusCause, LineTopic> = {
  sight: 'glimpsed',
  sound: 'heard',
  torch: 'doused',
  body: 'foundBody',
  call: 'answering',
};

/**
 * Returns the floor position under a point, or the point itself if there is no floor. If the point may be inside the
 * floor, pass a higher ray origin as `from`.
 */
export function floorUnder(sim: Simulation, point: Vec3, from = point): Vec3 {
  return sim.castRay(from, pointAbove(point, -MAX_FLOOR_DEPTH))?.point ?? point;
}

/** Switches a guard's state, resets his timers and stops him. With a `topic`, he also says a line. */
export function enterState(sim: Simulation, guard: Actor, state: GuardState, topic?: LineTopic): void {
  Object.assign(guard.need(Guard), { state, elapsed: 0, pause: 0, swing: -1 });
  stopMoving(guard);
  if (topic) sayLine(sim, guard, topic);
}

/** Sends a guard to search around the position of his last stimulus. */
export function startSearch(sim: Simulation, guard: Actor, topic?: LineTopic): void {
  const ai = guard.need(Guard);
  if (ai.state === 'patrol' || ai.state === 'suspicious') sim.level.need(GuardBlackboard).searches++;
  ai.hurries = ai.cause === 'call' || ai.cause === 'body';
  ai.alarm = Math.min(ai.alarm, MAX_UNCONFIRMED_ALERT);
  ai.places = guardSkillOf(sim).searchPoints;
  ai.wary = Math.max(ai.wary, WARY_SECONDS);
  enterState(sim, guard, 'search', topic);
  setDestination(guard, ai.clue);
}

export function startChase(sim: Simulation, guard: Actor, topic: LineTopic): void {
  const ai = guard.need(Guard);
  ai.alarm = ALERT_CHASE;
  ai.wary = Math.max(ai.wary, 2 * WARY_SECONDS);
  sim.level.need(GuardBlackboard).sightings++;
  enterState(sim, guard, 'chase', topic);
}

/** Records a stimulus, raises the guard's alert level, and changes his state if the level passes a threshold. */
export function applyStimulus(
  sim: Simulation,
  guard: Actor,
  { cause, at, from = at, weight, maxAlert }: Stimulus,
): void {
  const ai = guard.need(Guard);
  const canRetarget = ai.sinceClue > RETARGET_SECONDS;
  if (isHunting(ai) && cause !== 'sight' && ai.sees > 0) return;
  ai.alarm = Math.max(ai.alarm, Math.min(ai.alarm + weight, maxAlert));
  Object.assign(ai, { cause, clue: [...at], glance: [...from], sinceClue: 0 });
  if (isHunting(ai)) return;
  const isUrgent = cause === 'body' || cause === 'call';
  if (ai.alarm >= ALERT_CHASE) startChase(sim, guard, 'spotted');
  else if (cause === 'body' || (isUrgent && ai.state !== 'search')) startSearch(sim, guard, LINE_BY_CAUSE[cause]);
  else if (ai.state === 'search') {
    ai.places = Math.max(ai.places, 1);
    ai.hurries ||= isUrgent;
    if (canRetarget) setDestination(guard, at);
  } else if (ai.state === 'patrol' && ai.alarm >= ALERT_SUSPICIOUS) {
    sim.level.need(GuardBlackboard).suspicions++;
    enterState(sim, guard, 'suspicious', LINE_BY_CAUSE[cause]);
  }
}

/** Returns whether a suspicious guard is alert enough, and has looked for long enough, to start a search. */
export function isReadyToSearch(guard: Actor): boolean {
  const { alarm, elapsed } = guard.need(Guard);
  return alarm >= ALERT_SEARCH && elapsed >= MIN_SUSPICIOUS_SECONDS;
}
