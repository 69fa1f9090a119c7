// The compiler: a blueprint to a world of convex cells, portals and surfaces.

import type { Progress, ReportProblem } from '../io/problems.ts';
import type { Brush, CompilerInput } from '../level/compiler-input.ts';
import { unionOf } from '../math/bounds.ts';
import { type Memo, noMemo } from '../util/memo.ts';
import { type BrushBody, isOpaque, type Material, type Surface, type World } from '../world/world.ts';
import { boundsOfBrush, stackOf } from './csg.ts';
import { doorOf } from './doors.ts';
import { compileBrushes } from './from-brushes.ts';
import { compileCells } from './from-cells.ts';
import { boundariesOf, isLoose, looseSurfacesOf } from './surfaces.ts';

export function compileWorld(
  blueprint: CompilerInput,
  report: ReportProblem,
  progress: Progress = (): void => {},
  memo = noMemo(),
): World {
  const { geometry: written, bodies: movers, ...setting } = blueprint;
  const doors = movers.flatMap(({ entity, brushes }, body) =>
    setting.entities[entity].type === 'door' && brushes.length > 0 ? [doorOf(body, brushes)] : [],
  );
  const geometry =
    'cells' in written
      ? compileCells(written.cells, doors)
      : compileBrushes(blueprint, written, doors, report, progress, memo);

  const bodies = movers.map(({ entity, brushes }, body): BrushBody => {
    const own = surfacesOfBody(brushes, setting.materials, memo);
    return {
      entity,
      surfaces: own.map((surface) => geometry.surfaces.push({ ...surface, body }) - 1),
      bounds: unionOf(brushes.map(boundsOfBrush)),
      opaque: own.every(({ material }) => isOpaque(setting.materials[material])),
    };
  });
  return { ...setting, ...geometry, bodies, bounds: unionOf(geometry.cells.map(({ bounds }) => bounds)) };
}

/** A body is a little world of its own, which starts as air. */
function surfacesOfBody(brushes: Brush[], materials: Material[], memo: Memo): Surface[] {
  const loose = brushes.filter((brush) => isLoose(brush, materials));
  const stack = stackOf(
    brushes.filter((brush) => !loose.includes(brush)),
    'air',
    memo,
  );
  return [...boundariesOf(stack), ...looseSurfacesOf(loose, stack)];
}
