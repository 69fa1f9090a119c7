// How plain the thief is, and what a guard's eyes make of something by its light, distance and angle.
import { type Actor, CharacterController, clamp, type Simulation, Transform, type Vec3 } from 'gloam';
import { above, angleOff, levelDistance, pitchToward } from '../bearings.ts';
import { keennessOf } from './difficulty.ts';
import { EYE_HEIGHT, eyeOf, Guard, isHunting, Watch } from './guard.ts';
import { lanternLights } from './lanterns.ts';

/** The brightness at which a thing starts to show, and that at which it is in full light. */
const DARK = 0.25;
const BRIGHT = 1;
const CROUCHED_SHARE = 0.7;
/** What running adds to exposure. */
const RUNNING_EXPOSURE = 0.2;
/** Below this exposure a thing is seen only at arm's length. */
const HIDDEN = 0.15;
const ARMS_LENGTH = 1.3;
const FARTHEST_SIGHT = 20;
/** One who has the thief in his eye can follow him this far into the dark. */
const TRACKING_SIGHT = 4;
/** Degrees to each side: of sharp sight, and of any. At the very edge he sees this share as far. */
const SHARP_ANGLE = 35;
export const WIDEST_ANGLE = 80;
const EDGE_SHARE = 0.3;
/** A helmet hides what is more than this many degrees overhead. */
const HIGHEST_ANGLE = 40;

/** How plain a still thing is at a point, from 0 to 1. */
export function exposureAt(sim: Simulation, point: Vec3): number {
  return clamp((sim.brightnessAt(point, lanternLights(sim)) - DARK) / (BRIGHT - DARK), 0, 1);
}

/** How plain the thief is, from 0 to 1: by the light on him, less if he crouches and more if he hurries. */
export function thiefExposure(sim: Simulation): number {
  const { eye, crouched, velocity, speeds } = sim.player.need(CharacterController);
  const light = exposureAt(sim, above(sim.player.need(Transform).at, 0.7 * eye));
  const haste = Math.min(Math.hypot(...velocity) / speeds.run, 1) ** 2;
  return Math.min(light * (crouched ? CROUCHED_SHARE : 1) + RUNNING_EXPOSURE * haste, 1);
}

/** How far a guard sees something of an exposure, at so many degrees off the way that he faces. */
export function sightRange(sim: Simulation, guard: Actor, exposure: number, angle: number): number {
  if (angle > WIDEST_ANGLE) return 0;
  const lit = Math.max(exposure - HIDDEN, 0) / (1 - HIDDEN);
  const least = isHunting(guard.need(Guard)) ? TRACKING_SIGHT : ARMS_LENGTH;
  const aside = Math.max(angle - SHARP_ANGLE, 0) / (WIDEST_ANGLE - SHARP_ANGLE);
  return Math.max(least, FARTHEST_SIGHT * lit * keennessOf(sim, guard)) * (1 - (1 - EDGE_SHARE) * aside);
}

/** How plainly a guard sees a point: 0 if not at all, and near 1 if it is under his nose. */
export function clarityOf(sim: Simulation, guard: Actor, point: Vec3, exposure: number): number {
  const eye = eyeOf(guard);
  const range = sightRange(sim, guard, exposure, angleOff(guard.need(Transform), point));
  // What is at his feet counts as near as what is at his eyes, or he could trip over a crouching thief and not see him.
  const gap = Math.hypot(levelDistance(eye, point), Math.max(Math.abs(eye[2] - point[2]) - EYE_HEIGHT, 0));
  if (gap >= range || (pitchToward(eye, point) > HIGHEST_ANGLE && !isHunting(guard.need(Guard)))) return 0;
  return sim.castRay(eye, point, 'sight') ? 0 : 1 - gap / range;
}

/** How plainly a guard sees the thief. A head over a crate counts for less than the whole man. */
export function sightOfThief(sim: Simulation, guard: Actor): number {
  const { exposure } = sim.level.need(Watch);
  const { at } = sim.player.need(Transform);
  const { eye } = sim.player.need(CharacterController);
  return (
    clarityOf(sim, guard, above(at, 0.65 * eye), exposure) || 0.6 * clarityOf(sim, guard, above(at, eye), exposure)
  );
}
