// Finds the cells at a point or in a box.
import { type Bounds, highestAbove, lowestAbove, overlaps } from '../math/bounds.ts';
import { heightAbove, ON_PLANE } from '../math/plane.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type BspTree, type Cell, type DetailNode, type Facet, NO_CELL, type World } from './world.ts';

/** Written cells are rounded, so a point this close outside one still counts as in it. */
const HULL_TOLERANCE = 1e-3;

/** The cell that holds a point, or `NO_CELL`. The point may yet be inside the cell's detail. */
export function cellAt(world: Pick<World, 'tree' | 'cells'>, point: Vec3, tree: BspTree = world.tree): number {
  let node = tree;
  while (typeof node !== 'number') {
    const distance = heightAbove(node.plane, point);
    const near = distance >= 0 ? node.front : node.back;
    if (Math.abs(distance) <= ON_PLANE) {
      const cell = cellAt(world, point, near);
      return cell === NO_CELL ? cellAt(world, point, distance >= 0 ? node.back : node.front) : cell;
    }
    node = near;
  }
  if (node === NO_CELL) return NO_CELL;
  const { hull } = world.cells[node];
  for (let i = 0; i < hull.length; i++) if (heightAbove(hull[i].plane, point) > HULL_TOLERANCE) return NO_CELL;
  return node;
}

/** Adds to `found` every cell that the box touches, and perhaps a few that it only nears. */
export function cellsTouching(
  world: Pick<World, 'tree' | 'cells'>,
  box: Bounds,
  found: number[] = [],
  tree: BspTree = world.tree,
): number[] {
  if (typeof tree !== 'number') {
    if (highestAbove(tree.plane, box) >= -ON_PLANE) cellsTouching(world, box, found, tree.front);
    if (lowestAbove(tree.plane, box) <= ON_PLANE) cellsTouching(world, box, found, tree.back);
  } else if (tree !== NO_CELL && overlaps(world.cells[tree].bounds, box, ON_PLANE)) found.push(tree);
  return found;
}

/** The facets of a cell's detail, in no particular order. */
export function detailOf(cell: Cell): Facet[] {
  const facets: Facet[] = [];
  const nodes: (DetailNode | null)[] = [cell.detail];
  for (const node of nodes) {
    if (!node) continue;
    facets.push(...node.facets);
    nodes.push(node.front, node.back);
  }
  return facets;
}
