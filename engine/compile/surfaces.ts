// Turns brushes into the surfaces that can be seen or touched.
import type { Brush, BrushFace } from '../level/blueprint.ts';
import type { Material, Medium, Surface } from '../level/world.ts';
import { boundsOf, overlaps } from '../math/bounds.ts';
import { flipPlane, ON_PLANE } from '../math/plane.ts';
import type { Polygon } from '../math/polygon.ts';
import { mergePolygons } from './merge.ts';
import { openParts, ownedPieces, type Stack } from './stack.ts';

/** Of two media that meet, a surface faces the thinner. */
const THICKNESS: Record<Medium, number> = { air: 0, water: 1, solid: 2 };

/** A loose brush, such as a grate or a clip, stands in open space and takes nothing away from what is behind it. */
export function isLoose({ op, faces, collides }: Brush, materials: Material[]): boolean {
  if (op !== 'solid') return false;
  const used = faces.map(({ material }) => materials[material]);
  const showsThrough = ({ invisible, cutout, opacity }: Material): boolean => !invisible && (cutout || opacity < 1);
  return !collides || used.every(({ invisible }) => invisible) || used.some(showsThrough);
}

/** The boundaries between the media of a stack. */
export function boundariesOf(stack: Stack): Surface[] {
  const surfaces: Surface[] = [];
  stack.brushes.forEach(({ faces, op }, index) => {
    const nearBrush = stack.near(stack.bounds[index], ON_PLANE);
    for (const face of faces) {
      const box = boundsOf(face.polygon);
      const neighbours = nearBrush.filter((other) => overlaps(stack.bounds[other], box, ON_PLANE));
      const pieces = ownedPieces(stack, index, face, neighbours);
      for (const ahead of new Set(pieces.map((piece) => piece.ahead))) {
        const polygons = pieces.filter((piece) => piece.ahead === ahead).map((piece) => piece.polygon);
        const facesOut = THICKNESS[op] > THICKNESS[ahead];
        surfaces.push(surfaceOf(face, polygons, facesOut ? op : ahead, facesOut));
      }
    }
  });
  return surfaces;
}

/** The faces of loose brushes, less what is buried in the stack's solids. */
export function looseSurfacesOf(brushes: Brush[], stack: Stack): Surface[] {
  return brushes.flatMap(({ faces, collides }) =>
    faces
      .map((face) => surfaceOf(face, openParts(stack, face.polygon, face.plane), collides ? 'solid' : 'air', true))
      .filter(({ polygons }) => polygons.length > 0),
  );
}

function surfaceOf(
  { material, basis, plane, source }: BrushFace,
  pieces: Polygon[],
  backing: Medium,
  facesOut: boolean,
): Surface {
  const polygons = mergePolygons(pieces, plane.normal);
  return {
    material,
    plane: facesOut ? plane : flipPlane(plane),
    basis,
    polygons: facesOut ? polygons : polygons.map((polygon) => polygon.toReversed()),
    backing,
    body: -1,
    source,
  };
}
