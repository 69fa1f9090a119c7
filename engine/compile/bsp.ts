// Builds the world's binary space partitioning (BSP) tree, by splitting space recursively along the planes of the
// structural faces. Each non-solid leaf becomes a convex cell, and each solid leaf is `NO_CELL`.

import type { Bounds } from '../math/bounds.ts';
import { Digest } from '../math/digest.ts';
import type { Plane } from '../math/plane.ts';
import { BOTH, cornersOfFaces, FRONT, meanOf, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';
import { dot, type Vec3 } from '../math/vec3.ts';
import { type Memo, memoizeByIdentity } from '../util/memo.ts';
import { type BspTree, type Cell, type Medium, NO_CELL } from '../world/world.ts';
import {
  chooseSplittingPlane,
  keyOfBspFaces,
  keyOfFaces,
  type SplitCosts,
  type SplitterFace,
  splitFacesByPlane,
} from './bsp-split.ts';
import { boundsOfHull, boxHull, type Hull, sideOfHull, splitHull } from './cell-hull.ts';

/** A BSP tree, and the cells that its leaves index. */
export interface CellBsp {
  cells: Cell[];
  tree: BspTree;
}

/**
 * The part of a node's splitting plane that lies inside the node's volume. The polygon faces the front child.
 * `makePortals` cuts it into the portals between leaves.
 */
export interface NodePortal {
  node: Exclude<BspTree, number>;
  polygon: Polygon;
}

const CELL_SPLIT_COSTS: SplitCosts = { imbalance: 0.04, areaBonus: 2, nonAxial: 1, maxCandidates: 40 };

/** The convex volume of a node, and the faces inside it that have not yet been used as splitters. */
interface BspRegion {
  hull: Hull;
  splitters: SplitterFace[];
}

/** Returns the memo key of a region. An edit leaves most regions unchanged, so their splits can be reused. */
const keyOfRegion = memoizeByIdentity(
  ({ hull, splitters }: BspRegion): number =>
    new Digest().addKey(keyOfFaces(hull)).addKey(keyOfBspFaces(splitters)).key,
);
const interiorPointOf = memoizeByIdentity((hull: Hull): Vec3 => meanOf(cornersOfFaces(hull)));

/**
 * Builds a BSP tree over `box`, splitting until no splitter is left. No face then crosses a leaf, so `mediumAt` is
 * called with just one point of each leaf. The cells have no portals or surfaces yet.
 */
export function buildBsp(
  splitters: SplitterFace[],
  box: Bounds,
  mediumAt: (point: Vec3) => Medium,
  memo: Memo,
): CellBsp & { nodePortals: NodePortal[] } {
  const nodePortals: NodePortal[] = [];
  const cells: Cell[] = [];
  const buildNode = (region: BspRegion): BspTree => {
    if (region.splitters.length === 0) {
      const medium = mediumAt(interiorPointOf(region.hull));
      return medium === 'solid'
        ? NO_CELL
        : cells.push(createEmptyCell(`cell-${cells.length}`, medium, region.hull)) - 1;
    }
    const { plane, parts } = memo.getOrCompute(
      'region split',
      () => keyOfRegion(region),
      () => splitRegion(region),
    );
    const front = buildNode(parts[0]);
    if (parts.length === 1) return front;
    const back = buildNode(parts[1]);
    if (front === NO_CELL && back === NO_CELL) return NO_CELL;
    const node = { plane, front, back };
    // `splitHull` puts the new face last, unless the cut was too small to make one.
    const splitFace = parts[1].hull[parts[1].hull.length - 1];
    if (front !== NO_CELL && back !== NO_CELL && splitFace.plane === plane)
      nodePortals.push({ node, polygon: splitFace.polygon });
    return node;
  };
  return { tree: buildNode({ hull: boxHull(box), splitters }), cells, nodePortals };
}

/**
 * Chooses a splitting plane, and returns the region in front of it and the region behind it. If the plane only touches
 * the region's boundary, there is one part: the same volume, with fewer splitters.
 */
function splitRegion({ hull, splitters }: BspRegion): { plane: Plane; parts: BspRegion[] } {
  const plane = chooseSplittingPlane(splitters, CELL_SPLIT_COSTS);
  const { front, back } = splitFacesByPlane(splitters, plane);
  const side = sideOfHull(hull, plane);
  if (side !== BOTH) return { plane, parts: [{ hull, splitters: side === FRONT ? front : back }] };
  const halves = splitHull(hull, plane);
  return {
    plane,
    parts: [
      { hull: halves[0], splitters: front },
      { hull: halves[1], splitters: back },
    ],
  };
}

export function createEmptyCell(id: string, medium: Cell['medium'], hull: Hull): Cell {
  return { id, medium, hull, bounds: boundsOfHull(hull), portals: [], walls: [], detail: null };
}

/**
 * Pushes a polygon down the tree, splitting it at the nodes, and calls `visit` for each fragment that reaches a cell. A
 * fragment that lies in a splitting plane goes to the side that it faces. Fragments in solid leaves are dropped.
 */
export function filterPolygonIntoCells(
  tree: BspTree,
  polygon: Polygon,
  plane: Plane,
  visit: (cell: number, fragment: Polygon) => void,
): void {
  let node = tree;
  let fragment = polygon;
  while (typeof node !== 'number') {
    const side = sideOf(fragment, node.plane);
    if (side === BOTH) {
      const halves = splitPolygon(fragment, node.plane);
      filterPolygonIntoCells(node.front, halves[0], plane, visit);
      fragment = halves[1];
      node = node.back;
    } else {
      const isInFront = side === ON ? dot(plane.normal, node.plane.normal) > 0 : side === FRONT;
      node = isInFront ? node.front : node.back;
    }
  }
  if (node !== NO_CELL) visit(node, fragment);
}
