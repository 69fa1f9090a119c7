// A bot that controls the thief through player inputs alone. It aims, follows paths, and opens the doors on them.
import {
  type Actor,
  clamp,
  Door,
  distance,
  findPath,
  type Input,
  idleInput,
  Mover,
  Player,
  type Simulation,
  Transform,
  type Vec3,
  type Waypoint,
} from 'gloam';
import { angleDelta, horizontalDistance, pitchToward, yawToward } from '../../geometry.ts';
import { activeGuards } from '../../guards/components.ts';
import { doorCentreOf, isImpassableDoor } from '../../guards/doors.ts';

/** Yields one input for each tick. The caller must run that tick before it asks for the next input. */
export type InputSequence = Generator<Input, void>;

/** In degrees per tick. */
const MAX_TURN_RATE = 12;
/**
 * Smaller heading errors, in degrees, are not corrected. Most ticks then repeat an input, which keeps the file small.
 */
const MIN_TURN = 4;
const WAYPOINT_RADIUS = 0.2;
/** The bot crouches while a guard is within this many metres, and on the same storey. */
const CROUCH_RADIUS = 14;
const STOREY_HEIGHT = 3;
/** The distance in metres from which the bot opens a door. It is larger if the door may swing toward the bot. */
const DOOR_OPEN_DISTANCE = { away: 1.3, toward: 1.9 };

/** Limits a turn, and rounds it to two decimal places. Adding 0 turns -0 into 0, as JSON would. */
function clampAndRound(degrees: number, maxDegrees: number): number {
  return Math.round(clamp(degrees, -maxDegrees, maxDegrees) * 100) / 100 + 0;
}

/** Returns the input that turns the view toward a point, by at most `maxDegrees` on each axis. */
export function lookAtInput(sim: Simulation, point: Vec3, buttons: string[], maxDegrees = MAX_TURN_RATE): Input {
  const { eye, yaw, pitch } = sim.view();
  const turn = clampAndRound(angleDelta(yaw, yawToward(eye, point)), maxDegrees);
  return { ...idleInput(), turn, tilt: clampAndRound(pitchToward(eye, point) - pitch, maxDegrees), buttons };
}

/** Returns the buttons to hold for moving quietly: `crouch` if a guard is near, and otherwise none. */
export function stealthButtons(sim: Simulation): string[] {
  const { at } = sim.player.need(Transform);
  const isNear = (guardAt: Vec3): boolean =>
    distance(at, guardAt) < CROUCH_RADIUS && Math.abs(at[2] - guardAt[2]) < STOREY_HEIGHT;
  return activeGuards(sim).some((guard) => isNear(guard.need(Transform).at)) ? ['crouch'] : [];
}

/** Returns the input that turns the thief toward a point, and walks forward once the thief roughly faces it. */
export function stepTowardInput(sim: Simulation, point: Vec3, buttons: string[]): Input {
  const { at, yaw, pitch } = sim.player.need(Transform);
  const angle = angleDelta(yaw, yawToward(at, point));
  const turn = Math.abs(angle) < MIN_TURN ? 0 : clampAndRound(angle, MAX_TURN_RATE);
  return { forward: Number(Math.abs(angle) < 45), right: 0, turn, tilt: clampAndRound(-pitch, MAX_TURN_RATE), buttons };
}

/** Aims at `point`, and holds the use key whenever `target` is in focus, until `isDone`. This also picks locks. */
export function* useActor(
  sim: Simulation,
  target: Actor,
  point: Vec3,
  buttons: () => string[],
  isDone: () => boolean,
): InputSequence {
  yield lookAtInput(sim, point, buttons());
  while (!isDone()) {
    const look = lookAtInput(sim, point, buttons());
    const isAimed = Math.abs(look.turn) + Math.abs(look.tilt) < 1;
    const isReady = isAimed && sim.player.need(Player).focus === target.id;
    yield isReady ? { ...idleInput(), buttons: [...buttons(), 'use'] } : look;
  }
}

/** If the thief is near the doorway, opens its door and waits until it is open. */
function* passDoor(sim: Simulation, doorway: Waypoint | undefined, buttons: () => string[]): InputSequence {
  const door = sim.find(doorway?.door ?? '');
  const centre = door && doorCentreOf(sim, door);
  if (!doorway || !door || !centre) return;
  const mover = door.need(Mover);
  const openDistance = door.need(Door).twoWay ? DOOR_OPEN_DISTANCE.away : DOOR_OPEN_DISTANCE.toward;
  if (distance(sim.player.need(Transform).at, doorway.at) > openDistance) return;
  while (Math.abs(mover.position) < 0.9) {
    const isAtRest = mover.position === 0 && mover.goal === 0;
    if (isAtRest) yield* useActor(sim, door, centre, buttons, () => mover.goal !== 0);
    else yield { ...idleInput(), buttons: buttons() };
  }
}

/** Walks as near to `goal` as the path allows, or until `isNearEnough` returns true. */
export function* walkTo(
  sim: Simulation,
  goal: Vec3,
  buttons: () => string[],
  isNearEnough = (): boolean => false,
): InputSequence {
  const { waypoints } = findPath(sim, sim.player, goal, { shuns: isImpassableDoor });
  if (waypoints.length > 1 && !waypoints[0].door) waypoints.shift();
  for (const [i, { at }] of waypoints.entries()) {
    const doorway = waypoints.slice(i, i + 4).find(({ door }) => door);
    while (horizontalDistance(sim.player.need(Transform).at, at) > WAYPOINT_RADIUS) {
      if (isNearEnough()) return;
      yield* passDoor(sim, doorway, buttons);
      yield stepTowardInput(sim, at, buttons());
    }
  }
}
