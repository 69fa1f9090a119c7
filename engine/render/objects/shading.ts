// How the light of a place falls on the sides of a thing that stands there.

import type { Illumination } from '../../light/illumination.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Color } from '../../world/world.ts';

const SIDE_SHADE = 0.62;
const LEAST_SHADE = 0.25;
const LAMP_PULL = 0.5;
const SKY_PULL = 0.25;
const EYE_PULL = 0.15;

/**
 * Writes the light at a point, and its key: the way to face for more of it. That is a sum of three pulls: toward the
 * lamps, upward where no lamp stands out, and a little toward the eye, so that a shape reads even with its back lit.
 */
export function lightAndKey(illumination: Illumination, { forward }: Camera, at: Vec3, light: Color, key: Vec3): void {
  illumination.lightAt(at, light, key);
  const directness = Math.sqrt(key[0] * key[0] + key[1] * key[1] + key[2] * key[2]);
  for (let axis = 0; axis < 3; axis++) key[axis] = key[axis] * LAMP_PULL - forward[axis] * EYE_PULL;
  key[2] += (1 - directness) * SKY_PULL;
}

/** The share of the light that a side gets, from the dot product of its normal and the key. */
export function shadeOf(facing: number): number {
  return Math.max(LEAST_SHADE, SIDE_SHADE + facing);
}
