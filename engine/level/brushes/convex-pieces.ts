// Converts a brush's `box`, `points`, `faces` or `patch` to convex pieces, or explains why its geometry is invalid.

import { coordinateError, limitMessage, MAX_BRUSH_FACES } from '../../io/limits.ts';
import { formatList } from '../../io/spelling.ts';
import { boundsOf } from '../../math/bounds.ts';
import { PLANE_EPSILON, type Plane, planeAt } from '../../math/plane.ts';
import { cornersOfFaces, meanOf } from '../../math/polygon.ts';
import { BASE_SQUARE_EXTENT, encloses, polyhedronFacesOf } from '../../math/polyhedron.ts';
import { length, normalize } from '../../math/vec3.ts';
import type { BrushJson, PatchJson } from '../schema.ts';
import { convexHullPlanes } from './convex-hull.ts';
import { patchFacesOf, patchGridError, positionOf } from './patch.ts';
import { type ConvexPiece, shapePiecesOf, sideNamesOf, stepCountOf } from './shapes.ts';

/** The fields that define a brush's geometry. A brush must have exactly one of them. */
const GEOMETRY_FIELDS = ['box', 'points', 'faces', 'patch', 'prefab'] as const;
/** In metres. A thinner brush counts as having no volume. */
const MIN_THICKNESS = 10 * PLANE_EPSILON;

/**
 * Returns a brush's pieces in its local space, or an empty list for a prefab. If the brush is invalid, it returns an
 * error message without a subject: the caller puts the brush's name in front.
 */
export function convexPiecesOf(brush: BrushJson): ConvexPiece[] | string {
  const fields = GEOMETRY_FIELDS.filter((field) => brush[field] !== undefined);
  if (fields.length === 0) return `has no shape; give it ${formatList(GEOMETRY_FIELDS, 'or')}`;
  if (fields.length > 1) return `has ${formatList(fields, 'and')}; keep one of them`;
  if (brush.shape !== undefined && !brush.box)
    return 'has a "shape" but no "box" for it to fill; add one, or remove "shape"';
  const tooFar = coordinateError(brush.box ?? brush.points ?? []);
  if (tooFar) return tooFar;
  if (brush.box) return boxPieces(brush, brush.box);
  if (brush.points) {
    const planes = convexHullPlanes(brush.points);
    return planes.length > 0 ? piecesBehind(planes, false) : 'has all its points in one plane; move one out of it';
  }
  if (brush.patch) return patchPieces(brush, brush.patch);
  if (!brush.faces) return [];
  const planes = brush.faces.map(({ at, normal }) => planeAt(at, normalize(normal)));
  const zeroNormalIndex = planes.findIndex(({ normal }) => length(normal) < 0.5);
  return zeroNormalIndex < 0
    ? piecesBehind(planes, true)
    : `has no direction in the "normal" of face ${zeroNormalIndex + 1}; give it one`;
}

function patchPieces({ op = 'solid' }: BrushJson, patch: PatchJson): ConvexPiece[] | string {
  if (op !== 'solid') return `is a patch, which has no volume to fill with ${op}; remove "op"`;
  const error = patchGridError(patch) ?? coordinateError(patch.points.flat().map(positionOf));
  if (error) return error;
  const faces = patchFacesOf(patch);
  return faces.length > 0 ? [faces] : 'has no area: its control points lie on one line; move them apart';
}

function boxPieces(brush: BrushJson, corners: NonNullable<BrushJson['box']>): ConvexPiece[] | string {
  const box = boundsOf(corners);
  const flatAxis = box.min.findIndex((low, axis) => box.max[axis] - low < MIN_THICKNESS);
  if (flatAxis >= 0) return `has no volume: its corners have the same ${'XYZ'[flatAxis]}; move them apart`;
  if (brush.shape === 'stairs' && stepCountOf(brush, box) > MAX_BRUSH_FACES)
    return `has ${limitMessage('steps', MAX_BRUSH_FACES)}`;
  if ((brush.shape === 'arch' || brush.shape === 'gable') && brush.axis === 'z') {
    return `cannot run along z, being ${brush.shape === 'arch' ? 'an arch' : 'a gable'}; use "x" or "y", or "rotate" it`;
  }
  return shapePiecesOf(brush, box);
}

/**
 * Returns the single piece that lies behind all the planes, or an error message. `isFromFaces` means that the planes
 * are the brush's `faces`, in order.
 */
function piecesBehind(planes: Plane[], isFromFaces: boolean): ConvexPiece[] | string {
  const piece: ConvexPiece = [];
  polyhedronFacesOf(planes).forEach((polygon, index): void => {
    const plane = planes[index];
    if (polygon)
      piece.push({ plane, polygon, names: sideNamesOf(plane.normal), index: isFromFaces ? index : undefined });
  });
  const corners = cornersOfFaces(piece);
  if (corners.some((corner) => !(length(corner) < BASE_SQUARE_EXTENT / 2))) {
    return 'is open: its faces do not close it on every side; add one, or turn a "normal" to point out';
  }
  if (piece.length < 4 || !encloses(planes, meanOf(corners), -MIN_THICKNESS / 4)) {
    return 'has no volume: nothing lies behind all of its faces; check that each "normal" points out';
  }
  return [piece];
}
