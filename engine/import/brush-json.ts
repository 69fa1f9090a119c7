// Writes a .map's brushes as the JSON of level brushes, in the shortest form: an axis-aligned brush becomes a `box`,
// and a face gets a texture basis only if the default basis would differ.
import type { BrushJson, MaterialJson, PatchJson, SurfaceJson } from '../level/schema.ts';
import { coordinatesOf, uprightBasis } from '../math/basis.ts';
import type { Basis } from '../math/mapping.ts';
import type { Plane } from '../math/plane.ts';
import { distance, type Vec3 } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import { type MapConversion, recordSource } from './conversion.ts';
import type { ConvexBrush, ConvexBrushSide } from './convex-brush.ts';
import { type MapPatch, roundVector, UNITS_PER_METRE } from './map-file.ts';
import { type FaceStyle, materialFor } from './materials.ts';
import { hasUndrawnFlag } from './texture-names.ts';
import { basisOfProjection, DEFAULT_PROJECTION } from './texture-projection.ts';

const BOX_SIDES = ['west', 'east', 'south', 'north', 'bottom', 'top'] as const;
/** Two texture bases count as equal if they differ by less than this: in metres for S and T, and in repeats for P. */
const BASIS_EPSILON = 1e-6;

/** What a brush's entity and contents make of it. */
export interface BrushRole {
  /** The fields of the brush other than its shape and textures. */
  attributes: Pick<BrushJson, 'op' | 'detail' | 'collides'>;
  style: FaceStyle;
  /** A tool texture that replaces the textures of all its faces. */
  materialOverride?: string;
}

/** Returns the JSON of a brush of a brush entity. */
export function entityBrushJsonOf(conversion: MapConversion, convex: ConvexBrush, role: BrushRole): BrushJson {
  const surfaces = convex.sides.map((side): SurfaceJson => surfaceJsonOf(conversion, side, role));
  return brushJsonOf(conversion, convex, role.attributes, surfaces);
}

/** Returns the JSON of the brush for a patch. `shape` is the patch in metres. */
export function patchBrushJsonOf(
  conversion: MapConversion,
  patch: MapPatch,
  shape: PatchJson,
  { attributes, style, materialOverride }: BrushRole,
): BrushJson {
  const { name } = materialFor(conversion.materials, materialOverride ?? patch.texture, patch, style);
  return recordSource(conversion, patch, { ...attributes, material: name, patch: shape });
}

/**
 * Returns the JSON of a brush of the world. Unlike `entityBrushJsonOf`, it gives the undrawn faces of an opaque solid
 * the brush's most common material. CSG removes whatever such a solid covers, so they would show as holes.
 */
export function worldBrushJsonOf(conversion: MapConversion, convex: ConvexBrush, role: BrushRole): BrushJson {
  const { attributes } = role;
  const surfaces = convex.sides.map((side): SurfaceJson => surfaceJsonOf(conversion, side, role));
  const materialJsonOf = ({ material = '' }: SurfaceJson): MaterialJson =>
    conversion.materials.byName.get(material)?.json ?? {};
  const drawn = surfaces.filter((surface): boolean => !materialJsonOf(surface).invisible);
  const isSeeThrough = drawn.map(materialJsonOf).some(({ cutout, opacity }): boolean => Boolean(cutout || opacity));
  if (drawn.length > 0 && !isSeeThrough && attributes.op !== 'water' && attributes.collides !== false) {
    const filler = mostCommon(drawn.map(({ material }): string | undefined => material));
    for (const surface of surfaces) if (materialJsonOf(surface).invisible) surface.material = filler;
  }
  return brushJsonOf(conversion, convex, attributes, surfaces);
}

/** `surfaces` has an entry for each side. The most common material is moved from these entries to the brush. */
function brushJsonOf(
  conversion: MapConversion,
  convex: ConvexBrush,
  attributes: BrushRole['attributes'],
  surfaces: SurfaceJson[],
): BrushJson {
  const { sides, bounds } = convex;
  const material = mostCommon(surfaces.map((surface): string | undefined => surface.material));
  for (const surface of surfaces) if (surface.material === material) delete surface.material;
  const brush: BrushJson = recordSource(conversion, convex.brush, { ...attributes, material });

  const boxSides = sides.map(({ outward }): number => boxSideOf(outward));
  if (boxSides.includes(-1)) {
    brush.faces = sides.map((side, i) =>
      recordSource(conversion, side.face, { normal: side.outward, at: bestCornerOf(side), ...surfaces[i] }),
    );
    return brush;
  }
  brush.box = [roundVector(bounds.min), roundVector(bounds.max)];
  for (const [boxSide, name] of BOX_SIDES.entries()) {
    const i = boxSides.indexOf(boxSide);
    const surface = surfaces[i];
    if (!surface?.material && !surface?.P) continue;
    brush.surfaces ??= {};
    brush.surfaces[name] = surface.P ? recordSource(conversion, sides[i].face, surface) : surface.material;
  }
  return brush;
}

/** Returns the material of one face, and its texture basis unless that is the default. */
function surfaceJsonOf(
  { materials, report }: MapConversion,
  { face, plane }: ConvexBrushSide,
  { style, materialOverride }: BrushRole,
): SurfaceJson {
  const texture = materialOverride ?? (hasUndrawnFlag(face) ? 'skip' : face.texture);
  const { name: material, image: drawn, alignedSize } = materialFor(materials, texture, face, style);
  const image = alignedSize ?? drawn;
  if (!image) return { material };
  let basis = basisOfProjection(face, plane, image);
  if (!basis) {
    const advice = "reset the face's texture alignment in the editor";
    report('warning', face, `this face's texture axes are degenerate, so it gets the default ones; ${advice}`);
    basis = basisOfProjection(DEFAULT_PROJECTION, plane, image);
  }
  return basis && !isDefaultBasis(basis, plane, image) ? { material, ...basis } : { material };
}

function isDefaultBasis(
  { P, S, T }: Basis,
  plane: Plane,
  { width, height }: Pick<Texture, 'width' | 'height'>,
): boolean {
  const upright = uprightBasis(plane, width / UNITS_PER_METRE, height / UNITS_PER_METRE);
  return (
    distance(S, upright.S) < BASIS_EPSILON &&
    distance(T, upright.T) < BASIS_EPSILON &&
    coordinatesOf(upright, P).every((repeats): boolean => Math.abs(repeats - Math.round(repeats)) < BASIS_EPSILON)
  );
}

function mostCommon<T>(values: T[]): T {
  const counts = new Map<T, number>();
  let best = values[0];
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

/** Returns the index in `BOX_SIDES` of a face with this normal, or -1 if the normal is not along an axis. */
function boxSideOf(normal: Vec3): number {
  for (let axis = 0; axis < 3; axis++) {
    if (normal[(axis + 1) % 3] === 0 && normal[(axis + 2) % 3] === 0) return 2 * axis + (normal[axis] < 0 ? 0 : 1);
  }
  return -1;
}

/**
 * Returns the vertex to write as a face's `at`. A vertex on the map's grid is best: it needs no rounding, so the plane
 * stays exact.
 */
function bestCornerOf({ polygon }: ConvexBrushSide): Vec3 {
  const isOnGrid = (metres: number): boolean =>
    Math.abs(metres * UNITS_PER_METRE - Math.round(metres * UNITS_PER_METRE)) < 1e-7;
  return roundVector(polygon.find((corner): boolean => corner.every(isOnGrid)) ?? polygon[0]);
}
