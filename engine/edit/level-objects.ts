// Lists the objects that a level's JSON places (brushes, prefab instances, lights, entities and cells), each with its
// source in the text and its transform to world space. The editor selects and edits these objects.

import { MAX_BRUSHES, MAX_PREFAB_DEPTH } from '../io/limits.ts';
import { childSource, type JsonSource } from '../io/problems.ts';
import { convexPiecesOf } from '../level/brushes/convex-pieces.ts';
import type { ConvexPiece } from '../level/brushes/shapes.ts';
import type { Library, Written } from '../level/library.ts';
import { brushMatrixOf, copyMatricesOf, countCopies } from '../level/placement.ts';
import type { BrushJson, CellJson, ContentsJson, EntityJson, LevelJson, LightJson } from '../level/schema.ts';
import { boundsOf, centreOf } from '../math/bounds.ts';
import { identity, type Mat4, multiply, transformPoint } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';

/** The JSON of an object, tagged with its kind. */
type TaggedJson =
  | { kind: 'brush' | 'prefab'; json: BrushJson }
  | { kind: 'light'; json: LightJson }
  | { kind: 'entity'; json: EntityJson }
  | { kind: 'cell'; json: CellJson };

/** One instance of an entry in a level's JSON. Prefabs and `repeat` make several objects with the same `source`. */
export type LevelObject = TaggedJson & {
  source: JsonSource;
  /** A unique identifier, which stays the same when the object's values are edited. */
  key: string;
  /** The prefab instance or the entity that contains this object, or null at the top level. */
  parent: LevelObject | null;
  /** The transform to world space from the space in which the object's `at` is written. */
  parentToWorld: Mat4;
};

/**
 * Returns all the objects of a level, parents before their children. Objects beyond the loader's limits are omitted.
 */
export function listLevelObjects(level: Written<LevelJson>, { prefabs }: Pick<Library, 'prefabs'>): LevelObject[] {
  const objects: LevelObject[] = [];

  function addCopies(
    content: TaggedJson,
    source: JsonSource,
    parent: LevelObject | null,
    parentToWorld: Mat4,
    depth: number,
  ): void {
    const repeat = content.kind === 'cell' ? undefined : content.json.repeat;
    if (objects.length + countCopies(repeat) > MAX_BRUSHES) return;
    for (const [index, copy] of copyMatricesOf(repeat).entries()) {
      const key = `${parent?.key ?? ''}/${source.path.slice(-2).join()},${index}`;
      const object: LevelObject = {
        ...content,
        source,
        key,
        parent,
        parentToWorld: copy ? multiply(parentToWorld, copy) : parentToWorld,
      };
      objects.push(object);
      const prefab = object.kind === 'prefab' && depth < MAX_PREFAB_DEPTH && prefabs.get(object.json.prefab ?? '');
      if (prefab) addContents(prefab, object, localToWorldOf(object), depth + 1);
      if (object.kind === 'entity')
        addContents({ json: { brushes: object.json.brushes }, source }, object, object.parentToWorld, depth);
    }
  }

  function addContents(
    { json, source }: Written<ContentsJson>,
    parent: LevelObject | null,
    parentToWorld: Mat4,
    depth: number,
  ): void {
    json.brushes?.forEach((json, index) => {
      const kind = json.prefab === undefined ? 'brush' : 'prefab';
      addCopies({ kind, json }, childSource(source, 'brushes', index), parent, parentToWorld, depth);
    });
    json.lights?.forEach((json, index) => {
      addCopies({ kind: 'light', json }, childSource(source, 'lights', index), parent, parentToWorld, depth);
    });
    json.entities?.forEach((json, index) => {
      addCopies({ kind: 'entity', json }, childSource(source, 'entities', index), parent, parentToWorld, depth);
    });
  }

  addContents(level, null, identity(), 0);
  level.json.cells?.forEach((json, index) => {
    addCopies({ kind: 'cell', json }, childSource(level.source, 'cells', index), null, identity(), 0);
  });
  return objects;
}

const piecesByBrush = new WeakMap<BrushJson, ConvexPiece[]>();

/** Returns the convex pieces of a brush, in its local space. The list is empty if the brush is invalid. */
export function convexPiecesOfBrush(brush: BrushJson): ConvexPiece[] {
  const pieces = piecesByBrush.get(brush) ?? convexPiecesOf(brush);
  if (typeof pieces === 'string') return [];
  piecesByBrush.set(brush, pieces);
  return pieces;
}

/** Returns the centre of a brush's bounds in its local space. A brush without a `pivot` rotates about this point. */
export function centreOfBrush(brush: BrushJson): Vec3 {
  const corners = convexPiecesOfBrush(brush).flatMap((piece) => piece.flatMap(({ polygon }) => polygon));
  return corners.length > 0 ? centreOf(boundsOf(corners)) : [0, 0, 0];
}

/**
 * Returns the transform to world space from an object's local space, which is the space of a brush's `box`, P, S and T,
 * or of a prefab's contents.
 */
export function localToWorldOf(object: LevelObject): Mat4 {
  if (object.kind !== 'brush' && object.kind !== 'prefab') return object.parentToWorld;
  const placement = brushMatrixOf(object.json, () => centreOfBrush(object.json));
  return placement ? multiply(object.parentToWorld, placement) : object.parentToWorld;
}

/** Returns one point in world space that represents an object: its `at`, or the centre of a brush or cell. */
export function objectPositionOf(object: LevelObject): Vec3 {
  if (object.kind === 'cell') return centreOf(boundsOf(object.json.vertices));
  if (object.kind !== 'light' && object.kind !== 'entity') {
    return transformPoint(localToWorldOf(object), centreOfBrush(object.json));
  }
  const firstBrush = object.kind === 'entity' && !object.json.at ? object.json.brushes?.[0] : undefined;
  if (firstBrush) return objectPositionOf({ ...object, kind: 'brush', json: firstBrush });
  return transformPoint(object.parentToWorld, object.json.at ?? [0, 0, 0]);
}

/** Returns the object's ancestors, outermost first, followed by the object itself. */
export function ancestryOf(object: LevelObject): LevelObject[] {
  return object.parent ? [...ancestryOf(object.parent), object] : [object];
}

/** Returns a short label for an object, such as `air box “hall”`. */
export function objectTitleOf(object: LevelObject): string {
  const id = object.json.id === undefined ? '' : ` “${object.json.id}”`;
  if (object.kind === 'entity') return object.json.type + id;
  if (object.kind === 'prefab') return `${object.json.prefab}${id}`;
  if (object.kind !== 'brush') return object.kind + id;
  const { op = 'solid', shape, box, patch } = object.json;
  if (patch) return `patch${id}`;
  return `${op} ${shape ?? (box ? 'box' : 'brush')}${id}`;
}
