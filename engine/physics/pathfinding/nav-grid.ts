// Builds the nodes of a navigation grid: one at each grid point where a character can stand, linked to the neighbours
// that it can step to. A grid column has one node for each floor that it passes through.

import { type Bounds, overlaps } from '../../math/bounds.ts';
import { lerp, type Vec3 } from '../../math/vec3.ts';
import { cellAt } from '../../world/find-cell.ts';
import { NO_CELL } from '../../world/world.ts';
import { pointAbove } from '../character.ts';
import type { Collider } from '../collider.ts';
import { type CollisionWorld, gatherColliders } from '../collision-world.ts';
import { deepestOverlap, sweptBounds } from '../sweep.ts';
import type { GraphNode } from './a-star.ts';
import {
  type AgentSize,
  findStandingPoints,
  NODE_SPACING,
  SOLE_HEIGHT,
  standingPointOver,
  TILE_NODES,
  tileKeyOf,
} from './walkable-floor.ts';

/** The input of a navigation grid: the level in its initial state, with the doors separate from the fixed geometry. */
export interface NavGeometry {
  fixed: CollisionWorld;
  /** The polygons of every door when it is closed. */
  shutDoors: Collider[];
  /** The polygons of every door in each of its fully open positions. */
  openDoors: Collider[];
}

/** A grid point where a character can stand. */
export interface NavNode extends GraphNode<NavNode> {
  cell: number;
  /** The `owner` of the door that occupies this point when it is closed, or an empty string. */
  door: string;
  /** The index of its `NavArea`, or -1 until `groupIntoAreas` has run. */
  area: number;
}

/** The nodes in each grid column, keyed by `columnKeyOf`. */
export type NavColumns = Map<number, NavNode[]>;

const COLUMNS_PER_ROW = 2 ** 15;
/** A floor under more than this many metres of water gets no nodes. */
const MAX_WADE_DEPTH = 0.6;
/** The cost penalties of a node beside a wall or a drop, and of a node where an open door may stand. */
const EDGE_PENALTY = 1.5;
const OPEN_DOOR_PENALTY = 8;

/** Returns the key of the grid column nearest to a point. */
export function columnKeyOf(x: number, y: number): number {
  return Math.floor(y / NODE_SPACING) * COLUMNS_PER_ROW + Math.floor(x / NODE_SPACING);
}

/** The standing points of each tile of the last grid built, by `tileKeyOf`. An edit leaves most tiles unchanged. */
let lastTileCache = new Map<string, Vec3[]>();

/** Adds the nodes of one tile to `columns`, and its standing points to `tileCache`. */
function sampleTile(
  geometry: NavGeometry,
  size: AgentSize,
  [x, y]: number[],
  columns: NavColumns,
  tileCache: Map<string, Vec3[]>,
): void {
  const { world } = geometry.fixed;
  const side = TILE_NODES * NODE_SPACING;
  const tile: Bounds = {
    min: [x * side - size.radius, y * side - size.radius, world.bounds.min[2] - 1],
    max: [(x + 1) * side + size.radius, (y + 1) * side + size.radius, world.bounds.max[2] + 1],
  };
  const near = gatherColliders(geometry.fixed, tile);
  if (near.length === 0) return;
  const key = tileKeyOf(near, size, x, y);
  const points = lastTileCache.get(key) ?? findStandingPoints(near, size, x, y);
  tileCache.set(key, points);
  const shutDoors = geometry.shutDoors.filter(({ bounds }) => overlaps(bounds, tile));
  const openDoors = geometry.openDoors.filter(({ bounds }) => overlaps(bounds, tile));
  for (const at of points) {
    const wadeLimit = pointAbove(at, MAX_WADE_DEPTH);
    const cell = cellAt(world, wadeLimit);
    if (cell === NO_CELL || world.cells[cell].medium === 'water') continue;
    const door = deepestOverlap(shutDoors, size, at)?.collider.owner ?? '';
    const costPenalty = deepestOverlap(openDoors, size, at) ? OPEN_DOOR_PENALTY : 0;
    const node: NavNode = {
      at,
      links: [],
      costPenalty,
      cell,
      door,
      area: -1,
      searchStamp: 0,
      cost: 0,
      previous: null,
    };
    columns.set(columnKeyOf(at[0], at[1]), [...(columns.get(columnKeyOf(at[0], at[1])) ?? []), node]);
  }
}

function canStep(geometry: NavGeometry, size: AgentSize, { at: a }: NavNode, { at: b }: NavNode): boolean {
  const rise = Math.abs(a[2] - b[2]);
  if (rise <= size.stepHeight) return true;
  if (rise > size.stepHeight + NODE_SPACING) return false;
  // On a steep stair, neighbouring nodes can be two risers apart. Look for a tread between them.
  const middle = pointAbove(lerp(a, b, 0.5), -rise / 2);
  const tread = standingPointOver(
    gatherColliders(geometry.fixed, sweptBounds(size, middle, [0, 0, rise], SOLE_HEIGHT)),
    size,
    middle,
  );
  return tread !== null && Math.max(Math.abs(tread[2] - a[2]), Math.abs(tread[2] - b[2])) <= size.stepHeight;
}

function linkNodes(a: NavNode, b: NavNode): void {
  a.links.push(b);
  b.links.push(a);
}

/** Returns the node in a column that `from` is linked to, if any. */
export function linkedNodeIn(columns: NavColumns, column: number, from: NavNode | undefined): NavNode | undefined {
  return from && columns.get(column)?.find((node) => from.links.includes(node));
}

/** Builds and links all of a level's nodes. The same input always produces the same nodes, in the same order. */
export function buildNavNodes(geometry: NavGeometry, size: AgentSize): NavColumns {
  const columns: NavColumns = new Map();
  const tileCache = new Map<string, Vec3[]>();
  const { min, max } = geometry.fixed.world.bounds;
  const tileAt = (metres: number): number => Math.floor(metres / (TILE_NODES * NODE_SPACING));
  for (let y = tileAt(min[1]); y <= tileAt(max[1]); y++) {
    for (let x = tileAt(min[0]); x <= tileAt(max[0]); x++) sampleTile(geometry, size, [x, y], columns, tileCache);
  }
  lastTileCache = tileCache;
  for (const [column, nodes] of columns) {
    for (const node of nodes) {
      for (const step of [1, COLUMNS_PER_ROW]) {
        const next = columns.get(column + step)?.find((other) => canStep(geometry, size, node, other));
        if (next) linkNodes(node, next);
      }
    }
  }
  // A diagonal link needs both routes around its grid square, so that it never cuts a corner.
  for (const [column, nodes] of columns) {
    for (const node of nodes) {
      const north = linkedNodeIn(columns, column + COLUMNS_PER_ROW, node);
      for (const side of [-1, 1]) {
        const corner = linkedNodeIn(columns, column + COLUMNS_PER_ROW + side, north);
        if (corner && linkedNodeIn(columns, column + side, node)?.links.includes(corner)) linkNodes(node, corner);
      }
    }
  }
  for (const nodes of columns.values()) {
    for (const node of nodes) if (node.links.length < 8) node.costPenalty += EDGE_PENALTY;
  }
  return columns;
}
