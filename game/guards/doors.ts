// How guards deal with doors: they have a key to every keyhole, and shut what they open.
import {
  type Actor,
  closeDoor,
  Door,
  distance,
  Mover,
  openDoor,
  Place,
  type Simulation,
  Walker,
  type Waypoint,
} from 'gloam';
import { Errand } from './guard.ts';

/** Metres from a doorway at which he opens its door, and at which he waits for it. */
const OPEN_FROM = 1.5;
const WAIT_FROM = 1;
/** One that may swing toward him he opens and waits for from this far, clear of its leaf. */
const STAND_BACK = 2;
/** How many waypoints ahead he looks for a door. */
const FORESIGHT = 5;
/** How far open a door must be to pass. */
const PASSABLE = 0.75;
/** He shuts a door once everyone is this far from the doorway, unless by then he is out of reach of it. */
const CLEAR_OF_DOOR = 1.7;
const OUT_OF_REACH = 3;

/** Whether a door is shut to guards: they know no secret ones, and have no key to those that only a machine works. */
export function isBarred(door: Actor): boolean {
  const { secret, key, pick } = door.entity?.fields ?? {};
  return door.need(Mover).goal === 0 && (secret === true || (door.need(Door).locked && !key && !pick));
}

/** Opens a door, and leaves its lock to catch again when it shuts. */
function unlockAndOpen(sim: Simulation, door: Actor, guard: Actor): void {
  const locks = sim.query(Door).flatMap((other) => (other.need(Door).locked ? [other.need(Door)] : []));
  for (const lock of locks) lock.locked = false;
  openDoor(sim, door, guard);
  for (const lock of locks) lock.locked = true;
}

/** The doorway that he is coming to, if there is one. */
export function doorwayAhead(guard: Actor): Waypoint | undefined {
  return guard.need(Errand).waypoints?.find(({ door }, i) => door && i < FORESIGHT);
}

/** Opens the door of a doorway that he is coming to, and says whether he must wait for it. */
export function approachDoor(sim: Simulation, guard: Actor, doorway: Waypoint): boolean {
  const door = sim.find(doorway.door);
  const gap = distance(guard.need(Place).at, doorway.at);
  if (!door || gap > STAND_BACK) return false;
  const { goal, position, swing } = door.need(Mover);
  const mayHitHim = swing !== 0 && !door.need(Door).twoWay;
  if (gap > OPEN_FROM && !mayHitHim) return false;
  if (goal === 0 && !isBarred(door)) {
    const { opened } = guard.need(Errand);
    unlockAndOpen(sim, door, guard);
    if (!opened.some((other) => other.door === door.id)) opened.push(structuredClone(doorway));
  }
  return mayHitHim ? Math.abs(position) < 1 : gap < WAIT_FROM && Math.abs(position) < PASSABLE;
}

/** Shuts the doors that he has opened and passed. */
export function shutDoorsBehind(sim: Simulation, guard: Actor): void {
  const errand = guard.need(Errand);
  if (errand.opened.length === 0) return;
  errand.opened = errand.opened.filter(({ at, door: id }) => {
    const door = sim.find(id);
    const isNear = (walker: Actor): boolean => distance(walker.need(Place).at, at) < CLEAR_OF_DOOR;
    if (!door) return false;
    if (doorwayAhead(guard)?.door === id) return true;
    const near = sim.query(Walker).filter(isNear);
    const isInReach = distance(guard.need(Place).at, at) < OUT_OF_REACH;
    if (near.length === 0 && isInReach) closeDoor(sim, door, guard);
    // The last one through shuts it.
    const follower = isInReach ? undefined : near.find((walker) => walker.has(Errand));
    follower?.need(Errand).opened.push({ at: [...at], door: id });
    return near.length > 0 && isInReach;
  });
}

/** Moves a door that he has walked into: opens a shut one, or shuts one whose leaf stands in his way. */
export function clearDoor(sim: Simulation, guard: Actor, door: Actor): void {
  if (door.need(Mover).goal !== 0) closeDoor(sim, door, guard);
  else if (!isBarred(door)) unlockAndOpen(sim, door, guard);
}
