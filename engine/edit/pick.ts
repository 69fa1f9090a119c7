// Finds which thing, of the many that one line may place, a point in the world or a place in the text stands for.
import type { JsonSource } from '../io/problems.ts';
import { boundsOf, squaredGap } from '../math/bounds.ts';
import { heightAbove } from '../math/plane.ts';
import { distance, dot, type Vec3 } from '../math/vec3.ts';
import type { Material, Surface } from '../world/world.ts';
import { facesOf } from './faces.ts';
import { placeOf, type Thing } from './survey.ts';

/** A thing, and perhaps the index of one of its faces. */
export interface Picked {
  thing: Thing;
  face: number | null;
}

/** Whether `inner` is written within `outer`, or is the same. */
export function isWithin(inner: JsonSource, outer: JsonSource): boolean {
  return inner.file === outer.file && outer.path.every((step, index) => step === inner.path[index]);
}

/** Every copy of the innermost thing that is written round a source. */
export function thingsAt(things: Thing[], source: JsonSource): Thing[] {
  const round = things.filter((thing) => isWithin(source, thing.source));
  const depth = round.reduce((most, thing) => Math.max(most, thing.source.path.length), 0);
  return round.filter((thing) => thing.source.path.length === depth);
}

/** The item with the least score, if there is any. */
export function leastBy<Item>(items: Item[], scoreOf: (item: Item) => number): Item | undefined {
  const scores = items.map(scoreOf);
  return items[scores.indexOf(scores.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY))];
}

/** The face that made a surface of the compiled world. `point` is on it, and tells copies in one plane apart. */
export function pickSurface(things: Thing[], surface: Surface, point: Vec3, materials: Material[]): Picked | null {
  const candidates = thingsAt(things, surface.source).flatMap((thing) =>
    facesOf(thing, materials).map(({ plane, polygon }, face) => {
      const askew = 1 - Math.abs(dot(plane.normal, surface.plane.normal));
      const apart = Math.abs(heightAbove(plane, surface.polygons[0][0]));
      // The plane comes first, since a door may have swung far from where it is written.
      return { thing, face, score: (askew + apart) * 1000 + Math.sqrt(squaredGap(boundsOf(polygon), point)) };
    }),
  );
  const best = leastBy(candidates, ({ score }) => score);
  return best ? { thing: best.thing, face: best.face } : null;
}

/** What the text at a source made: the copy with this key if there is one, or else the nearest to the eye. */
export function pickSource(
  things: Thing[],
  source: JsonSource,
  key: string,
  eye: Vec3,
  materials: Material[],
): Picked | null {
  const copies = thingsAt(things, source);
  const thing = copies.find((copy) => copy.key === key) ?? leastBy(copies, (copy) => distance(placeOf(copy), eye));
  if (!thing) return null;
  const face = facesOf(thing, materials).findIndex(
    (each) => each.source.path.length > thing.source.path.length && isWithin(source, each.source),
  );
  return { thing, face: face < 0 ? null : face };
}
