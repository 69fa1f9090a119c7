// Serialises surfaces into one typed array, which can be posted to a worker many times faster than the objects can.

import { type Vec3, vec3 } from '../../math/vec3.ts';
import type { Medium, Surface } from '../../world/world.ts';

const MEDIA: Medium[] = ['air', 'water', 'solid'];
/** How many numbers a surface takes, not counting its polygons and its normals. */
const FIXED_NUMBERS = 18;

/** Packs surfaces into an array. Their `source` fields are left out. */
export function serializeSurfaces(surfaces: Surface[]): Float64Array {
  let size = surfaces.length * FIXED_NUMBERS;
  for (const { polygons } of surfaces) for (const polygon of polygons) size += 1 + polygon.length * 3;
  for (const { normals } of surfaces) size += 3 * (normals?.length ?? 0);
  const numbers = new Float64Array(size);
  let at = 0;
  const writeVector = (vector: Vec3): void => {
    for (let axis = 0; axis < 3; axis++) numbers[at++] = vector[axis];
  };
  for (const { material, plane, basis, polygons, backing, body, normals } of surfaces) {
    numbers[at++] = material;
    writeVector(plane.normal);
    numbers[at++] = plane.distance;
    writeVector(basis.P);
    writeVector(basis.S);
    writeVector(basis.T);
    numbers[at++] = polygons.length;
    for (const polygon of polygons) {
      numbers[at++] = polygon.length;
      for (const corner of polygon) writeVector(corner);
    }
    numbers[at++] = MEDIA.indexOf(backing);
    numbers[at++] = body;
    numbers[at++] = normals ? 1 : 0;
    normals?.forEach(writeVector);
  }
  return numbers;
}

/** The inverse of `serializeSurfaces`. Every surface gets an empty `source`. */
export function deserializeSurfaces(numbers: Float64Array): Surface[] {
  const surfaces: Surface[] = [];
  const source = { file: '', path: [] };
  let at = 0;
  const readInteger = (): number => numbers[at++] | 0;
  const readVector = (): Vec3 => vec3(numbers[at++], numbers[at++], numbers[at++]);
  const readList = <Item>(next: () => Item): Item[] => {
    const items: Item[] = [];
    for (let count = readInteger(); count > 0; count--) items.push(next());
    return items;
  };
  while (at < numbers.length) {
    surfaces.push({
      material: readInteger(),
      plane: { normal: readVector(), distance: numbers[at++] },
      basis: { P: readVector(), S: readVector(), T: readVector() },
      polygons: readList(() => readList(readVector)),
      backing: MEDIA[readInteger()],
      body: readInteger(),
      source,
    });
    if (readInteger()) surfaces[surfaces.length - 1].normals = [readVector(), readVector(), readVector()];
  }
  return surfaces;
}
