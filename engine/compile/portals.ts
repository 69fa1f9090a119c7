// Makes the portals of a BSP tree: one pair for each convex polygon where two cells touch.

import { flipPlane, type Plane } from '../math/plane.ts';
import { approximateWidthOf, type Polygon } from '../math/polygon.ts';
import type { Cell } from '../world/world.ts';
import { filterPolygonIntoCells, type NodePortal } from './bsp.ts';

/** An opening narrower than this many metres is a rounding error, and gets no portal. */
export const MIN_PORTAL_WIDTH = 1e-4;

/**
 * Adds portals to the cells. Each node's portal is pushed down the node's front subtree, and each resulting fragment
 * down its back subtree, which finds the cells on both sides. `isOpen` can reject a portal by returning false.
 */
export function makePortals(
  { cells, nodePortals }: { cells: Cell[]; nodePortals: NodePortal[] },
  isOpen: (polygon: Polygon, plane: Plane) => boolean,
): void {
  for (const { node, polygon } of nodePortals) {
    const backward = flipPlane(node.plane);
    filterPolygonIntoCells(node.front, polygon, node.plane, (from, frontFragment) => {
      filterPolygonIntoCells(node.back, frontFragment.toReversed(), backward, (to, fragment) => {
        if (approximateWidthOf(fragment) > MIN_PORTAL_WIDTH && isOpen(fragment, backward))
          addPortalPair(cells, from, to, fragment, backward);
      });
    });
  }
}

/** Adds a portal from cell `from` to cell `to`, and the portal back. The polygon and its plane must face into `to`. */
export function addPortalPair(cells: Cell[], from: number, to: number, polygon: Polygon, plane: Plane): void {
  cells[from].portals.push({ to, plane: flipPlane(plane), polygon: polygon.toReversed(), door: -1 });
  cells[to].portals.push({ to: from, plane, polygon, door: -1 });
}
