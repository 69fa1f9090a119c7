// Lets a fence (a brush with a cut-out texture) seal an imported map, as it does in Quake. Fences are left out of CSG,
// so a fence in an outer wall would be a leak. The compiler puts a solid sky brush behind each such fence.
import type { Brush, BrushFace } from '../level/compiler-input.ts';
import { uprightBasis } from '../math/basis.ts';
import { add, addScaled, type Vec3 } from '../math/vec3.ts';
import type { Material } from '../world/world.ts';
import { type CellBsp, filterPolygonIntoCells } from './bsp.ts';
import { boundsOfBrush } from './csg.ts';
import { type FloodSeed, floodFromSeeds } from './flood-fill.ts';

/** The gap between a fence's faces and the sky behind them, in metres. */
const FENCE_OFFSET = 1e-3;

/** Returns whether a brush is a fence that Quake's compilers would treat as a structural wall. */
export function isFence({ op, collides, detail, faces }: Brush, materials: Material[]): boolean {
  return op === 'solid' && collides && !detail && faces.some(({ material }) => materials[material].cutout);
}

/**
 * Returns the fences that face the outside. `fencedBsp` must be built with all the fences as structural brushes. The
 * set is empty if the map leaks even then.
 */
export function findOuterFences(fences: Brush[], fencedBsp: CellBsp, seeds: FloodSeed[], outerAir: Brush): Set<Brush> {
  const outer = new Set<Brush>();
  if (floodFromSeeds(fencedBsp, seeds, outerAir).leak) return outer;
  // A point just inside a corner of the outer box is always outside the map.
  const corner = add(boundsOfBrush(outerAir).min, [0.5, 0.5, 0.5]);
  const outside = floodFromSeeds(fencedBsp, [{ ...seeds[0], at: corner }], outerAir).inside;
  for (const fence of fences) {
    for (const { polygon, plane } of fence.faces) {
      filterPolygonIntoCells(fencedBsp.tree, polygon, plane, (cell) => outside.has(cell) && outer.add(fence));
    }
  }
  return outer;
}

/**
 * Returns the two brushes that replace a fence: a solid of the same shape with the material of `outerAir` (sky), and
 * the fence itself as a detail brush, with its faces moved just outside that solid.
 */
export function fenceWithSkyBacking(fence: Brush, outerAir: Brush): Brush[] {
  const { material } = outerAir.faces[0];
  const backing = fence.faces.map((face): BrushFace => ({ ...face, material, basis: uprightBasis(face.plane, 1, 1) }));
  const offsetFaces = fence.faces.map((face): BrushFace => {
    const { normal, distance } = face.plane;
    return {
      ...face,
      plane: { normal, distance: distance + FENCE_OFFSET },
      polygon: face.polygon.map((corner): Vec3 => addScaled(corner, normal, FENCE_OFFSET)),
      basis: { ...face.basis, P: addScaled(face.basis.P, normal, FENCE_OFFSET) },
    };
  });
  return [
    { ...fence, faces: backing },
    { ...fence, faces: offsetFaces, detail: true },
  ];
}
