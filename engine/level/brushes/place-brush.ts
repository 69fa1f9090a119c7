// Puts one convex piece of a written brush in the world, with a finish on each face.

import { within } from '../../io/problems.ts';
import { type Mat4, transformPlane, transformPoint } from '../../math/mat4.ts';
import { flipPlane } from '../../math/plane.ts';
import type { Brush, BrushFace } from '../compiler-input.ts';
import type { Written } from '../library.ts';
import type { BrushJson, SurfaceJson } from '../schema.ts';
import { type BuildContext, finishOf } from '../tex-info.ts';
import type { Piece, ShapeFace } from './shapes.ts';

/** `swap` gives the material to use in place of a written one. */
export function placePiece(
  brush: Written<BrushJson>,
  piece: Piece,
  matrix: Mat4 | null,
  swap: (material: string) => string,
  context: BuildContext,
): Brush {
  const { op = 'solid', collides = true, detail, shape, material, fit } = brush.json;
  const faces = piece.map((face): BrushFace => {
    const plane = matrix ? transformPlane(matrix, face.plane) : face.plane;
    const polygon = matrix ? face.polygon.map((corner) => transformPoint(matrix, corner)) : face.polygon;
    const { json, source } = surfaceJsonOf(brush, face);
    const name = json.material ?? material;
    const namedAt = within(json.material === undefined ? brush.source : source, 'material');
    const index = context.indexOf(name === undefined ? name : swap(name), namedAt);
    // One stands inside air and water to see their walls, but sees the top of water from above.
    const isSeenFromOutside = op === 'solid' || (op === 'water' && plane.normal[2] > 0.5);
    const visibleSide = isSeenFromOutside ? face : { plane: flipPlane(face.plane), polygon: face.polygon };
    const written = fit === undefined ? json : { fit, ...json };
    const { basis } = finishOf(written, index, visibleSide, matrix, source, context);
    return { plane, polygon, material: index, basis, source };
  });
  const isStairs = shape === 'stairs' && op === 'solid';
  return { op, faces, detail: detail ?? (isStairs || undefined), collides, source: brush.source };
}

/** The materials that a brush names, whether or not any face gets them. */
export function materialsNamedBy({ json, source }: Written<BrushJson>): Written<string>[] {
  const named: Written<string>[] = [];
  if (json.material !== undefined) named.push({ json: json.material, source: within(source, 'material') });
  for (const [side, entry] of Object.entries(json.surfaces ?? {})) {
    const name = typeof entry === 'string' ? entry : entry?.material;
    if (typeof name === 'string') named.push({ json: name, source: within(source, 'surfaces', side, 'material') });
  }
  return named;
}

/** What is written of a face itself, in `faces` or `surfaces`. */
function surfaceJsonOf({ json, source }: Written<BrushJson>, { index, names }: ShapeFace): Written<SurfaceJson> {
  const name = json.surfaces && names.find((key) => json.surfaces?.[key] !== undefined);
  const entry = name && json.surfaces?.[name];
  const named = typeof entry === 'string' ? { material: entry } : entry;
  if (json.faces && index !== undefined) {
    return {
      json: named ? { ...named, ...json.faces[index] } : json.faces[index],
      source: within(source, 'faces', index),
    };
  }
  return name && named ? { json: named, source: within(source, 'surfaces', name) } : { json: {}, source };
}
