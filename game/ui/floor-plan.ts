// A plan of part of a level, cut from its surfaces as an architect would: at waist height, looking down.
import { clamp, type Vec3, type World } from 'gloam';

/** Metres above an area's floor. */
const CUT_HEIGHT = 1.1;
/** An area's plan reaches this far beyond it, so as to hold its walls. */
const MARGIN = 0.55;
/** Upright faces lower than this, such as the edges of rugs, are left out. */
const LEAST_STEP = 0.12;
/** What lies deeper under a floor belongs to the ceiling below. */
const FLOOR_DEPTH = 0.3;
/** Lines that leave an area within this many metres of a secret door or a hanging would give it away. */
const HIDDEN_REACH = 1;
const SHORTEST_LINE = 0.04;
/** The most that one tread of a stair lies above the last. */
const STAIR_RISE = 0.35;

export type Point = [number, number];
export type Line = [Point, Point];
type Polygon = readonly Vec3[];

export interface Plan {
  /** What the cut passes through. A secret door or a hanging counts as wall, and what lies behind it is left out. */
  walls: Line[];
  doors: Line[];
  /** What stands below the cut: steps, rims and low walls. A stair that passes the cut goes on to the area's top. */
  steps: Line[];
  water: Point[][];
}

export function planOf(world: World, { min, max }: { min: Vec3; max: Vec3 }): Plan {
  const plan: Plan = { walls: [], doors: [], steps: [], water: [] };
  const covers: Line[] = [];
  const ledges: Polygon[] = [];
  const cut = min[2] + CUT_HEIGHT;
  const add = (lines: Line[], line: Line | null): void => {
    const inside = line && clip(line, [min[0] - MARGIN, min[1] - MARGIN], [max[0] + MARGIN, max[1] + MARGIN]);
    if (inside) lines.push(inside);
  };
  for (const { material, polygons, plane, backing, body } of world.surfaces) {
    const { sky, invisible, cutout } = world.materials[material];
    if (sky || invisible || (backing === 'air' && cutout)) continue;
    const owner = body < 0 ? null : world.entities[world.bodies[body].entity];
    const isDoor = owner?.type === 'door' && !owner.fields.secret;
    const isCover = owner?.type === 'door' ? !isDoor : backing === 'air';
    for (const polygon of polygons) {
      if ([0, 1].some((axis) => isBeyond(polygon, axis, min[axis] - MARGIN, max[axis] + MARGIN))) continue;
      const heights = polygon.map(([, , height]) => height);
      const [low, high] = [Math.min(...heights), Math.max(...heights)];
      if (backing === 'water') {
        if (high === low && low > min[2] - 1 && low < max[2]) plan.water.push(polygon.map(([x, y]) => [x, y]));
      } else if (plane.normal[2] > 0.999) {
        if (!owner && backing === 'solid' && low > min[2] - FLOOR_DEPTH && low < max[2]) ledges.push(polygon);
      } else if (low < cut && high >= cut)
        add(isDoor ? plan.doors : isCover ? covers : plan.walls, sliceAt(polygon, cut));
      else if (high - low >= LEAST_STEP && high > min[2] - FLOOR_DEPTH && low < cut + 1 && high - low < CUT_HEIGHT) {
        add(plan.steps, sliceAt(polygon, (low + high) / 2));
      }
    }
  }
  for (const tread of treadsAmong(ledges, min[2]).filter(([corner]) => corner[2] > cut)) {
    const corners = tread.map(([x, y]): Point => [x, y]);
    for (const [i, corner] of corners.entries()) add(plan.steps, [corner, corners[(i + 1) % corners.length]]);
  }
  const isOutside = (point: Point): boolean =>
    point.some((metres, axis) => metres < min[axis] - SHORTEST_LINE || metres > max[axis] + SHORTEST_LINE);
  const isShown = (line: Line): boolean =>
    !line.some((end) => isOutside(end) && covers.some((cover) => distanceTo(cover, end) < HIDDEN_REACH));
  return { ...plan, walls: [...plan.walls.filter(isShown), ...covers], steps: plan.steps.filter(isShown) };
}

/** Those level polygons that can be walked up to from a floor, a step at a time. */
function treadsAmong(ledges: Polygon[], floor: number): Polygon[] {
  const treads = new Set(ledges.filter(([corner]) => corner[2] <= floor + STAIR_RISE));
  for (const tread of treads) {
    const [xs, ys] = [0, 1].map((axis) => tread.map((corner) => corner[axis]));
    const touches = (ledge: Polygon): boolean =>
      [xs, ys].every(
        (span, axis) => !isBeyond(ledge, axis, Math.min(...span) - SHORTEST_LINE, Math.max(...span) + SHORTEST_LINE),
      );
    for (const ledge of ledges) {
      if (Math.abs(ledge[0][2] - tread[0][2]) <= STAIR_RISE && touches(ledge)) treads.add(ledge);
    }
  }
  return [...treads];
}

function distanceTo([a, b]: Line, [x, y]: Point): number {
  const [across, up] = [b[0] - a[0], b[1] - a[1]];
  const share = clamp(((x - a[0]) * across + (y - a[1]) * up) / (across * across + up * up), 0, 1);
  return Math.hypot(a[0] + across * share - x, a[1] + up * share - y);
}

function isBeyond(polygon: Polygon, axis: number, low: number, high: number): boolean {
  return polygon.every((point) => point[axis] < low) || polygon.every((point) => point[axis] > high);
}

/** Where a convex polygon passes through a height. */
function sliceAt(polygon: Polygon, height: number): Line | null {
  const points: Point[] = [];
  for (const [index, a] of polygon.entries()) {
    const b = polygon[(index + 1) % polygon.length];
    if (a[2] < height === b[2] < height) continue;
    const share = (height - a[2]) / (b[2] - a[2]);
    points.push([a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share]);
  }
  return points.length === 2 ? [points[0], points[1]] : null;
}

/** The part of a line that lies in a rectangle. */
function clip([a, b]: Line, min: Point, max: Point): Line | null {
  let [from, to] = [0, 1];
  for (const axis of [0, 1]) {
    const run = b[axis] - a[axis];
    if (run === 0) continue;
    const [enter, leave] = [(min[axis] - a[axis]) / run, (max[axis] - a[axis]) / run];
    from = Math.max(from, Math.min(enter, leave));
    to = Math.min(to, Math.max(enter, leave));
  }
  const along = (share: number): Point => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
  const isOutside = [0, 1].some((axis) => a[axis] === b[axis] && (a[axis] < min[axis] || a[axis] > max[axis]));
  return isOutside || (to - from) * Math.hypot(b[0] - a[0], b[1] - a[1]) < SHORTEST_LINE
    ? null
    : [along(from), along(to)];
}
