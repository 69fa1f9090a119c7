// Finds the door that a shadow ray passes through, and how much light a door transmits. Light that passes through a
// doorway is baked into its own layer, so that closing the door can remove it.

import type { LightScene, LitWorld } from './light-scene.ts';
import { createRay, RAY_LIMIT, type Ray } from './polygon-pack.ts';
import { NO_HIT } from './ray-tracer.ts';

/** Returns how far the door with this index in `World.bodies` is closed: 1 when fully closed, 0 when fully open. */
export type DoorShutFraction = (body: number) => number;

export const NO_DOOR = -1;
/** A door transmits all of the light once it is open by this fraction. */
const FULL_LIGHT_OPENING = 0.7;
/** The light rises in only this many steps as a door opens, because each step relights surfaces. */
const OPENING_STEPS = 10;
/** The most faces of doors that one ray is followed through, and the fraction of its length that it skips after each. */
const MAX_DOOR_FACES = 16;
const FACE_CLEARANCE = 1e-5;

const reversed = createRay();
const remaining = createRay();

/**
 * Returns the body index of the closed door that would lie between a ray's start and the light source at its limit, or
 * `NO_DOOR`. Of several doors, it returns the one nearest to the source.
 */
export function doorOnRay({ doors }: LightScene, ray: Ray): number {
  for (let axis = 0; axis < 3; axis++) {
    reversed[axis + 3] = -ray[axis + 3] * ray[RAY_LIMIT];
    reversed[axis] = ray[axis] - reversed[axis + 3];
  }
  reversed[RAY_LIMIT] = 1;
  const hit = doors.firstHit(reversed);
  if (hit === NO_HIT) return NO_DOOR;
  const { plane, body } = doors.pack.surfaces[hit];
  // A light inside a door hits the back of the door's face. That door does not block it.
  return plane.normal[0] * reversed[3] + plane.normal[1] * reversed[4] + plane.normal[2] * reversed[5] < 0
    ? body
    : NO_DOOR;
}

/**
 * Returns the fraction of a moving light that passes all the doors between a ray's start and the light at its limit.
 * `transmissions` is as `doorTransmissions` returns it.
 */
export function transmissionAlong(scene: LightScene, ray: Ray, transmissions: Float64Array): number {
  let fraction = 1;
  let lastDoor = NO_DOOR;
  remaining.set(ray);
  // `doorOnRay` finds the face nearest to the light, so each turn shortens the ray to just past that face.
  for (let faces = 0; faces < MAX_DOOR_FACES && fraction > 0; faces++) {
    const door = doorOnRay(scene, remaining);
    if (reversed[RAY_LIMIT] >= 1) break;
    if (door !== NO_DOOR && door !== lastDoor) {
      // Just after an edit, the scene may be that of the previous world, with a door that no longer exists.
      fraction *= transmissions[door - NO_DOOR] ?? 1;
      lastDoor = door;
    }
    remaining[RAY_LIMIT] *= 1 - reversed[RAY_LIMIT] - FACE_CLEARANCE;
    if (remaining[RAY_LIMIT] <= 0) break;
  }
  return fraction;
}

/** Returns the fraction of light that passes a door. Without `shutFraction`, doors are in their initial state. */
export function doorTransmission(
  { bodies, entities }: LitWorld,
  door: number,
  shutFraction?: DoorShutFraction,
): number {
  if (door === NO_DOOR) return 1;
  if (!shutFraction) return entities[bodies[door].entity].fields.open === true ? 1 : 0;
  return Math.min(1, Math.ceil(((1 - shutFraction(door)) / FULL_LIGHT_OPENING) * OPENING_STEPS) / OPENING_STEPS);
}

/** Returns the `doorTransmission` of every body, each at the index `body - NO_DOOR`. */
export function doorTransmissions(world: LitWorld, shutFraction?: DoorShutFraction): Float64Array {
  return new Float64Array(world.bodies.length + 1).map((_, i) => doorTransmission(world, i + NO_DOOR, shutFraction));
}
