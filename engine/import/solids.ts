// A .map's brushes as convex solids in metres, and simple questions about the space between them.
import { MAX_COORDINATE } from '../io/limits.ts';
import { type Bounds, boundsOf, centreOf, lowestAbove, overlaps } from '../math/bounds.ts';
import { heightAbove, ON_PLANE, type Plane, planeAt } from '../math/plane.ts';
import { cornersOfFaces, meanOf, type Polygon } from '../math/polygon.ts';
import { encloses, FAR_AWAY, facesOf } from '../math/polyhedron.ts';
import { addScaled, cross, length, normalize, scale, subtract, type Vec3, vec3 } from '../math/vec3.ts';
import { type Complain, type MapBrush, type MapFace, tidyVector, UNITS_PER_METRE } from './map-file.ts';

/** A brush thinner than this, in metres, is a sliver that the compiler could not tell from a plane. */
const THINNEST = 4 * ON_PLANE;
/** A normal with whole numbers larger than this is written as a unit vector instead. */
const LARGEST_WHOLE_NORMAL = 1e6;
const NORMAL_DECIMALS = 10;
/** A part of a unit normal smaller than this is an editor's rounding. */
const NORMAL_NOISE = 1e-8;
/** The room that the air round a map needs within the limit on coordinates, in metres. */
export const AIR_MARGIN = 4;

/** A face that bounds its brush. */
export interface Side {
  face: MapFace;
  /** The way out, in whole numbers where the map's points allow it. */
  outward: Vec3;
  plane: Plane;
  polygon: Polygon;
}

/** A closed brush with some volume. */
export interface Solid {
  brush: MapBrush;
  sides: Side[];
  planes: Plane[];
  bounds: Bounds;
}

/** Null, with a complaint, for a brush that is open, flat or too far away. */
export function solidOf(brush: MapBrush, complain: Complain): Solid | null {
  const candidates: Omit<Side, 'polygon'>[] = [];
  for (const face of brush.faces) {
    const outward = outwardOf(face);
    if (outward) candidates.push({ face, outward, plane: planeOfFace(face, normalize(outward)) });
    else complain('warning', face, "this face's three points make no plane, so it is left out; move one of them");
  }
  const far = (): null => {
    const limit = `${MAX_COORDINATE.toLocaleString('en')} m (${(MAX_COORDINATE * UNITS_PER_METRE).toLocaleString('en')} units)`;
    complain('error', brush, `this brush is too far from the origin: the limit on coordinates is ${limit}`);
    return null;
  };
  const bad = (cause: string): null => {
    complain('warning', brush, `this brush ${cause}, so it is left out; delete it or make it again`);
    return null;
  };
  const polygons = facesOf(candidates.map(({ plane }): Plane => plane));
  const sides: Side[] = [];
  polygons.forEach((polygon, i): void => {
    const { face, outward, plane } = candidates[i];
    if (polygon) sides.push({ face, outward, plane, polygon });
  });
  const corners = cornersOfFaces(sides);
  const bounds = boundsOf(corners);
  const reach = Math.max(...bounds.max, ...scale(bounds.min, -1));
  if (sides.length < 4 || reach > MAX_COORDINATE - AIR_MARGIN) {
    const isFar = ({ plane }: { plane: Plane }): boolean => Math.abs(plane.distance) > MAX_COORDINATE - AIR_MARGIN;
    if (candidates.some(isFar) || (sides.length >= 4 && reach < FAR_AWAY / 2)) return far();
    return bad(reach >= FAR_AWAY / 2 ? 'is not closed' : 'has no volume');
  }
  const planes = sides.map(({ plane }): Plane => plane);
  return encloses(planes, meanOf(corners), -THINNEST / 2) ? { brush, sides, planes, bounds } : bad('has no volume');
}

/** Whole numbers keep a plane exact, so brushes that share it in the map still do. */
function outwardOf({ points }: MapFace): Vec3 | null {
  const first = subtract(points[0], points[1]);
  const second = subtract(points[2], points[1]);
  const normal = cross(first, second);
  const size = length(normal);
  if (!(size > 1e-12 * length(first) * length(second)) || !Number.isFinite(size)) return null;
  if (Number.isSafeInteger(normal[0]) && Number.isSafeInteger(normal[1]) && Number.isSafeInteger(normal[2])) {
    const divisor = commonDivisor(commonDivisor(normal[0], normal[1]), normal[2]);
    const isSmall = size / divisor <= LARGEST_WHOLE_NORMAL;
    if (isSmall) return vec3(normal[0] / divisor + 0, normal[1] / divisor + 0, normal[2] / divisor + 0);
  }
  for (let axis = 0; axis < 3; axis++) if (Math.abs(normal[axis]) < NORMAL_NOISE * size) normal[axis] = 0;
  return tidyVector(normalize(normal), NORMAL_DECIMALS);
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : commonDivisor(b, a % b);
}

/** Goes through the point nearest to the origin, since a rounded normal would swing a very distant one. */
function planeOfFace({ points }: MapFace, normal: Vec3): Plane {
  let nearest = points[0];
  for (let i = 1; i < 3; i++) if (length(points[i]) < length(nearest)) nearest = points[i];
  return planeAt(scale(nearest, 1 / UNITS_PER_METRE), normal);
}

/** Whether a box reaches into any of the solids. Near a sloping edge it may say so when the box only comes close. */
export function isBlocked(solids: readonly Solid[], box: Bounds): boolean {
  return solids.some(
    ({ bounds, planes }): boolean =>
      overlaps(bounds, box, -ON_PLANE) && planes.every((plane): boolean => lowestAbove(plane, box) < -ON_PLANE),
  );
}

/** Whether the line between two points touches none of the solids. */
export function isClearBetween(solids: readonly Solid[], from: Vec3, to: Vec3): boolean {
  const box = boundsOf([from, to]);
  return !solids.some(({ bounds, planes }): boolean => {
    if (!overlaps(bounds, box, ON_PLANE)) return false;
    let enter = 0;
    let leave = 1;
    for (const plane of planes) {
      const start = heightAbove(plane, from) - ON_PLANE;
      const end = heightAbove(plane, to) - ON_PLANE;
      if (start > 0 && end > 0) return false;
      if (start > 0) enter = Math.max(enter, start / (start - end));
      else if (end > 0) leave = Math.min(leave, start / (start - end));
    }
    return enter <= leave;
  });
}

/** Whether other solids surround one, as far as rays from its middle along the axes and diagonals can tell. */
export function isEnclosed(solid: Solid, solids: readonly Solid[]): boolean {
  const others = solids.filter((other): boolean => other !== solid);
  const middle = centreOf(solid.bounds);
  const steps = [-1, 0, 1];
  return steps
    .flatMap((x): Vec3[] => steps.flatMap((y): Vec3[] => steps.map((z): Vec3 => [x, y, z])))
    .every((way): boolean => length(way) === 0 || !isClearBetween(others, middle, addScaled(middle, way, FAR_AWAY)));
}
