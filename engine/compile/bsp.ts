// Divides space into convex cells along the planes of its walls.

import type { Bounds } from '../math/bounds.ts';
import { Digest } from '../math/digest.ts';
import type { Plane } from '../math/plane.ts';
import { BOTH, cornersOfFaces, FRONT, meanOf, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import { byIdentity, type Memo } from '../util/memo.ts';
import { type BspTree, type Cell, type Medium, NO_CELL } from '../world/world.ts';
import { bestPlane, type Costs, keyOfFaces, keyOfPatches, type Shard, sortShards } from './bsp-split.ts';
import { boundsOfHull, boxHull, type Hull, sideOfHull, splitHull } from './cell-hull.ts';

/** Cells, and the tree that finds them. */
export interface Partition {
  cells: Cell[];
  tree: BspTree;
}

/** Where a node of the tree parts its two sides. The polygon faces the front. */
export interface Divider {
  node: Exclude<BspTree, number>;
  polygon: Polygon;
}

const CELL_COSTS: Costs = { imbalance: 0.04, area: 2, slant: 1, candidates: 40 };

/** A convex space, and the walls in it. */
interface Region {
  hull: Hull;
  walls: Shard[];
}

/** An edit leaves most regions as they were, and so how they are divided. */
const keyOfRegion = byIdentity(
  ({ hull, walls }: Region): number => new Digest().part(keyOfFaces(hull)).part(keyOfPatches(walls)).key,
);
const middleOf = byIdentity((hull: Hull): Vec3 => meanOf(cornersOfFaces(hull)));

/** No wall crosses a leaf of the tree, so one point of it tells its medium. */
export function partition(
  walls: Shard[],
  box: Bounds,
  mediumAt: (point: Vec3) => Medium,
  memo: Memo,
): Partition & { dividers: Divider[] } {
  const dividers: Divider[] = [];
  const cells: Cell[] = [];
  const grow = (region: Region): BspTree => {
    if (region.walls.length === 0) {
      const medium = mediumAt(middleOf(region.hull));
      return medium === 'solid' ? NO_CELL : cells.push(emptyCell(`cell-${cells.length}`, medium, region.hull)) - 1;
    }
    const { plane, parts } = memo.recall(
      'division',
      () => keyOfRegion(region),
      () => divide(region),
    );
    const front = grow(parts[0]);
    if (parts.length === 1) return front;
    const back = grow(parts[1]);
    if (front === NO_CELL && back === NO_CELL) return NO_CELL;
    const node = { plane, front, back };
    const cut = parts[1].hull[parts[1].hull.length - 1];
    if (front !== NO_CELL && back !== NO_CELL && cut.plane === plane) dividers.push({ node, polygon: cut.polygon });
    return node;
  };
  return { tree: grow({ hull: boxHull(box), walls }), cells, dividers };
}

/** The parts in front of the best plane and behind it. There is only one if that plane is a side of the region. */
function divide({ hull, walls }: Region): { plane: Plane; parts: Region[] } {
  const plane = bestPlane(walls, CELL_COSTS);
  const { front, back } = sortShards(walls, plane);
  const side = sideOfHull(hull, plane);
  if (side !== BOTH) return { plane, parts: [{ hull, walls: side === FRONT ? front : back }] };
  const halves = splitHull(hull, plane);
  return {
    plane,
    parts: [
      { hull: halves[0], walls: front },
      { hull: halves[1], walls: back },
    ],
  };
}

export function emptyCell(id: string, medium: Cell['medium'], hull: Hull): Cell {
  return { id, medium, hull, bounds: boundsOfHull(hull), portals: [], walls: [], detail: null };
}

/** Cuts a polygon into the pieces that lie in, or face into, each cell. */
export function distribute(
  tree: BspTree,
  polygon: Polygon,
  plane: Plane,
  take: (cell: number, piece: Polygon) => void,
): void {
  let node = tree;
  let piece = polygon;
  while (typeof node !== 'number') {
    const side = sideOf(piece, node.plane);
    if (side === BOTH) {
      const halves = splitPolygon(piece, node.plane);
      distribute(node.front, halves[0], plane, take);
      piece = halves[1];
      node = node.back;
    } else {
      const isInFront = side === ON ? dot(plane.normal, node.plane.normal) > 0 : side === FRONT;
      node = isInFront ? node.front : node.back;
    }
  }
  if (node !== NO_CELL) take(node, piece);
}
