// Lets a fence in an imported map's outer wall seal it, as it does in Quake, by putting sky behind the fence.
import type { Brush, BrushFace } from '../level/compiler-input.ts';
import { uprightBasis } from '../math/basis.ts';
import { add, addScaled, type Vec3 } from '../math/vec3.ts';
import type { Material } from '../world/world.ts';
import { distribute, type Partition } from './bsp.ts';
import { boundsOfBrush } from './csg.ts';
import { flood, type Seed } from './flood-fill.ts';

/** How far a fence stands in front of the sky that backs it, in metres. */
const STANDOFF = 1e-3;

/** Whether a brush is a fence that Quake's compilers would take for a wall. */
export function isFence({ op, collides, detail, faces }: Brush, materials: Material[]): boolean {
  return op === 'solid' && collides && !detail && faces.some(({ material }) => materials[material].cutout);
}

/** The fences that face the outside, in a partition that has them all as walls. None if it leaks even so. */
export function outerFences(fences: Brush[], fenced: Partition, seeds: Seed[], surround: Brush): Set<Brush> {
  const outer = new Set<Brush>();
  if (flood(fenced, seeds, surround).leak) return outer;
  const corner = add(boundsOfBrush(surround).min, [0.5, 0.5, 0.5]);
  const outside = flood(fenced, [{ ...seeds[0], at: corner }], surround).inside;
  for (const fence of fences) {
    for (const { polygon, plane } of fence.faces) {
      distribute(fenced.tree, polygon, plane, (cell) => outside.has(cell) && outer.add(fence));
    }
  }
  return outer;
}

/** A solid that looks as the surround does, and the fence's faces just clear of it. */
export function backedFence(fence: Brush, surround: Brush): Brush[] {
  const { material } = surround.faces[0];
  const backing = fence.faces.map((face): BrushFace => ({ ...face, material, basis: uprightBasis(face.plane, 1, 1) }));
  const lifted = fence.faces.map((face): BrushFace => {
    const { normal, distance } = face.plane;
    return {
      ...face,
      plane: { normal, distance: distance + STANDOFF },
      polygon: face.polygon.map((corner): Vec3 => addScaled(corner, normal, STANDOFF)),
      basis: { ...face.basis, P: addScaled(face.basis.P, normal, STANDOFF) },
    };
  });
  return [
    { ...fence, faces: backing },
    { ...fence, faces: lifted, detail: true },
  ];
}
