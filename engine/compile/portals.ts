// Opens portals wherever two cells touch.

import { flipPlane, type Plane } from '../math/plane.ts';
import { breadthOf, type Polygon } from '../math/polygon.ts';
import type { Cell } from '../world/world.ts';
import { type Divider, distribute } from './bsp.ts';

/** An opening narrower than this many metres is rounding, not a way through. */
export const NARROWEST_PORTAL = 1e-4;

export function openPortals(
  { cells, dividers }: { cells: Cell[]; dividers: Divider[] },
  isOpen: (polygon: Polygon, plane: Plane) => boolean,
): void {
  for (const { node, polygon } of dividers) {
    const backward = flipPlane(node.plane);
    distribute(node.front, polygon, node.plane, (from, side) => {
      distribute(node.back, side.toReversed(), backward, (to, piece) => {
        if (breadthOf(piece) > NARROWEST_PORTAL && isOpen(piece, backward)) link(cells, from, to, piece, backward);
      });
    });
  }
}

/** Joins two cells both ways. The polygon and its plane face `to`. */
export function link(cells: Cell[], from: number, to: number, polygon: Polygon, plane: Plane): void {
  cells[from].portals.push({ to, plane: flipPlane(plane), polygon: polygon.toReversed(), door: -1 });
  cells[to].portals.push({ to: from, plane, polygon, door: -1 });
}
