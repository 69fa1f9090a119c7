// The faces of a brush or cell as the loader textures them, and the entry in which each one's finish is written.

import { type JsonSource, within } from '../io/problems.ts';
import { placePiece } from '../level/brushes/place-brush.ts';
import type { ShapeFace, SideName } from '../level/brushes/shapes.ts';
import type { BrushJson, CellJson, SurfaceJson } from '../level/schema.ts';
import { createFinishes, finishOf } from '../level/tex-info.ts';
import type { Basis } from '../math/mapping.ts';
import { flipPlane, heightAbove, type Plane } from '../math/plane.ts';
import { meanOf, type Polygon, planeOf } from '../math/polygon.ts';
import type { Material } from '../world/world.ts';
import { lineageOf, matrixOf, shapeOfBrush, type Thing } from './survey.ts';

/** One face, in the world. */
export interface Face {
  /** Its key in `surfaces`, or its number. */
  name: string;
  /** Faces the side that is seen. */
  plane: Plane;
  polygon: Polygon;
  basis: Basis;
  material: string;
  /** The entry that it has now, or else its brush. */
  source: JsonSource;
  /** What that entry says. */
  written: SurfaceJson;
  /** Whether `fit` is in force, from the entry or from the brush. */
  fit: SurfaceJson['fit'];
  /** The whole thing's JSON, with these fields changed in an entry for this face. Undefined removes one. */
  with(changes: SurfaceJson): Thing['json'];
}

/** `materials` gives the sizes of the bases that are not written. */
export function facesOf(thing: Thing, materials: Material[]): Face[] {
  const finishes = createFinishes(materials, false, 'warning', (): void => {});
  const nameOf = (index: number): string => finishes.materials[index].name;
  if (thing.kind === 'cell') {
    return loopsOf(thing.json).map(({ list, index, written, ...shape }): Face => {
      const source = within(thing.source, list, index);
      const { material, basis } = finishOf(
        written,
        finishes.indexOf(written.material, source),
        shape,
        null,
        source,
        finishes,
      );
      const change = (changes: SurfaceJson): CellJson => ({
        ...thing.json,
        [list]: thing.json[list]?.with(index, { ...written, ...changes }),
      });
      const name = `surface ${index + 1}`;
      return { ...shape, name, basis, material: nameOf(material), source, written, fit: written.fit, with: change };
    });
  }
  if (thing.kind !== 'brush') return [];
  const brush = thing.json;
  const swap = (name: string): string =>
    lineageOf(thing).reduceRight((now, { kind, json }) => (kind === 'prefab' && json.swap?.[now]) || now, name);
  return shapeOfBrush(brush).flatMap((piece) =>
    placePiece(thing, piece, matrixOf(thing), swap, finishes).faces.map((placed, index): Face => {
      const side = piece[index];
      const { op = 'solid' } = brush;
      const isSeenFromOutside = op === 'solid' || (op === 'water' && placed.plane.normal[2] > 0.5);
      const written = writtenOf(brush, side);
      return {
        ...placed,
        name: side.index === undefined ? side.names[0] : `face ${side.index + 1}`,
        plane: isSeenFromOutside ? placed.plane : flipPlane(placed.plane),
        material: nameOf(placed.material),
        written,
        fit: written.fit ?? brush.fit,
        with: (changes: SurfaceJson): BrushJson => withFinish(brush, side, changes),
      };
    }),
  );
}

/** A brush's JSON with one material on all of its faces. */
export function withMaterial(brush: BrushJson, material: string): BrushJson {
  const entries = Object.entries(brush.surfaces ?? {}).flatMap(([side, entry]) => {
    const { material: _, ...rest } = surfaceOf(entry);
    return Object.keys(rest).length > 0 ? [[side, rest]] : [];
  });
  const faces = brush.faces?.map((face) => (face.material === undefined ? face : { ...face, material }));
  return { ...brush, material, faces, surfaces: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}

function surfaceOf(entry: string | SurfaceJson | undefined): SurfaceJson {
  return typeof entry === 'string' ? { material: entry } : (entry ?? {});
}

function entryOf({ surfaces }: BrushJson, names: readonly SideName[]): SurfaceJson {
  return surfaceOf(names.map((name) => surfaces?.[name]).find((entry) => entry !== undefined));
}

function writtenOf(brush: BrushJson, { names, index }: ShapeFace): SurfaceJson {
  return { ...entryOf(brush, names), ...(index === undefined ? {} : brush.faces?.[index]) };
}

/** A face that shared `sides` gets an entry of its own, which starts as a copy. */
function withFinish(brush: BrushJson, { names, index }: ShapeFace, changes: SurfaceJson): BrushJson {
  if (brush.faces && index !== undefined) {
    return { ...brush, faces: brush.faces.with(index, { ...brush.faces[index], ...changes }) };
  }
  const entry = { ...entryOf(brush, names), ...changes };
  const { material, ...rest } = entry;
  const isPlain = Object.values(rest).every((value) => value === undefined);
  const hidesAnother = names.slice(1).some((name) => brush.surfaces?.[name] !== undefined);
  const isNeedless = isPlain && !hidesAnother && (material ?? brush.material) === brush.material;
  const isShort = isPlain && material !== undefined && typeof brush.surfaces?.[names[0]] !== 'object';
  const surfaces = { ...brush.surfaces, [names[0]]: isNeedless ? undefined : isShort ? material : entry };
  return { ...brush, surfaces: Object.values(surfaces).some((each) => each !== undefined) ? surfaces : undefined };
}

interface Loop {
  list: 'surfaces' | 'detail';
  index: number;
  written: CellJson['surfaces'][number];
  plane: Plane;
  polygon: Polygon;
}

function loopsOf(cell: CellJson): Loop[] {
  const inside = meanOf(cell.vertices);
  return (['surfaces', 'detail'] as const).flatMap((list) =>
    (cell[list] ?? []).flatMap((written, index): Loop[] => {
      const polygon = written.loop.map((corner) => cell.vertices[corner]);
      const isDrawn = !written.hidden && (written.portal === undefined || written.material !== undefined);
      if (!isDrawn || !polygon.every(Boolean)) return [];
      const plane = planeOf(polygon);
      const isBackward = list === 'surfaces' && heightAbove(plane, inside) < 0;
      return [{ list, index, written, polygon, plane: isBackward ? flipPlane(plane) : plane }];
    }),
  );
}
