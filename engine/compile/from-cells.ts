// Compiles a level that lists its cells explicitly, with their faces and portals. Such a level needs no CSG or outside
// fill, but it still needs a BSP tree, merged surfaces and detail trees.
import type { CellOutline } from '../level/compiler-input.ts';
import { clipBehind, ON, type Polygon, sideOf } from '../math/polygon.ts';
import { createEmptyCell } from './bsp.ts';
import { buildBspFromCells } from './bsp-from-cells.ts';
import { createSplitterFace, type SplitterFace } from './bsp-split.ts';
import { buildDetailBsp } from './detail-bsp.ts';
import { type DoorGeometry, markDoorPortals } from './doors.ts';
import type { CompiledGeometry } from './from-brushes.ts';
import { mergeCellFaces } from './merge-cell-faces.ts';
import { addPortalPair } from './portals.ts';

export function compileCells(outlines: CellOutline[], doors: DoorGeometry[]): CompiledGeometry {
  const { parts, tree } = buildBspFromCells(outlines);
  const partsByOutline = outlines.map((): number[] => []);
  const cells = parts.map(({ outline, hull }, index) => {
    const { id, medium } = outlines[outline];
    const count = partsByOutline[outline].push(index);
    return createEmptyCell(count === 1 ? id : `${id}/${count}`, medium, hull);
  });
  /** Clips a polygon to each part of a written cell, and calls `visit` for each fragment that is left. */
  const clipToParts = (outline: number, polygon: Polygon, visit: (cell: number, fragment: Polygon) => void): void => {
    for (const cell of partsByOutline[outline]) {
      const fragment = clipBehind(polygon, parts[cell].cuts);
      if (fragment) visit(cell, fragment);
    }
  };

  const { surfaces, surfaceOf } = mergeCellFaces(outlines.flatMap(({ hull, detail }) => [...hull, ...detail]));
  const details = cells.map((): SplitterFace[] => []);
  outlines.forEach(({ hull, detail }, outline) => {
    for (const face of hull) {
      const surface = surfaceOf.get(face) ?? -1;
      clipToParts(outline, face.polygon, (cell, fragment) => {
        if (surface >= 0) cells[cell].walls.push({ surface, polygon: fragment });
        if (face.portal < 0) return;
        clipToParts(face.portal, fragment, (to, polygon) =>
          cells[cell].portals.push({ to, plane: face.plane, polygon, door: -1 }),
        );
      });
    }
    for (const face of detail) {
      const surface = surfaceOf.get(face) ?? -1;
      if (surface < 0) continue;
      clipToParts(outline, face.polygon, (cell, fragment) =>
        details[cell].push(createSplitterFace(fragment, face.plane, surface)),
      );
    }
  });

  // Build the detail trees. Where a cell was cut into parts, add portals across the cuts to join the parts.
  parts.forEach(({ outline, hull, cuts }, from) => {
    cells[from].detail = buildDetailBsp(details[from]);
    for (const { plane, polygon } of hull) {
      if (!cuts.some((cut) => sideOf(polygon, cut) === ON)) continue;
      clipToParts(outline, polygon, (to, fragment) => to > from && addPortalPair(cells, from, to, fragment, plane));
    }
  });
  for (const door of doors) markDoorPortals(door, cells, (polygon) => [polygon]);
  return { surfaces, cells, tree, leak: null };
}
