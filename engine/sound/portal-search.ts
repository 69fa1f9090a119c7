// Finds chains of portals from one place to another by A*, so a short or hopeless search touches few cells.

import { distance, type Vec3 } from '../math/vec3.ts';
import { PriorityQueue } from '../util/priority-queue.ts';
import type { Portal, World } from '../world/world.ts';
import { type Place, SLACK, tautPoint } from './string-pull.ts';

/** A point on a path, and what it costs to get there, in metres. The path is only roughly tight. */
interface Stop {
  at: Vec3;
  cost: number;
}

/** One way into a cell. */
interface Arrival extends Place, Stop {
  /** Where it last bent. Tolls paid since are in the cost. */
  corner: Stop;
  portal: Portal | null;
  previous: Arrival | null;
}

/** The metres that it costs to pass a portal of a cell. */
export type Toll = (portal: Portal, cell: number) => number;

/** A way into a cell is dropped unless it saves this many metres on an earlier one. */
const LEAST_SAVING = 0.01;
/** Paths within this many metres of the shortest may yet beat it once they are pulled tight. */
const RIVAL_MARGIN = 1;
const MOST_RIVALS = 3;

/** The few chains of portals that are likeliest to be the shortest way, of those that cost no more than `mostCost`. */
export function searchChains(world: World, origin: Place, goal: Place, toll: Toll, mostCost: number): Portal[][] {
  const settled = new Map<number, Arrival[]>();
  const frontier = new PriorityQueue<Arrival>();
  const chains: Portal[][] = [];
  let limit = mostCost;
  frontier.push({ ...origin, cost: 0, corner: { at: origin.at, cost: 0 }, portal: null, previous: null }, 0);

  while (frontier.lowest <= limit && chains.length < MOST_RIVALS) {
    const arrival = frontier.pop();
    if (!arrival) break;
    const { cell } = arrival;
    const earlier = settled.get(cell) ?? [];
    if (earlier.some((other): boolean => costTo(other, arrival.at) <= arrival.cost + LEAST_SAVING)) continue;
    settled.set(cell, [...earlier, arrival]);
    if (cell === goal.cell) {
      chains.push(chainOf(arrival));
      limit = Math.min(limit, costTo(arrival, goal.at) + RIVAL_MARGIN);
      continue;
    }
    for (const portal of world.cells[cell].portals) {
      if (portal.to === arrival.previous?.cell || (settled.get(portal.to)?.length ?? 0) >= MOST_RIVALS) continue;
      const at = tautPoint(portal, arrival.corner.at, goal.at);
      const bend = cornerToward(arrival, at);
      const corner = { at: bend.at, cost: bend.cost + toll(portal, cell) };
      const cost = corner.cost + distance(corner.at, at);
      const hope = cost + distance(at, goal.at);
      if (hope <= limit) frontier.push({ at, cell: portal.to, cost, corner, portal, previous: arrival }, hope);
    }
  }
  return chains;
}

/** The last corner on the way to a point in the arrival's cell: the old one, unless the portal's rim is in the way. */
function cornerToward({ corner, portal }: Arrival, point: Vec3): Stop {
  if (!portal) return corner;
  const at = tautPoint(portal, corner.at, point);
  const leg = distance(corner.at, at);
  return leg + distance(at, point) > distance(corner.at, point) + SLACK ? { at, cost: corner.cost + leg } : corner;
}

function costTo(arrival: Arrival, point: Vec3): number {
  const corner = cornerToward(arrival, point);
  return corner.cost + distance(corner.at, point);
}

function chainOf(arrival: Arrival): Portal[] {
  const chain: Portal[] = [];
  for (let step: Arrival | null = arrival; step?.portal; step = step.previous) chain.push(step.portal);
  return chain.reverse();
}
