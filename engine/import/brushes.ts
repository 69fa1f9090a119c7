// Writes a .map's solids as a level's brushes: a box where it is one, and with no basis where the default is right.
import type { BrushJson, MaterialJson, SurfaceJson } from '../level/schema.ts';
import { coordinatesOf, uprightBasis } from '../math/basis.ts';
import type { Basis } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import { type Conversion, from } from './conversion.ts';
import { tidyVector, UNITS_PER_METRE } from './map-file.ts';
import { materialFor } from './materials.ts';
import { basisOf, PLAIN_PROJECTION } from './projection.ts';
import type { Side, Solid } from './solids.ts';
import { SURFACE } from './texture-names.ts';

const BOX_SIDES = ['west', 'east', 'south', 'north', 'bottom', 'top'] as const;
/** Two bases that differ by less than this many metres or repeats are one. */
const SAME_BASIS = 1e-6;

/** What a brush is, apart from its shape and textures. */
export type Nature = Pick<BrushJson, 'op' | 'detail' | 'collides'>;

/** `only` names a material for every face, in place of their own. */
export function brushOf(conversion: Conversion, solid: Solid, nature: Nature, only?: string): BrushJson {
  const finishes = solid.sides.map((side): SurfaceJson => finishOf(conversion, side, only));
  return written(conversion, solid, nature, finishes);
}

/** As `brushOf`. What an opaque solid of the world hides is gone, so its undrawn faces are filled in, not left as holes. */
export function worldBrushOf(conversion: Conversion, solid: Solid, nature: Nature, only?: string): BrushJson {
  const finishes = solid.sides.map((side): SurfaceJson => finishOf(conversion, side, only));
  const lookOf = ({ material = '' }: SurfaceJson): MaterialJson =>
    conversion.materials.byName.get(material)?.json ?? {};
  const drawn = finishes.filter((finish): boolean => !lookOf(finish).invisible);
  const showsThrough = drawn.map(lookOf).some(({ cutout, opacity }): boolean => Boolean(cutout || opacity));
  if (drawn.length > 0 && !showsThrough && nature.op !== 'water' && nature.collides !== false) {
    const filler = commonest(drawn.map(({ material }): string | undefined => material));
    for (const finish of finishes) if (lookOf(finish).invisible) finish.material = filler;
  }
  return written(conversion, solid, nature, finishes);
}

function written(conversion: Conversion, solid: Solid, nature: Nature, finishes: SurfaceJson[]): BrushJson {
  const { sides, bounds } = solid;
  const material = commonest(finishes.map((finish): string | undefined => finish.material));
  for (const finish of finishes) if (finish.material === material) delete finish.material;
  const brush: BrushJson = from(conversion, solid.brush, { ...nature, material });

  const boxSides = sides.map(({ outward }): number => boxSideOf(outward));
  if (boxSides.includes(-1)) {
    brush.faces = sides.map((side, i) =>
      from(conversion, side.face, { normal: side.outward, at: tidiestCorner(side), ...finishes[i] }),
    );
    return brush;
  }
  brush.box = [tidyVector(bounds.min), tidyVector(bounds.max)];
  for (const [boxSide, name] of BOX_SIDES.entries()) {
    const i = boxSides.indexOf(boxSide);
    const finish = finishes[i];
    if (!finish?.material && !finish?.P) continue;
    brush.surfaces ??= {};
    brush.surfaces[name] = finish.P ? from(conversion, sides[i].face, finish) : finish.material;
  }
  return brush;
}

function finishOf({ materials, complain }: Conversion, { face, plane }: Side, only?: string): SurfaceJson {
  const isUndrawn = face.flags & SURFACE.undrawn && !(face.flags & SURFACE.sky);
  const material = only ?? (isUndrawn ? 'skip' : face.texture);
  const { image } = materialFor(materials, material, face);
  if (!image) return { material };
  let basis = basisOf(face, plane, image);
  if (!basis) {
    const cure = "reset the face's texture alignment in the editor";
    complain('warning', face, `this face's texture axes are degenerate, so it gets the default ones; ${cure}`);
    basis = basisOf(PLAIN_PROJECTION, plane, image);
  }
  return basis && !isDefault(basis, plane, image) ? { material, ...basis } : { material };
}

function isDefault({ P, S, T }: Basis, plane: Plane, { width, height }: Texture): boolean {
  const upright = uprightBasis(plane, width / UNITS_PER_METRE, height / UNITS_PER_METRE);
  return (
    distance(S, upright.S) < SAME_BASIS &&
    distance(T, upright.T) < SAME_BASIS &&
    coordinatesOf(upright, P).every((repeats): boolean => Math.abs(repeats - Math.round(repeats)) < SAME_BASIS)
  );
}

function commonest<T>(values: T[]): T {
  const counts = new Map<T, number>();
  let best = values[0];
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

/** The index in `BOX_SIDES` of a face with this normal, or -1 if it slopes. */
function boxSideOf(normal: Vec3): number {
  for (let axis = 0; axis < 3; axis++) {
    if (normal[(axis + 1) % 3] === 0 && normal[(axis + 2) % 3] === 0) return 2 * axis + (normal[axis] < 0 ? 0 : 1);
  }
  return -1;
}

/** A corner on the map's grid needs no rounding, and so keeps the plane exact. */
function tidiestCorner({ polygon }: Side): Vec3 {
  const isWhole = (metres: number): boolean =>
    Math.abs(metres * UNITS_PER_METRE - Math.round(metres * UNITS_PER_METRE)) < 1e-7;
  return tidyVector(polygon.find((corner): boolean => corner.every(isWhole)) ?? polygon[0]);
}
