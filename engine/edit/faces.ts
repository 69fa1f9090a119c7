// Lists the faces of a brush or cell for the editor, textured exactly as the loader textures them. Each face knows the
// JSON entry that holds its material and texture basis, and can return the object's JSON with that entry changed.

import { childSource, type JsonSource } from '../io/problems.ts';
import { placePiece } from '../level/brushes/place-brush.ts';
import type { ShapeFace, SideName } from '../level/brushes/shapes.ts';
import type { BrushJson, CellJson, SurfaceJson } from '../level/schema.ts';
import { createBuildContext, texInfoOf } from '../level/tex-info.ts';
import type { Basis } from '../math/mapping.ts';
import { flipPlane, type Plane, signedDistance } from '../math/plane.ts';
import { meanOf, type Polygon, planeOf } from '../math/polygon.ts';
import type { Material } from '../world/world.ts';
import { ancestryOf, convexPiecesOfBrush, type LevelObject, localToWorldOf } from './level-objects.ts';

/** One face of a brush or cell. Its plane, polygon and basis are in world space. */
export interface EditableFace {
  /** The face's key in `surfaces`, or a numbered label such as `face 3`. */
  name: string;
  /** The plane faces the side from which the face is seen, so it faces inward on an air brush. */
  plane: Plane;
  polygon: Polygon;
  basis: Basis;
  material: string;
  /** The location of the face's JSON entry, or of its brush if it has no entry. */
  source: JsonSource;
  /** The fields that are written in that entry. */
  written: SurfaceJson;
  /** The value of `fit` that applies, from the entry or else from the brush. */
  fit: SurfaceJson['fit'];
  /** Returns the whole object's JSON, with these fields changed in the face's entry. Undefined removes a field. */
  with(changes: SurfaceJson): LevelObject['json'];
}

/** Returns the faces of a brush or cell; other objects have none. `materials` sets the sizes of default bases. */
export function editableFacesOf(object: LevelObject, materials: Material[]): EditableFace[] {
  const texturing = createBuildContext(materials, false, 'warning', (): void => {});
  const nameOf = (index: number): string => texturing.materials[index].name;
  if (object.kind === 'cell') {
    return drawnLoopsOf(object.json).map(({ list, index, written, ...shape }): EditableFace => {
      const source = childSource(object.source, list, index);
      const { material, basis } = texInfoOf(
        written,
        texturing.materialIndexOf(written.material, source),
        shape,
        null,
        source,
        texturing,
      );
      const change = (changes: SurfaceJson): CellJson => ({
        ...object.json,
        [list]: object.json[list]?.with(index, { ...written, ...changes }),
      });
      const name = `surface ${index + 1}`;
      return { ...shape, name, basis, material: nameOf(material), source, written, fit: written.fit, with: change };
    });
  }
  if (object.kind !== 'brush') return [];
  const brush = object.json;
  const swap = (name: string): string =>
    ancestryOf(object).reduceRight(
      (current, { kind, json }) => (kind === 'prefab' && json.swap?.[current]) || current,
      name,
    );
  return convexPiecesOfBrush(brush).flatMap((piece) =>
    placePiece(object, piece, localToWorldOf(object), swap, texturing).faces.map((placed, index): EditableFace => {
      const side = piece[index];
      const { op = 'solid' } = brush;
      const isSeenFromOutside = op === 'solid' || (op === 'water' && placed.plane.normal[2] > 0.5);
      const written = writtenFieldsOf(brush, side);
      return {
        ...placed,
        name: side.index === undefined ? (side.names[0] ?? 'patch') : `face ${side.index + 1}`,
        plane: isSeenFromOutside ? placed.plane : flipPlane(placed.plane),
        material: nameOf(placed.material),
        written,
        fit: written.fit ?? brush.fit,
        with: (changes: SurfaceJson): BrushJson => withSurfaceChanges(brush, side, changes),
      };
    }),
  );
}

/** Returns a brush's JSON with one material on all of its faces. */
export function withMaterial(brush: BrushJson, material: string): BrushJson {
  const entries = Object.entries(brush.surfaces ?? {}).flatMap(([side, entry]) => {
    const { material: _, ...rest } = expandSurfaceEntry(entry);
    return Object.keys(rest).length > 0 ? [[side, rest]] : [];
  });
  const faces = brush.faces?.map((face) => (face.material === undefined ? face : { ...face, material }));
  return { ...brush, material, faces, surfaces: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}

/** An entry in `surfaces` may be just the name of a material. This returns it as an object. */
function expandSurfaceEntry(entry: string | SurfaceJson | undefined): SurfaceJson {
  return typeof entry === 'string' ? { material: entry } : (entry ?? {});
}

/** Returns the entry in `surfaces` that applies to a face. `names` lists the face's keys, the most specific first. */
function surfaceEntryOf({ surfaces }: BrushJson, names: readonly SideName[]): SurfaceJson {
  return expandSurfaceEntry(names.map((name) => surfaces?.[name]).find((entry) => entry !== undefined));
}

function writtenFieldsOf(brush: BrushJson, { names, index }: ShapeFace): SurfaceJson {
  return { ...surfaceEntryOf(brush, names), ...(index === undefined ? {} : brush.faces?.[index]) };
}

/**
 * Returns a brush's JSON with changes to one face, in the shortest form. A face that used a shared entry, such as
 * `sides`, gets an entry of its own, which starts as a copy of the shared one.
 */
function withSurfaceChanges(brush: BrushJson, { names, index }: ShapeFace, changes: SurfaceJson): BrushJson {
  // A patch has one material, and its control points hold its texture coordinates.
  if (brush.patch) return { ...brush, material: changes.material ?? brush.material };
  if (brush.faces && index !== undefined) {
    return { ...brush, faces: brush.faces.with(index, { ...brush.faces[index], ...changes }) };
  }
  const entry = { ...surfaceEntryOf(brush, names), ...changes };
  const { material, ...rest } = entry;
  const hasOnlyMaterial = Object.values(rest).every((value) => value === undefined);
  const hidesAnother = names.slice(1).some((name) => brush.surfaces?.[name] !== undefined);
  const isRedundant = hasOnlyMaterial && !hidesAnother && (material ?? brush.material) === brush.material;
  const usesShorthand = hasOnlyMaterial && material !== undefined && typeof brush.surfaces?.[names[0]] !== 'object';
  const surfaces = { ...brush.surfaces, [names[0]]: isRedundant ? undefined : usesShorthand ? material : entry };
  return { ...brush, surfaces: Object.values(surfaces).some((each) => each !== undefined) ? surfaces : undefined };
}

/** A face of a written cell. `list` and `index` locate it in the cell's JSON. */
interface CellLoop {
  list: 'surfaces' | 'detail';
  index: number;
  written: CellJson['surfaces'][number];
  plane: Plane;
  polygon: Polygon;
}

function drawnLoopsOf(cell: CellJson): CellLoop[] {
  const inside = meanOf(cell.vertices);
  return (['surfaces', 'detail'] as const).flatMap((list) =>
    (cell[list] ?? []).flatMap((written, index): CellLoop[] => {
      const polygon = written.loop.map((corner) => cell.vertices[corner]);
      const isDrawn = !written.hidden && (written.portal === undefined || written.material !== undefined);
      if (!isDrawn || !polygon.every(Boolean)) return [];
      const plane = planeOf(polygon);
      const isBackward = list === 'surfaces' && signedDistance(plane, inside) < 0;
      return [{ list, index, written, polygon, plane: isBackward ? flipPlane(plane) : plane }];
    }),
  );
}
