// Finds chains of portals between two points by A*, so that a short or impossible search visits few cells.
// It does not use physics/pathfinding/a-star.ts, which closes each node of a fixed graph once and returns one path,
// because here the cost of crossing a cell depends on where the path entered it, so the search keeps several arrivals
// for each cell and returns several chains.

import { distance, type Vec3 } from '../math/vec3.ts';
import { PriorityQueue } from '../util/priority-queue.ts';
import type { Portal, World } from '../world/world.ts';
import { type CellPoint, LENGTH_TOLERANCE, shortestCrossing } from './string-pull.ts';

/** A point on a path, and the cost in metres of reaching it. The path is only approximately the shortest. */
interface PathPoint {
  at: Vec3;
  cost: number;
}

/** A search node: one route into a cell. */
interface CellArrival extends CellPoint, PathPoint {
  /** The route's last corner. Its cost includes the penalties of the portals passed since then. */
  corner: PathPoint;
  /** The portal that the route entered by, or null in the first cell. */
  portal: Portal | null;
  previous: CellArrival | null;
}

/** Returns the cost penalty, in metres, for leaving a cell through a portal. */
export type PortalPenalty = (portal: Portal, cell: number) => number;

/** A route into a cell is dropped unless it is this many metres cheaper than every earlier route. */
const MIN_SAVING = 0.01;
/** A path within this many metres of the shortest may still turn out shorter after string pulling. */
const CANDIDATE_MARGIN = 1;
/** Limits both the chains that are returned and the routes that are followed into each cell. */
const MAX_CANDIDATES = 3;

/** Returns the few chains of portals that are most likely to be the cheapest, of those that cost at most `maxCost`. */
export function findPortalChains(
  world: World,
  origin: CellPoint,
  goal: CellPoint,
  penaltyOf: PortalPenalty,
  maxCost: number,
): Portal[][] {
  const settled = new Map<number, CellArrival[]>();
  const frontier = new PriorityQueue<CellArrival>();
  const chains: Portal[][] = [];
  let limit = maxCost;
  frontier.push({ ...origin, cost: 0, corner: { at: origin.at, cost: 0 }, portal: null, previous: null }, 0);

  while (frontier.minKey <= limit && chains.length < MAX_CANDIDATES) {
    const arrival = frontier.pop();
    if (!arrival) break;
    const { cell } = arrival;
    const earlier = settled.get(cell) ?? [];
    if (earlier.some((other): boolean => costTo(other, arrival.at) <= arrival.cost + MIN_SAVING)) continue;
    settled.set(cell, [...earlier, arrival]);
    if (cell === goal.cell) {
      chains.push(chainOf(arrival));
      limit = Math.min(limit, costTo(arrival, goal.at) + CANDIDATE_MARGIN);
      continue;
    }
    for (const portal of world.cells[cell].portals) {
      if (portal.to === arrival.previous?.cell || (settled.get(portal.to)?.length ?? 0) >= MAX_CANDIDATES) continue;
      const at = shortestCrossing(portal, arrival.corner.at, goal.at);
      const bend = cornerToward(arrival, at);
      const corner = { at: bend.at, cost: bend.cost + penaltyOf(portal, cell) };
      const cost = corner.cost + distance(corner.at, at);
      const estimate = cost + distance(at, goal.at);
      if (estimate <= limit) frontier.push({ at, cell: portal.to, cost, corner, portal, previous: arrival }, estimate);
    }
  }
  return chains;
}

/**
 * Returns the last corner on the route to a point in the arrival's cell. It is the arrival's own corner, unless the
 * route must bend at the edge of the entry portal.
 */
function cornerToward({ corner, portal }: CellArrival, point: Vec3): PathPoint {
  if (!portal) return corner;
  const at = shortestCrossing(portal, corner.at, point);
  const leg = distance(corner.at, at);
  return leg + distance(at, point) > distance(corner.at, point) + LENGTH_TOLERANCE
    ? { at, cost: corner.cost + leg }
    : corner;
}

function costTo(arrival: CellArrival, point: Vec3): number {
  const corner = cornerToward(arrival, point);
  return corner.cost + distance(corner.at, point);
}

function chainOf(arrival: CellArrival): Portal[] {
  const chain: Portal[] = [];
  for (let step: CellArrival | null = arrival; step?.portal; step = step.previous) chain.push(step.portal);
  return chain.reverse();
}
