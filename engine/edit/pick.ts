// Finds the level object and face to select, from a surface of the compiled world or from a location in the text. One
// entry in the text may place many objects, so this also chooses among the copies.
import type { JsonSource } from '../io/problems.ts';
import { boundsOf, squaredGap } from '../math/bounds.ts';
import { heightAbove } from '../math/plane.ts';
import { distance, dot, type Vec3 } from '../math/vec3.ts';
import type { Material, Surface } from '../world/world.ts';
import { facesOf } from './faces.ts';
import { placeOf, type Thing } from './survey.ts';

/** An object and the index of one of its faces in `editableFacesOf`. `face` is null if the whole object is picked. */
export interface Picked {
  thing: Thing;
  face: number | null;
}

/** Returns whether the JSON value at `inner` is nested in the value at `outer`, or is that same value. */
export function isWithin(inner: JsonSource, outer: JsonSource): boolean {
  return inner.file === outer.file && outer.path.every((step, index) => step === inner.path[index]);
}

/** Returns every copy of the innermost object whose JSON contains `source`. */
export function thingsAt(objects: Thing[], source: JsonSource): Thing[] {
  const enclosing = objects.filter((object) => isWithin(source, object.source));
  const depth = enclosing.reduce((deepest, object) => Math.max(deepest, object.source.path.length), 0);
  return enclosing.filter((object) => object.source.path.length === depth);
}

/** Returns the item with the lowest score, or undefined for an empty list. */
export function leastBy<Item>(items: Item[], scoreOf: (item: Item) => number): Item | undefined {
  const scores = items.map(scoreOf);
  return items[scores.indexOf(scores.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY))];
}

/**
 * Finds the face that a surface of the compiled world came from, or returns null. `point` is a point on the surface,
 * which is used to choose among coplanar copies.
 */
export function pickSurface(objects: Thing[], surface: Surface, point: Vec3, materials: Material[]): Picked | null {
  const candidates = thingsAt(objects, surface.source).flatMap((object) =>
    facesOf(object, materials).map(({ plane, polygon }, face) => {
      const angleError = 1 - Math.abs(dot(plane.normal, surface.plane.normal));
      const planeDistance = Math.abs(heightAbove(plane, surface.polygons[0][0]));
      // The plane matters far more than the point, since a door may have moved far from where it is written.
      return {
        object,
        face,
        score: (angleError + planeDistance) * 1000 + Math.sqrt(squaredGap(boundsOf(polygon), point)),
      };
    }),
  );
  const best = leastBy(candidates, ({ score }) => score);
  return best ? { thing: best.object, face: best.face } : null;
}

/**
 * Finds the object, and the face if any, that the JSON at `source` defines, or returns null. Among several copies it
 * picks the one with this `key`, or else the one nearest to `eye`.
 */
export function pickSource(
  objects: Thing[],
  source: JsonSource,
  key: string,
  eye: Vec3,
  materials: Material[],
): Picked | null {
  const copies = thingsAt(objects, source);
  const object = copies.find((copy) => copy.key === key) ?? leastBy(copies, (copy) => distance(placeOf(copy), eye));
  if (!object) return null;
  const face = facesOf(object, materials).findIndex(
    (each) => each.source.path.length > object.source.path.length && isWithin(source, each.source),
  );
  return { thing: object, face: face < 0 ? null : face };
}
