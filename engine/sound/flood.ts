// Spreads from one place through the portals, nearest first, and only as far as each question needs.
import type { Portal, World } from '../level/world.ts';
import { Heap } from '../math/heap.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import { type Place, tautPoint } from './taut.ts';

/** One way into a cell. Its cost is in metres, along a slack path that touches each portal at the nearest point. */
interface Arrival extends Place {
  cost: number;
  portal: Portal | null;
  previous: Arrival | null;
}

/** The metres that it costs to pass a portal of a cell, having entered that cell by `entry`. */
export type Toll = (portal: Portal, cell: number, entry: Portal | null) => number;

/** A way into a cell is dropped unless it saves this many metres on walking over from an earlier one. */
const LEAST_SAVING = 0.25;
/** Slack paths within this many metres of the shortest may yet beat it once they are pulled tight. */
const RIVAL_MARGIN = 2;
const MOST_RIVALS = 3;

/** Gives the few chains of portals from `origin` that are likeliest to be the shortest way to a place. */
export function flood(world: World, origin: Place, toll: Toll): (goal: Place, mostCost: number) => Portal[][] {
  const settled = new Map<number, Arrival[]>();
  const frontier = new Heap<Arrival>();
  frontier.push({ ...origin, cost: 0, portal: null, previous: null }, 0);

  const isBeaten = (cell: number, at: Vec3, cost: number): boolean =>
    settled.get(cell)?.some((earlier): boolean => costTo(earlier, at) <= cost + LEAST_SAVING) ?? false;

  const settle = (arrival: Arrival): void => {
    settled.set(arrival.cell, [...(settled.get(arrival.cell) ?? []), arrival]);
    for (const portal of world.cells[arrival.cell].portals) {
      if (portal.to === arrival.previous?.cell) continue;
      const at = tautPoint(portal, arrival.at, arrival.at);
      const cost = costTo(arrival, at) + toll(portal, arrival.cell, arrival.portal);
      if (!isBeaten(portal.to, at, cost)) frontier.push({ at, cell: portal.to, cost, portal, previous: arrival }, cost);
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

function costTo(arrival: Arrival, point: Vec3): number {
  return arrival.cost + distance(arrival.at, point);
}

function chainOf(arrival: Arrival): Portal[] {
  const chain: Portal[] = [];
  for (let step: Arrival | null = arrival; step?.portal; step = step.previous) chain.push(step.portal);
  return chain.reverse();
}
