// Path following for guards: path requests, steering, avoiding other guards, and recovery when stuck. Call
// `setDestination` once, and then `followPath` in every tick.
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
import { angleDelta, horizontalDistance, pointAbove, turnToward, yawToward } from '../geometry.ts';
import { activeGuards, NavAgent } from './components.ts';
import {
  approachDoor,
  doorwayAhead,
  ignoreNearestDoor,
  isImpassableDoor,
  moveBlockingDoor,
  restoreDoorCollision,
} from './doors.ts';

type GuardPace = 'sneak' | 'walk' | 'run';

/** `there` means that the guard is as near to the goal as he can get. It holds until he has a new destination. */
type PathStatus = 'going' | 'there';

/** In degrees per second. */
const TURN_RATES: Record<GuardPace, number> = { sneak: 170, walk: 220, run: 520 };
/** Within this many metres of a waypoint, a guard moves on to the next. */
const WAYPOINT_RADII: Record<GuardPace, number> = { sneak: 0.2, walk: 0.2, run: 0.35 };
/** A guard slows as he faces away from his path. At this many degrees he stops to turn, unless he is running. */
const MAX_WALK_ANGLE = 75;
/** A guard has stalled after this long without getting nearer to his next waypoint. */
const STALL_SECONDS = 1.25;
/** After more stalls than this, he abandons the path. */
const MAX_STALLS = 4;
/** From his second stall on, he passes through other characters for this long. */
const PASS_THROUGH_SECONDS = 2;
/** He also passes through them if he has tried to walk for `seconds`, and has moved less than `metres`. */
const STUCK = { seconds: 1.5, metres: 0.4 };
/** He must get this many metres nearer to a waypoint to reset the stall timer. */
const MIN_PROGRESS = 0.05;
/** He steers this many degrees aside for another guard who is ahead of him and within `AVOIDANCE_RADIUS` metres. */
const AVOIDANCE_ANGLE = 35;
const AVOIDANCE_RADIUS = 1.4;
/** If he stalls within this many metres of his goal, he assumes that someone is standing on it, and stops. */
const BLOCKED_GOAL_RADIUS = 1.1;

export function stopMoving(guard: Actor): void {
  Object.assign(guard.need(NavAgent), { goal: null, waypoints: null });
  guard.need(CharacterController).wish = [0, 0, 0];
}

/** Sets a guard's goal. `planNextPath` finds the path, in this tick or a later one. */
export function setDestination(guard: Actor, goal: Vec3): void {
  Object.assign(guard.need(NavAgent), { goal: [...goal], waypoints: null, setbacks: 0 });
}

/** Turns a guard toward a point, by one tick's rotation at most. */
export function turnToFace(guard: Actor, point: Vec3, pace: GuardPace = 'walk'): void {
  const transform = guard.need(Transform);
  if (horizontalDistance(transform.at, point) > 0.05)
    turnToward(transform, yawToward(transform.at, point), TURN_RATES[pace] * TICK);
}

function needsPath(guard: Actor): boolean {
  const { goal, waypoints } = guard.need(NavAgent);
  return goal !== null && waypoints === null;
}

/** Finds a path for one of the guards who need one. This spreads the cost of a general alarm over several ticks. */
export function planNextPath(sim: Simulation): void {
  const waiting = activeGuards(sim).filter(needsPath);
  if (waiting.length === 0) return;
  const guard = waiting[sim.ticks % waiting.length];
  const agent = guard.need(NavAgent);
  const { waypoints, arrives } = findPath(sim, guard, agent.goal as Vec3, { shuns: isImpassableDoor });
  // The first waypoint is where the guard stands. He needs it only in a doorway, or after a stall.
  if (waypoints.length > 1 && !waypoints[0].door && agent.setbacks === 0) waypoints.shift();
  Object.assign(agent, { waypoints, arrives, stalled: 0, nearest: Number.MAX_VALUE });
}

/**
 * Returns the degrees to steer to pass another guard, or 0. He passes on the right, unless the other guard is on that
 * side.
 */
function avoidanceAngleOf(sim: Simulation, guard: Actor, yaw: number): number {
  const { at } = guard.need(Transform);
  for (const other of activeGuards(sim)) {
    const otherAt = other.need(Transform).at;
    if (other === guard || horizontalDistance(at, otherAt) > AVOIDANCE_RADIUS || Math.abs(otherAt[2] - at[2]) > 1)
      continue;
    const angle = angleDelta(yaw, yawToward(at, otherAt));
    if (Math.abs(angle) < AVOIDANCE_ANGLE) return angle < -AVOIDANCE_ANGLE / 3 ? AVOIDANCE_ANGLE : -AVOIDANCE_ANGLE;
  }
  return 0;
}

function startPassingThrough(sim: Simulation, guard: Actor): void {
  ignoreNearestDoor(sim, guard);
  guard.need(NavAgent).squeeze = PASS_THROUGH_SECONDS;
}

/** Handles a stall. The guard gives up, or else moves any door that blocks him and requests a new path. */
function recoverFromStall(sim: Simulation, guard: Actor, next: Waypoint): void {
  const agent = guard.need(NavAgent);
  const { at } = guard.need(Transform);
  const isNearGoal = agent.goal !== null && horizontalDistance(at, agent.goal) < BLOCKED_GOAL_RADIUS;
  if (isNearGoal || ++agent.setbacks > MAX_STALLS) {
    Object.assign(agent, { waypoints: [], arrives: agent.arrives && isNearGoal });
    return;
  }
  if (agent.setbacks > 1) startPassingThrough(sim, guard);
  const waist = pointAbove(at, 1);
  for (const angle of [0, 45, -45, 80, -80]) {
    const hit = sim.castRay(waist, addScaled(waist, direction(yawToward(at, next.at) + angle), 0.6));
    const door = hit && sim.find(hit.owner);
    if (!door?.has(Door) || door.id === guard.need(CharacterController).ignores) continue;
    moveBlockingDoor(sim, guard, door);
    break;
  }
  agent.waypoints = null;
}

/**
 * Lets a stuck guard pass through characters and doors, and restores his collisions afterwards. Unlike the stall timer,
 * this check still works when his destination keeps changing.
 */
export function updateStuckRecovery(sim: Simulation, guard: Actor): void {
  const agent = guard.need(NavAgent);
  const { at } = guard.need(Transform);
  const controller = guard.need(CharacterController);
  const isBlocked =
    (controller.wish[0] !== 0 || controller.wish[1] !== 0) && horizontalDistance(at, agent.strainedAt) < STUCK.metres;
  if (!isBlocked) agent.strainedAt = [...at];
  agent.strain = isBlocked ? agent.strain + TICK : 0;
  if (agent.strain > STUCK.seconds) startPassingThrough(sim, guard);
  agent.squeeze = Math.max(agent.squeeze - TICK, 0);
  controller.jostles = agent.squeeze === 0;
  restoreDoorCollision(sim, guard);
}

/** Steers a guard along his path for one tick. */
export function followPath(sim: Simulation, guard: Actor, pace: GuardPace): PathStatus {
  const agent = guard.need(NavAgent);
  const transform = guard.need(Transform);
  const controller = guard.need(CharacterController);
  const { goal, waypoints } = agent;
  if (goal && !waypoints) return 'going';
  controller.wish = [0, 0, 0];
  controller.pace = pace;
  while (waypoints?.length && horizontalDistance(transform.at, waypoints[0].at) < WAYPOINT_RADII[pace]) {
    if (waypoints[0].door && approachDoor(sim, guard, waypoints[0])) break;
    waypoints.shift();
    agent.nearest = Number.MAX_VALUE;
  }
  const next = waypoints?.[0];
  if (!next) return 'there';

  const waypointDistance = horizontalDistance(transform.at, next.at);
  const doorway = doorwayAhead(guard);
  const mustWait = doorway !== undefined && approachDoor(sim, guard, doorway);
  agent.stalled += mustWait ? TICK / 3 : TICK;
  if (waypointDistance < agent.nearest - MIN_PROGRESS) Object.assign(agent, { nearest: waypointDistance, stalled: 0 });
  if (agent.stalled > STALL_SECONDS) recoverFromStall(sim, guard, next);
  if (mustWait) return 'going';

  const waypointYaw = yawToward(transform.at, next.at);
  const yaw =
    waypointYaw +
    (waypointDistance > AVOIDANCE_RADIUS / 2 && controller.jostles ? avoidanceAngleOf(sim, guard, waypointYaw) : 0);
  turnToward(transform, yaw, TURN_RATES[pace] * TICK);
  const speedFraction = Math.max(
    1 - (angleDelta(transform.yaw, waypointYaw) / MAX_WALK_ANGLE) ** 2,
    pace === 'run' ? 0.4 : 0,
  );
  controller.wish = addScaled([0, 0, 0], direction(yaw), speedFraction);
  return 'going';
}
