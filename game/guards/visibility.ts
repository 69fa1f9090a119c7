// The visibility model. Exposure is how visible a target is, from its light and movement. Clarity is how well one guard
// sees it, from its exposure, distance and angle in his view cone. Both run from 0 to 1.
import { type Actor, CharacterController, clamp, type Simulation, Transform, type Vec3 } from 'gloam';
import { angleFromFacing, horizontalDistance, pitchToward, pointAbove } from '../geometry.ts';
import { GUARD_EYE_HEIGHT, Guard, GuardBlackboard, guardEyeOf, isHunting } from './components.ts';
import { perceptionOf } from './difficulty.ts';
import { lanternLights } from './lanterns.ts';

/** The brightness at which exposure starts to rise from 0. It reaches 1 at `FULL_BRIGHTNESS`. */
const DARK_BRIGHTNESS = 0.25;
const FULL_BRIGHTNESS = 1;
const CROUCH_EXPOSURE_FACTOR = 0.7;
/** The exposure added at full running speed. */
const RUNNING_EXPOSURE = 0.2;
/** At this exposure or less, a target is seen only within the minimum sight range. */
const HIDDEN_EXPOSURE = 0.15;
/** Sight ranges are in metres. */
const MIN_SIGHT_RANGE = 1.3;
const FULL_SIGHT_RANGE = 20;
/** A hunting guard can follow the thief from this far even in the dark. */
const MIN_HUNTING_SIGHT_RANGE = 4;
/** Within this many degrees of his facing direction, a guard has his full sight range. */
const FOCUS_HALF_ANGLE = 35;
/** The half angle of the view cone, in degrees. The range falls linearly to `EDGE_RANGE_FACTOR` at its edge. */
export const VIEW_HALF_ANGLE = 80;
const EDGE_RANGE_FACTOR = 0.3;
/** A guard's helmet hides anything more than this many degrees above his eyes, unless he is hunting. */
const MAX_VIEW_PITCH = 40;

/** Returns the exposure of a motionless target at a point. */
export function exposureAt(sim: Simulation, point: Vec3): number {
  return clamp(
    (sim.brightnessAt(point, lanternLights(sim)) - DARK_BRIGHTNESS) / (FULL_BRIGHTNESS - DARK_BRIGHTNESS),
    0,
    1,
  );
}

/** Returns the thief's exposure. It comes from the light on the thief, falls with crouching and rises with speed. */
export function thiefExposure(sim: Simulation): number {
  const { eye, crouched, velocity, speeds } = sim.player.need(CharacterController);
  const light = exposureAt(sim, pointAbove(sim.player.need(Transform).at, 0.7 * eye));
  const speedWeight = Math.min(Math.hypot(...velocity) / speeds.run, 1) ** 2;
  return Math.min(light * (crouched ? CROUCH_EXPOSURE_FACTOR : 1) + RUNNING_EXPOSURE * speedWeight, 1);
}

/** Returns how far a guard sees a target with the given exposure, at `angle` degrees from his facing direction. */
export function sightRange(sim: Simulation, guard: Actor, exposure: number, angle: number): number {
  if (angle > VIEW_HALF_ANGLE) return 0;
  const lit = Math.max(exposure - HIDDEN_EXPOSURE, 0) / (1 - HIDDEN_EXPOSURE);
  const minRange = isHunting(guard.need(Guard)) ? MIN_HUNTING_SIGHT_RANGE : MIN_SIGHT_RANGE;
  const peripheral = Math.max(angle - FOCUS_HALF_ANGLE, 0) / (VIEW_HALF_ANGLE - FOCUS_HALF_ANGLE);
  return (
    Math.max(minRange, FULL_SIGHT_RANGE * lit * perceptionOf(sim, guard)) * (1 - (1 - EDGE_RANGE_FACTOR) * peripheral)
  );
}

/** Returns how clearly a guard sees a point: 0 if he does not see it, and nearly 1 if it is very close. */
export function clarityOf(sim: Simulation, guard: Actor, point: Vec3, exposure: number): number {
  const eye = guardEyeOf(guard);
  const range = sightRange(sim, guard, exposure, angleFromFacing(guard.need(Transform), point));
  // Height differences up to his eye height are ignored. Otherwise he could miss a thief who crouches at his feet.
  const targetDistance = Math.hypot(
    horizontalDistance(eye, point),
    Math.max(Math.abs(eye[2] - point[2]) - GUARD_EYE_HEIGHT, 0),
  );
  if (targetDistance >= range || (pitchToward(eye, point) > MAX_VIEW_PITCH && !isHunting(guard.need(Guard)))) return 0;
  return sim.castRay(eye, point, 'sight') ? 0 : 1 - targetDistance / range;
}

/** Returns how clearly a guard sees the thief. If only the head is visible, as over a crate, the clarity is lower. */
export function thiefClarityOf(sim: Simulation, guard: Actor): number {
  const { exposure } = sim.level.need(GuardBlackboard);
  const { at } = sim.player.need(Transform);
  const { eye } = sim.player.need(CharacterController);
  return (
    clarityOf(sim, guard, pointAbove(at, 0.65 * eye), exposure) ||
    0.6 * clarityOf(sim, guard, pointAbove(at, eye), exposure)
  );
}
