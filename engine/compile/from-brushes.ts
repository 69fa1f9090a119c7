// Compiles brushes into cells. The steps are CSG, outside fill (for imported maps), BSP, portals and face assignment.
// Only structural brushes split the BSP tree. Detail brushes add surfaces inside the cells.

import type { ReportProblem, ReportProgress } from '../io/problems.ts';
import type { Brush, CompilerInput } from '../level/compiler-input.ts';
import { padBounds, unionOf } from '../math/bounds.ts';
import type { Plane } from '../math/plane.ts';
import { approximateWidthOf, meanOf, type Polygon } from '../math/polygon.ts';
import type { Vec3 } from '../math/vec3.ts';
import { type Memo, memoizeByIdentity } from '../util/memo.ts';
import { cellAt } from '../world/find-cell.ts';
import { type Medium, NO_CELL, type Surface, type World } from '../world/world.ts';
import { assignFacesToCells } from './assign-faces.ts';
import { buildBsp, filterPolygonIntoCells } from './bsp.ts';
import { createSplitterFace, type SplitterFace } from './bsp-split.ts';
import { type CsgModel, clipToOpenSpace, createCsgModel, csgMediumAt } from './csg.ts';
import { type DoorGeometry, markDoorPortals, sectionsOfDoor } from './doors.ts';
import { floodFromSeeds, floodSeedsOf, leakMessageOf } from './flood-fill.ts';
import { makePortals } from './portals.ts';
import { canSeal, findOuterSeals, withSkyBacking } from './seals.ts';
import { csgSurfacesOf, isNonCsgBrush, nonCsgSurfacesOf } from './surfaces.ts';

/**
 * A solid brush counts as structural if any face is at least this many metres wide, by `approximateWidthOf`. That is a
 * face of about 2.2 m square, which hides enough to be worth splitting cells for.
 */
const MIN_STRUCTURAL_WIDTH = 1.1;
/** An entity within this many metres of a solid does not seed the outside fill, as it may not be inside the map. */
const SEED_MARGIN = 1e-3;

/** The part of a `World` that the compiler builds from the level's static geometry. */
export type CompiledGeometry = Pick<World, 'surfaces' | 'cells' | 'tree' | 'leak'>;

/**
 * Compiles the brushes of the world. `fill` turns on outside fill, which makes solid all space that no entity can
 * reach. The first brush must then be the box of air around the whole map. A map that leaks gets a warning and a `leak`
 * path, and still compiles.
 */
export function compileBrushes(
  input: CompilerInput,
  { brushes, fill }: { brushes: Brush[]; fill: boolean },
  doors: DoorGeometry[],
  report: ReportProblem,
  progress: ReportProgress,
  memo: Memo,
): CompiledGeometry {
  progress('Cutting brushes', 0);
  const nonCsgBrushes = new Set(brushes.filter((brush) => isNonCsgBrush(brush, input.materials)));
  const fullCsg = createCsgModel(
    brushes.filter((brush) => !nonCsgBrushes.has(brush)),
    'solid',
    memo,
  );
  const boundaries = csgSurfacesOf(fullCsg);

  progress('Making cells', 0.3);
  const structuralCsg = createCsgModel(
    fullCsg.brushes.filter((brush) => !isDetail(brush, fill)),
    'solid',
    memo,
  );
  const structuralSurfaces =
    structuralCsg.brushes.length === fullCsg.brushes.length ? boundaries : csgSurfacesOf(structuralCsg);
  let splitters = structuralSurfaces.flatMap(splittersOf);
  const box = padBounds(
    unionOf(structuralCsg.bounds.filter((_, index) => structuralCsg.brushes[index].op !== 'solid')),
    1,
  );
  if (splitters.length === 0) return { surfaces: [], cells: [], tree: NO_CELL, leak: null };
  let mediumOf = (point: Vec3): Medium => csgMediumAt(structuralCsg, point);
  let leak: Vec3[] | null = null;

  const seeds = fill
    ? floodSeedsOf(input, input.bodies).filter(({ at }) => csgMediumAt(fullCsg, at, SEED_MARGIN) !== 'solid')
    : [];
  if (seeds.length > 0) {
    // Outside fill. As in qbsp, the first tree only serves to find the inside. The final tree is built without the
    // faces that look only at the outside, and has far fewer cells.
    const firstBsp = buildBsp(splitters, box, mediumOf, memo);
    makePortals(firstBsp, () => true);
    const flooded = floodFromSeeds(firstBsp, seeds, structuralCsg.brushes[0]);
    // The leak may be through a see-through brush in an outer wall. If so, seal those brushes and compile again.
    const seals = flooded.leak ? [...nonCsgBrushes].filter((brush) => canSeal(brush, input.materials)) : [];
    let found = flooded.leak;
    if (seals.length > 0) {
      const [outerAir] = structuralCsg.brushes;
      const sealedCsg = createCsgModel([...structuralCsg.brushes, ...seals], 'solid', memo);
      const sealedBsp = buildBsp(
        csgSurfacesOf(sealedCsg).flatMap(splittersOf),
        box,
        (point) => csgMediumAt(sealedCsg, point),
        memo,
      );
      makePortals(sealedBsp, () => true);
      // If the map leaks even so, this path leads to the real gap, and not through one of the seals.
      const remaining = floodFromSeeds(sealedBsp, seeds, outerAir).leak;
      const outerSeals = remaining ? new Set() : findOuterSeals(seals, sealedBsp, seeds[0], outerAir);
      if (outerSeals.size > 0) {
        const sealedBrushes = brushes.flatMap((brush) =>
          outerSeals.has(brush) ? withSkyBacking(brush, outerAir) : brush,
        );
        return compileBrushes(input, { brushes: sealedBrushes, fill }, doors, report, progress, memo);
      }
      found = remaining ?? found;
    }
    if (found) {
      report('warning', found.seed.source, leakMessageOf(found));
      leak = found.path;
    }
    // Keep only the faces that look into a flooded cell, and treat all other space as solid.
    splitters = splitters.filter(({ polygon, plane }) => {
      let facesInside = false;
      filterPolygonIntoCells(firstBsp.tree, polygon, plane, (cell) => {
        facesInside ||= flooded.inside.has(cell);
      });
      return facesInside;
    });
    mediumOf = (point: Vec3): Medium => {
      const cell = cellAt(firstBsp, point);
      return flooded.inside.has(cell) ? firstBsp.cells[cell].medium : 'solid';
    };
  }

  progress('Opening portals', 0.55);
  // Split cells along each door's plane too, so that a closed door can block a portal.
  const doorSplitters = doors.flatMap((door) =>
    sectionsOfDoor(door).map((section) => createSplitterFace(section, door.plane, -1)),
  );
  const bsp = buildBsp([...splitters, ...doorSplitters], box, mediumOf, memo);
  makePortals(bsp, (polygon, plane) => !isBuried(fullCsg, polygon, plane));
  for (const door of doors)
    markDoorPortals(door, bsp.cells, (polygon, plane) => clipToOpenSpace(fullCsg, polygon, plane));

  progress('Sorting detail', 0.75);
  const surfaces = assignFacesToCells(bsp, [...boundaries, ...nonCsgSurfacesOf([...nonCsgBrushes], fullCsg)], memo);
  return { surfaces, cells: bsp.cells, tree: bsp.tree, leak };
}

/**
 * Returns whether a brush is a detail brush. Small solids are detail by default, except with outside fill: there any
 * solid may be the one that seals the map, so it is detail only if it is marked as such.
 */
function isDetail(brush: Brush, fill: boolean): boolean {
  return brush.op === 'solid' && (brush.detail ?? (!fill && isSmall(brush)));
}

const splittersOf = memoizeByIdentity(({ polygons, plane }: Surface): SplitterFace[] =>
  polygons.map((polygon) => createSplitterFace(polygon, plane, -1)),
);

const isSmall = memoizeByIdentity(({ faces }: Brush): boolean =>
  faces.every(({ polygon }) => approximateWidthOf(polygon) < MIN_STRUCTURAL_WIDTH),
);

/** Returns whether a portal lies wholly inside solid brushes, as it may inside detail brushes. */
function isBuried(csg: CsgModel, polygon: Polygon, plane: Plane): boolean {
  return (
    csgMediumAt(csg, meanOf(polygon), SEED_MARGIN) === 'solid' && clipToOpenSpace(csg, polygon, plane).length === 0
  );
}
