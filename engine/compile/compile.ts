// The entry point of the level compiler, which does the job of Quake's qbsp. It turns a `CompilerInput` into a `World`
// of convex cells (the non-solid leaves of a BSP tree), the portals between them, and surfaces. from-brushes.ts
// compiles a level that is made of brushes, and from-cells.ts a level whose cells are written out.

import type { ReportProblem, ReportProgress } from '../io/problems.ts';
import type { Brush, CompilerInput } from '../level/compiler-input.ts';
import { unionOf } from '../math/bounds.ts';
import { type Memo, noMemo } from '../util/memo.ts';
import { cellAt } from '../world/find-cell.ts';
import { type BrushBody, isOpaque, type Material, NO_CELL, type Surface, type World } from '../world/world.ts';
import { boundsOfBrush, createCsgModel } from './csg.ts';
import { doorGeometryOf } from './doors.ts';
import { compileBrushes } from './from-brushes.ts';
import { compileCells } from './from-cells.ts';
import { csgSurfacesOf, isNonCsgBrush, nonCsgSurfacesOf } from './surfaces.ts';

/**
 * Compiles a level's geometry and its brush entities. A leak is passed to `report` as a warning. With the `memo` of an
 * earlier load, only the steps whose input has changed are run again.
 */
export function compileWorld(
  input: CompilerInput,
  report: ReportProblem,
  progress: ReportProgress = (): void => {},
  memo = noMemo(),
): World {
  const { geometry: inputGeometry, bodies: inputBodies, ...environment } = input;
  const doors = inputBodies.flatMap(({ entity, brushes }, body) => {
    // A patch has no volume, so it cannot close a portal.
    const solids = brushes.filter(({ patch }) => !patch);
    return environment.entities[entity].type === 'door' && solids.length > 0 ? [doorGeometryOf(body, solids)] : [];
  });
  const geometry =
    'cells' in inputGeometry
      ? compileCells(inputGeometry.cells, doors)
      : compileBrushes(input, inputGeometry, doors, report, progress, memo);

  const bodies = inputBodies.map(({ entity, brushes }, body): BrushBody => {
    const bodySurfaces = surfacesOfBody(brushes, environment.materials, memo);
    return {
      entity,
      surfaces: bodySurfaces.map((surface) => geometry.surfaces.push({ ...surface, body }) - 1),
      bounds: unionOf(brushes.map(boundsOfBrush)),
      opaque: bodySurfaces.every(({ material }) => isOpaque(environment.materials[material])),
    };
  });
  const lights = environment.lights.filter(({ at, optional }) => !optional || cellAt(geometry, at) !== NO_CELL);
  return { ...environment, ...geometry, lights, bodies, bounds: unionOf(geometry.cells.map(({ bounds }) => bounds)) };
}

/** Runs CSG on the brushes of one brush entity, separately from the world. Its space starts as air, not as solid. */
function surfacesOfBody(brushes: Brush[], materials: Material[], memo: Memo): Surface[] {
  const nonCsgBrushes = brushes.filter((brush) => isNonCsgBrush(brush, materials));
  const csg = createCsgModel(
    brushes.filter((brush) => !nonCsgBrushes.includes(brush)),
    'air',
    memo,
  );
  return [...csgSurfacesOf(csg), ...nonCsgSurfacesOf(nonCsgBrushes, csg)];
}
