// Hierarchical pathfinding on a navigation grid. A* first finds a corridor of areas, then a path of nodes inside that
// corridor. String pulling then removes the waypoints that a straight line can skip.

import { distance, lerp, type Vec3 } from '../../math/vec3.ts';
import type { World } from '../../world/world.ts';
import { pointAbove } from '../character.ts';
import { castRay } from '../raycast.ts';
import { searchAStar } from './a-star.ts';
import { groupIntoAreas, type NavArea, unlinkSmallIslands } from './nav-areas.ts';
import {
  buildNavNodes,
  columnKeyOf,
  linkedNodeIn,
  type NavColumns,
  type NavGeometry,
  type NavNode,
} from './nav-grid.ts';
import { type AgentSize, NODE_SPACING } from './walkable-floor.ts';

/** A navigation grid: everywhere in a level that a character of one size can walk. */
export interface NavGrid {
  world: World;
  columns: NavColumns;
  areas: NavArea[];
}

/** A point on a `Path`: an end, a corner, or the start of a doorway. */
export interface Waypoint {
  /** The position of the feet. */
  at: Vec3;
  /** The actor id of the door that must be open to pass this point, or an empty string. */
  door: string;
}

/** A walking route. It is plain JSON, so a component can store it. */
export interface Path {
  /** The points to walk to in order, in straight lines. Empty if there is no floor near the start. */
  waypoints: Waypoint[];
  /** Whether the path reaches its goal. If false, it ends as near to the goal as a character can get. */
  arrives: boolean;
}

/** `nearestNode` searches this many grid columns in each direction. */
const SNAP_RADIUS = 4;
/** A path counts as arriving if it ends within this many metres of its goal. */
const ARRIVAL_RADIUS = 1.25;
/** Height differences are multiplied by this in `weightedDistance`, so that the floor below does not count as near. */
const HEIGHT_WEIGHT = 1.5;
/** Line-of-sight rays run this many metres above the floor. */
const KNEE_HEIGHT = 0.6;
/** The maximum number of nodes that one straight segment may replace, which limits the cost of string pulling. */
const MAX_SEGMENT_NODES = 48;

/** Builds the navigation grid of a level for characters of one size. */
export function buildNavGrid(geometry: NavGeometry, size: AgentSize): NavGrid {
  const columns = buildNavNodes(geometry, size);
  const areas = groupIntoAreas(columns);
  unlinkSmallIslands(areas);
  return { world: geometry.fixed.world, columns, areas };
}

function weightedDistance(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + ((a[2] - b[2]) * HEIGHT_WEIGHT) ** 2);
}

function nearestOf<Item extends { at: Vec3 }>(items: readonly Item[], point: Vec3): Item {
  return items.reduce((best, item) =>
    weightedDistance(item.at, point) < weightedDistance(best.at, point) ? item : best,
  );
}

/** Returns the passable node nearest to a point, preferring one with no wall in between. Undefined if none is near. */
function nearestNode(
  { world, columns }: NavGrid,
  point: Vec3,
  isPassable: (node: NavNode) => boolean,
): NavNode | undefined {
  const nodes: NavNode[] = [];
  for (let y = -SNAP_RADIUS; y <= SNAP_RADIUS; y++) {
    for (let x = -SNAP_RADIUS; x <= SNAP_RADIUS; x++) {
      const column = columns.get(columnKeyOf(point[0] + x * NODE_SPACING, point[1] + y * NODE_SPACING));
      for (const node of column ?? []) if (node.links.length > 0 && isPassable(node)) nodes.push(node);
    }
  }
  nodes.sort((a, b) => weightedDistance(a.at, point) - weightedDistance(b.at, point));
  const isInView = (node: NavNode): boolean =>
    !castRay(world, pointAbove(node.at, KNEE_HEIGHT), pointAbove(point, KNEE_HEIGHT));
  return nodes.slice(0, 2 * SNAP_RADIUS).find(isInView) ?? nodes[0];
}

/**
 * Returns whether the straight line between two nodes of a path is walkable. The line may leave the path only on nodes
 * that have no cost penalty, door or high step.
 */
function canWalkStraight(columns: NavColumns, path: NavNode[], first: number, last: number): boolean {
  const [from, to] = [path[first].at, path[last].at];
  const steps = Math.ceil((2 * distance(from, to)) / NODE_SPACING);
  let node: NavNode | undefined = path[first];
  let column = columnKeyOf(from[0], from[1]);
  for (let step = 1; step <= steps; step++) {
    const [x, y] = lerp(from, to, step / steps);
    if (columnKeyOf(x, y) === column) continue;
    column = columnKeyOf(x, y);
    const height = node.at[2];
    node = linkedNodeIn(columns, column, node);
    if (!node) return false;
    const isPlain = node.costPenalty === 0 && !node.door && Math.abs(node.at[2] - height) < NODE_SPACING;
    if (!isPlain && !path.includes(node, first)) return false;
  }
  return node === path[last];
}

/** String pulling: replaces runs of nodes with straight segments, but keeps a waypoint at the start of each doorway. */
function smoothPath(columns: NavColumns, path: NavNode[]): Waypoint[] {
  const isDoorway = (i: number): boolean => path[i].door !== '' && path[i - 1]?.door !== path[i].door;
  const waypoints: Waypoint[] = [{ at: [...path[0].at], door: path[0].door }];
  for (let first = 0, last = 1; last < path.length; last++) {
    const canExtend = last + 1 < path.length && last - first < MAX_SEGMENT_NODES && !isDoorway(last);
    if (canExtend && canWalkStraight(columns, path, first, last + 1)) continue;
    waypoints.push({ at: [...path[last].at], door: isDoorway(last) ? path[last].door : '' });
    first = last;
  }
  return waypoints;
}

/**
 * Returns a path between two points that passes no door for which `avoidsDoor` returns true. The path is empty if there
 * is no floor near `from`.
 */
export function findPathIn(grid: NavGrid, from: Vec3, to: Vec3, avoidsDoor: (door: string) => boolean): Path {
  const { areas, columns } = grid;
  const isPassable = ({ door }: NavArea | NavNode): boolean => !door || !avoidsDoor(door);
  const start = nearestNode(grid, from, isPassable);
  if (!start) return { waypoints: [], arrives: false };
  const distanceToTarget = ({ at }: NavArea | NavNode): number => weightedDistance(at, to);
  const wanted = nearestNode(grid, to, isPassable) ?? nearestOf(nearestOf(areas, to).nodes, to);
  const coarse = searchAStar(areas[start.area], areas[wanted.area], isPassable, distanceToTarget);
  // The fine search is confined to the areas of the coarse path and their neighbours.
  const corridor = new Uint8Array(areas.length);
  for (const { nodes } of coarse.flatMap((area) => [area, ...area.links.filter(isPassable)]))
    corridor[nodes[0].area] = 1;
  const last = coarse[coarse.length - 1];
  const ends = [last, ...last.links.filter(isPassable)].flatMap(({ nodes }) => nodes);
  const goal = last === areas[wanted.area] ? wanted : nearestOf(ends, to);
  const path = searchAStar(start, goal, (node) => corridor[node.area] === 1, distanceToTarget);
  const seesTarget =
    goal === wanted || !castRay(grid.world, pointAbove(goal.at, 2 * KNEE_HEIGHT), pointAbove(to, KNEE_HEIGHT));
  return { waypoints: smoothPath(columns, path), arrives: seesTarget && distanceToTarget(goal) <= ARRIVAL_RADIUS };
}
