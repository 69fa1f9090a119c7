// Finds a way on foot: first through the cells' areas, then from spot to spot along those, and then pulled straight.

import { distance, lerp, type Vec3 } from '../../math/vec3.ts';
import type { World } from '../../world/world.ts';
import { above } from '../character.ts';
import { castRay } from '../raycast.ts';
import { searchGraph } from './a-star.ts';
import { type Area, dropIslets, groupIntoAreas } from './nav-areas.ts';
import { type Columns, columnOf, linkedIn, type Site, type Spot, sampleFloors } from './nav-grid.ts';
import { type Build, SPACING } from './walkable-floor.ts';

/** Where someone of one build can walk in a level. */
export interface FloorPlan {
  world: World;
  columns: Columns;
  areas: Area[];
}

/** A corner of a path, or a doorway on it. */
export interface Waypoint {
  at: Vec3;
  /** The id of the door that must be open to pass here, or ''. */
  door: string;
}

/** A way on foot, as plain JSON. */
export interface Path {
  /** To be walked to in turn, in straight lines. */
  waypoints: Waypoint[];
  /** False if the goal cannot be reached, and the path ends as near to it as one can get. */
  arrives: boolean;
}

/** How many spots each way are looked at for the one nearest to a point. */
const SNAP_REACH = 4;
/** A path arrives if it ends this near to its goal. */
const ARRIVAL = 1.25;
/** Height counts this many times over in what is near, so that the floor below is not. */
const HEIGHT_WEIGHT = 1.5;
const KNEE = 0.6;
/** The most spots that one straight stretch may replace, which bounds the work of straightening. */
const LONGEST_STRETCH = 48;

export function planFloors(site: Site, build: Build): FloorPlan {
  const columns = sampleFloors(site, build);
  const areas = groupIntoAreas(columns);
  dropIslets(areas);
  return { world: site.fixed.world, columns, areas };
}

function gapBetween(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + ((a[2] - b[2]) * HEIGHT_WEIGHT) ** 2);
}

function nearestOf<Thing extends { at: Vec3 }>(things: readonly Thing[], point: Vec3): Thing {
  return things.reduce((best, thing) => (gapBetween(thing.at, point) < gapBetween(best.at, point) ? thing : best));
}

/** The nearest spot to a point, and if there is a choice, one with no wall between. */
function spotNear({ world, columns }: FloorPlan, point: Vec3, isOpen: (spot: Spot) => boolean): Spot | undefined {
  const spots: Spot[] = [];
  for (let y = -SNAP_REACH; y <= SNAP_REACH; y++) {
    for (let x = -SNAP_REACH; x <= SNAP_REACH; x++) {
      const column = columns.get(columnOf(point[0] + x * SPACING, point[1] + y * SPACING));
      for (const spot of column ?? []) if (spot.links.length > 0 && isOpen(spot)) spots.push(spot);
    }
  }
  spots.sort((a, b) => gapBetween(a.at, point) - gapBetween(b.at, point));
  const isInView = (spot: Spot): boolean => !castRay(world, above(spot.at, KNEE), above(point, KNEE));
  return spots.slice(0, 2 * SNAP_REACH).find(isInView) ?? spots[0];
}

/** Whether the straight line between two spots of a way is as good to walk as the way is. */
function isShortCut(columns: Columns, way: Spot[], first: number, last: number): boolean {
  const [from, to] = [way[first].at, way[last].at];
  const steps = Math.ceil((2 * distance(from, to)) / SPACING);
  let spot: Spot | undefined = way[first];
  let column = columnOf(from[0], from[1]);
  for (let step = 1; step <= steps; step++) {
    const [x, y] = lerp(from, to, step / steps);
    if (columnOf(x, y) === column) continue;
    column = columnOf(x, y);
    const height = spot.at[2];
    spot = linkedIn(columns, column, spot);
    if (!spot) return false;
    const isPlain = spot.toll === 0 && !spot.door && Math.abs(spot.at[2] - height) < SPACING;
    if (!isPlain && !way.includes(spot, first)) return false;
  }
  return spot === way[last];
}

function straighten(columns: Columns, way: Spot[]): Waypoint[] {
  const isDoorway = (i: number): boolean => way[i].door !== '' && way[i - 1]?.door !== way[i].door;
  const waypoints: Waypoint[] = [{ at: [...way[0].at], door: way[0].door }];
  for (let first = 0, last = 1; last < way.length; last++) {
    const goesOn = last + 1 < way.length && last - first < LONGEST_STRETCH && !isDoorway(last);
    if (goesOn && isShortCut(columns, way, first, last + 1)) continue;
    waypoints.push({ at: [...way[last].at], door: isDoorway(last) ? way[last].door : '' });
    first = last;
  }
  return waypoints;
}

/** The way between two points, through no door that `shuns` names. It is empty if there is no floor near `from`. */
export function findPathIn(plan: FloorPlan, from: Vec3, to: Vec3, shuns: (door: string) => boolean): Path {
  const { areas, columns } = plan;
  const isOpen = ({ door }: Area | Spot): boolean => !door || !shuns(door);
  const start = spotNear(plan, from, isOpen);
  if (!start) return { waypoints: [], arrives: false };
  const missOf = ({ at }: Area | Spot): number => gapBetween(at, to);
  const wanted = spotNear(plan, to, isOpen) ?? nearestOf(nearestOf(areas, to).spots, to);
  const coarse = searchGraph(areas[start.area], areas[wanted.area], isOpen, missOf);
  const corridor = new Uint8Array(areas.length);
  for (const { spots } of coarse.flatMap((area) => [area, ...area.links.filter(isOpen)])) corridor[spots[0].area] = 1;
  const last = coarse[coarse.length - 1];
  const ends = [last, ...last.links.filter(isOpen)].flatMap(({ spots }) => spots);
  const goal = last === areas[wanted.area] ? wanted : nearestOf(ends, to);
  const way = searchGraph(start, goal, (spot) => corridor[spot.area] === 1, missOf);
  const isThere = goal === wanted || !castRay(plan.world, above(goal.at, 2 * KNEE), above(to, KNEE));
  return { waypoints: straighten(columns, way), arrives: isThere && missOf(goal) <= ARRIVAL };
}
