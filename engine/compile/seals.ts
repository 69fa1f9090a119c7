// Lets see-through brushes seal an imported map, as they do in Quake's compilers: fences, which have a cut-out texture,
// and invisible walls, such as caulk. They are left out of CSG, so one in an outer wall would be a leak. The compiler
// puts a solid sky brush behind each of those.
import type { Brush, BrushFace } from '../level/compiler-input.ts';
import { uprightBasis } from '../math/basis.ts';
import { add } from '../math/vec3.ts';
import type { Material } from '../world/world.ts';
import { type CellBsp, filterPolygonIntoCells } from './bsp.ts';
import { boundsOfBrush } from './csg.ts';
import { type FloodSeed, floodFromSeeds } from './flood-fill.ts';
import { offsetFace } from './surfaces.ts';

/**
 * Returns whether a brush that is left out of CSG may seal the map. A fence may, unless it is detail. Any other such
 * brush may only if the level marks it as structural, because clip brushes and glass do not seal.
 */
export function canSeal({ collides, detail, faces, patch }: Brush, materials: Material[]): boolean {
  if (patch || detail) return false;
  return detail === false || (collides && faces.some(({ material }) => materials[material].cutout));
}

/** Returns the seals that face the outside. `sealedBsp` must be built with all the seals as structural brushes. */
export function findOuterSeals(seals: Brush[], sealedBsp: CellBsp, seed: FloodSeed, outerAir: Brush): Set<Brush> {
  const outer = new Set<Brush>();
  // A point just inside a corner of the outer box is always outside the map.
  const corner = add(boundsOfBrush(outerAir).min, [0.5, 0.5, 0.5]);
  const outside = floodFromSeeds(sealedBsp, [{ ...seed, at: corner }], outerAir).inside;
  for (const seal of seals) {
    for (const { polygon, plane } of seal.faces) {
      filterPolygonIntoCells(sealedBsp.tree, polygon, plane, (cell) => outside.has(cell) && outer.add(seal));
    }
  }
  return outer;
}

/**
 * Returns the two brushes that replace a seal: a solid of the same shape with the material of `outerAir` (sky), and the
 * seal itself as a detail brush, with its faces moved just outside that solid.
 */
export function withSkyBacking(seal: Brush, outerAir: Brush): Brush[] {
  const { material } = outerAir.faces[0];
  const backing = seal.faces.map((face): BrushFace => ({ ...face, material, basis: uprightBasis(face.plane, 1, 1) }));
  return [
    { ...seal, faces: backing, collides: true },
    { ...seal, faces: seal.faces.map(offsetFace), detail: true },
  ];
}
