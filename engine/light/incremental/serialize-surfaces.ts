// Surfaces as one run of numbers, which reaches a worker many times sooner than a copy of their objects does.

import { type Vec3, vec3 } from '../../math/vec3.ts';
import type { Medium, Surface } from '../../world/world.ts';

const MEDIA: Medium[] = ['air', 'water', 'solid'];
/** The numbers of a surface beside those of its polygons. */
const FIXED_NUMBERS = 17;

/** Their sources are left out. */
export function flattenSurfaces(surfaces: Surface[]): Float64Array {
  let size = surfaces.length * FIXED_NUMBERS;
  for (const { polygons } of surfaces) for (const polygon of polygons) size += 1 + polygon.length * 3;
  const numbers = new Float64Array(size);
  let at = 0;
  const put = (vector: Vec3): void => {
    for (let axis = 0; axis < 3; axis++) numbers[at++] = vector[axis];
  };
  for (const { material, plane, basis, polygons, backing, body } of surfaces) {
    numbers[at++] = material;
    put(plane.normal);
    numbers[at++] = plane.distance;
    put(basis.P);
    put(basis.S);
    put(basis.T);
    numbers[at++] = polygons.length;
    for (const polygon of polygons) {
      numbers[at++] = polygon.length;
      for (const corner of polygon) put(corner);
    }
    numbers[at++] = MEDIA.indexOf(backing);
    numbers[at++] = body;
  }
  return numbers;
}

export function restoreSurfaces(numbers: Float64Array): Surface[] {
  const surfaces: Surface[] = [];
  const source = { file: '', path: [] };
  let at = 0;
  const whole = (): number => numbers[at++] | 0;
  const vector = (): Vec3 => vec3(numbers[at++], numbers[at++], numbers[at++]);
  const listOf = <Item>(next: () => Item): Item[] => {
    const items: Item[] = [];
    for (let count = whole(); count > 0; count--) items.push(next());
    return items;
  };
  while (at < numbers.length) {
    surfaces.push({
      material: whole(),
      plane: { normal: vector(), distance: numbers[at++] },
      basis: { P: vector(), S: vector(), T: vector() },
      polygons: listOf(() => listOf(vector)),
      backing: MEDIA[whole()],
      body: whole(),
      source,
    });
  }
  return surfaces;
}
