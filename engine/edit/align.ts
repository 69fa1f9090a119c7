// Changes how an image lies on a face. Each function takes a basis in the world, and the last writes one down.
import type { SurfaceJson } from '../level/schema.ts';
import { coordinatesOf, pointAt, projectBasis, transformBasis } from '../math/basis.ts';
import type { Basis } from '../math/mapping.ts';
import { invertRigid, rotation } from '../math/mat4.ts';
import type { Plane } from '../math/plane.ts';
import { add, addScaled, cross, distance, dot, length, RADIANS_PER_DEGREE, scale, type Vec3 } from '../math/vec3.ts';
import type { Face } from './faces.ts';
import { tidyVector } from './snap.ts';
import { matrixOf, type Thing } from './survey.ts';

/** Below this sine of their angle, two planes are taken to be parallel. */
const PARALLEL = 1e-4;
/** In metres. A vector that moves less than this is not written again. */
const UNMOVED = 1e-6;

/** The same mapping, with P at the corner of a repeat that is nearest to a point. */
export function anchoredNear(basis: Basis, point: Vec3): Basis {
  const [s, t] = coordinatesOf(basis, point);
  return { ...basis, P: pointAt(basis, Math.round(s), Math.round(t)) };
}

/** Turns the image about P, anticlockwise as seen from the plane's front. */
export function turnedOn(basis: Basis, { normal }: Plane, degrees: number): Basis {
  return transformBasis(rotation(normal, degrees, basis.P), basis);
}

/** Mirrors the image within each repeat. */
export function flipped(basis: Basis, along: 'S' | 'T'): Basis {
  return { ...basis, P: add(basis.P, basis[along]), [along]: scale(basis[along], -1) };
}

/** Folds a mapping round the line where two planes meet, as wallpaper goes round a corner. Both face open space. */
export function carried(basis: Basis, from: Plane, to: Plane): Basis {
  const edge = cross(from.normal, to.normal);
  const sine = length(edge);
  if (sine < PARALLEL) return projectBasis(basis, to);
  const onBoth = addScaled(scale(cross(to.normal, edge), from.distance), cross(edge, from.normal), to.distance);
  const degrees = Math.atan2(sine, dot(from.normal, to.normal)) / RADIANS_PER_DEGREE;
  return transformBasis(rotation(scale(edge, 1 / sine), degrees, scale(onBoth, 1 / sine ** 2)), basis);
}

/**
 * The thing's JSON with this basis on a face, in the thing's own space. A vector that is written and has not moved is
 * left alone. `fit` would undo a drag, and so is turned off unless `keepsFit`.
 */
export function withBasis(thing: Thing, face: Face, basis: Basis, keepsFit = false): Thing['json'] {
  const own = transformBasis(invertRigid(matrixOf(thing)), basis);
  const changes: SurfaceJson = {};
  for (const name of ['P', 'S', 'T'] as const) {
    const isAsWritten = face.written[name] && !face.fit && distance(basis[name], face.basis[name]) < UNMOVED;
    if (!isAsWritten) changes[name] = tidyVector(own[name]);
  }
  if (face.fit && !keepsFit) changes.fit = thing.kind === 'brush' && thing.json.fit ? false : undefined;
  return face.with(changes);
}
