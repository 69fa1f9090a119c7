// How much of a lamp's light reaches a place that nothing shades. The baker and the meter share it, so they agree.

import { RADIANS_PER_DEGREE, type Vec3 } from '../math/vec3.ts';
import type { Color, Light } from '../world/world.ts';

/** A lamp that is not in the level, such as a carried lantern. It adds to the baked light. */
export interface MovingLight {
  at: Vec3;
  color: Color;
  radius: number;
  intensity: number;
}

/** A spot light's cone: nothing outside cosine `outer`, and all within cosine `inner`. */
export interface Cone {
  direction: Vec3;
  inner: number;
  outer: number;
}

/** The share of light that a surface keeps when lit edge-on. It stands in for light that bounces. */
const GRAZING_SHARE = 0.4;
/** The part of a cone's angle that has full light. */
const CONE_CORE = 0.7;

/** From 1 at the lamp, through 0.44 half way, to a smooth 0 where `x`, the distance over the radius, is 1. */
export function falloff(x: number): number {
  return x < 1 ? (1 - x) * (1 - x) * (1 + 1.5 * x) : 0;
}

/** The share of light that a surface takes, by the cosine between its normal and the way to the light. */
export function incidence(cosine: number): number {
  return cosine > 0 ? GRAZING_SHARE + (1 - GRAZING_SHARE) * cosine : 0;
}

/** Null for a lamp that shines every way. */
export function coneOf({ spot }: Light): Cone | null {
  if (!spot || spot.angle >= 360) return null;
  const half = (spot.angle / 2) * RADIANS_PER_DEGREE;
  return { direction: spot.direction, inner: Math.cos(half * CONE_CORE), outer: Math.cos(half) };
}

/** The share of a spot light that leaves it along the unit vector (x, y, z). */
export function coneShare({ direction, inner, outer }: Cone, x: number, y: number, z: number): number {
  const across = (x * direction[0] + y * direction[1] + z * direction[2] - outer) / (inner - outer);
  return across >= 1 ? 1 : across > 0 ? across * across * (3 - 2 * across) : 0;
}

/** How bright a colour looks. */
export function lumaOf(color: Color): number {
  return 0.299 * color[0] + 0.587 * color[1] + 0.114 * color[2];
}
