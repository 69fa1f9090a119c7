// Makes surfaces of written loops. Those that were cut from one face become one again, with one light map.
import type { CellFace, TexInfo } from '../level/compiler-input.ts';
import { breadthOf, ON, sideOf } from '../math/polygon.ts';
import { distance, dot } from '../math/vec3.ts';
import type { Surface } from '../world/world.ts';
import { mergePolygons } from './merge-polygons.ts';

/** In metres: how far the compiler may have moved a loop to lay it on its cell's side. */
const OFF_PLANE = 2e-4;

/** The surfaces, in the order of their first loops, and the index of each drawn loop's. */
export function joinLoops(loops: CellFace[]): { surfaces: Surface[]; surfaceOf: Map<CellFace, number> } {
  const byFace = new Map<number | CellFace, Surface[]>();
  const owners = new Map<CellFace, Surface>();
  const breadths = new Map(loops.map((loop) => [loop, breadthOf(loop.polygon)]));
  // The broadest loop has the truest plane, so it founds the surface.
  for (const [loop] of [...breadths].sort((a, b) => b[1] - a[1])) {
    const { finish, plane, polygon, backing, face = loop } = loop;
    if (!finish) continue;
    const kin = byFace.get(face) ?? [];
    byFace.set(face, kin);
    let surface = kin.find((other) => continues(other, loop, finish));
    if (!surface) {
      surface = { ...finish, plane, polygons: [], backing, body: -1 };
      kin.push(surface);
    }
    surface.polygons.push(polygon);
    owners.set(loop, surface);
  }

  const indices = new Map<Surface, number>();
  const surfaceOf = new Map<CellFace, number>();
  for (const loop of loops) {
    const surface = owners.get(loop);
    if (!surface) continue;
    const index = indices.get(surface) ?? indices.size;
    indices.set(surface, index);
    surfaceOf.set(loop, index);
  }
  const surfaces = [...indices.keys()];
  for (const surface of surfaces) surface.polygons = mergePolygons(surface.polygons, surface.plane.normal);
  return { surfaces, surfaceOf };
}

/** A loop that has been edited since it was written may no longer be a piece of its face. */
function continues(surface: Surface, { plane, polygon, backing }: CellFace, { material, basis }: TexInfo): boolean {
  return (
    surface.material === material &&
    surface.backing === backing &&
    dot(surface.plane.normal, plane.normal) > 0 &&
    sideOf(polygon, surface.plane, OFF_PLANE) === ON &&
    (['P', 'S', 'T'] as const).every((name) => distance(surface.basis[name], basis[name]) < OFF_PLANE)
  );
}
