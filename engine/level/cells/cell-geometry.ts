// The geometry of written cells, which may be exact to the last digit or rounded by hand to a millimetre.
import { boundsOf, overlaps } from '../../math/bounds.ts';
import { flipPlane, heightAbove, type Plane } from '../../math/plane.ts';
import { breadthOf, clipBehind, FRONT, holdsPoint, meanOf, type Polygon, sideOf } from '../../math/polygon.ts';
import { encloses } from '../../math/polyhedron.ts';
import { addScaled, cross, distance, dot, lerp, normalize, subtract, type Vec3 } from '../../math/vec3.ts';

/** A polygon, anticlockwise from its plane's front. */
export interface Side {
  plane: Plane;
  polygon: Polygon;
}

/** How far apart, in metres, two things can be that met before each was rounded to a millimetre. */
export const ROUNDING = 2.5e-3;
/** Rounding tilts a narrow face, which shows more the farther one goes from it, but never by more than this. */
const MOST_TILT = 0.05;
/** What the compiler's own tolerances can add up to. */
const EXACT = 1e-4;

/** How far a point may be beyond a line or plane that was drawn through something `size` across at `from`. */
function slackAt(point: Vec3, from: Vec3, size: number): number {
  return Math.min(ROUNDING * (1 + distance(point, from) / size / 2), MOST_TILT);
}

export function isConvex({ plane, polygon }: Side): boolean {
  return polygon.every((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const out = normalize(cross(subtract(to, from), plane.normal));
    const size = distance(from, to);
    const limit = dot(out, from);
    return (
      size < ROUNDING ||
      polygon.every(
        (corner) => dot(out, corner) - limit < ROUNDING || dot(out, corner) - limit < slackAt(corner, from, size),
      )
    );
  });
}

/** Turns each side to face the corners, and gives a small one that rounding has tilted the plane of a broader one. */
export function faceInward(sides: Side[], corners: Vec3[]): void {
  const breadths = new Map(sides.map((side) => [side, breadthOf(side.polygon)]));
  const settled: Plane[] = [];
  for (const side of sides.toSorted((a, b) => (breadths.get(b) ?? 0) - (breadths.get(a) ?? 0))) {
    let ahead = 0;
    let behind = 0;
    for (const corner of corners) {
      const height = heightAbove(side.plane, corner);
      ahead = Math.max(ahead, height);
      behind = Math.max(behind, -height);
    }
    if (behind > ahead) [side.plane, side.polygon] = [flipPlane(side.plane), side.polygon.toReversed()];
    const holds = (plane: Plane): boolean =>
      dot(plane.normal, side.plane.normal) > 0.99 && !sideOf(side.polygon, plane, ROUNDING);
    if (Math.min(ahead, behind) > EXACT) side.plane = settled.find(holds) ?? side.plane;
    settled.push(side.plane);
  }
}

/** A corner that is behind a side, which makes the cell concave. */
export function cornerBehind({ plane, polygon }: Side, corners: Vec3[]): Vec3 | undefined {
  return corners.find((corner) => {
    const depth = -heightAbove(plane, corner);
    return depth > ROUNDING && depth > slackAt(corner, meanOf(polygon), breadthOf(polygon));
  });
}

/** Whether a point is on a side, but for rounding. */
export function touches({ plane, polygon }: Side, point: Vec3): boolean {
  return Math.abs(heightAbove(plane, point)) <= ROUNDING && holdsPoint(polygon, plane.normal, point, ROUNDING);
}

interface Edge {
  side: Side;
  from: Vec3;
  to: Vec3;
}

/** A stretch of some side's edge that has nothing beyond it, or null if the sides close the cell. */
export function openEdge(sides: Side[]): [Vec3, Vec3] | null {
  const edges = sides.flatMap((side) =>
    side.polygon.map((from, i): Edge => ({ side, from, to: side.polygon[(i + 1) % side.polygon.length] })),
  );
  // Most edges are run the other way by a neighbour, between the very same vertices.
  const onward = new Map<Vec3, Vec3[]>();
  for (const { from, to } of edges) if (!onward.get(from)?.push(to)) onward.set(from, [to]);
  for (const edge of edges) {
    const { side, from, to } = edge;
    if (onward.get(to)?.includes(from)) continue;
    const way = normalize(subtract(to, from));
    const spans = edges.flatMap((other) => spanOn(edge, way, other)).sort((a, b) => a[0] - b[0]);
    let reached = 0;
    for (const [start, end] of [...spans, [distance(from, to), Infinity]]) {
      if (start - reached > 2 * ROUNDING) {
        // A surface may lie over another, as a grate does on a portal.
        const beyond = addScaled(
          addScaled(from, way, (reached + start) / 2),
          cross(way, side.plane.normal),
          2 * ROUNDING,
        );
        if (!sides.some((other) => other !== side && touches(other, beyond))) {
          return [addScaled(from, way, reached), addScaled(from, way, start)];
        }
      }
      reached = Math.max(reached, end);
    }
  }
  return null;
}

/** From and to where along an edge another runs back beside it, in metres, if it does. */
function spanOn({ side, from, to }: Edge, way: Vec3, other: Edge): [number, number][] {
  const origin = dot(from, way);
  const [far, near] = [dot(other.from, way) - origin, dot(other.to, way) - origin];
  const [start, end] = [Math.max(near, 0), Math.min(far, dot(to, way) - origin)];
  if (other.side === side || start >= end) return [];
  const isBeside = (along: number): boolean =>
    distance(lerp(other.to, other.from, (along - near) / (far - near)), addScaled(from, way, along)) <= ROUNDING;
  return isBeside(start) && isBeside(end) ? [[start, end]] : [];
}

/** Each convex cell that shares some volume with another, and one such other. Sides face inward. */
export function overlappingPairs(hulls: Side[][]): [number, number][] {
  const cells = hulls
    .map((hull, index) => {
      const corners = [...new Set(hull.flatMap(({ polygon }) => polygon))];
      const core = hull.map(({ plane }) =>
        flipPlane({ normal: plane.normal, distance: plane.distance + 2 * ROUNDING }),
      );
      return { index, hull, corners, core, bounds: boundsOf(corners) };
    })
    .sort((a, b) => a.bounds.min[0] - b.bounds.min[0]);
  type Solid = (typeof cells)[number];
  const isClearOf = (a: Solid, b: Solid): boolean => a.core.some((plane) => sideOf(b.corners, plane) === FRONT);
  const reachesInto = (a: Solid, b: Solid): boolean =>
    encloses(b.core, meanOf(a.corners)) || a.hull.some(({ polygon }) => clipBehind(polygon, b.core));
  const pairs: [number, number][] = [];
  cells.forEach((a, i) => {
    for (let j = i + 1; j < cells.length && cells[j].bounds.min[0] < a.bounds.max[0] - ROUNDING; j++) {
      const b = cells[j];
      if (!overlaps(a.bounds, b.bounds, -ROUNDING) || isClearOf(a, b) || isClearOf(b, a)) continue;
      if (!reachesInto(a, b) && !reachesInto(b, a)) continue;
      pairs.push([Math.min(a.index, b.index), Math.max(a.index, b.index)]);
      break;
    }
  });
  return pairs;
}
