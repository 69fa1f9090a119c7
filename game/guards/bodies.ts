// Knocking a guard out, and picking up and dropping his body.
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
import { angleFromFacing, pointAbove } from '../geometry.ts';
import { enterState, startChase } from './alert.ts';
import { Guard, GuardBlackboard, isHunting, KnockedOut, NavAgent } from './components.ts';
import { detachBeltKey } from './keys.ts';

/** A blow counts as from behind if it comes from at least this many degrees off the guard's facing direction. */
const MIN_BEHIND_ANGLE = 100;
/** The time in the fall animation at which the body hits the floor. */
const FALL_IMPACT_SECONDS = 0.4;
/** How far a lying body extends each way from its hips, in metres. */
const BODY_HALF_LENGTH = 0.95;
const BODY_USE_SPHERE = { radius: 0.6, height: 0.2 };
const MAX_DROP = 30;

/** Lays a body on the floor under `feet`. If there is room, it is rotated and shifted to stay out of walls. */
function placeBody(sim: Simulation, guard: Actor, feet: Vec3, facing: number): void {
  const at = sim.castRay(pointAbove(feet, 0.3), pointAbove(feet, -MAX_DROP))?.point ?? feet;
  const hips = pointAbove(at, 0.2);
  const clearanceToward = (yaw: number): number =>
    sim.castRay(hips, addScaled(hips, direction(yaw), 2 * BODY_HALF_LENGTH))?.distance ?? 2 * BODY_HALF_LENGTH;
  const yaws = [0, 30, -30, 60, -60, 90].map((turn) => facing + turn);
  const yaw =
    yaws.find((candidate) => clearanceToward(candidate) + clearanceToward(candidate + 180) >= 2 * BODY_HALF_LENGTH) ??
    facing;
  const shift =
    Math.max(BODY_HALF_LENGTH - clearanceToward(yaw + 180), 0) - Math.max(BODY_HALF_LENGTH - clearanceToward(yaw), 0);
  guard.set(Transform, { at: addScaled(at, direction(yaw), shift), yaw });
  guard.set(Usable, BODY_USE_SPHERE);
}

/**
 * Applies a blackjack hit. It knocks out a patrolling or suspicious guard from any side, and a searching guard from
 * behind. It never knocks out a hunting guard. Returns 'none' if the guard is down already.
 */
export function strikeGuard(sim: Simulation, guard: Actor): 'knocked-out' | 'alerted' | 'none' {
  const ai = guard.need(Guard);
  const transform = guard.need(Transform);
  const thief = sim.player.need(Transform).at;
  if (ai.state === 'down') return 'none';
  if (isHunting(ai)) return 'alerted';
  if (ai.state === 'search' && angleFromFacing(transform, thief) < MIN_BEHIND_ANGLE) {
    Object.assign(ai, { cause: 'sight', clue: [...thief], sinceClue: 0 });
    startChase(sim, guard, 'struck');
    return 'alerted';
  }
  enterState(sim, guard, 'down', 'knockedOut');
  Object.assign(ai, { alarm: 0, sees: 0 });
  sim.level.need(GuardBlackboard).knockouts++;
  guard.unset(CharacterController);
  guard.unset(NavAgent);
  guard.set(KnockedOut);
  animate(guard.set(Model, { speed: 1, shadow: 0 }), 'fall', false);
  placeBody(sim, guard, transform.at, transform.yaw);
  return 'knocked-out';
}

/** Marks a body as carried, and hides it. The guard's key, if he has one, stays on the floor. */
export function liftBody(sim: Simulation, guard: Actor): void {
  detachBeltKey(sim, guard);
  guard.need(KnockedOut).carried = true;
  guard.need(Model).visible = false;
  guard.unset(Usable);
}

/** Puts a body down on the floor at or below `feet`. */
export function dropBody(sim: Simulation, guard: Actor, feet: Vec3, yaw: number): void {
  guard.need(KnockedOut).carried = false;
  guard.set(Model, { visible: true, clip: { name: 'down', seconds: 0, loops: true }, fading: null });
  placeBody(sim, guard, feet, yaw);
  sim.emit('body-fall', guard, { sound: 'body-fall' });
}

/** Advances each knocked-out guard's fall, and emits `body-fall` when he hits the floor. */
export function updateFallingGuards(sim: Simulation): void {
  for (const guard of sim.query(KnockedOut)) {
    const ai = guard.need(Guard);
    if (ai.elapsed >= FALL_IMPACT_SECONDS) continue;
    ai.elapsed += TICK;
    if (ai.elapsed >= FALL_IMPACT_SECONDS) sim.emit('body-fall', guard, { sound: 'body-fall' });
  }
}
