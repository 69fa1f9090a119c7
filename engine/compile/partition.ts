// Divides space into convex cells along the planes of its walls.
import { type Cell, type CellTree, type Medium, NO_CELL } from '../level/world.ts';
import type { Bounds } from '../math/bounds.ts';
import type { Plane } from '../math/plane.ts';
import { BOTH, FRONT, meanOf, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import { boundsOfHull, boxHull, cornersOfHull, type Hull, sideOfHull, splitHull } from './hull.ts';
import { bestPlane, type Costs, type Shard, sortShards } from './shards.ts';

/** Cells, and the tree that finds them. */
export interface Partition {
  cells: Cell[];
  tree: CellTree;
}

const CELL_COSTS: Costs = { imbalance: 0.04, area: 2, slant: 1, candidates: 40 };

/** No wall crosses a leaf of the tree, so one point of it tells its medium. */
export function partition(walls: Shard[], box: Bounds, mediumAt: (point: Vec3) => Medium): Partition {
  const cells: Cell[] = [];
  const divide = (hull: Hull, shards: Shard[]): CellTree => {
    if (shards.length === 0) {
      const medium = mediumAt(meanOf(cornersOfHull(hull)));
      return medium === 'solid' ? NO_CELL : cells.push(emptyCell(`cell-${cells.length}`, medium, hull)) - 1;
    }
    const plane = bestPlane(shards, CELL_COSTS);
    const sorted = sortShards(shards, plane);
    const side = sideOfHull(hull, plane);
    if (side !== BOTH) return divide(hull, side === FRONT ? sorted.front : sorted.back);
    const halves = splitHull(hull, plane);
    const front = divide(halves[0], sorted.front);
    const back = divide(halves[1], sorted.back);
    return front === NO_CELL && back === NO_CELL ? NO_CELL : { plane, front, back };
  };
  return { tree: divide(boxHull(box), walls), cells };
}

export function emptyCell(id: string, medium: Cell['medium'], hull: Hull): Cell {
  return { id, medium, hull, bounds: boundsOfHull(hull), portals: [], walls: [], detail: null };
}

/** Cuts a polygon into the pieces that lie in, or face into, each cell. */
export function distribute(
  tree: CellTree,
  polygon: Polygon,
  plane: Plane,
  take: (cell: number, piece: Polygon) => void,
): void {
  let node = tree;
  let piece = polygon;
  while (typeof node !== 'number') {
    const side = sideOf(piece, node.plane);
    if (side === BOTH) {
      const [front, back] = splitPolygon(piece, node.plane);
      distribute(node.front, front, plane, take);
      [node, piece] = [node.back, back];
    } else {
      const isInFront = side === ON ? dot(plane.normal, node.plane.normal) > 0 : side === FRONT;
      node = isInFront ? node.front : node.back;
    }
  }
  if (node !== NO_CELL) take(node, piece);
}
