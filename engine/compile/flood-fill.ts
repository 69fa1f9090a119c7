// Finds the inside of an imported map: the cells that its entities can reach. If that includes the outside, it leaks.

import type { JsonSource } from '../io/problems.ts';
import type { Brush } from '../level/compiler-input.ts';
import { BACK, breadthOf, meanOf, type Polygon, sideOf } from '../math/polygon.ts';
import { add, type Vec3 } from '../math/vec3.ts';
import { cellAt } from '../world/find-cell.ts';
import { type Environment, NO_CELL } from '../world/world.ts';
import type { Partition } from './bsp.ts';

/** Brushes that were meant to meet can miss by this many metres, and still seal. */
const WIDEST_CRACK = 1e-3;

/** A point that is taken to be inside the map. */
export interface Seed {
  name: string;
  at: Vec3;
  source: JsonSource;
}

export interface Flood {
  inside: Set<number>;
  leak: { seed: Seed; path: Vec3[] } | null;
}

/** The player comes first. Entities with brushes are left out: their `at` is a pivot, which may be anywhere. */
export function seedsOf({ entities, lights }: Environment, bodies: { entity: number }[]): Seed[] {
  const withBrushes = new Set(bodies.map(({ entity }) => entity));
  // An entity that was given no place is at the origin, which may be anywhere too.
  const points = entities.filter(
    ({ type, at }, index) => !withBrushes.has(index) && (type === 'player' || at.some(Boolean)),
  );
  return [
    ...points
      .filter(({ type }) => type === 'player')
      .map(({ at, source }) => ({ name: 'player', at: add(at, [0, 0, 0.5]), source })),
    ...points.filter(({ type }) => type !== 'player').map(({ type, at, source }) => ({ name: type, at, source })),
    ...lights.map(({ at, source }) => ({ name: 'light', at, source })),
  ];
}

export function flood(space: Partition, seeds: Seed[], surround: Brush): Flood {
  const result: Flood = { inside: new Set(), leak: null };
  const outerSideOf = (cell: number): Polygon | undefined =>
    space.cells[cell].hull.find(({ polygon }) =>
      surround.faces.some(
        ({ plane }) => sideOf(polygon, { normal: plane.normal, distance: plane.distance - WIDEST_CRACK }) !== BACK,
      ),
    )?.polygon;
  for (const seed of seeds) {
    const start = cellAt(space, seed.at);
    if (start === NO_CELL || result.inside.has(start)) continue;
    result.inside.add(start);
    const steps: Step[] = [{ cell: start, at: seed.at, previous: null }];
    for (const step of steps) {
      const outerSide = !result.leak && outerSideOf(step.cell);
      if (outerSide) result.leak = { seed, path: [...pathTo(step), meanOf(outerSide)] };
      for (const { to, polygon } of space.cells[step.cell].portals) {
        if (result.inside.has(to) || breadthOf(polygon) < WIDEST_CRACK) continue;
        result.inside.add(to);
        steps.push({ cell: to, at: meanOf(polygon), previous: step });
      }
    }
  }
  return result;
}

interface Step {
  cell: number;
  at: Vec3;
  previous: Step | null;
}

function pathTo(last: Step): Vec3[] {
  const path: Vec3[] = [];
  for (let step: Step | null = last; step; step = step.previous) path.push(step.at);
  return path.reverse();
}
