// How guards deal with doors: they have a key to each, and shut what they open.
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
/** How far open a door must be to pass. */
const PASSABLE = 0.75;
/** He shuts a door once everyone is this far from the doorway, unless by then he is out of reach of it. */
const CLEAR_OF_DOOR = 1.7;
const OUT_OF_REACH = 3;

export function isSecret(door: Actor): boolean {
  return door.entity?.fields.secret === true;
}

/** Opens a door, and leaves its lock to catch again when it shuts. */
function unlockAndOpen(sim: Simulation, door: Actor, guard: Actor): void {
  const locks = sim.query(Door).flatMap((other) => (other.need(Door).locked ? [other.need(Door)] : []));
  for (const lock of locks) lock.locked = false;
  openDoor(sim, door, guard);
  for (const lock of locks) lock.locked = true;
}

/** Opens the door of a doorway that he is coming to, and says whether he must wait for it. */
export function approachDoor(sim: Simulation, guard: Actor, doorway: Waypoint): boolean {
  const door = sim.find(doorway.door);
  const gap = distance(guard.need(Place).at, doorway.at);
  if (!door || gap > OPEN_FROM) return false;
  const { goal, position } = door.need(Mover);
  if (goal === 0) {
    const { opened } = guard.need(Errand);
    unlockAndOpen(sim, door, guard);
    if (!opened.some((other) => other.door === door.id)) opened.push(structuredClone(doorway));
  }
  return gap < WAIT_FROM && Math.abs(position) < PASSABLE;
}

/** Shuts the doors that he has opened and passed. */
export function shutDoorsBehind(sim: Simulation, guard: Actor): void {
  const errand = guard.need(Errand);
  if (errand.opened.length === 0) return;
  errand.opened = errand.opened.filter(({ at, door: id }) => {
    const door = sim.find(id);
    const isNear = (walker: Actor): boolean => distance(walker.need(Place).at, at) < CLEAR_OF_DOOR;
    if (!door) return false;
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
  else if (!isSecret(door)) unlockAndOpen(sim, door, guard);
}
