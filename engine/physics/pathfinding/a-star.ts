// Weighted A* search, for both levels of the navigation grid: the coarse graph of areas and the fine graph of nodes.

import { distance, type Vec3 } from '../../math/vec3.ts';
import { PriorityQueue } from '../../util/priority-queue.ts';

/** A node of a graph that `searchAStar` can search. */
export interface GraphNode<Self> {
  at: Vec3;
  links: Self[];
  /** The extra cost of each metre of a link into this node. With a penalty of 1, the link costs twice its length. */
  costPenalty: number;
  /**
   * Scratch data for a search. `searchStamp` is the search's number while the node is in the open set, and its negative
   * once the node is closed. With any other stamp, `cost` and `previous` are stale.
   */
  searchStamp: number;
  cost: number;
  previous: Self | null;
}

/** The extra cost of each metre up or down, so that a path goes around a bench and not over it. */
const CLIMB_PENALTY = 3;
/** Overestimating the remaining distance makes a path slightly longer at worst, and the search several times faster. */
const HEURISTIC_WEIGHT = 1.2;

let searchCount = 0;

/**
 * Returns the nodes of a path from `start` to `goal`. If `goal` cannot be reached, the path ends at the reachable node
 * with the lowest `distanceToTarget`.
 */
export function searchAStar<Node extends GraphNode<Node>>(
  start: Node,
  goal: Node,
  isPassable: (node: Node) => boolean,
  distanceToTarget: (node: Node) => number,
): Node[] {
  const stamp = ++searchCount;
  const frontier = new PriorityQueue<Node>();
  const enqueue = (node: Node, previous: Node | null, cost: number): void => {
    node.searchStamp = stamp;
    node.previous = previous;
    node.cost = cost;
    frontier.push(node, cost + HEURISTIC_WEIGHT * distance(node.at, goal.at));
  };
  enqueue(start, null, 0);
  let end = start;
  let minRemaining = Infinity;
  for (let node = frontier.pop(); node && end !== goal; node = frontier.pop()) {
    if (node.searchStamp === -stamp) continue;
    node.searchStamp = -stamp;
    const remaining = node === goal ? -1 : distanceToTarget(node);
    if (remaining < minRemaining) [end, minRemaining] = [node, remaining];
    for (const next of node.links) {
      if (next.searchStamp === -stamp || !isPassable(next)) continue;
      const climb = CLIMB_PENALTY * Math.abs(next.at[2] - node.at[2]);
      const cost = node.cost + distance(node.at, next.at) * (1 + next.costPenalty) + climb;
      if (next.searchStamp !== stamp || cost < next.cost) enqueue(next, node, cost);
    }
  }
  const path: Node[] = [];
  for (let node: Node | null = end; node; node = node.previous) path.push(node);
  return path.reverse();
}
