// Geometric tests for the cells in a level file: convexity, closure and overlap. The tests are tolerant, because the
// coordinates may be exact compiler output or may have been rounded by hand to a millimetre.
import { boundsOf, overlaps } from '../../math/bounds.ts';
import { flipPlane, type Plane, signedDistance } from '../../math/plane.ts';
import {
  approximateWidthOf,
  clipBehind,
  FRONT,
  meanOf,
  type Polygon,
  polygonContains,
  sideOf,
} from '../../math/polygon.ts';
import { encloses } from '../../math/polyhedron.ts';
import { addScaled, cross, distance, dot, lerp, normalize, subtract, type Vec3 } from '../../math/vec3.ts';

/** A polygon of a cell with its plane. The polygon is anticlockwise when seen from the plane's front. */
export interface CellSide {
  plane: Plane;
  polygon: Polygon;
}

/** The largest gap, in metres, between two things that touched before each was rounded to a millimetre. */
export const ROUNDING_TOLERANCE = 2.5e-3;
/**
 * Rounding tilts a narrow face, and the error grows with the distance from that face. This is the largest error that is
 * tolerated, in metres.
 */
const MAX_TILT_ERROR = 0.05;
/** The largest error, in metres, that the compiler's own tolerances can add up to. */
const COMPILER_TOLERANCE = 1e-4;

/**
 * Returns how far `point` may lie on the wrong side of a line or plane, which was derived from an edge or face that is
 * `size` metres across and located at `from`.
 */
function toleranceAt(point: Vec3, from: Vec3, size: number): number {
  return Math.min(ROUNDING_TOLERANCE * (1 + distance(point, from) / size / 2), MAX_TILT_ERROR);
}

export function isConvex({ plane, polygon }: CellSide): boolean {
  return polygon.every((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const outward = normalize(cross(subtract(to, from), plane.normal));
    const size = distance(from, to);
    const limit = dot(outward, from);
    return (
      size < ROUNDING_TOLERANCE ||
      polygon.every(
        (corner) =>
          dot(outward, corner) - limit < ROUNDING_TOLERANCE ||
          dot(outward, corner) - limit < toleranceAt(corner, from, size),
      )
    );
  });
}

/**
 * Flips sides in place, so that each faces the cell's corners. A small side that rounding has tilted is given the plane
 * of a wider side, if it lies in that plane.
 */
export function faceInward(sides: CellSide[], corners: Vec3[]): void {
  const widths = new Map(sides.map((side) => [side, approximateWidthOf(side.polygon)]));
  const finalPlanes: Plane[] = [];
  for (const side of sides.toSorted((a, b) => (widths.get(b) ?? 0) - (widths.get(a) ?? 0))) {
    let ahead = 0;
    let behind = 0;
    for (const corner of corners) {
      const offset = signedDistance(side.plane, corner);
      ahead = Math.max(ahead, offset);
      behind = Math.max(behind, -offset);
    }
    if (behind > ahead) [side.plane, side.polygon] = [flipPlane(side.plane), side.polygon.toReversed()];
    const containsSide = (plane: Plane): boolean =>
      dot(plane.normal, side.plane.normal) > 0.99 && !sideOf(side.polygon, plane, ROUNDING_TOLERANCE);
    if (Math.min(ahead, behind) > COMPILER_TOLERANCE) side.plane = finalPlanes.find(containsSide) ?? side.plane;
    finalPlanes.push(side.plane);
  }
}

/** Returns a corner that is behind a side, which means that the cell is concave. Returns undefined if there is none. */
export function findCornerBehind({ plane, polygon }: CellSide, corners: Vec3[]): Vec3 | undefined {
  return corners.find((corner) => {
    const depth = -signedDistance(plane, corner);
    return depth > ROUNDING_TOLERANCE && depth > toleranceAt(corner, meanOf(polygon), approximateWidthOf(polygon));
  });
}

/** Returns whether a point lies on a side, within the rounding tolerance. */
export function sideContains({ plane, polygon }: CellSide, point: Vec3): boolean {
  return (
    Math.abs(signedDistance(plane, point)) <= ROUNDING_TOLERANCE &&
    polygonContains(polygon, plane.normal, point, ROUNDING_TOLERANCE)
  );
}

interface Edge {
  side: CellSide;
  from: Vec3;
  to: Vec3;
}

/**
 * Finds a hole in a cell: returns the ends of a part of an edge that no other side adjoins. Returns null if the sides
 * close the cell.
 */
export function findOpenEdge(sides: CellSide[]): [Vec3, Vec3] | null {
  const edges = sides.flatMap((side) =>
    side.polygon.map((from, i): Edge => ({ side, from, to: side.polygon[(i + 1) % side.polygon.length] })),
  );
  // Fast path: most edges have a neighbour's edge that joins the same two vertices in the opposite direction.
  const edgeEnds = new Map<Vec3, Vec3[]>();
  for (const { from, to } of edges) if (!edgeEnds.get(from)?.push(to)) edgeEnds.set(from, [to]);
  for (const edge of edges) {
    const { side, from, to } = edge;
    if (edgeEnds.get(to)?.includes(from)) continue;
    const direction = normalize(subtract(to, from));
    const spans = edges.flatMap((other) => sharedSpan(edge, direction, other)).sort((a, b) => a[0] - b[0]);
    let reached = 0;
    for (const [start, end] of [...spans, [distance(from, to), Infinity]]) {
      if (start - reached > 2 * ROUNDING_TOLERANCE) {
        // This is not a hole if another side continues past the edge. One side may lie on another, like a grate on a
        // portal.
        const beyond = addScaled(
          addScaled(from, direction, (reached + start) / 2),
          cross(direction, side.plane.normal),
          2 * ROUNDING_TOLERANCE,
        );
        if (!sides.some((other) => other !== side && sideContains(other, beyond))) {
          return [addScaled(from, direction, reached), addScaled(from, direction, start)];
        }
      }
      reached = Math.max(reached, end);
    }
  }
  return null;
}

/**
 * Finds where `other` runs along an edge in the opposite direction. Returns that interval, in metres from the edge's
 * start, as a list of one item, or else an empty list.
 */
function sharedSpan({ side, from, to }: Edge, direction: Vec3, other: Edge): [number, number][] {
  const origin = dot(from, direction);
  const [far, near] = [dot(other.from, direction) - origin, dot(other.to, direction) - origin];
  const [start, end] = [Math.max(near, 0), Math.min(far, dot(to, direction) - origin)];
  if (other.side === side || start >= end) return [];
  const isBeside = (along: number): boolean =>
    distance(lerp(other.to, other.from, (along - near) / (far - near)), addScaled(from, direction, along)) <=
    ROUNDING_TOLERANCE;
  return isBeside(start) && isBeside(end) ? [[start, end]] : [];
}

/**
 * Finds convex cells whose volumes overlap, by sweep and prune along X. Returns pairs of indices, with the lower index
 * first. The search from each cell stops at its first overlap. The sides must face inward.
 */
export function overlappingCellPairs(hulls: CellSide[][]): [number, number][] {
  const cells = hulls
    .map((hull, index) => {
      const corners = [...new Set(hull.flatMap(({ polygon }) => polygon))];
      // Outward planes, moved slightly into the cell so that cells that only touch do not count as overlapping.
      const shrunkPlanes = hull.map(({ plane }) =>
        flipPlane({ normal: plane.normal, distance: plane.distance + 2 * ROUNDING_TOLERANCE }),
      );
      return { index, hull, corners, core: shrunkPlanes, bounds: boundsOf(corners) };
    })
    .sort((a, b) => a.bounds.min[0] - b.bounds.min[0]);
  type Solid = (typeof cells)[number];
  const isClearOf = (a: Solid, b: Solid): boolean => a.core.some((plane) => sideOf(b.corners, plane) === FRONT);
  const penetrates = (a: Solid, b: Solid): boolean =>
    encloses(b.core, meanOf(a.corners)) || a.hull.some(({ polygon }) => clipBehind(polygon, b.core));
  const pairs: [number, number][] = [];
  cells.forEach((a, i) => {
    for (let j = i + 1; j < cells.length && cells[j].bounds.min[0] < a.bounds.max[0] - ROUNDING_TOLERANCE; j++) {
      const b = cells[j];
      if (!overlaps(a.bounds, b.bounds, -ROUNDING_TOLERANCE) || isClearOf(a, b) || isClearOf(b, a)) continue;
      if (!penetrates(a, b) && !penetrates(b, a)) continue;
      pairs.push([Math.min(a.index, b.index), Math.max(a.index, b.index)]);
      break;
    }
  });
  return pairs;
}
