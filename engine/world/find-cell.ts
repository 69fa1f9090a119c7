// Spatial queries on a world's BSP tree: the cell at a point, and the cells that a box touches.
import { type Bounds, maxSignedDistance, minSignedDistance, overlaps } from '../math/bounds.ts';
import { PLANE_EPSILON, signedDistance } from '../math/plane.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type BspTree, type Cell, type DetailNode, type Facet, NO_CELL, type World } from './world.ts';

/**
 * In metres. Cells in a level file may have rounded coordinates, so a point this far outside still counts as inside.
 */
const HULL_TOLERANCE = 1e-3;

/**
 * Returns the index of the cell that contains a point, or `NO_CELL` if there is none. Detail is not tested, so the
 * point may still be inside a solid that stands in the cell.
 */
export function cellAt(world: Pick<World, 'tree' | 'cells'>, point: Vec3, tree: BspTree = world.tree): number {
  let node = tree;
  while (typeof node !== 'number') {
    const distance = signedDistance(node.plane, point);
    const near = distance >= 0 ? node.front : node.back;
    // A point on the plane may belong to a cell on either side.
    if (Math.abs(distance) <= PLANE_EPSILON) {
      const cell = cellAt(world, point, near);
      return cell === NO_CELL ? cellAt(world, point, distance >= 0 ? node.back : node.front) : cell;
    }
    node = near;
  }
  if (node === NO_CELL) return NO_CELL;
  const { hull } = world.cells[node];
  for (let i = 0; i < hull.length; i++) if (signedDistance(hull[i].plane, point) > HULL_TOLERANCE) return NO_CELL;
  return node;
}

/**
 * Appends to `found` the index of every cell that a box touches, and returns `found`. The test is conservative, so it
 * may include cells that are only near the box.
 */
export function cellsTouching(
  world: Pick<World, 'tree' | 'cells'>,
  box: Bounds,
  found: number[] = [],
  tree: BspTree = world.tree,
): number[] {
  if (typeof tree !== 'number') {
    if (maxSignedDistance(tree.plane, box) >= -PLANE_EPSILON) cellsTouching(world, box, found, tree.front);
    if (minSignedDistance(tree.plane, box) <= PLANE_EPSILON) cellsTouching(world, box, found, tree.back);
  } else if (tree !== NO_CELL && overlaps(world.cells[tree].bounds, box, PLANE_EPSILON)) found.push(tree);
  return found;
}

/** Returns all the facets in a cell's detail tree, in no particular order. */
export function detailFacetsOf(cell: Cell): Facet[] {
  const facets: Facet[] = [];
  const nodes: (DetailNode | null)[] = [cell.detail];
  for (const node of nodes) {
    if (!node) continue;
    facets.push(...node.facets);
    nodes.push(node.front, node.back);
  }
  return facets;
}
