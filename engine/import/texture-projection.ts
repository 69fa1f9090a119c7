// Converts the texture projection of a .map face (standard or Valve 220) into a basis P, S, T in the face's plane.

import { dualOf, isDegenerate } from '../math/basis.ts';
import type { Basis } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import { addScaled, dot, length, RADIANS_PER_DEGREE, scale, type Vec3, vec3 } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import { type MapFace, roundVector, UNITS_PER_METRE } from './map-file.ts';

/** The significant digits kept of S and T. A kilometre from P, the texture is then off by less than a millimetre. */
const SIGNIFICANT_DIGITS = 7;
/**
 * The limits on the length of one texture repeat, in metres. A length outside them comes from degenerate axes, such as
 * an axis that is almost parallel to the face's normal.
 */
const MAX_REPEAT_LENGTH = 16_384;
const MIN_REPEAT_LENGTH = 1e-4;

/** The fields of a face that position its texture. */
export type TextureProjection = Pick<MapFace, 'axes' | 'shift' | 'rotation' | 'scale' | 'isInRepeats'>;

/** The projection that replaces a degenerate one. */
export const DEFAULT_PROJECTION: TextureProjection = { axes: null, shift: [0, 0], rotation: 0, scale: [1, 1] };

/**
 * Returns the basis that maps the texture exactly as the projection does. P is the corner of a repeat near the world's
 * origin. Returns null if the axes are degenerate.
 */
export function basisOfProjection(
  projection: TextureProjection,
  plane: Plane,
  image: Pick<Texture, 'width' | 'height'>,
): Basis | null {
  const { normal, distance } = plane;
  const { width, height } = projection.isInRepeats ? { width: 1, height: 1 } : image;
  const axes = textureAxesOf(projection, normal);
  // Scale the axes to repeats per metre, so that s = U·p + shift / width, and likewise for t.
  const U = scale(axes[0], UNITS_PER_METRE / ((projection.scale[0] || 1) * width));
  const V = scale(axes[1], UNITS_PER_METRE / ((projection.scale[1] || 1) * height));
  const [S, T] = dualOf(addScaled(U, normal, -dot(U, normal)), addScaled(V, normal, -dot(V, normal)));

  const planeOrigin = scale(normal, distance);
  const s = dot(U, planeOrigin) + projection.shift[0] / width;
  const t = dot(V, planeOrigin) + projection.shift[1] / height;
  if (!isValidRepeat(S) || !isValidRepeat(T) || !Number.isFinite(s + t)) return null;
  const P = addScaled(addScaled(planeOrigin, S, Math.round(s) - s), T, Math.round(t) - t);
  const basis = { P: roundVector(P, 5), S: roundRepeat(S), T: roundRepeat(T) };
  return isDegenerate(basis) ? null : basis;
}

/** Returns the axes U and V of a projection, before its scale, on a face with this unit normal. */
export function textureAxesOf({ axes, rotation }: TextureProjection, normal: Vec3): [Vec3, Vec3] {
  return axes ?? standardAxes(normal, rotation);
}

function isValidRepeat(repeat: Vec3): boolean {
  const size = length(repeat);
  return size > MIN_REPEAT_LENGTH && size < MAX_REPEAT_LENGTH;
}

function roundRepeat(repeat: Vec3): Vec3 {
  return roundVector(repeat, SIGNIFICANT_DIGITS - Math.floor(Math.log10(length(repeat))) - 1);
}

/**
 * Returns the texture axes U and V of the standard format, which projects along the world axis that is nearest to the
 * normal. In a tie, Z comes before X, and X before Y.
 */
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
