// Knocking a guard out, and what can be done with him afterwards.
import {
  type Actor,
  addScaled,
  animate,
  CharacterController,
  direction,
  Model,
  type Simulation,
  TICK,
  Transform,
  Usable,
  type Vec3,
} from 'gloam';
import { above, angleOff } from '../bearings.ts';
import { enter, startChase } from './alarm.ts';
import { Errand, Fallen, Guard, isHunting, Watch } from './guard.ts';
import { takeOffKey } from './keys.ts';

/** A blow from more than this many degrees off the way that he faces comes from behind. */
const BEHIND = 100;
/** Seconds into his fall at which he meets the floor. */
const THUD = 0.4;
/** He lies this many metres each way from his hips. */
const HALF_LENGTH = 0.95;
const BODY_BALL = { radius: 0.6, height: 0.2 };
const DEEPEST_DROP = 30;

/** Lays a body on the floor under a point, turned and shifted so that it lies in no wall if there is room. */
function layOut(sim: Simulation, guard: Actor, feet: Vec3, facing: number): void {
  const at = sim.castRay(above(feet, 0.3), above(feet, -DEEPEST_DROP))?.point ?? feet;
  const hips = above(at, 0.2);
  const roomToward = (yaw: number): number =>
    sim.castRay(hips, addScaled(hips, direction(yaw), 2 * HALF_LENGTH))?.distance ?? 2 * HALF_LENGTH;
  const yaws = [0, 30, -30, 60, -60, 90].map((turn) => facing + turn);
  const yaw = yaws.find((way) => roomToward(way) + roomToward(way + 180) >= 2 * HALF_LENGTH) ?? facing;
  const shift = Math.max(HALF_LENGTH - roomToward(yaw + 180), 0) - Math.max(HALF_LENGTH - roomToward(yaw), 0);
  guard.set(Transform, { at: addScaled(at, direction(yaw), shift), yaw });
  guard.set(Usable, BODY_BALL);
}

/** The blackjack lands on a guard. It fells one who suspects nothing, or who has his back turned and is not hunting. */
export function strikeGuard(sim: Simulation, guard: Actor): 'knocked-out' | 'alerted' | 'none' {
  const mind = guard.need(Guard);
  const place = guard.need(Transform);
  const thief = sim.player.need(Transform).at;
  if (mind.state === 'down') return 'none';
  if (isHunting(mind)) return 'alerted';
  if (mind.state === 'search' && angleOff(place, thief) < BEHIND) {
    Object.assign(mind, { cause: 'sight', clue: [...thief], sinceClue: 0 });
    startChase(sim, guard, 'struck');
    return 'alerted';
  }
  enter(sim, guard, 'down', 'knockedOut');
  Object.assign(mind, { alarm: 0, sees: 0 });
  sim.level.need(Watch).knockouts++;
  guard.unset(CharacterController);
  guard.unset(Errand);
  guard.set(Fallen);
  animate(guard.set(Model, { speed: 1, shadow: 0 }), 'fall', false);
  layOut(sim, guard, place.at, place.yaw);
  return 'knocked-out';
}

/** Takes a body up, out of sight. Any key of his stays on the floor. */
export function liftBody(sim: Simulation, guard: Actor): void {
  takeOffKey(sim, guard);
  guard.need(Fallen).carried = true;
  guard.need(Model).visible = false;
  guard.unset(Usable);
}

/** Puts a body down on the floor at or below `feet`. */
export function dropBody(sim: Simulation, guard: Actor, feet: Vec3, yaw: number): void {
  guard.need(Fallen).carried = false;
  guard.set(Model, { visible: true, clip: { name: 'down', seconds: 0, loops: true }, fading: null });
  layOut(sim, guard, feet, yaw);
  sim.emit('body-fall', guard, { sound: 'body-fall' });
}

/** Sounds the thud of each guard who is falling. */
export function finishFalls(sim: Simulation): void {
  for (const guard of sim.query(Fallen)) {
    const mind = guard.need(Guard);
    if (mind.elapsed >= THUD) continue;
    mind.elapsed += TICK;
    if (mind.elapsed >= THUD) sim.emit('body-fall', guard, { sound: 'body-fall' });
  }
}
