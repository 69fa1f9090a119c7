// Spreads from one place through the portals, nearest first, and only as far as each question needs.
import type { Portal, World } from '../level/world.ts';
import { Heap } from '../math/heap.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import { type Place, SLACK, tautPoint } from './taut.ts';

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
const RIVAL_MARGIN = 2;
const MOST_RIVALS = 3;

/** Gives the few chains of portals from `origin` that are likeliest to be the shortest way to a place. */
export function flood(world: World, origin: Place, toll: Toll): (goal: Place, mostCost: number) => Portal[][] {
  const settled = new Map<number, Arrival[]>();
  const frontier = new Heap<Arrival>();
  frontier.push({ ...origin, cost: 0, corner: { at: origin.at, cost: 0 }, portal: null, previous: null }, 0);

  const isBeaten = (cell: number, at: Vec3, cost: number): boolean =>
    settled.get(cell)?.some((earlier): boolean => costTo(earlier, at) <= cost + LEAST_SAVING) ?? false;

  const settle = (arrival: Arrival): void => {
    settled.set(arrival.cell, [...(settled.get(arrival.cell) ?? []), arrival]);
    for (const portal of world.cells[arrival.cell].portals) {
      if (portal.to === arrival.previous?.cell) continue;
      const at = tautPoint(portal, arrival.corner.at, arrival.corner.at);
      const bend = cornerToward(arrival, at);
      const corner = { at: bend.at, cost: bend.cost + toll(portal, arrival.cell) };
      const cost = Math.max(arrival.cost, corner.cost + distance(corner.at, at));
      if (isBeaten(portal.to, at, cost)) continue;
      frontier.push({ at, cell: portal.to, cost, corner, portal, previous: arrival }, cost);
    }
  };

  return (goal, mostCost): Portal[][] => {
    let limit = mostCost;
    for (const arrival of settled.get(goal.cell) ?? [])
      limit = Math.min(limit, costTo(arrival, goal.at) + RIVAL_MARGIN);
    while (frontier.lowest <= limit) {
      const arrival = frontier.pop();
      if (!arrival) break;
      if (isBeaten(arrival.cell, arrival.at, arrival.cost)) continue;
      settle(arrival);
      if (arrival.cell === goal.cell) limit = Math.min(limit, costTo(arrival, goal.at) + RIVAL_MARGIN);
    }
    return (settled.get(goal.cell) ?? [])
      .filter((arrival): boolean => costTo(arrival, goal.at) <= limit)
      .sort((a, b): number => costTo(a, goal.at) - costTo(b, goal.at))
      .slice(0, MOST_RIVALS)
      .map(chainOf);
  };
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
  // No later arrival may cost less than an earlier one, or answers would depend on how far the flood had spread.
  return Math.max(arrival.cost, corner.cost + distance(corner.at, point));
}

function chainOf(arrival: Arrival): Portal[] {
  const chain: Portal[] = [];
  for (let step: Arrival | null = arrival; step?.portal; step = step.previous) chain.push(step.portal);
  return chain.reverse();
}
