// Takes a guard along a path: through doors, past his fellows, and out of whatever holds him up.
import {
  type Actor,
  addScaled,
  CharacterController,
  Door,
  direction,
  findPath,
  type Simulation,
  TICK,
  Transform,
  type Vec3,
  type Waypoint,
} from 'gloam';
import { above, levelDistance, turnBetween, turnToward, yawToward } from '../bearings.ts';
import { approachDoor, clearDoor, doorwayAhead, endSqueeze, isBarred, squeezePast } from './doors.ts';
import { Errand, guardsOnDuty } from './guard.ts';

type Pace = 'sneak' | 'walk' | 'run';

/** `there` is as near as he can get, and stays the answer until he is sent somewhere else. */
type Progress = 'going' | 'there';

/** Degrees a second. */
const TURN_RATES: Record<Pace, number> = { sneak: 170, walk: 220, run: 520 };
/** Metres from a waypoint at which he makes for the next. */
const CORNER_RADII: Record<Pace, number> = { sneak: 0.2, walk: 0.2, run: 0.35 };
/** He walks only once he faces within this many degrees of his way. */
const WIDEST_STRIDE = 75;
/** Seconds without getting nearer after which he is held up, and how many times before he gives up the errand. */
const PATIENCE = 1.25;
const MOST_SETBACKS = 4;
/** Held up a second time, he pushes through any crowd for this many seconds. */
const SQUEEZE_SECONDS = 2;
/** He does so too if he has tried to walk for this long, and got no farther than this. */
const WEDGED = { seconds: 1.5, metres: 0.4 };
const LEAST_GAIN = 0.05;
/** He bears this many degrees aside for a guard who is this near ahead. */
const VEER = 35;
const ELBOW_ROOM = 1.4;
/** Held up this near to his goal, he takes it that someone is standing on it. */
const NEAR_ENOUGH = 1.1;

export function halt(guard: Actor): void {
  Object.assign(guard.need(Errand), { goal: null, waypoints: null });
  guard.need(CharacterController).wish = [0, 0, 0];
}

export function sendTo(guard: Actor, goal: Vec3): void {
  Object.assign(guard.need(Errand), { goal: [...goal], waypoints: null, setbacks: 0 });
}

export function face(guard: Actor, point: Vec3, pace: Pace = 'walk'): void {
  const place = guard.need(Transform);
  if (levelDistance(place.at, point) > 0.05) turnToward(place, yawToward(place.at, point), TURN_RATES[pace] * TICK);
}

function needsPath(guard: Actor): boolean {
  const { goal, waypoints } = guard.need(Errand);
  return goal !== null && waypoints === null;
}

/** Finds the path of one guard who needs it. They take turns, so that a general alarm is spread over several ticks. */
export function planNextErrand(sim: Simulation): void {
  const waiting = guardsOnDuty(sim).filter(needsPath);
  if (waiting.length === 0) return;
  const guard = waiting[sim.ticks % waiting.length];
  const errand = guard.need(Errand);
  const { waypoints, arrives } = findPath(sim, guard, errand.goal as Vec3, { shuns: isBarred });
  // The first is where he stands, which matters only in a doorway or if he has been stuck.
  if (waypoints.length > 1 && !waypoints[0].door && errand.setbacks === 0) waypoints.shift();
  Object.assign(errand, { waypoints, arrives, stalled: 0, nearest: Number.MAX_VALUE });
}

/** Degrees to bear off his way so as to pass another guard: to the right, unless that is where the other is. */
function veerOf(sim: Simulation, guard: Actor, yaw: number): number {
  const { at } = guard.need(Transform);
  for (const other of guardsOnDuty(sim)) {
    const there = other.need(Transform).at;
    if (other === guard || levelDistance(at, there) > ELBOW_ROOM || Math.abs(there[2] - at[2]) > 1) continue;
    const off = turnBetween(yaw, yawToward(at, there));
    if (Math.abs(off) < VEER) return off < -VEER / 3 ? VEER : -VEER;
  }
  return 0;
}

function squeeze(sim: Simulation, guard: Actor): void {
  squeezePast(sim, guard);
  guard.need(Errand).squeeze = SQUEEZE_SECONDS;
}

function getUnstuck(sim: Simulation, guard: Actor, next: Waypoint): void {
  const errand = guard.need(Errand);
  const { at } = guard.need(Transform);
  const isAllButThere = errand.goal !== null && levelDistance(at, errand.goal) < NEAR_ENOUGH;
  if (isAllButThere || ++errand.setbacks > MOST_SETBACKS) {
    Object.assign(errand, { waypoints: [], arrives: errand.arrives && isAllButThere });
    return;
  }
  if (errand.setbacks > 1) squeeze(sim, guard);
  const waist = above(at, 1);
  for (const aside of [0, 45, -45, 80, -80]) {
    const hit = sim.castRay(waist, addScaled(waist, direction(yawToward(at, next.at) + aside), 0.6));
    const door = hit && sim.find(hit.owner);
    if (!door?.has(Door) || door.id === guard.need(CharacterController).ignores) continue;
    clearDoor(sim, guard, door);
    break;
  }
  errand.waypoints = null;
}

/** Lets a guard who is wedged in squeeze out, however often his errand changes, and then makes him solid again. */
export function keepFree(sim: Simulation, guard: Actor): void {
  const errand = guard.need(Errand);
  const { at } = guard.need(Transform);
  const walker = guard.need(CharacterController);
  const isStraining =
    (walker.wish[0] !== 0 || walker.wish[1] !== 0) && levelDistance(at, errand.strainedAt) < WEDGED.metres;
  if (!isStraining) errand.strainedAt = [...at];
  errand.strain = isStraining ? errand.strain + TICK : 0;
  if (errand.strain > WEDGED.seconds) squeeze(sim, guard);
  errand.squeeze = Math.max(errand.squeeze - TICK, 0);
  walker.jostles = errand.squeeze === 0;
  endSqueeze(sim, guard);
}

/** Takes a guard one tick along his errand. */
export function walkOn(sim: Simulation, guard: Actor, pace: Pace): Progress {
  const errand = guard.need(Errand);
  const place = guard.need(Transform);
  const walker = guard.need(CharacterController);
  const { goal, waypoints } = errand;
  if (goal && !waypoints) return 'going';
  walker.wish = [0, 0, 0];
  walker.pace = pace;
  while (waypoints?.length && levelDistance(place.at, waypoints[0].at) < CORNER_RADII[pace]) {
    if (waypoints[0].door && approachDoor(sim, guard, waypoints[0])) break;
    waypoints.shift();
    errand.nearest = Number.MAX_VALUE;
  }
  const next = waypoints?.[0];
  if (!next) return 'there';

  const gap = levelDistance(place.at, next.at);
  const doorway = doorwayAhead(guard);
  const mustWait = doorway !== undefined && approachDoor(sim, guard, doorway);
  errand.stalled += mustWait ? TICK / 3 : TICK;
  if (gap < errand.nearest - LEAST_GAIN) Object.assign(errand, { nearest: gap, stalled: 0 });
  if (errand.stalled > PATIENCE) getUnstuck(sim, guard, next);
  if (mustWait) return 'going';

  const straight = yawToward(place.at, next.at);
  const yaw = straight + (gap > ELBOW_ROOM / 2 && walker.jostles ? veerOf(sim, guard, straight) : 0);
  turnToward(place, yaw, TURN_RATES[pace] * TICK);
  const share = Math.max(1 - (turnBetween(place.yaw, straight) / WIDEST_STRIDE) ** 2, pace === 'run' ? 0.4 : 0);
  walker.wish = addScaled([0, 0, 0], direction(yaw), share);
  return 'going';
}
