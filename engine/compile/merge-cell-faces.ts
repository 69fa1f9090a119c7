// Makes surfaces from the faces (vertex loops) of explicitly written cells. Loops that were cut from the same original
// face are merged into one surface again, so that they share a light map.
import type { CellFace, TexInfo } from '../level/compiler-input.ts';
import { approximateWidthOf, ON, sideOf } from '../math/polygon.ts';
import { distance, dot } from '../math/vec3.ts';
import type { Surface } from '../world/world.ts';
import { mergePolygons } from './merge-polygons.ts';

/** In metres: how far the compiler may have moved a loop to put it exactly on the hull of its cell. */
const PLANE_TOLERANCE = 2e-4;

/** Returns the surfaces, in the order of their first loops, and the surface index of each loop that is drawn. */
export function mergeCellFaces(loops: CellFace[]): { surfaces: Surface[]; surfaceOf: Map<CellFace, number> } {
  const byFace = new Map<number | CellFace, Surface[]>();
  const surfaceByLoop = new Map<CellFace, Surface>();
  const widths = new Map(loops.map((loop) => [loop, approximateWidthOf(loop.polygon)]));
  // The widest loop has the most accurate plane, so it is taken first and gives the surface its plane.
  for (const [loop] of [...widths].sort((a, b) => b[1] - a[1])) {
    const { texInfo, plane, polygon, backing, face = loop } = loop;
    if (!texInfo) continue;
    const candidates = byFace.get(face) ?? [];
    byFace.set(face, candidates);
    let surface = candidates.find((other) => belongsToSurface(other, loop, texInfo));
    if (!surface) {
      surface = { ...texInfo, plane, polygons: [], backing, body: -1 };
      candidates.push(surface);
    }
    surface.polygons.push(polygon);
    surfaceByLoop.set(loop, surface);
  }

  const indices = new Map<Surface, number>();
  const surfaceOf = new Map<CellFace, number>();
  for (const loop of loops) {
    const surface = surfaceByLoop.get(loop);
    if (!surface) continue;
    const index = indices.get(surface) ?? indices.size;
    indices.set(surface, index);
    surfaceOf.set(loop, index);
  }
  const surfaces = [...indices.keys()];
  for (const surface of surfaces) surface.polygons = mergePolygons(surface.polygons, surface.plane.normal);
  return { surfaces, surfaceOf };
}

/**
 * Returns whether a loop matches a surface in plane, material, backing and texture basis. A loop that was edited after
 * it was exported may no longer match the other fragments of its face.
 */
function belongsToSurface(
  surface: Surface,
  { plane, polygon, backing }: CellFace,
  { material, basis }: TexInfo,
): boolean {
  return (
    surface.material === material &&
    surface.backing === backing &&
    dot(surface.plane.normal, plane.normal) > 0 &&
    sideOf(polygon, surface.plane, PLANE_TOLERANCE) === ON &&
    (['P', 'S', 'T'] as const).every((name) => distance(surface.basis[name], basis[name]) < PLANE_TOLERANCE)
  );
}
