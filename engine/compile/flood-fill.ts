// Outside fill and leak detection for imported maps. A flood fill through the portals, starting at the entities, finds
// the cells that are inside the map. If the flood reaches the edge of the box around the map, the map leaks.

import type { JsonSource } from '../io/problems.ts';
import type { Brush } from '../level/compiler-input.ts';
import { approximateWidthOf, BACK, meanOf, type Polygon, sideOf } from '../math/polygon.ts';
import { add, type Vec3 } from '../math/vec3.ts';
import { cellAt } from '../world/find-cell.ts';
import { type Environment, NO_CELL } from '../world/world.ts';
import type { CellBsp } from './bsp.ts';

/** A gap between brushes that is narrower than this many metres still seals the map. */
const MAX_CRACK_WIDTH = 1e-3;

/** A starting point of the flood, assumed to be inside the map. `name` and `source` are for the leak warning. */
export interface FloodSeed {
  name: string;
  at: Vec3;
  source: JsonSource;
}

export interface FloodResult {
  /** The indices of the cells that the flood reached. */
  inside: Set<number>;
  /**
   * The first leak found, or null. Like qbsp's pointfile, `path` leads from the seed through portals to the outside.
   */
  leak: { seed: FloodSeed; path: Vec3[] } | null;
}

/**
 * Returns the positions of the entities and lights, with the player first. Brush entities are left out, because their
 * `at` is a pivot, which may be anywhere. So are optional lights, and entities with `seedsFill: false`.
 */
export function floodSeedsOf({ entities, lights }: Environment, bodies: { entity: number }[]): FloodSeed[] {
  const withBrushes = new Set(bodies.map(({ entity }) => entity));
  // An entity without a position sits at the origin, which may be outside the map, so it is left out too.
  const points = entities.filter(
    ({ type, at, fields }, index) =>
      !withBrushes.has(index) && fields.seedsFill !== false && (type === 'player' || at.some(Boolean)),
  );
  return [
    ...points
      .filter(({ type }) => type === 'player')
      .map(({ at, source }) => ({ name: 'player', at: add(at, [0, 0, 0.5]), source })),
    ...points.filter(({ type }) => type !== 'player').map(({ type, at, source }) => ({ name: type, at, source })),
    ...lights.filter(({ optional }) => !optional).map(({ at, source }) => ({ name: 'light', at, source })),
  ];
}

/**
 * Floods breadth-first from each seed. `outerAir` is the box of air around the map: a cell that touches a side of it is
 * outside. The flood goes on after a leak is found, so `inside` is always complete.
 */
export function floodFromSeeds(bsp: CellBsp, seeds: FloodSeed[], outerAir: Brush): FloodResult {
  const result: FloodResult = { inside: new Set(), leak: null };
  const outerSideOf = (cell: number): Polygon | undefined =>
    bsp.cells[cell].hull.find(({ polygon }) =>
      outerAir.faces.some(
        ({ plane }) => sideOf(polygon, { normal: plane.normal, distance: plane.distance - MAX_CRACK_WIDTH }) !== BACK,
      ),
    )?.polygon;
  for (const seed of seeds) {
    const start = cellAt(bsp, seed.at);
    if (start === NO_CELL || result.inside.has(start)) continue;
    result.inside.add(start);
    const steps: FloodStep[] = [{ cell: start, at: seed.at, previous: null }];
    for (const step of steps) {
      const outerSide = !result.leak && outerSideOf(step.cell);
      if (outerSide) result.leak = { seed, path: [...pathTo(step), meanOf(outerSide)] };
      for (const { to, polygon } of bsp.cells[step.cell].portals) {
        if (result.inside.has(to) || approximateWidthOf(polygon) < MAX_CRACK_WIDTH) continue;
        result.inside.add(to);
        steps.push({ cell: to, at: meanOf(polygon), previous: step });
      }
    }
  }
  return result;
}

/** Returns the warning about a leak. */
export function leakMessageOf({ seed, path }: NonNullable<FloodResult['leak']>): string {
  // The last portal is near the gap. If the seed's own cell is outside, there is no portal, but only a direction.
  const [how, point] = path.length > 2 ? ['near', path[path.length - 2]] : ['straight toward', path[1]];
  const where = `${how} (${point.map((value) => Number(value.toFixed(2))).join(', ')}) m`;
  const advice = 'close the gap or move it inside, or put sky brushes around a map that is meant to be open';
  return `the map leaks: this ${seed.name} can reach the outside ${where}; ${advice}`;
}

/** A cell in the flood's queue, with the point at which the flood entered it. */
interface FloodStep {
  cell: number;
  at: Vec3;
  previous: FloodStep | null;
}

function pathTo(last: FloodStep): Vec3[] {
  const path: Vec3[] = [];
  for (let step: FloodStep | null = last; step; step = step.previous) path.push(step.at);
  return path.reverse();
}
