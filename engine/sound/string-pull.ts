// Pulls a path tight through a chain of portals, as one would a string.

import { heightAbove, projectOnto } from '../math/plane.ts';
import { holdsPoint } from '../math/polygon.ts';
import { clamp } from '../math/scalar.ts';
import { addScaled, distance, dot, lerp, subtract, type Vec3 } from '../math/vec3.ts';
import type { Portal, World } from '../world/world.ts';

/** A point and the cell that holds it. */
export interface Place {
  at: Vec3;
  cell: number;
}

/** Whether sound passes a portal of the given cell with no loss. */
export type IsClear = (portal: Portal, cell: number) => boolean;

/** A place where the string is caught, on the portal of that index in the chain. */
interface Pin extends Place {
  link: number;
}

/** Lengths that differ by less than this many metres are the same to an ear. */
export const SLACK = 1e-3;
/** A line along an edge that cells share could circle it for ever. */
const MOST_CELLS_ON_A_LINE = 256;
const TIGHTENING_ROUNDS = 3;
/** How far along its two legs a corner is cut, to find whether anything holds it. */
const CUTS = [0.5, 0.08];

/** The point of a portal by which the way from `a` to `b` is shortest. Searches spend most of their time here. */
export function tautPoint({ plane, polygon }: Portal, a: Vec3, b: Vec3): Vec3 {
  const free = projectOnto(
    plane,
    lerp(a, b, shareOf(Math.abs(heightAbove(plane, a)), Math.abs(heightAbove(plane, b)))),
  );
  let best = free;
  let shortest = Infinity;
  for (let i = 0; i < polygon.length; i++) {
    const from = polygon[i];
    const to = polygon[(i + 1) % polygon.length];
    // The string can catch only on an edge that it would otherwise pass outside.
    if (!isOutside(free, from, to, plane.normal)) continue;
    // Turn `b` about the edge until it faces `a`, and the shortest way is a straight line.
    const edge = subtract(to, from);
    const alongA = (dot(a, edge) - dot(from, edge)) / dot(edge, edge);
    const alongB = (dot(b, edge) - dot(from, edge)) / dot(edge, edge);
    const share = shareOf(distance(a, addScaled(from, edge, alongA)), distance(b, addScaled(from, edge, alongB)));
    const point = addScaled(from, edge, clamp(alongA + (alongB - alongA) * share, 0, 1));
    const length = distance(a, point) + distance(point, b);
    if (length < shortest) {
      shortest = length;
      best = point;
    }
  }
  return best;
}

/** Whether a point lies to the right of an edge, seen from the normal's tip. Spelt out, so as to make no vectors. */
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

function shareOf(part: number, rest: number): number {
  return part > 0 ? part / (part + rest) : 0;
}

/** The portals on the straight line to `end`, or null if it meets a wall or one that is not clear. It ignores detail. */
export function straightChain(world: World, start: Place, end: Vec3, isClear: IsClear): Portal[] | null {
  const chain: Portal[] = [];
  let cell = start.cell;
  while (chain.length < MOST_CELLS_ON_A_LINE) {
    const { hull, portals } = world.cells[cell];
    if (hull.every(({ plane }): boolean => heightAbove(plane, end) <= SLACK)) return chain;
    const exit = portals.find((portal): boolean => {
      const before = heightAbove(portal.plane, start.at);
      const after = heightAbove(portal.plane, end);
      if (after >= -SLACK / 2 || before < -SLACK || before <= after) return false;
      return holdsPoint(portal.polygon, portal.plane.normal, lerp(start.at, end, before / (before - after)), SLACK);
    });
    if (!exit || !isClear(exit, cell)) return null;
    chain.push(exit);
    cell = exit.to;
  }
  return null;
}

/**
 * The corners of a short way from `start` to `end`, both included. It keeps to the chain's doors and water, but takes
 * any straight short cut, so the way that a room happens to be cut into cells does not bend it.
 */
export function pullTight(world: World, start: Place, chain: Portal[], end: Vec3, isClear: IsClear): Vec3[] {
  const corners = cornersAlong(world, start, chain, end, isClear);
  // The string may be caught where cells meet in open space. Then it slips off, into another chain.
  for (let i = 1, slips = 0; i + 1 < corners.length && slips < TIGHTENING_ROUNDS * chain.length; i++) {
    const bend = corners.slice(i - 1, i + 2);
    const other = chainInside(world, bend, isClear);
    const shorter = other && cornersAlong(world, bend[0], other, bend[2].at, isClear);
    if (!shorter || lengthOf(shorter.map(pointOf)) > lengthOf(bend.map(pointOf)) - SLACK) continue;
    corners.splice(i, 1, ...shorter.slice(1, -1));
    i = Math.max(0, i - 2);
    slips++;
  }
  return corners.map(pointOf);
}

/** The length of the line through some points. */
export function lengthOf(points: Vec3[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distance(points[i - 1], points[i]);
  return length;
}

function pointOf({ at }: Place): Vec3 {
  return at;
}

/** The portals on a way that cuts the corner of a bend, or null if it turns round something solid. */
function chainInside(world: World, [start, corner, end]: Place[], isClear: IsClear): Portal[] | null {
  for (const cut of CUTS) {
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

/** The ends, and the places between where the chain's portals catch the string. */
function cornersAlong(world: World, start: Place, chain: Portal[], end: Vec3, isClear: IsClear): Place[] {
  const mayCut = (a: Pin, b: Pin): boolean => {
    for (let link = a.link + 1; link < b.link; link++) {
      if (!isClear(chain[link], link > 0 ? chain[link - 1].to : start.cell)) return false;
    }
    return straightChain(world, a, b.at, isClear) !== null;
  };

  /** Catches the string on the portal that is most out of its way, then does the same on each side. */
  const pinsBetween = (a: Pin, b: Pin): Pin[] => {
    if (b.link - a.link < 2 || mayCut(a, b)) return [];
    let worst: Pin | null = null;
    let longest = distance(a.at, b.at) + SLACK;
    for (let link = a.link + 1; link < b.link; link++) {
      const at = tautPoint(chain[link], a.at, b.at);
      const length = distance(a.at, at) + distance(at, b.at);
      if (length <= longest) continue;
      longest = length;
      worst = { at, cell: chain[link].to, link };
    }
    return worst ? [...pinsBetween(a, worst), worst, ...pinsBetween(worst, b)] : [];
  };

  const first: Pin = { ...start, link: -1 };
  const last: Pin = { at: end, cell: chain.at(-1)?.to ?? start.cell, link: chain.length };
  const pins = [first, ...pinsBetween(first, last), last];
  for (let round = 0; round < TIGHTENING_ROUNDS && pins.length > 3; round++) {
    for (let i = pins.length - 2; i > 0; i--) {
      const between = pinsBetween(pins[i - 1], pins[i + 1]);
      if (between.length <= 1) pins.splice(i, 1, ...between);
      else pins[i].at = tautPoint(chain[pins[i].link], pins[i - 1].at, pins[i + 1].at);
    }
  }
  return pins;
}
