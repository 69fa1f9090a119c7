// Works the thief's controls, as a player would: looks at things, walks a path, and opens the doors on it.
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
import { levelDistance, pitchToward, turnBetween, yawToward } from '../../bearings.ts';
import { isBarred, middleOfLeaf } from '../../guards/doors.ts';
import { guardsOnDuty } from '../../guards/guard.ts';

/** Inputs, one for each tick. The simulation has run that tick by the time that the next is asked for. */
export type Inputs = Generator<Input, void>;

/** Degrees a tick. */
const FASTEST_TURN = 12;
/** A course is not corrected by less than this many degrees, so that most ticks are alike and the file stays small. */
const SLACK = 4;
const CORNER_RADIUS = 0.2;
/** He creeps while a guard is within this many metres, and on the same floor. */
const CAUTION = 14;
const STOREY = 3;
/** Metres from a doorway at which he opens the door: one that swings away, and one that may swing at him. */
const DOOR_REACH = { away: 1.3, toward: 1.9 };

function rounded(degrees: number, fastest: number): number {
  return Math.round(clamp(degrees, -fastest, fastest) * 100) / 100 + 0;
}

/** The input that turns the eye toward a point, by at most `fastest` degrees. */
export function lookAt(sim: Simulation, point: Vec3, buttons: string[], fastest = FASTEST_TURN): Input {
  const { eye, yaw, pitch } = sim.view();
  const turn = rounded(turnBetween(yaw, yawToward(eye, point)), fastest);
  return { ...idleInput(), turn, tilt: rounded(pitchToward(eye, point) - pitch, fastest), buttons };
}

/** The buttons for going quietly, if there is anyone to hear. */
export function stance(sim: Simulation): string[] {
  const { at } = sim.player.need(Transform);
  const isNear = (there: Vec3): boolean => distance(at, there) < CAUTION && Math.abs(at[2] - there[2]) < STOREY;
  return guardsOnDuty(sim).some((guard) => isNear(guard.need(Transform).at)) ? ['crouch'] : [];
}

/** The input that takes him straight toward a point, once he faces it. */
export function stepToward(sim: Simulation, point: Vec3, buttons: string[]): Input {
  const { at, yaw, pitch } = sim.player.need(Transform);
  const off = turnBetween(yaw, yawToward(at, point));
  const turn = Math.abs(off) < SLACK ? 0 : rounded(off, FASTEST_TURN);
  return { forward: Number(Math.abs(off) < 45), right: 0, turn, tilt: rounded(-pitch, FASTEST_TURN), buttons };
}

/** Looks at a point, and holds the use key whenever the thing is in focus, until `isDone`. Holding it picks a lock. */
export function* use(
  sim: Simulation,
  thing: Actor,
  point: Vec3,
  buttons: () => string[],
  isDone: () => boolean,
): Inputs {
  yield lookAt(sim, point, buttons());
  while (!isDone()) {
    const look = lookAt(sim, point, buttons());
    const isAimed = Math.abs(look.turn) + Math.abs(look.tilt) < 1;
    const isReady = isAimed && sim.player.need(Player).focus === thing.id;
    yield isReady ? { ...idleInput(), buttons: [...buttons(), 'use'] } : look;
  }
}

function* passDoor(sim: Simulation, doorway: Waypoint | undefined, gait: () => string[]): Inputs {
  const door = sim.find(doorway?.door ?? '');
  const middle = door && middleOfLeaf(sim, door);
  if (!doorway || !door || !middle) return;
  const mover = door.need(Mover);
  const reach = door.need(Door).twoWay ? DOOR_REACH.away : DOOR_REACH.toward;
  if (distance(sim.player.need(Transform).at, doorway.at) > reach) return;
  while (Math.abs(mover.position) < 0.9) {
    const isAtRest = mover.position === 0 && mover.goal === 0;
    if (isAtRest) yield* use(sim, door, middle, gait, () => mover.goal !== 0);
    else yield { ...idleInput(), buttons: gait() };
  }
}

/** Walks as near to a point as he can get, or until `isNearEnough`. */
export function* walk(sim: Simulation, goal: Vec3, gait: () => string[], isNearEnough = (): boolean => false): Inputs {
  const { waypoints } = findPath(sim, sim.player, goal, { shuns: isBarred });
  if (waypoints.length > 1 && !waypoints[0].door) waypoints.shift();
  for (const [i, { at }] of waypoints.entries()) {
    const doorway = waypoints.slice(i, i + 4).find(({ door }) => door);
    while (levelDistance(sim.player.need(Transform).at, at) > CORNER_RADIUS) {
      if (isNearEnough()) return;
      yield* passDoor(sim, doorway, gait);
      yield stepToward(sim, at, gait());
    }
  }
}
