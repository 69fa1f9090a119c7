// Sorts polygons by a plane, and picks the plane that sorts them best. Both of the compiler's trees grow this way.
import { type Bounds, boundsOf } from '../math/bounds.ts';
import { ON_PLANE, type Plane } from '../math/plane.ts';
import { areaOf, BACK, BOTH, FRONT, ON, type Polygon, sideOf, splitPolygon } from '../math/polygon.ts';

/** A polygon on its way down a tree. */
export interface Shard {
  polygon: Polygon;
  plane: Plane;
  /** Equal for shards of one plane, whichever way they face. */
  planeId: number;
  bounds: Bounds;
  area: number;
  /** The index of the surface that it is part of. */
  surface: number;
}

/** What a tree pays for, in units of one polygon cut in two. */
export interface Costs {
  /** For each polygon more on one side than on the other. */
  imbalance: number;
  /** Earned by a plane in proportion to its polygons' area, with the largest earning this much. */
  area: number;
  /** For a plane that is not square to an axis. */
  slant: number;
  /** How many of the largest planes to try. */
  candidates: number;
}

/** Makes a function that numbers planes. Two that differ by a hair may get two numbers, which only costs a try. */
export function planeNumbering(): (plane: Plane) => number {
  const ids = new Map<string, number>();
  return ({ normal, distance }: Plane): number => {
    const sign = Math.sign(normal[0] + Math.PI * normal[1] + Math.E * normal[2]) * 1e4;
    const key = `${Math.round(normal[0] * sign)} ${Math.round(normal[1] * sign)} ${Math.round(normal[2] * sign)} ${Math.round(distance * sign)}`;
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) ?? 0;
  };
}

export function shardOf(polygon: Polygon, plane: Plane, planeId: number, surface: number): Shard {
  return { polygon, plane, planeId, bounds: boundsOf(polygon), area: areaOf(polygon), surface };
}

export function sortShards(shards: Shard[], by: Plane): { on: Shard[]; front: Shard[]; back: Shard[] } {
  const sorted = { on: [] as Shard[], front: [] as Shard[], back: [] as Shard[] };
  for (const shard of shards) {
    // A polygon is on its own plane however it was rounded, so each step of a tree makes progress.
    const side = shard.plane === by ? ON : sideOfShard(shard, by);
    if (side === BOTH) {
      const [front, back] = splitPolygon(shard.polygon, by);
      sorted.front.push(shardOf(front, shard.plane, shard.planeId, shard.surface));
      sorted.back.push(shardOf(back, shard.plane, shard.planeId, shard.surface));
    } else sorted[side === ON ? 'on' : side === FRONT ? 'front' : 'back'].push(shard);
  }
  return sorted;
}

export function bestPlane(shards: Shard[], costs: Costs): Plane {
  if (shards.length === 1) return shards[0].plane;
  const planes = new Map<number, { plane: Plane; area: number }>();
  for (const { planeId, plane, area } of shards) {
    const known = planes.get(planeId);
    if (known) known.area += area;
    else planes.set(planeId, { plane, area });
  }
  const candidates = [...planes.values()].sort((a, b) => b.area - a.area).slice(0, costs.candidates);
  let best = candidates[0].plane;
  let bestCost = Infinity;
  for (const { plane, area } of candidates) {
    const isAxial = plane.normal.some((component) => Math.abs(component) === 1);
    let cost = (isAxial ? 0 : costs.slant) - (costs.area * area) / candidates[0].area;
    let imbalance = 0;
    for (let i = 0; i < shards.length && cost < bestCost; i++) {
      const side = sideOfShard(shards[i], plane);
      if (side === BOTH) cost++;
      else if (side !== ON) imbalance += side === FRONT ? 1 : -1;
    }
    cost += costs.imbalance * Math.abs(imbalance);
    if (cost < bestCost) [best, bestCost] = [plane, cost];
  }
  return best;
}

function sideOfShard({ bounds: { min, max }, polygon }: Shard, plane: Plane): number {
  const { normal } = plane;
  const twiceHeight =
    normal[0] * (min[0] + max[0]) + normal[1] * (min[1] + max[1]) + normal[2] * (min[2] + max[2]) - 2 * plane.distance;
  const twiceReach =
    Math.abs(normal[0]) * (max[0] - min[0]) +
    Math.abs(normal[1]) * (max[1] - min[1]) +
    Math.abs(normal[2]) * (max[2] - min[2]);
  if (Math.abs(twiceHeight) > twiceReach + 2 * ON_PLANE) return twiceHeight > 0 ? FRONT : BACK;
  return sideOf(polygon, plane);
}
