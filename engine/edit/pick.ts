// Finds the level object and face to select, from a surface of the compiled world or from a location in the text. One
// entry in the text may place many objects, so this also chooses among the copies.
import type { JsonSource } from '../io/problems.ts';
import { boundsOf, squaredDistanceToBox } from '../math/bounds.ts';
import { signedDistance } from '../math/plane.ts';
import { distance, dot, type Vec3 } from '../math/vec3.ts';
import type { Material, Surface } from '../world/world.ts';
import { editableFacesOf } from './faces.ts';
import { type LevelObject, objectPositionOf } from './level-objects.ts';

/** An object and the index of one of its faces in `editableFacesOf`. `face` is null if the whole object is picked. */
export interface PickedObject {
  object: LevelObject;
  face: number | null;
}

/** Returns whether the JSON value at `inner` is nested in the value at `outer`, or is that same value. */
export function isSourceWithin(inner: JsonSource, outer: JsonSource): boolean {
  return inner.file === outer.file && outer.path.every((step, index) => step === inner.path[index]);
}

/** Returns every copy of the innermost object whose JSON contains `source`. */
export function objectsAtSource(objects: LevelObject[], source: JsonSource): LevelObject[] {
  const enclosing = objects.filter((object) => isSourceWithin(source, object.source));
  const depth = enclosing.reduce((deepest, object) => Math.max(deepest, object.source.path.length), 0);
  return enclosing.filter((object) => object.source.path.length === depth);
}

/** Returns the item with the lowest score, or undefined for an empty list. */
export function minBy<Item>(items: Item[], scoreOf: (item: Item) => number): Item | undefined {
  const scores = items.map(scoreOf);
  return items[scores.indexOf(scores.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY))];
}

/**
 * Finds the face that a surface of the compiled world came from, or returns null. `point` is a point on the surface,
 * which is used to choose among coplanar copies.
 */
export function pickSurface(
  objects: LevelObject[],
  surface: Surface,
  point: Vec3,
  materials: Material[],
): PickedObject | null {
  const candidates = objectsAtSource(objects, surface.source).flatMap((object) =>
    editableFacesOf(object, materials).map(({ plane, polygon }, face) => {
      const angleError = 1 - Math.abs(dot(plane.normal, surface.plane.normal));
      const planeDistance = Math.abs(signedDistance(plane, surface.polygons[0][0]));
      // The plane matters far more than the point, since a door may have moved far from its position in the JSON.
      return {
        object,
        face,
        score: (angleError + planeDistance) * 1000 + Math.sqrt(squaredDistanceToBox(boundsOf(polygon), point)),
      };
    }),
  );
  const best = minBy(candidates, ({ score }) => score);
  return best ? { object: best.object, face: best.face } : null;
}

/**
 * Finds the object, and the face if any, that the JSON at `source` defines, or returns null. Among several copies it
 * picks the one with this `key`, or else the one nearest to `eye`.
 */
export function pickSource(
  objects: LevelObject[],
  source: JsonSource,
  key: string,
  eye: Vec3,
  materials: Material[],
): PickedObject | null {
  const copies = objectsAtSource(objects, source);
  const object =
    copies.find((copy) => copy.key === key) ?? minBy(copies, (copy) => distance(objectPositionOf(copy), eye));
  if (!object) return null;
  const face = editableFacesOf(object, materials).findIndex(
    (each) => each.source.path.length > object.source.path.length && isSourceWithin(source, each.source),
  );
  return { object, face: face < 0 ? null : face };
}
