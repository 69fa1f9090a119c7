// Lists the things that a level's text places, each with the way from its own numbers to the world.

import { MAX_BRUSHES, MAX_PREFAB_DEPTH } from '../io/limits.ts';
import { type JsonSource, within } from '../io/problems.ts';
import { piecesOf } from '../level/brushes/convex-pieces.ts';
import type { Piece } from '../level/brushes/shapes.ts';
import type { Library, Written } from '../level/library.ts';
import { copiesOf, countCopies, placementOf } from '../level/placement.ts';
import type { BrushJson, CellJson, ContentsJson, EntityJson, LevelJson, LightJson } from '../level/schema.ts';
import { boundsOf, centreOf } from '../math/bounds.ts';
import { identity, type Mat4, multiply, transformPoint } from '../math/mat4.ts';
import type { Vec3 } from '../math/vec3.ts';

type Content =
  | { kind: 'brush' | 'prefab'; json: BrushJson }
  | { kind: 'light'; json: LightJson }
  | { kind: 'entity'; json: EntityJson }
  | { kind: 'cell'; json: CellJson };

/** One copy of something that is written once: prefabs and repeats make several things with the same source. */
export type Thing = Content & {
  source: JsonSource;
  /** Tells it from every other thing, and stays the same when its numbers are edited. */
  key: string;
  /** The use of a prefab, or the entity, that it is part of. */
  parent: Thing | null;
  /** From the space that its `at` is written in to the world. */
  outer: Mat4;
};

/** Parents come before their parts. Past the loader's limits, the rest is left out. */
export function survey(level: Written<LevelJson>, { prefabs }: Pick<Library, 'prefabs'>): Thing[] {
  const things: Thing[] = [];

  function add(content: Content, source: JsonSource, parent: Thing | null, space: Mat4, depth: number): void {
    const repeat = content.kind === 'cell' ? undefined : content.json.repeat;
    if (things.length + countCopies(repeat) > MAX_BRUSHES) return;
    for (const [index, copy] of copiesOf(repeat).entries()) {
      const key = `${parent?.key ?? ''}/${source.path.slice(-2).join()},${index}`;
      const thing: Thing = { ...content, source, key, parent, outer: copy ? multiply(space, copy) : space };
      things.push(thing);
      const prefab = thing.kind === 'prefab' && depth < MAX_PREFAB_DEPTH && prefabs.get(thing.json.prefab ?? '');
      if (prefab) walk(prefab, thing, matrixOf(thing), depth + 1);
      if (thing.kind === 'entity') walk({ json: { brushes: thing.json.brushes }, source }, thing, thing.outer, depth);
    }
  }

  function walk({ json, source }: Written<ContentsJson>, parent: Thing | null, space: Mat4, depth: number): void {
    json.brushes?.forEach((json, index) => {
      const kind = json.prefab === undefined ? 'brush' : 'prefab';
      add({ kind, json }, within(source, 'brushes', index), parent, space, depth);
    });
    json.lights?.forEach((json, index) => {
      add({ kind: 'light', json }, within(source, 'lights', index), parent, space, depth);
    });
    json.entities?.forEach((json, index) => {
      add({ kind: 'entity', json }, within(source, 'entities', index), parent, space, depth);
    });
  }

  walk(level, null, identity(), 0);
  level.json.cells?.forEach((json, index) => {
    add({ kind: 'cell', json }, within(level.source, 'cells', index), null, identity(), 0);
  });
  return things;
}

const shapes = new WeakMap<BrushJson, Piece[]>();

/** A brush's convex pieces in its own space; none if the loader refuses it. */
export function shapeOfBrush(brush: BrushJson): Piece[] {
  const pieces = shapes.get(brush) ?? piecesOf(brush);
  if (typeof pieces === 'string') return [];
  shapes.set(brush, pieces);
  return pieces;
}

/** What a brush turns about if it has no `pivot`. */
export function middleOfBrush(brush: BrushJson): Vec3 {
  const corners = shapeOfBrush(brush).flatMap((piece) => piece.flatMap(({ polygon }) => polygon));
  return corners.length > 0 ? centreOf(boundsOf(corners)) : [0, 0, 0];
}

/** From the space of a brush's `box`, P, S and T, or of a prefab's contents, to the world. */
export function matrixOf(thing: Thing): Mat4 {
  if (thing.kind !== 'brush' && thing.kind !== 'prefab') return thing.outer;
  const own = placementOf(thing.json, () => middleOfBrush(thing.json));
  return own ? multiply(thing.outer, own) : thing.outer;
}

/** The point in the world that stands for a thing. */
export function placeOf(thing: Thing): Vec3 {
  if (thing.kind === 'cell') return centreOf(boundsOf(thing.json.vertices));
  if (thing.kind !== 'light' && thing.kind !== 'entity') {
    return transformPoint(matrixOf(thing), middleOfBrush(thing.json));
  }
  const body = thing.kind === 'entity' && !thing.json.at ? thing.json.brushes?.[0] : undefined;
  if (body) return placeOf({ ...thing, kind: 'brush', json: body });
  return transformPoint(thing.outer, thing.json.at ?? [0, 0, 0]);
}

/** The thing's parents, from the outermost, and then the thing. */
export function lineageOf(thing: Thing): Thing[] {
  return thing.parent ? [...lineageOf(thing.parent), thing] : [thing];
}

/** A few words that name a thing. */
export function titleOf(thing: Thing): string {
  const id = thing.json.id === undefined ? '' : ` “${thing.json.id}”`;
  if (thing.kind === 'entity') return thing.json.type + id;
  if (thing.kind === 'prefab') return `${thing.json.prefab}${id}`;
  if (thing.kind !== 'brush') return thing.kind + id;
  const { op = 'solid', shape, box } = thing.json;
  return `${op} ${shape ?? (box ? 'box' : 'brush')}${id}`;
}
