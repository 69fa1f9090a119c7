// How guards deal with doors: they have a key to every keyhole, and shut what they open.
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
import { levelDistance, yawToward } from '../bearings.ts';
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
  const locks = linkedDoors(sim, door)
    .map((leaf) => leaf.need(Door))
    .filter(({ locked }) => locked);
  for (const lock of locks) lock.locked = false;
  openDoor(sim, door, guard);
  for (const lock of locks) lock.locked = true;
}

/** The doorway that he is coming to, if there is one. */
export function doorwayAhead(guard: Actor): Waypoint | undefined {
  const { waypoints } = guard.need(Errand);
  for (let i = 0; waypoints && i < Math.min(waypoints.length, FORESIGHT); i++) {
    if (waypoints[i].door) return waypoints[i];
  }
  return undefined;
}

/** The middle of a door's brushes while it is shut, if it has any. */
export function middleOfLeaf({ world }: Simulation, door: Actor): Vec3 | undefined {
  const leaf = world.bodies.find(({ entity }) => world.entities[entity] === door.entity)?.bounds;
  return leaf && scale(add(leaf.min, leaf.max), 0.5);
}

/** Whether a swinging door's leaf, standing open at a stop, would lie across the next stretches of his path. */
function isLeafInWay(sim: Simulation, guard: Actor, door: Actor, stop: number): boolean {
  const { home, swing } = door.need(Mover);
  const middle = middleOfLeaf(sim, door);
  if (!middle) return false;
  const yaw = yawToward(home.at, middle) + swing * stop;
  const reach = 2 * levelDistance(home.at, middle) + guard.need(CharacterController).radius / 2;
  const path = [guard.need(Transform), ...(guard.need(Errand).waypoints ?? []).slice(0, 2 * FORESIGHT)];
  const points = path.map(({ at }) =>
    [direction(yaw), direction(yaw + 90)].map((way) => dot(subtract(at, home.at), way)),
  );
  return points.slice(1).some(([along, aside], i) => {
    const [alongBefore, asideBefore] = points[i];
    const crossing = alongBefore + ((along - alongBefore) * asideBefore) / (asideBefore - aside);
    return aside * asideBefore < 0 && crossing > 0 && crossing < reach && Math.abs(path[i].at[2] - middle[2]) < 2;
  });
}

/** On a narrow landing, a door that swings both ways must stand where it leaves room: that stop, or 0 if either will do. */
function onlyClearStop(sim: Simulation, guard: Actor, door: Actor): number {
  if (!door.need(Door).twoWay || door.need(Mover).swing === 0) return 0;
  const clearStops = [1, -1].filter((stop) => !isLeafInWay(sim, guard, door, stop));
  return clearStops.length === 1 ? clearStops[0] : 0;
}

/** Opens the door of a doorway that he is coming to, and says whether he must wait for it. */
export function approachDoor(sim: Simulation, guard: Actor, doorway: Waypoint): boolean {
  const door = sim.find(doorway.door);
  const gap = distance(guard.need(Transform).at, doorway.at);
  if (!door || gap > STAND_BACK) return false;
  const mover = door.need(Mover);
  const onlyStop = onlyClearStop(sim, guard, door);
  const mayHitHim = mover.swing !== 0 && (onlyStop !== 0 || !door.need(Door).twoWay);
  if (gap > OPEN_FROM && !mayHitHim) return false;
  if (mover.goal === 0 && !isBarred(door)) {
    const { opened } = guard.need(Errand);
    unlockAndOpen(sim, door, guard);
    if (!opened.some((other) => other.door === door.id)) opened.push(structuredClone(doorway));
  }
  if (mover.goal !== 0 && onlyStop !== 0) mover.goal = onlyStop;
  const opening = mover.position * mover.goal;
  return mayHitHim ? opening < 1 : gap < WAIT_FROM && opening < PASSABLE;
}

/** Shuts the doors that he has opened and passed. */
export function shutDoorsBehind(sim: Simulation, guard: Actor): void {
  const errand = guard.need(Errand);
  if (errand.opened.length === 0) return;
  errand.opened = errand.opened.filter(({ at, door: id }) => {
    const door = sim.find(id);
    const isNear = (walker: Actor): boolean => distance(walker.need(Transform).at, at) < CLEAR_OF_DOOR;
    if (!door) return false;
    if (doorwayAhead(guard)?.door === id) return true;
    const near = sim.query(CharacterController).filter(isNear);
    const isInReach = distance(guard.need(Transform).at, at) < OUT_OF_REACH;
    if (near.length === 0 && isInReach) closeDoor(sim, door, guard);
    // The last one through shuts it.
    const follower = isInReach ? undefined : near.find((walker) => walker.has(Errand));
    follower?.need(Errand).opened.push({ at: [...at], door: id });
    return near.length > 0 && isInReach;
  });
}

/** Moves a door that he has walked into: opens a shut one, or shuts one whose leaf stands in his way. */
export function clearDoor(sim: Simulation, guard: Actor, door: Actor): void {
  if (door.need(Mover).goal === 0 && !isBarred(door)) unlockAndOpen(sim, door, guard);
  else if (doorwayAhead(guard)?.door !== door.id) closeDoor(sim, door, guard);
}

/** The last resort of a guard who is wedged in by an open door: he squeezes past its leaf. */
export function squeezePast(sim: Simulation, guard: Actor): void {
  const gapTo = (door: Actor): number => distance(door.need(Transform).at, guard.need(Transform).at);
  const ajar = sim.query(Door).filter((door) => door.need(Mover).position !== 0 && gapTo(door) < STAND_BACK);
  guard.need(CharacterController).ignores = ajar.sort((a, b) => gapTo(a) - gapTo(b))[0]?.id ?? '';
}

/** Ends a squeeze once the door is shut or left behind. */
export function endSqueeze(sim: Simulation, guard: Actor): void {
  const walker = guard.need(CharacterController);
  if (!walker.ignores) return;
  const door = sim.find(walker.ignores);
  const isBeside =
    door && door.need(Mover).position !== 0 && distance(door.need(Transform).at, guard.need(Transform).at) < STAND_BACK;
  if (!isBeside) walker.ignores = '';
}
