// Turns the planes of a .map brush into a validated convex polyhedron in metres. It also has the simple box and segment
// tests against such brushes that the importer needs before the level is compiled.
import { MAX_COORDINATE } from '../io/limits.ts';
import { type Bounds, boundsOf, minSignedDistance, overlaps } from '../math/bounds.ts';
import { PLANE_EPSILON, type Plane, planeAt, signedDistance } from '../math/plane.ts';
import { cornersOfFaces, meanOf, type Polygon } from '../math/polygon.ts';
import { BASE_SQUARE_EXTENT, encloses, polyhedronFacesOf } from '../math/polyhedron.ts';
import { addScaled, distance, length, normalize, scale, type Vec3, vec3 } from '../math/vec3.ts';
import {
  type MapBrush,
  type MapFace,
  type ReportMapProblem,
  rawNormalOf,
  roundVector,
  UNITS_PER_METRE,
} from './map-file.ts';

/** In metres. A thinner brush is rejected, because the compiler could not tell its two sides apart. */
const MIN_THICKNESS = 4 * PLANE_EPSILON;
/** An integer normal that is longer than this is written as a unit vector instead. */
const MAX_INTEGER_NORMAL = 1e6;
const NORMAL_DECIMALS = 10;
/** A component of a unit normal that is smaller than this is the map editor's rounding error, and is set to 0. */
const NORMAL_EPSILON = 1e-8;
/** In metres. Brushes must stay this far inside `MAX_COORDINATE`, to leave room for the box of air around the map. */
export const AIR_MARGIN = 4;

/** A face that bounds its brush, with its plane and polygon in metres. Redundant faces of the .map are dropped. */
export interface ConvexBrushSide {
  face: MapFace;
  /** The outward normal. It has integer components if the map's points allow that, and otherwise unit length. */
  outward: Vec3;
  plane: Plane;
  polygon: Polygon;
}

/** A .map brush that is known to be closed and to have volume, with its geometry in metres. */
export interface ConvexBrush {
  brush: MapBrush;
  sides: ConvexBrushSide[];
  planes: Plane[];
  bounds: Bounds;
}

/** Computes a brush's polygons. If the brush is open, flat or too far away, it reports a problem and returns null. */
export function convexBrushOf(brush: MapBrush, report: ReportMapProblem): ConvexBrush | null {
  const candidates: Omit<ConvexBrushSide, 'polygon'>[] = [];
  for (const face of brush.faces) {
    const outward = outwardNormalOf(face);
    if (outward) candidates.push({ face, outward, plane: planeOfFace(face, normalize(outward)) });
    else report('warning', face, "this face's three points make no plane, so it is left out; move one of them");
  }
  const rejectAsTooFar = (): null => {
    const limit = `${MAX_COORDINATE.toLocaleString('en')} m (${(MAX_COORDINATE * UNITS_PER_METRE).toLocaleString('en')} units)`;
    report(
      'error',
      brush,
      `this brush is too far from the origin: the limit on coordinates is ${limit}; move it nearer`,
    );
    return null;
  };
  const rejectAsInvalid = (cause: string): null => {
    report('warning', brush, `this brush ${cause}, so it is left out; delete it or make it again`);
    return null;
  };
  const polygons = polyhedronFacesOf(candidates.map(({ plane }): Plane => plane));
  const sides: ConvexBrushSide[] = [];
  polygons.forEach((polygon, i): void => {
    const { face, outward, plane } = candidates[i];
    if (polygon) sides.push({ face, outward, plane, polygon });
  });
  const corners = cornersOfFaces(sides);
  const bounds = boundsOf(corners);
  const extent = Math.max(...bounds.max, ...scale(bounds.min, -1));
  if (sides.length < 4 || extent > MAX_COORDINATE - AIR_MARGIN) {
    const isFar = ({ plane }: { plane: Plane }): boolean => Math.abs(plane.distance) > MAX_COORDINATE - AIR_MARGIN;
    if (candidates.some(isFar) || (sides.length >= 4 && extent < BASE_SQUARE_EXTENT / 2)) return rejectAsTooFar();
    return rejectAsInvalid(extent >= BASE_SQUARE_EXTENT / 2 ? 'is not closed' : 'has no volume');
  }
  const planes = sides.map(({ plane }): Plane => plane);
  return encloses(planes, meanOf(corners), -MIN_THICKNESS / 2)
    ? { brush, sides, planes, bounds }
    : rejectAsInvalid('has no volume');
}

/**
 * Returns a face's outward normal, or null if its points define no plane. Integer components are preferred because they
 * keep the plane exact, so that faces that are coplanar in the map stay coplanar.
 */
function outwardNormalOf({ points }: MapFace): Vec3 | null {
  const normal = rawNormalOf(points);
  const size = length(normal);
  if (!(size > 1e-12 * distance(points[0], points[1]) * distance(points[2], points[1])) || !Number.isFinite(size))
    return null;
  if (Number.isSafeInteger(normal[0]) && Number.isSafeInteger(normal[1]) && Number.isSafeInteger(normal[2])) {
    const divisor = greatestCommonDivisor(greatestCommonDivisor(normal[0], normal[1]), normal[2]);
    const isSmall = size / divisor <= MAX_INTEGER_NORMAL;
    if (isSmall) return vec3(normal[0] / divisor + 0, normal[1] / divisor + 0, normal[2] / divisor + 0);
  }
  for (let axis = 0; axis < 3; axis++) if (Math.abs(normal[axis]) < NORMAL_EPSILON * size) normal[axis] = 0;
  return roundVector(normalize(normal), NORMAL_DECIMALS);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

/**
 * Returns a face's plane. It goes through the face's point that is nearest to the origin, because with a very distant
 * point, the rounding error of the normal would move the plane.
 */
function planeOfFace({ points }: MapFace, normal: Vec3): Plane {
  let nearest = points[0];
  for (let i = 1; i < 3; i++) if (length(points[i]) < length(nearest)) nearest = points[i];
  return planeAt(scale(nearest, 1 / UNITS_PER_METRE), normal);
}

/** Returns whether a box overlaps any brush. Near a sloping edge it may return true for a box that only comes close. */
export function boxHitsBrushes(brushes: readonly ConvexBrush[], box: Bounds): boolean {
  return brushes.some(
    ({ bounds, planes }): boolean =>
      overlaps(bounds, box, -PLANE_EPSILON) &&
      planes.every((plane): boolean => minSignedDistance(plane, box) < -PLANE_EPSILON),
  );
}

/** Returns whether the segment between two points touches none of the brushes. */
export function isSegmentClear(brushes: readonly ConvexBrush[], from: Vec3, to: Vec3): boolean {
  const box = boundsOf([from, to]);
  return !brushes.some(({ bounds, planes }): boolean => {
    if (!overlaps(bounds, box, PLANE_EPSILON)) return false;
    let enter = 0;
    let leave = 1;
    for (const plane of planes) {
      const start = signedDistance(plane, from) - PLANE_EPSILON;
      const end = signedDistance(plane, to) - PLANE_EPSILON;
      if (start > 0 && end > 0) return false;
      if (start > 0) enter = Math.max(enter, start / (start - end));
      else if (end > 0) leave = Math.min(leave, start / (start - end));
    }
    return enter <= leave;
  });
}

/** Estimates whether brushes enclose a point, by casting rays from it along the axes and diagonals. */
export function isEnclosed(point: Vec3, brushes: readonly ConvexBrush[]): boolean {
  const steps = [-1, 0, 1];
  return steps
    .flatMap((x): Vec3[] => steps.flatMap((y): Vec3[] => steps.map((z): Vec3 => [x, y, z])))
    .every(
      (direction): boolean =>
        length(direction) === 0 || !isSegmentClear(brushes, point, addScaled(point, direction, BASE_SQUARE_EXTENT)),
    );
}
