// Light attenuation by distance, angle of incidence and spot cone, before shadows. The baker and the point sampler
// (runtime/sample-point.ts) both use these functions, so their results agree.

import { smoothStep } from '../math/scalar.ts';
import { RADIANS_PER_DEGREE, type Vec3 } from '../math/vec3.ts';
import type { Color, Light } from '../world/world.ts';

/** A dynamic point light that is not part of the level, such as a carried lantern. It adds to the baked light. */
export interface MovingLight {
  at: Vec3;
  /** Red, green and blue, each normally from 0 to 1. */
  color: Color;
  /** The distance in metres at which the light fades to nothing. */
  radius: number;
  /** Multiplies `color`. A negative value darkens. */
  intensity: number;
}

/**
 * A spot light's cone. `inner` and `outer` are cosines of angles from `direction`: the light is full inside `inner`,
 * and zero outside `outer`.
 */
export interface SpotCone {
  direction: Vec3;
  inner: number;
  outer: number;
}

/** The fraction of light that a surface receives when it is lit edge-on. It approximates bounced light. */
const GRAZING_FRACTION = 0.4;
/** On a smooth surface, light fades in between these cosines of its angle to the normal. */
const FADE_START_COSINE = 0.05;
const FADE_END_COSINE = 0.45;
/** The fraction of a cone's angle that has full light. */
const INNER_CONE_FRACTION = 0.7;

/**
 * Returns the distance attenuation, where `x` is the distance divided by the light's radius. It is 1 at the light, 0.44
 * half way, and reaches 0 smoothly at the radius.
 */
export function falloff(x: number): number {
  return x < 1 ? (1 - x) * (1 - x) * (1 + 1.5 * x) : 0;
}

/**
 * Returns the fraction of light that a surface receives, given the cosine between its normal and the direction to the
 * light.
 */
export function incidenceFactor(cosine: number): number {
  return cosine > 0 ? GRAZING_FRACTION + (1 - GRAZING_FRACTION) * cosine : 0;
}

/**
 * Like `incidenceFactor`, for a smooth surface and a light in the direction (x, y, z), which must be a unit vector. The
 * light fades out before it is edge-on, because it would otherwise end in a jagged line along the edges of the faces.
 */
export function smoothIncidenceFactor(normals: Float32Array, sample: number, x: number, y: number, z: number): number {
  const cosine = Math.min(1, normals[sample * 3] * x + normals[sample * 3 + 1] * y + normals[sample * 3 + 2] * z);
  return incidenceFactor(cosine) * smoothStep(FADE_START_COSINE, FADE_END_COSINE, cosine);
}

/** Returns a light's cone, or null if it shines in all directions. */
export function spotConeOf({ spot }: Light): SpotCone | null {
  if (!spot || spot.angle >= 360) return null;
  const half = (spot.angle / 2) * RADIANS_PER_DEGREE;
  return { direction: spot.direction, inner: Math.cos(half * INNER_CONE_FRACTION), outer: Math.cos(half) };
}

/** Returns the fraction of a spot light's intensity that it emits along the unit vector (x, y, z). */
export function coneAttenuation({ direction, inner, outer }: SpotCone, x: number, y: number, z: number): number {
  const t = (x * direction[0] + y * direction[1] + z * direction[2] - outer) / (inner - outer);
  return t >= 1 ? 1 : t > 0 ? t * t * (3 - 2 * t) : 0;
}

/** Returns a colour's perceived brightness (Rec. 601 luma). */
export function lumaOf(color: Color): number {
  return 0.299 * color[0] + 0.587 * color[1] + 0.114 * color[2];
}
