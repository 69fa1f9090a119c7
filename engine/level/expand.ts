// Expands a level's prefabs and repeats into flat lists of brushes, lights and entities in world space. Each copy of a
// thing that has an id gets its own id.

import { coordinateError } from '../io/limits.ts';
import { resolvePathFrom } from '../io/paths.ts';
import { childSource } from '../io/problems.ts';
import { boundsOf, centreOf } from '../math/bounds.ts';
import { type Mat4, transformPoint } from '../math/mat4.ts';
import { cornersOfFaces, type Polygon } from '../math/polygon.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Memo } from '../util/memo.ts';
import type { Entity, Light } from '../world/world.ts';
import { materialsNamedBy, placePiece } from './brushes/place-brush.ts';
import { brushName, textOfBrush } from './brushes/shape-brush.ts';
import type { ConvexPiece } from './brushes/shapes.ts';
import { checkExpansion } from './check-expansion.ts';
import type { Brush, CompilerInput } from './compiler-input.ts';
import { placeLight } from './environment.ts';
import type { Library, Written } from './library.ts';
import { brushMatrixOf, combineMatrices, copyMatricesOf, yawOfMatrix } from './placement.ts';
import type { BrushJson, ContentsJson, EntityJson } from './schema.ts';
import { type EntityFieldRef, resolveSiblingIds } from './sibling-ids.ts';
import type { BuildContext } from './tex-info.ts';

/** Everything that a level places, in world space. */
export interface Expansion {
  brushes: Brush[];
  lights: Light[];
  entities: Entity[];
  bodies: CompilerInput['bodies'];
  /** False if any brush was rejected. */
  allValid: boolean;
}

/** The context in which things are placed: the level itself, or one instance of a prefab. */
interface Scope {
  /** The transform to world space, or null for the identity. */
  matrix: Mat4 | null;
  /** The text that is put before each id, such as `porch/`. */
  prefix: string;
  /** Applies the `swap` of every enclosing prefab instance to a material's name. */
  swap: (material: string) => string;
  /** Identifies `swap` in memo keys: scopes with the same key replace materials in the same way. */
  swapKey: string;
  /**
   * The fields that each enclosing instance's `with` sets on entities, innermost first. Each entry has the id prefix,
   * id suffix and file of the place where it is written, for resolving relative ids and paths.
   */
  overrides: { fields: Partial<EntityJson>; prefix: string; suffix: string; file: string }[];
  /** The list that receives the placed brushes: the level's own, or that of an entity's body. */
  brushes: Brush[];
  /**
   * For each prefab, the number of its instances in this scope that have no id. They are named `name#1`,
   * `name#2` and so on.
   */
  useCounts: Map<string, number>;
}

/** The fields that every entity may have and that are not copied to `Entity.fields`. */
const COMMON_FIELDS = ['type', 'id', 'at', 'yaw', 'brushes', 'repeat'];

/** Expands a level's contents, and reports any problems. Returns null if the level exceeds a limit. */
export function expandContents(
  level: Written<ContentsJson>,
  library: Library,
  context: BuildContext,
  memo: Memo,
): Expansion | null {
  const checked = checkExpansion(level, library, context, memo);
  if (!checked) return null;
  const { report } = context;
  const expansion: Expansion = { brushes: [], lights: [], entities: [], bodies: [], allValid: checked.allValid };
  const fieldRefs: EntityFieldRef[] = [];
  // A short id that stands, in memo keys, for everything about the materials that affects a placed brush.
  const materialsId = memo.getOrCompute(
    'materials',
    () => JSON.stringify([library.complete, context.severity, context.materials.map(({ name, size }) => [name, size])]),
    memo.nextId,
  );

  function place({ json, source }: Written<ContentsJson>, scope: Scope): void {
    json.brushes?.forEach((brush, index) => {
      placeBrush({ json: brush, source: childSource(source, 'brushes', index) }, scope);
    });
    json.lights?.forEach((written, index) => {
      for (const [matrix, suffix] of copiesIn(scope, written.repeat)) {
        const light = placeLight({ json: written, source: childSource(source, 'lights', index) }, matrix);
        if (written.id !== undefined) light.id = scope.prefix + written.id + suffix;
        const tooFar = coordinateError([light.at]);
        if (tooFar) report(context.severity, light.source, `this light ${tooFar}`);
        else expansion.lights.push(light);
      }
    });
    json.entities?.forEach((entity, index) => {
      for (const [matrix, suffix] of copiesIn(scope, entity.repeat)) {
        placeEntity({ json: entity, source: childSource(source, 'entities', index) }, { ...scope, matrix }, suffix);
      }
    });
  }

  function placeBrush(brush: Written<BrushJson>, scope: Scope): void {
    const { json, source } = brush;
    const pieces = checked?.pieces.get(json);
    // Unknown materials are reported even if the brush itself was rejected.
    for (const named of materialsNamedBy(brush)) context.materialIndexOf(scope.swap(named.json), named.source);
    if (!pieces) return;
    if (json.prefab !== undefined) {
      const localMatrix = brushMatrixOf(json, () => centreOfFaces([]));
      for (const [copy, suffix] of copiesIn(scope, json.repeat)) {
        placePrefab(json.prefab, brush, { ...scope, matrix: combineMatrices(copy, localMatrix) }, suffix);
      }
      return;
    }
    // Placed brushes are cached only if they caused no problem, so that every load reports the problem again.
    const cached = memo.getOrCompute(
      'brushes',
      () =>
        `${materialsId} ${source.file} ${source.path} ${scope.matrix} ${scope.swapKey} ${scope.prefix}\n${textOfBrush(json)}`,
      (): { brushes?: Brush[] } => ({}),
    );
    const problemsBefore = context.problemCount;
    const brushes = cached.brushes ?? placeCopies(brush, pieces, scope);
    if (context.problemCount === problemsBefore) cached.brushes = brushes;
    for (const placed of brushes) scope.brushes.push(placed);
  }

  function placeCopies(brush: Written<BrushJson>, pieces: ConvexPiece[], scope: Scope): Brush[] {
    const { json, source } = brush;
    const localMatrix = brushMatrixOf(json, () => centreOfFaces(pieces.flat()));
    const brushes: Brush[] = [];
    for (const [copy, suffix] of copiesIn(scope, json.repeat)) {
      const matrix = combineMatrices(copy, localMatrix);
      for (const piece of pieces) {
        const placed = placePiece(brush, piece, matrix, scope.swap, context);
        if (json.id !== undefined) placed.id = scope.prefix + json.id + suffix;
        const distantFace = placed.faces.find(({ polygon }) => coordinateError(polygon));
        if (distantFace) report(context.severity, source, `${brushName(json)} ${coordinateError(distantFace.polygon)}`);
        else brushes.push(placed);
        expansion.allValid &&= !distantFace;
      }
    }
    return brushes;
  }

  function placePrefab(name: string, { json, source }: Written<BrushJson>, scope: Scope, suffix: string): void {
    const prefab = library.prefabs.get(name);
    if (!prefab) return;
    if (json.id === undefined) scope.useCounts.set(name, (scope.useCounts.get(name) ?? 0) + 1);
    const instance = json.id === undefined ? `${name}#${scope.useCounts.get(name)}` : json.id + suffix;
    const swaps = new Map<string, string>();
    for (const [from, to] of Object.entries(json.swap ?? {})) {
      // An unknown material is reported here, at the `swap` that names it, and not inside the prefab.
      const index = context.materialIndexOf(to, childSource(source, 'swap', from));
      if (context.materials[index].name === to) swaps.set(from, to);
    }
    place(prefab, {
      ...scope,
      prefix: `${scope.prefix}${instance}/`,
      swap: (material) => scope.swap(swaps.get(material) ?? material),
      swapKey: swaps.size > 0 ? scope.swapKey + JSON.stringify([...swaps]) : scope.swapKey,
      overrides: [{ fields: json.with ?? {}, prefix: scope.prefix, suffix, file: source.file }, ...scope.overrides],
      useCounts: new Map(),
    });
  }

  function placeEntity({ json, source }: Written<EntityJson>, scope: Scope, suffix: string): void {
    const { matrix, prefix } = scope;
    const layers = [{ fields: json, prefix, suffix, file: source.file }, ...scope.overrides];
    const { type, id, at, yaw = 0 }: EntityJson = Object.assign({}, ...layers.map(({ fields }) => fields));
    const brushes: Brush[] = [];
    place({ json: { brushes: json.brushes }, source }, { ...scope, brushes });
    const localPosition = at ?? [0, 0, 0];
    const entity: Entity = {
      type,
      at:
        !at && brushes.length > 0
          ? centreOfFaces(brushes.flatMap(({ faces }) => faces))
          : matrix
            ? transformPoint(matrix, localPosition)
            : localPosition,
      yaw: matrix ? yaw + yawOfMatrix(matrix) : yaw,
      fields: {},
      source,
    };
    const tooFar = coordinateError([entity.at]);
    if (tooFar) {
      report(context.severity, source, `this entity ${tooFar}`);
      return;
    }
    if (id !== undefined) entity.id = prefix + id + suffix;
    const layerByKey = new Map(
      layers.flatMap((layer) => Object.keys(layer.fields).map((key) => [key, layer] as const)),
    );
    for (const [key, layer] of layerByKey) {
      if (COMMON_FIELDS.includes(key)) continue;
      const value = layer.fields[key];
      entity.fields[key] = key === 'model' ? resolvePathFrom(layer.file, String(value)) : value;
      if (key !== 'model') fieldRefs.push({ entity, key, prefix: layer.prefix, suffix: layer.suffix });
    }
    if (brushes.length > 0) expansion.bodies.push({ entity: expansion.entities.length, brushes });
    expansion.entities.push(entity);
  }

  place(level, {
    matrix: null,
    prefix: '',
    swap: (material) => material,
    swapKey: '',
    overrides: [],
    brushes: expansion.brushes,
    useCounts: new Map(),
  });
  resolveSiblingIds(fieldRefs, [...expansion.lights, ...expansion.entities], report);
  return expansion;
}

/** Returns each copy's transform to world space, and the suffix for its id: none, `.2`, `.3` and so on. */
function copiesIn(scope: Scope, repeat: BrushJson['repeat']): [Mat4 | null, string][] {
  if (!repeat) return [[scope.matrix, '']];
  return copyMatricesOf(repeat).map((copy, index) => [
    combineMatrices(scope.matrix, copy),
    index > 0 ? `.${index + 1}` : '',
  ]);
}

/** Returns the centre of the faces' bounding box, or the origin if there are no faces. */
function centreOfFaces(faces: { polygon: Polygon }[]): Vec3 {
  return faces.length > 0 ? centreOf(boundsOf(cornersOfFaces(faces))) : [0, 0, 0];
}
