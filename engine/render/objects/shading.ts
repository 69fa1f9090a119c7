// Directional shading for objects: one sample of the light gives a colour and a key light direction, and the shade of
// each side depends on how much it faces that direction.

import type { Illumination } from '../../light/illumination.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Color } from '../../world/world.ts';

/** The shade of a side whose normal is at right angles to the key direction. */
const BASE_SHADE = 0.62;
const MIN_SHADE = 0.25;
const LAMP_WEIGHT = 0.5;
const UP_WEIGHT = 0.25;
const EYE_WEIGHT = 0.15;

/**
 * Writes the colour of the light at a point, and the direction toward its key light. That direction is not normalised.
 * It is a weighted sum of three directions: toward the lights, upward where no light dominates, and a little toward the
 * eye, so that an object's shape is clear even when it is lit from behind.
 */
export function sampleKeyLight(
  illumination: Illumination,
  { forward }: Camera,
  point: Vec3,
  outColor: Color,
  outKey: Vec3,
): void {
  illumination.lightAt(point, outColor, outKey);
  const directness = Math.sqrt(outKey[0] * outKey[0] + outKey[1] * outKey[1] + outKey[2] * outKey[2]);
  for (let axis = 0; axis < 3; axis++) outKey[axis] = outKey[axis] * LAMP_WEIGHT - forward[axis] * EYE_WEIGHT;
  outKey[2] += (1 - directness) * UP_WEIGHT;
}

/** Returns the factor for the light on a side, given the dot product of its normal and the key direction. */
export function shadeOf(normalDotKey: number): number {
  return Math.max(MIN_SHADE, BASE_SHADE + normalDotKey);
}
