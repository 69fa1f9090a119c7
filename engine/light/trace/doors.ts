// Light that passes through a doorway is kept apart from the rest, so that shutting the door shuts it out.

import type { LightScene, LitWorld } from './light-scene.ts';
import { createRay, RAY_LIMIT, type Ray } from './polygon-pack.ts';
import { NO_HIT } from './ray-tracer.ts';

/** How shut the door with a given body is, from 1 to 0. */
export type Shutness = (body: number) => number;

export const NO_DOOR = -1;
/** A door lets all of the light through once it is this far open. */
const WIDE_OPEN = 0.7;
/** Light grows in this many steps as a door opens, since each step relights surfaces. */
const OPENING_STEPS = 10;

const back = createRay();

/** The body of a door that stands, when shut, between a ray's start and the source at its limit, or `NO_DOOR`. */
export function doorAcross({ doors }: LightScene, ray: Ray): number {
  for (let axis = 0; axis < 3; axis++) {
    back[axis + 3] = -ray[axis + 3] * ray[RAY_LIMIT];
    back[axis] = ray[axis] - back[axis + 3];
  }
  back[RAY_LIMIT] = 1;
  const hit = doors.firstHit(back);
  if (hit === NO_HIT) return NO_DOOR;
  const { plane, body } = doors.pack.surfaces[hit];
  // A lamp inside a door sees the back of its face, and is not shut in.
  return plane.normal[0] * back[3] + plane.normal[1] * back[4] + plane.normal[2] * back[5] < 0 ? body : NO_DOOR;
}

/** The share of light that a door lets through. With no `shutness`, it is as the level starts. */
export function gapOf({ bodies, entities }: LitWorld, door: number, shutness?: Shutness): number {
  if (door === NO_DOOR) return 1;
  if (!shutness) return entities[bodies[door].entity].fields.open === true ? 1 : 0;
  return Math.min(1, Math.ceil(((1 - shutness(door)) / WIDE_OPEN) * OPENING_STEPS) / OPENING_STEPS);
}
