// The A* search, for both the coarse graph of areas and the fine one of spots.

import { distance, type Vec3 } from '../../math/vec3.ts';
import { PriorityQueue } from '../../util/priority-queue.ts';

/** A place in a graph. */
export interface Vertex<Self> {
  at: Vec3;
  links: Self[];
  /** How many more metres a metre counts as on the way into it. */
  toll: number;
  /** A search's own notes, which hold only while `search` is its number. */
  search: number;
  cost: number;
  previous: Self | null;
}

/** A metre up or down counts as this many more, so that a bench is walked round. */
const CLIMB_TOLL = 3;
/** Overrating what is left makes a path a little longer at worst, and the search several times shorter. */
const HASTE = 1.2;

let searches = 0;

/** The way from `start` to `goal`, or else to the vertex that `missOf` rates lowest among those that can be reached. */
export function searchGraph<Node extends Vertex<Node>>(
  start: Node,
  goal: Node,
  isOpen: (node: Node) => boolean,
  missOf: (node: Node) => number,
): Node[] {
  const search = ++searches;
  const frontier = new PriorityQueue<Node>();
  const reach = (node: Node, previous: Node | null, cost: number): void => {
    node.search = search;
    node.previous = previous;
    node.cost = cost;
    frontier.push(node, cost + HASTE * distance(node.at, goal.at));
  };
  reach(start, null, 0);
  let end = start;
  let leastMiss = Infinity;
  for (let node = frontier.pop(); node && end !== goal; node = frontier.pop()) {
    if (node.search === -search) continue;
    node.search = -search;
    const miss = node === goal ? -1 : missOf(node);
    if (miss < leastMiss) [end, leastMiss] = [node, miss];
    for (const next of node.links) {
      if (next.search === -search || !isOpen(next)) continue;
      const climb = CLIMB_TOLL * Math.abs(next.at[2] - node.at[2]);
      const cost = node.cost + distance(node.at, next.at) * (1 + next.toll) + climb;
      if (next.search !== search || cost < next.cost) reach(next, node, cost);
    }
  }
  const way: Node[] = [];
  for (let node: Node | null = end; node; node = node.previous) way.push(node);
  return way.reverse();
}
