// Transforms one convex piece of a brush to world space, and gives each face its material and texture basis.

import { childSource } from '../../io/problems.ts';
import { type Mat4, transformDirection, transformPlane, transformPoint } from '../../math/mat4.ts';
import { flipPlane } from '../../math/plane.ts';
import type { Brush, BrushFace } from '../compiler-input.ts';
import type { Written } from '../library.ts';
import type { BrushJson, SurfaceJson } from '../schema.ts';
import { type BuildContext, texInfoOf } from '../tex-info.ts';
import { transformPatch } from './patch.ts';
import type { ConvexPiece, ShapeFace } from './shapes.ts';
import { normalFieldOf } from './smooth-normals.ts';

/** Returns one piece as a `Brush` for the compiler. `swap` maps the name of a material to the name to use instead. */
export function placePiece(
  brush: Written<BrushJson>,
  piece: ConvexPiece,
  matrix: Mat4 | null,
  swap: (material: string) => string,
  context: BuildContext,
): Brush {
  const { op = 'solid', collides = true, detail, shape, material, fit, patch } = brush.json;
  const faces = piece.map((face): BrushFace => {
    const plane = matrix ? transformPlane(matrix, face.plane) : face.plane;
    const polygon = matrix ? face.polygon.map((corner) => transformPoint(matrix, corner)) : face.polygon;
    const { json, source } = surfaceJsonOf(brush, face);
    const name = json.material ?? material;
    const namedAt = childSource(json.material === undefined ? brush.source : source, 'material');
    const index = context.materialIndexOf(name === undefined ? name : swap(name), namedAt);
    // The texture is oriented for the side from which the face is seen. The faces of air and water are seen from inside
    // the brush, except for the top of water, which is seen from above.
    const isSeenFromOutside = op === 'solid' || (op === 'water' && plane.normal[2] > 0.5);
    const visibleSide = isSeenFromOutside ? face : { plane: flipPlane(face.plane), polygon: face.polygon };
    const written = face.basis ?? (fit === undefined ? json : { fit, ...json });
    const { basis } = texInfoOf(written, index, visibleSide, matrix, source, context);
    const placed: BrushFace = { plane, polygon, material: index, basis, source };
    const normals = face.cornerNormals?.map((normal) => (matrix ? transformDirection(matrix, normal) : normal));
    if (normals) placed.normals = normalFieldOf(basis, polygon, normals);
    return placed;
  });
  const isStairs = shape === 'stairs' && op === 'solid';
  const placed: Brush = { op, faces, detail: detail ?? (isStairs || undefined), collides, source: brush.source };
  if (patch) placed.patch = matrix ? transformPatch(matrix, patch) : patch;
  return placed;
}

/** Returns the material names in a brush's `material` and `surfaces`, whether or not any face uses them. */
export function materialsNamedBy({ json, source }: Written<BrushJson>): Written<string>[] {
  const named: Written<string>[] = [];
  if (json.material !== undefined) named.push({ json: json.material, source: childSource(source, 'material') });
  for (const [side, entry] of Object.entries(json.surfaces ?? {})) {
    const name = typeof entry === 'string' ? entry : entry?.material;
    if (typeof name === 'string') named.push({ json: name, source: childSource(source, 'surfaces', side, 'material') });
  }
  return named;
}

/** Returns the texturing fields that the brush sets for this face in `faces` or `surfaces`. `faces` takes priority. */
function surfaceJsonOf({ json, source }: Written<BrushJson>, { index, names }: ShapeFace): Written<SurfaceJson> {
  const name = json.surfaces && names.find((key) => json.surfaces?.[key] !== undefined);
  const entry = name && json.surfaces?.[name];
  const named = typeof entry === 'string' ? { material: entry } : entry;
  if (json.faces && index !== undefined) {
    return {
      json: named ? { ...named, ...json.faces[index] } : json.faces[index],
      source: childSource(source, 'faces', index),
    };
  }
  return name && named ? { json: named, source: childSource(source, 'surfaces', name) } : { json: {}, source };
}
