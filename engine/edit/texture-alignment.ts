// The editor's texture alignment operations: rotate, flip, and wrap around a corner. They work on a texture basis in
// world space. `withBasis` writes the result into the object's JSON.
import type { SurfaceJson } from '../level/schema.ts';
import { coordinatesOf, pointAt, projectBasis, transformBasis } from '../math/basis.ts';
import type { Basis } from '../math/mapping.ts';
import { invertRigid, rotation } from '../math/mat4.ts';
import type { Plane } from '../math/plane.ts';
import { add, addScaled, cross, distance, dot, length, RADIANS_PER_DEGREE, scale, type Vec3 } from '../math/vec3.ts';
import type { EditableFace } from './faces.ts';
import { type LevelObject, localToWorldOf } from './level-objects.ts';
import { roundVectorForText } from './snap.ts';

/** Two planes count as parallel if the sine of the angle between them is less than this. */
const PARALLEL_SINE = 1e-4;
/** In metres. A vector that changes by less than this is not rewritten. */
const MOVE_EPSILON = 1e-6;

/** Returns an equivalent basis whose P is at the corner of a repeat that is nearest to `point`. */
export function anchorBasisNear(basis: Basis, point: Vec3): Basis {
  const [s, t] = coordinatesOf(basis, point);
  return { ...basis, P: pointAt(basis, Math.round(s), Math.round(t)) };
}

/** Rotates the texture about P, anticlockwise as seen from the front of the plane. */
export function rotateBasis(basis: Basis, { normal }: Plane, degrees: number): Basis {
  return transformBasis(rotation(normal, degrees, basis.P), basis);
}

/** Mirrors the texture along S or T. Each repeat stays in its place. */
export function flipBasis(basis: Basis, along: 'S' | 'T'): Basis {
  return { ...basis, P: add(basis.P, basis[along]), [along]: scale(basis[along], -1) };
}

/**
 * Continues a texture from one plane onto another, as wallpaper goes around a corner, by rotating the basis about the
 * line where the planes meet. Both planes must face open space. Between parallel planes, the basis is projected.
 */
export function wrapBasisToPlane(basis: Basis, from: Plane, to: Plane): Basis {
  const edge = cross(from.normal, to.normal);
  const sine = length(edge);
  if (sine < PARALLEL_SINE) return projectBasis(basis, to);
  const onBoth = addScaled(scale(cross(to.normal, edge), from.distance), cross(edge, from.normal), to.distance);
  const degrees = Math.atan2(sine, dot(from.normal, to.normal)) / RADIANS_PER_DEGREE;
  return transformBasis(rotation(scale(edge, 1 / sine), degrees, scale(onBoth, 1 / sine ** 2)), basis);
}

/**
 * Returns the object's JSON with a new basis on one face. `basis` is in world space, and is written in the object's
 * local space. A vector that is already written and has not changed is left as it is. The face's `fit` would override
 * the new basis, so it is turned off unless `keepsFit` is true.
 */
export function withBasis(
  object: LevelObject,
  face: EditableFace,
  basis: Basis,
  keepsFit = false,
): LevelObject['json'] {
  const local = transformBasis(invertRigid(localToWorldOf(object)), basis);
  const changes: SurfaceJson = {};
  for (const name of ['P', 'S', 'T'] as const) {
    const isAsWritten = face.written[name] && !face.fit && distance(basis[name], face.basis[name]) < MOVE_EPSILON;
    if (!isAsWritten) changes[name] = roundVectorForText(local[name]);
  }
  if (face.fit && !keepsFit) changes.fit = object.kind === 'brush' && object.json.fit ? false : undefined;
  return face.with(changes);
}
