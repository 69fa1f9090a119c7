// The coarse level of the navigation grid. Each cell's nodes are grouped into connected areas, and two areas are linked
// wherever a character can step from one to the other.
import { meanOf } from '../../math/polygon.ts';
import type { GraphNode } from './a-star.ts';
import type { NavColumns, NavNode } from './nav-grid.ts';

/** A connected group of nodes in one cell. The nodes in a doorway form areas of their own. */
export interface NavArea extends GraphNode<NavArea> {
  nodes: NavNode[];
  /** The `door` that all of its nodes have. */
  door: string;
}

/** A large cell is split into squares this many metres wide, so that the coarse path stays close to the true one. */
const MAX_AREA_WIDTH = 3;
/** An island (a connected group of nodes) with fewer nodes counts as small. This is about six square metres. */
const MIN_ISLAND_NODES = 54;

function belongTogether(a: NavNode, b: NavNode): boolean {
  const sharesSquare = (axis: number): boolean =>
    Math.floor(a.at[axis] / MAX_AREA_WIDTH) === Math.floor(b.at[axis] / MAX_AREA_WIDTH);
  return a.cell === b.cell && a.door === b.door && sharesSquare(0) && sharesSquare(1);
}

/** Groups nodes into linked areas by flood fill, and sets each node's `area`. */
export function groupIntoAreas(columns: NavColumns): NavArea[] {
  const areas: NavArea[] = [];
  for (const seed of [...columns.values()].flat()) {
    if (seed.area >= 0) continue;
    seed.area = areas.length;
    const nodes = [seed];
    for (const node of nodes) {
      for (const next of node.links) {
        if (next.area >= 0 || !belongTogether(seed, next)) continue;
        next.area = seed.area;
        nodes.push(next);
      }
    }
    const at = meanOf(nodes.map((node) => node.at));
    areas.push({
      at,
      links: [],
      costPenalty: 0,
      nodes,
      door: seed.door,
      searchStamp: 0,
      cost: 0,
      previous: null,
    });
  }
  for (const area of areas) {
    for (const node of area.nodes) {
      for (const next of node.links) {
        if (next.area !== node.area && !area.links.includes(areas[next.area])) area.links.push(areas[next.area]);
      }
    }
  }
  return areas;
}

/**
 * Unlinks the nodes of small islands, such as table tops, so that paths start and end on the floor beside them. Does
 * nothing if every island is small.
 */
export function unlinkSmallIslands(areas: NavArea[]): void {
  const seen = new Set<NavArea>();
  const islands: NavNode[][] = [];
  for (const seed of areas) {
    if (seen.has(seed)) continue;
    const island = new Set([seed]);
    for (const area of island) for (const next of area.links) island.add(next);
    for (const area of island) seen.add(area);
    islands.push([...island].flatMap(({ nodes }) => nodes));
  }
  if (islands.every((nodes) => nodes.length < MIN_ISLAND_NODES)) return;
  for (const node of islands.filter((nodes) => nodes.length < MIN_ISLAND_NODES).flat()) node.links.length = 0;
}
