// How guards handle doors on their path. They can open any lock that has a keyhole, and they close the doors they open.
// A door's `Mover.position` and `Mover.goal` are 0 for closed, and 1 or -1 for fully open to either side.
import {
  type Actor,
  add,
  CharacterController,
  closeDoor,
  Door,
  direction,
  distance,
  dot,
  linkedDoors,
  Mover,
  openDoor,
  type Simulation,
  scale,
  subtract,
  Transform,
  type Vec3,
  type Waypoint,
} from 'gloam';
import { horizontalDistance, yawToward } from '../geometry.ts';
import { NavAgent } from './components.ts';

/** A guard opens a door when he is this many metres from its doorway. */
const OPEN_DISTANCE = 1.5;
/** He stops this many metres from the doorway until the door is open enough. */
const WAIT_DISTANCE = 1;
/** If a door may swing toward him, he opens it and waits this many metres away, clear of its leaf. */
const SWING_CLEARANCE = 2;
/** How many waypoints ahead he looks for a door. */
const LOOKAHEAD_WAYPOINTS = 5;
/** The fraction of its travel that a door must have opened before he walks through. */
const MIN_PASSABLE_FRACTION = 0.75;
/** He closes a door once every character is at least this many metres from the doorway. */
const MIN_CLOSE_DISTANCE = 1.7;
/** He cannot close a door from this many metres away, or more. */
const MAX_CLOSE_DISTANCE = 3;

/** Returns whether guards must avoid a door: it is closed, and is either secret or locked with no `key` or `pick`. */
export function isImpassableDoor(door: Actor): boolean {
  const { secret, key, pick } = door.entity?.fields ?? {};
  return door.need(Mover).goal === 0 && (secret === true || (door.need(Door).locked && !key && !pick));
}

/** Opens a door but leaves it marked as locked, so that it is locked again once it closes. */
function unlockAndOpen(sim: Simulation, door: Actor, guard: Actor): void {
  const locks = linkedDoors(sim, door)
    .map((leaf) => leaf.need(Door))
    .filter(({ locked }) => locked);
  for (const lock of locks) lock.locked = false;
  openDoor(sim, door, guard);
  for (const lock of locks) lock.locked = true;
}

/** Returns the next doorway waypoint on a guard's path, if one is within `LOOKAHEAD_WAYPOINTS`. */
export function doorwayAhead(guard: Actor): Waypoint | undefined {
  const { waypoints } = guard.need(NavAgent);
  for (let i = 0; waypoints && i < Math.min(waypoints.length, LOOKAHEAD_WAYPOINTS); i++) {
    if (waypoints[i].door) return waypoints[i];
  }
  return undefined;
}

/** Returns the centre of a door's brushes in the closed position, or undefined if it has no brushes. */
export function doorCentreOf({ world }: Simulation, door: Actor): Vec3 | undefined {
  const leaf = world.bodies.find(({ entity }) => world.entities[entity] === door.entity)?.bounds;
  return leaf && scale(add(leaf.min, leaf.max), 0.5);
}

/**
 * Returns whether a hinged door's leaf, at `openPosition` (1 or -1), would cross the next segments of a guard's path.
 */
function isLeafInWay(sim: Simulation, guard: Actor, door: Actor, openPosition: number): boolean {
  const { home, swing } = door.need(Mover);
  const centre = doorCentreOf(sim, door);
  if (!centre) return false;
  const yaw = yawToward(home.at, centre) + swing * openPosition;
  const leafLength = 2 * horizontalDistance(home.at, centre) + guard.need(CharacterController).radius / 2;
  const path = [guard.need(Transform), ...(guard.need(NavAgent).waypoints ?? []).slice(0, 2 * LOOKAHEAD_WAYPOINTS)];
  const points = path.map(({ at }) =>
    [direction(yaw), direction(yaw + 90)].map((axis) => dot(subtract(at, home.at), axis)),
  );
  return points.slice(1).some(([along, aside], i) => {
    const [alongBefore, asideBefore] = points[i];
    const crossing = alongBefore + ((along - alongBefore) * asideBefore) / (asideBefore - aside);
    return aside * asideBefore < 0 && crossing > 0 && crossing < leafLength && Math.abs(path[i].at[2] - centre[2]) < 2;
  });
}

/**
 * If a two-way door leaves the guard's path clear on only one side, as on a narrow landing, returns that side (1 or
 * -1). Otherwise returns 0.
 */
function requiredOpenPosition(sim: Simulation, guard: Actor, door: Actor): number {
  if (!door.need(Door).twoWay || door.need(Mover).swing === 0) return 0;
  const clearPositions = [1, -1].filter((openPosition) => !isLeafInWay(sim, guard, door, openPosition));
  return clearPositions.length === 1 ? clearPositions[0] : 0;
}

/** Opens a doorway's door once the guard is near enough. Returns whether he must wait for it to open further. */
export function approachDoor(sim: Simulation, guard: Actor, doorway: Waypoint): boolean {
  const door = sim.find(doorway.door);
  const doorwayDistance = distance(guard.need(Transform).at, doorway.at);
  if (!door || doorwayDistance > SWING_CLEARANCE) return false;
  const mover = door.need(Mover);
  const requiredPosition = requiredOpenPosition(sim, guard, door);
  const mayHitGuard = mover.swing !== 0 && (requiredPosition !== 0 || !door.need(Door).twoWay);
  if (doorwayDistance > OPEN_DISTANCE && !mayHitGuard) return false;
  if (mover.goal === 0 && !isImpassableDoor(door)) {
    const { opened } = guard.need(NavAgent);
    unlockAndOpen(sim, door, guard);
    if (!opened.some((other) => other.door === door.id)) opened.push(structuredClone(doorway));
  }
  if (mover.goal !== 0 && requiredPosition !== 0) mover.goal = requiredPosition;
  const opening = mover.position * mover.goal;
  return mayHitGuard ? opening < 1 : doorwayDistance < WAIT_DISTANCE && opening < MIN_PASSABLE_FRACTION;
}

/** Closes the doors that a guard has opened and passed through. */
export function shutDoorsBehind(sim: Simulation, guard: Actor): void {
  const agent = guard.need(NavAgent);
  if (agent.opened.length === 0) return;
  agent.opened = agent.opened.filter(({ at, door: id }) => {
    const door = sim.find(id);
    const isNear = (character: Actor): boolean => distance(character.need(Transform).at, at) < MIN_CLOSE_DISTANCE;
    if (!door) return false;
    if (doorwayAhead(guard)?.door === id) return true;
    const near = sim.query(CharacterController).filter(isNear);
    const isInReach = distance(guard.need(Transform).at, at) < MAX_CLOSE_DISTANCE;
    if (near.length === 0 && isInReach) closeDoor(sim, door, guard);
    // If he is too far away by now, a guard who is still at the door takes over the job of closing it.
    const follower = isInReach ? undefined : near.find((character) => character.has(NavAgent));
    follower?.need(NavAgent).opened.push({ at: [...at], door: id });
    return near.length > 0 && isInReach;
  });
}

/** Moves a door that a guard has walked into. He opens a closed door, or closes an open one that is not on his path. */
export function moveBlockingDoor(sim: Simulation, guard: Actor, door: Actor): void {
  if (door.need(Mover).goal === 0 && !isImpassableDoor(door)) unlockAndOpen(sim, door, guard);
  else if (doorwayAhead(guard)?.door !== door.id) closeDoor(sim, door, guard);
}

/** Turns off a guard's collision with the nearest open door. This is the last resort when its leaf traps him. */
export function ignoreNearestDoor(sim: Simulation, guard: Actor): void {
  const distanceTo = (door: Actor): number => distance(door.need(Transform).at, guard.need(Transform).at);
  const openDoors = sim
    .query(Door)
    .filter((door) => door.need(Mover).position !== 0 && distanceTo(door) < SWING_CLEARANCE);
  guard.need(CharacterController).ignores = openDoors.sort((a, b) => distanceTo(a) - distanceTo(b))[0]?.id ?? '';
}

/** Undoes `ignoreNearestDoor` once that door is closed, or the guard has moved away from it. */
export function restoreDoorCollision(sim: Simulation, guard: Actor): void {
  const controller = guard.need(CharacterController);
  if (!controller.ignores) return;
  const door = sim.find(controller.ignores);
  const isBeside =
    door &&
    door.need(Mover).position !== 0 &&
    distance(door.need(Transform).at, guard.need(Transform).at) < SWING_CLEARANCE;
  if (!isBeside) controller.ignores = '';
}
