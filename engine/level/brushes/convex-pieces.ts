// The convex pieces of a written brush, whether it is a box, points or faces, or the reason that it has none.

import { coordinateFault, MAX_BRUSH_FACES, pastLimit } from '../../io/limits.ts';
import { listOf } from '../../io/spelling.ts';
import { boundsOf } from '../../math/bounds.ts';
import { ON_PLANE, type Plane, planeAt } from '../../math/plane.ts';
import { cornersOfFaces, meanOf } from '../../math/polygon.ts';
import { encloses, FAR_AWAY, facesOf } from '../../math/polyhedron.ts';
import { length, normalize } from '../../math/vec3.ts';
import type { BrushJson } from '../schema.ts';
import { hullPlanes } from './convex-hull.ts';
import { namesFor, type Piece, shapeOf, stepsOf } from './shapes.ts';

/** The fields that give a brush its form. It has just one. */
const FORMS = ['box', 'points', 'faces', 'prefab'] as const;
/** In metres. */
const THINNEST = 10 * ON_PLANE;

/** The pieces in the brush's own space, or the rest of a sentence that starts with its name. A prefab has no pieces. */
export function piecesOf(brush: BrushJson): Piece[] | string {
  const forms = FORMS.filter((form) => brush[form] !== undefined);
  if (forms.length === 0) return `has no shape; give it ${listOf(FORMS, 'or')}`;
  if (forms.length > 1) return `has ${listOf(forms, 'and')}; keep one of them`;
  if (brush.shape !== undefined && !brush.box)
    return 'has a "shape" but no "box" for it to fill; add one, or remove "shape"';
  const tooFar = coordinateFault(brush.box ?? brush.points ?? []);
  if (tooFar) return tooFar;
  if (brush.box) return boxPieces(brush, brush.box);
  if (brush.points) {
    const planes = hullPlanes(brush.points);
    return planes.length > 0 ? piecesBehind(planes, false) : 'has all its points in one plane; move one out of it';
  }
  if (!brush.faces) return [];
  const planes = brush.faces.map(({ at, normal }) => planeAt(at, normalize(normal)));
  const blank = planes.findIndex(({ normal }) => length(normal) < 0.5);
  return blank < 0 ? piecesBehind(planes, true) : `has no direction in the "normal" of face ${blank + 1}; give it one`;
}

function boxPieces(brush: BrushJson, corners: NonNullable<BrushJson['box']>): Piece[] | string {
  const box = boundsOf(corners);
  const flat = box.min.findIndex((low, axis) => box.max[axis] - low < THINNEST);
  if (flat >= 0) return `has no volume: its corners have the same ${'XYZ'[flat]}; move them apart`;
  if (brush.shape === 'stairs' && stepsOf(brush, box) > MAX_BRUSH_FACES)
    return `has ${pastLimit('steps', MAX_BRUSH_FACES)}`;
  if ((brush.shape === 'arch' || brush.shape === 'gable') && brush.axis === 'z') {
    return `cannot run along z, being ${brush.shape === 'arch' ? 'an arch' : 'a gable'}; use "x" or "y", or "rotate" it`;
  }
  return shapeOf(brush, box);
}

function piecesBehind(planes: Plane[], areWritten: boolean): Piece[] | string {
  const piece: Piece = [];
  facesOf(planes).forEach((polygon, index): void => {
    const plane = planes[index];
    if (polygon) piece.push({ plane, polygon, names: namesFor(plane.normal), index: areWritten ? index : undefined });
  });
  const corners = cornersOfFaces(piece);
  if (corners.some((corner) => !(length(corner) < FAR_AWAY / 2))) {
    return 'is open: its faces do not close it on every side; add one, or turn a "normal" to point out';
  }
  if (piece.length < 4 || !encloses(planes, meanOf(corners), -THINNEST / 4)) {
    return 'has no volume: nothing lies behind all of its faces; check that each "normal" points out';
  }
  return [piece];
}
