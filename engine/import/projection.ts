// Turns a .map face's texture projection into a basis P, S, T in its plane.

import { dualOf, isDegenerate } from '../math/basis.ts';
import type { Basis } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import { addScaled, dot, length, RADIANS_PER_DEGREE, scale, type Vec3, vec3 } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import { type MapFace, tidyVector, UNITS_PER_METRE } from './map-file.ts';

/** Digits kept of S and T: a kilometre from P, the texture is then out by under a millimetre. */
const STEP_DIGITS = 7;
/** A repeat longer or shorter than these, in metres, comes from axes that lie all but along the face's normal. */
const LONGEST_REPEAT = 16_384;
const SHORTEST_REPEAT = 1e-4;

/** What a face says of its texture's place. */
export type TextureProjection = Pick<MapFace, 'axes' | 'shift' | 'rotation' | 'scale'>;

/** What a face gets when its own projection is degenerate. */
export const PLAIN_PROJECTION: TextureProjection = { axes: null, shift: [0, 0], rotation: 0, scale: [1, 1] };

/** The basis that puts the same texels at the same points, with P near the origin. Null if the axes are degenerate. */
export function basisOf(projection: TextureProjection, plane: Plane, { width, height }: Texture): Basis | null {
  const { normal, distance } = plane;
  const axes = projection.axes ?? standardAxes(normal, projection.rotation);
  // In repeats and metres: s = U·p + shift / width, and t alike.
  const U = scale(axes[0], UNITS_PER_METRE / ((projection.scale[0] || 1) * width));
  const V = scale(axes[1], UNITS_PER_METRE / ((projection.scale[1] || 1) * height));
  const [S, T] = dualOf(addScaled(U, normal, -dot(U, normal)), addScaled(V, normal, -dot(V, normal)));

  const foot = scale(normal, distance);
  const s = dot(U, foot) + projection.shift[0] / width;
  const t = dot(V, foot) + projection.shift[1] / height;
  if (!isSane(S) || !isSane(T) || !Number.isFinite(s + t)) return null;
  const P = addScaled(addScaled(foot, S, Math.round(s) - s), T, Math.round(t) - t);
  const basis = { P: tidyVector(P, 5), S: tidyStep(S), T: tidyStep(T) };
  return isDegenerate(basis) ? null : basis;
}

function isSane(step: Vec3): boolean {
  const size = length(step);
  return size > SHORTEST_REPEAT && size < LONGEST_REPEAT;
}

function tidyStep(step: Vec3): Vec3 {
  return tidyVector(step, STEP_DIGITS - Math.floor(Math.log10(length(step))) - 1);
}

/** The standard format projects along the axis nearest to the normal. In a tie, Z comes before X, and X before Y. */
function standardAxes(normal: Vec3, degrees: number): [Vec3, Vec3] {
  const [x, y, z] = normal.map(Math.abs);
  const tie = 1e-9;
  const [across, up] = z + tie >= Math.max(x, y) ? [0, 1] : x + tie >= y ? [1, 2] : [0, 2];
  const cos = Math.cos(degrees * RADIANS_PER_DEGREE);
  const sin = Math.sin(degrees * RADIANS_PER_DEGREE);
  const U = vec3(0, 0, 0);
  const V = vec3(0, 0, 0);
  U[across] = cos;
  U[up] = sin;
  V[across] = sin;
  V[up] = -cos;
  return [U, V];
}
