// String pulling in three dimensions: finds a near-shortest path through a chain of portals, as if a string were
// threaded through them and pulled tight.

import { projectOnto, signedDistance } from '../math/plane.ts';
import { polygonContains } from '../math/polygon.ts';
import { clamp } from '../math/scalar.ts';
import { addScaled, distance, dot, lerp, subtract, type Vec3 } from '../math/vec3.ts';
import type { Portal, World } from '../world/world.ts';

/** A point, and the index of the cell that contains it. */
export interface CellPoint {
  at: Vec3;
  cell: number;
}

/** Returns whether sound passes through a portal of the given cell without being muffled. */
export type IsPortalClear = (portal: Portal, cell: number) => boolean;

/**
 * A corner of the path, on the portal at `portalIndex` in the chain. The start has -1, and the end the chain's length.
 */
interface Corner extends CellPoint {
  portalIndex: number;
}

/** Lengths that differ by less than this many metres count as equal. */
export const LENGTH_TOLERANCE = 1e-3;
/** Prevents an endless loop: a line along an edge that several cells share could circle through them. */
const MAX_CELLS_ON_LINE = 256;
const TIGHTENING_ROUNDS = 3;
/** The fractions of its two segments at which a corner is cut, to test whether anything solid is inside it. */
const CORNER_CUT_FRACTIONS = [0.5, 0.08];

/**
 * Returns the point of a portal that makes the path from `a` to `b` shortest. Searches spend most of their time here.
 */
export function shortestCrossing({ plane, polygon }: Portal, a: Vec3, b: Vec3): Vec3 {
  const crossing = projectOnto(
    plane,
    lerp(a, b, fractionOf(Math.abs(signedDistance(plane, a)), Math.abs(signedDistance(plane, b)))),
  );
  let best = crossing;
  let shortest = Infinity;
  for (let i = 0; i < polygon.length; i++) {
    const from = polygon[i];
    const to = polygon[(i + 1) % polygon.length];
    // The path can bend on this edge only if the direct path crosses the portal's plane outside the edge.
    if (!isOutside(crossing, from, to, plane.normal)) continue;
    // Unfold: rotate `b` around the edge until it is opposite `a`. The shortest path is then a straight line.
    const edge = subtract(to, from);
    const alongA = (dot(a, edge) - dot(from, edge)) / dot(edge, edge);
    const alongB = (dot(b, edge) - dot(from, edge)) / dot(edge, edge);
    const fraction = fractionOf(distance(a, addScaled(from, edge, alongA)), distance(b, addScaled(from, edge, alongB)));
    const point = addScaled(from, edge, clamp(alongA + (alongB - alongA) * fraction, 0, 1));
    const length = distance(a, point) + distance(point, b);
    if (length < shortest) {
      shortest = length;
      best = point;
    }
  }
  return best;
}

/** Returns whether a point is to the right of an edge, seen from the front. It is written out to avoid allocating. */
function isOutside(point: Vec3, from: Vec3, to: Vec3, normal: Vec3): boolean {
  const x = to[0] - from[0];
  const y = to[1] - from[1];
  const z = to[2] - from[2];
  return (
    (point[0] - from[0]) * (y * normal[2] - z * normal[1]) +
      (point[1] - from[1]) * (z * normal[0] - x * normal[2]) +
      (point[2] - from[2]) * (x * normal[1] - y * normal[0]) >
    0
  );
}

function fractionOf(part: number, rest: number): number {
  return part > 0 ? part / (part + rest) : 0;
}

/**
 * Returns the portals on the straight line to `end`, or null if the line hits a wall or a portal that is not clear.
 * Detail brushes are ignored.
 */
export function straightChain(world: World, start: CellPoint, end: Vec3, isClear: IsPortalClear): Portal[] | null {
  const chain: Portal[] = [];
  let cell = start.cell;
  while (chain.length < MAX_CELLS_ON_LINE) {
    const { hull, portals } = world.cells[cell];
    if (hull.every(({ plane }): boolean => signedDistance(plane, end) <= LENGTH_TOLERANCE)) return chain;
    const exit = portals.find((portal): boolean => {
      const before = signedDistance(portal.plane, start.at);
      const after = signedDistance(portal.plane, end);
      if (after >= -LENGTH_TOLERANCE / 2 || before < -LENGTH_TOLERANCE || before <= after) return false;
      return polygonContains(
        portal.polygon,
        portal.plane.normal,
        lerp(start.at, end, before / (before - after)),
        LENGTH_TOLERANCE,
      );
    });
    if (!exit || !isClear(exit, cell)) return null;
    chain.push(exit);
    cell = exit.to;
  }
  return null;
}

/**
 * Returns the corners of a short path from `start` to `end`, including both ends. The path passes the chain's doors and
 * water surfaces, but takes any straight short cut, so that the way a room is split into cells does not bend it.
 */
export function pullString(world: World, start: CellPoint, chain: Portal[], end: Vec3, isClear: IsPortalClear): Vec3[] {
  const corners = cornersAlong(world, start, chain, end, isClear);
  // A corner may lie in open space, where cells meet. If so, reroute that part through another chain of portals.
  for (let i = 1, reroutes = 0; i + 1 < corners.length && reroutes < TIGHTENING_ROUNDS * chain.length; i++) {
    const bend = corners.slice(i - 1, i + 2);
    const other = chainAcrossCorner(world, bend, isClear);
    const shorter = other && cornersAlong(world, bend[0], other, bend[2].at, isClear);
    if (!shorter || polylineLength(shorter.map(pointOf)) > polylineLength(bend.map(pointOf)) - LENGTH_TOLERANCE)
      continue;
    corners.splice(i, 1, ...shorter.slice(1, -1));
    i = Math.max(0, i - 2);
    reroutes++;
  }
  return corners.map(pointOf);
}

/** Returns the length of the line through some points. */
export function polylineLength(points: Vec3[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distance(points[i - 1], points[i]);
  return length;
}

function pointOf({ at }: CellPoint): Vec3 {
  return at;
}

/** Returns the portals on a path that cuts a corner, or null if the corner goes around something solid. */
function chainAcrossCorner(world: World, [start, corner, end]: CellPoint[], isClear: IsPortalClear): Portal[] | null {
  for (const cut of CORNER_CUT_FRACTIONS) {
    let chain: Portal[] | null = [];
    let from = start;
    for (const at of [lerp(corner.at, start.at, cut), lerp(corner.at, end.at, cut), end.at]) {
      const leg: Portal[] | null = chain && straightChain(world, from, at, isClear);
      chain = chain && leg && [...chain, ...leg];
      from = { at, cell: leg?.at(-1)?.to ?? from.cell };
    }
    if (chain) return chain;
  }
  return null;
}

/** Returns the two ends, and the corners between them where the path bends on the edges of the chain's portals. */
function cornersAlong(world: World, start: CellPoint, chain: Portal[], end: Vec3, isClear: IsPortalClear): CellPoint[] {
  const canGoStraight = (a: Corner, b: Corner): boolean => {
    for (let portalIndex = a.portalIndex + 1; portalIndex < b.portalIndex; portalIndex++) {
      if (!isClear(chain[portalIndex], portalIndex > 0 ? chain[portalIndex - 1].to : start.cell)) return false;
    }
    return straightChain(world, a, b.at, isClear) !== null;
  };

  /** Adds a corner on the portal that forces the longest detour, then recurses on both sides of it. */
  const cornersBetween = (a: Corner, b: Corner): Corner[] => {
    if (b.portalIndex - a.portalIndex < 2 || canGoStraight(a, b)) return [];
    let worst: Corner | null = null;
    let longest = distance(a.at, b.at) + LENGTH_TOLERANCE;
    for (let portalIndex = a.portalIndex + 1; portalIndex < b.portalIndex; portalIndex++) {
      const at = shortestCrossing(chain[portalIndex], a.at, b.at);
      const length = distance(a.at, at) + distance(at, b.at);
      if (length <= longest) continue;
      longest = length;
      worst = { at, cell: chain[portalIndex].to, portalIndex };
    }
    return worst ? [...cornersBetween(a, worst), worst, ...cornersBetween(worst, b)] : [];
  };

  const first: Corner = { ...start, portalIndex: -1 };
  const last: Corner = { at: end, cell: chain.at(-1)?.to ?? start.cell, portalIndex: chain.length };
  const corners = [first, ...cornersBetween(first, last), last];
  for (let round = 0; round < TIGHTENING_ROUNDS && corners.length > 3; round++) {
    for (let i = corners.length - 2; i > 0; i--) {
      const between = cornersBetween(corners[i - 1], corners[i + 1]);
      if (between.length <= 1) corners.splice(i, 1, ...between);
      else corners[i].at = shortestCrossing(chain[corners[i].portalIndex], corners[i - 1].at, corners[i + 1].at);
    }
  }
  return corners;
}
