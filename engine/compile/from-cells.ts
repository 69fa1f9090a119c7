// Written cells to the loaded world.
import type { CellOutline } from '../level/compiler-input.ts';
import { clipBehind, ON, type Polygon, sideOf } from '../math/polygon.ts';
import { emptyCell } from './bsp.ts';
import { sortCells } from './bsp-from-cells.ts';
import { type Shard, shardOf } from './bsp-split.ts';
import { detailTree } from './detail-bsp.ts';
import { type Door, hangDoor } from './doors.ts';
import type { Geometry } from './from-brushes.ts';
import { joinLoops } from './join-loops.ts';
import { link } from './portals.ts';

export function compileCells(outlines: CellOutline[], doors: Door[]): Geometry {
  const { parts, tree } = sortCells(outlines);
  const partsOf = outlines.map((): number[] => []);
  const cells = parts.map(({ outline, hull }, index) => {
    const { id, medium } = outlines[outline];
    const count = partsOf[outline].push(index);
    return emptyCell(count === 1 ? id : `${id}/${count}`, medium, hull);
  });
  /** Calls `take` with each part of a written cell that has some of the polygon. */
  const share = (outline: number, polygon: Polygon, take: (cell: number, piece: Polygon) => void): void => {
    for (const cell of partsOf[outline]) {
      const piece = clipBehind(polygon, parts[cell].cuts);
      if (piece) take(cell, piece);
    }
  };

  const { surfaces, surfaceOf } = joinLoops(outlines.flatMap(({ hull, detail }) => [...hull, ...detail]));
  const details = cells.map((): Shard[] => []);
  outlines.forEach(({ hull, detail }, outline) => {
    for (const face of hull) {
      const surface = surfaceOf.get(face) ?? -1;
      share(outline, face.polygon, (cell, piece) => {
        if (surface >= 0) cells[cell].walls.push({ surface, polygon: piece });
        if (face.portal < 0) return;
        share(face.portal, piece, (to, polygon) =>
          cells[cell].portals.push({ to, plane: face.plane, polygon, door: -1 }),
        );
      });
    }
    for (const face of detail) {
      const surface = surfaceOf.get(face) ?? -1;
      if (surface < 0) continue;
      share(outline, face.polygon, (cell, piece) => details[cell].push(shardOf(piece, face.plane, surface)));
    }
  });

  parts.forEach(({ outline, hull, cuts }, from) => {
    cells[from].detail = detailTree(details[from]);
    for (const { plane, polygon } of hull) {
      if (!cuts.some((cut) => sideOf(polygon, cut) === ON)) continue;
      share(outline, polygon, (to, piece) => to > from && link(cells, from, to, piece, plane));
    }
  });
  for (const door of doors) hangDoor(door, cells, (polygon) => [polygon]);
  return { surfaces, cells, tree, leak: null };
}
