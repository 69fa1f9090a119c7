// The cell graph as a walker meets it: each cell's floor in connected areas, linked wherever one can step across.
import { meanOf } from '../../math/polygon.ts';
import type { Vertex } from './a-star.ts';
import type { Columns, Spot } from './nav-grid.ts';

/** Spots of one cell that can all be reached from one another. Those in a doorway are an area of their own. */
export interface Area extends Vertex<Area> {
  spots: Spot[];
  door: string;
}

/** A broad cell is cut into squares of this many metres, so that the way through its areas is about the true one. */
const WIDEST_AREA = 3;
/** In spots: about six square metres. */
const SMALLEST_ISLAND = 54;

function belongTogether(a: Spot, b: Spot): boolean {
  const sharesSquare = (axis: number): boolean =>
    Math.floor(a.at[axis] / WIDEST_AREA) === Math.floor(b.at[axis] / WIDEST_AREA);
  return a.cell === b.cell && a.door === b.door && sharesSquare(0) && sharesSquare(1);
}

/** Groups spots into areas, and notes in each spot which is its own. */
export function groupIntoAreas(columns: Columns): Area[] {
  const areas: Area[] = [];
  for (const seed of [...columns.values()].flat()) {
    if (seed.area >= 0) continue;
    seed.area = areas.length;
    const spots = [seed];
    for (const spot of spots) {
      for (const next of spot.links) {
        if (next.area >= 0 || !belongTogether(seed, next)) continue;
        next.area = seed.area;
        spots.push(next);
      }
    }
    const at = meanOf(spots.map((spot) => spot.at));
    areas.push({ at, links: [], toll: 0, spots, door: seed.door, search: 0, cost: 0, previous: null });
  }
  for (const area of areas) {
    for (const spot of area.spots) {
      for (const next of spot.links) {
        if (next.area !== spot.area && !area.links.includes(areas[next.area])) area.links.push(areas[next.area]);
      }
    }
  }
  return areas;
}

/** Unlinks the spots of small islands, such as table tops, so that a path starts and ends on the floor beside those. */
export function dropIslets(areas: Area[]): void {
  const seen = new Set<Area>();
  const islands: Spot[][] = [];
  for (const seed of areas) {
    if (seen.has(seed)) continue;
    const island = new Set([seed]);
    for (const area of island) for (const next of area.links) island.add(next);
    for (const area of island) seen.add(area);
    islands.push([...island].flatMap(({ spots }) => spots));
  }
  if (islands.every((spots) => spots.length < SMALLEST_ISLAND)) return;
  for (const spot of islands.filter((spots) => spots.length < SMALLEST_ISLAND).flat()) spot.links.length = 0;
}
