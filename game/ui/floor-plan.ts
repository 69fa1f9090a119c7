// Builds a 2D floor plan of part of a level for the map, by slicing the level's surfaces at waist height. Lengths are
// in metres.
import { clamp, type Vec3, type World } from 'gloam';

/** The height of the slice above an area's floor. */
const CUT_HEIGHT = 1.1;
/** An area's plan extends this far beyond its box, so that it includes the walls. */
const MARGIN = 0.55;
/** Vertical faces shorter than this, such as the edges of rugs, are left out. */
const MIN_STEP_HEIGHT = 0.12;
/** Surfaces more than this far below the floor belong to the ceiling of the storey below. */
const FLOOR_DEPTH = 0.3;
/**
 * A line is left out if it has an end outside the area that is this near to a secret door or a wall hanging. Such a
 * line would reveal the secret.
 */
const SECRET_RADIUS = 1;
const MIN_LINE_LENGTH = 0.04;
/** The largest height difference between neighbouring stair treads. */
const MAX_STAIR_RISE = 0.35;

export type PlanPoint = [number, number];
export type PlanLine = [PlanPoint, PlanPoint];
type SurfacePolygon = readonly Vec3[];

export interface AreaPlan {
  /**
   * The surfaces that the slice crosses. A secret door or a wall hanging is drawn as wall, and hides what is behind it.
   */
  walls: PlanLine[];
  doors: PlanLine[];
  /**
   * Low features: steps, rims and low walls. A stair that rises through the slice is drawn up to the top of the area.
   */
  steps: PlanLine[];
  water: PlanPoint[][];
}

/** Returns the floor plan of a box, whose floor is at `min[2]`. */
export function areaPlanOf(world: World, { min, max }: { min: Vec3; max: Vec3 }): AreaPlan {
  const plan: AreaPlan = { walls: [], doors: [], steps: [], water: [] };
  // Secret doors and wall hangings.
  const covers: PlanLine[] = [];
  // Horizontal polygons that face up, which may be stair treads.
  const ledges: SurfacePolygon[] = [];
  const cut = min[2] + CUT_HEIGHT;
  const add = (lines: PlanLine[], line: PlanLine | null): void => {
    const inside = line && clipLine(line, [min[0] - MARGIN, min[1] - MARGIN], [max[0] + MARGIN, max[1] + MARGIN]);
    if (inside) lines.push(inside);
  };
  for (const { material, polygons, plane, backing, body } of world.surfaces) {
    const { sky, invisible, cutout } = world.materials[material];
    if (sky || invisible || (backing === 'air' && cutout)) continue;
    const owner = body < 0 ? null : world.entities[world.bodies[body].entity];
    const isDoor = owner?.type === 'door' && !owner.fields.secret;
    const isCover = owner?.type === 'door' ? !isDoor : backing === 'air';
    for (const polygon of polygons) {
      if ([0, 1].some((axis) => isOutsideRange(polygon, axis, min[axis] - MARGIN, max[axis] + MARGIN))) continue;
      const heights = polygon.map(([, , height]) => height);
      const [low, high] = [Math.min(...heights), Math.max(...heights)];
      if (backing === 'water') {
        if (high === low && low > min[2] - 1 && low < max[2]) plan.water.push(polygon.map(([x, y]) => [x, y]));
      } else if (plane.normal[2] > 0.999) {
        if (!owner && backing === 'solid' && low > min[2] - FLOOR_DEPTH && low < max[2]) ledges.push(polygon);
      } else if (low < cut && high >= cut)
        add(isDoor ? plan.doors : isCover ? covers : plan.walls, sliceAt(polygon, cut));
      else if (
        high - low >= MIN_STEP_HEIGHT &&
        high > min[2] - FLOOR_DEPTH &&
        low < cut + 1 &&
        high - low < CUT_HEIGHT
      ) {
        add(plan.steps, sliceAt(polygon, (low + high) / 2));
      }
    }
  }
  for (const tread of reachableTreads(ledges, min[2]).filter(([corner]) => corner[2] > cut)) {
    const corners = tread.map(([x, y]): PlanPoint => [x, y]);
    for (const [i, corner] of corners.entries()) add(plan.steps, [corner, corners[(i + 1) % corners.length]]);
  }
  const isOutside = (point: PlanPoint): boolean =>
    point.some((metres, axis) => metres < min[axis] - MIN_LINE_LENGTH || metres > max[axis] + MIN_LINE_LENGTH);
  const isShown = (line: PlanLine): boolean =>
    !line.some((end) => isOutside(end) && covers.some((cover) => distanceTo(cover, end) < SECRET_RADIUS));
  return { ...plan, walls: [...plan.walls.filter(isShown), ...covers], steps: plan.steps.filter(isShown) };
}

/** Returns the horizontal polygons that can be reached from the height `floor`, one step at a time, by flood fill. */
function reachableTreads(ledges: SurfacePolygon[], floor: number): SurfacePolygon[] {
  const treads = new Set(ledges.filter(([corner]) => corner[2] <= floor + MAX_STAIR_RISE));
  for (const tread of treads) {
    const [xs, ys] = [0, 1].map((axis) => tread.map((corner) => corner[axis]));
    const touches = (ledge: SurfacePolygon): boolean =>
      [xs, ys].every(
        (span, axis) =>
          !isOutsideRange(ledge, axis, Math.min(...span) - MIN_LINE_LENGTH, Math.max(...span) + MIN_LINE_LENGTH),
      );
    for (const ledge of ledges) {
      if (Math.abs(ledge[0][2] - tread[0][2]) <= MAX_STAIR_RISE && touches(ledge)) treads.add(ledge);
    }
  }
  return [...treads];
}

function distanceTo([a, b]: PlanLine, [x, y]: PlanPoint): number {
  const [across, up] = [b[0] - a[0], b[1] - a[1]];
  const fraction = clamp(((x - a[0]) * across + (y - a[1]) * up) / (across * across + up * up), 0, 1);
  return Math.hypot(a[0] + across * fraction - x, a[1] + up * fraction - y);
}

function isOutsideRange(polygon: SurfacePolygon, axis: number, low: number, high: number): boolean {
  return polygon.every((point) => point[axis] < low) || polygon.every((point) => point[axis] > high);
}

/** Returns the segment where a convex polygon crosses a height, or null if it does not cross. */
function sliceAt(polygon: SurfacePolygon, height: number): PlanLine | null {
  const points: PlanPoint[] = [];
  for (const [index, a] of polygon.entries()) {
    const b = polygon[(index + 1) % polygon.length];
    if (a[2] < height === b[2] < height) continue;
    const fraction = (height - a[2]) / (b[2] - a[2]);
    points.push([a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction]);
  }
  return points.length === 2 ? [points[0], points[1]] : null;
}

/** Clips a segment to a rectangle (Liang-Barsky). Returns null if the part inside is missing or very short. */
function clipLine([a, b]: PlanLine, min: PlanPoint, max: PlanPoint): PlanLine | null {
  let [from, to] = [0, 1];
  for (const axis of [0, 1]) {
    const delta = b[axis] - a[axis];
    if (delta === 0) continue;
    const [enter, leave] = [(min[axis] - a[axis]) / delta, (max[axis] - a[axis]) / delta];
    from = Math.max(from, Math.min(enter, leave));
    to = Math.min(to, Math.max(enter, leave));
  }
  const along = (fraction: number): PlanPoint => [a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction];
  const isOutside = [0, 1].some((axis) => a[axis] === b[axis] && (a[axis] < min[axis] || a[axis] > max[axis]));
  return isOutside || (to - from) * Math.hypot(b[0] - a[0], b[1] - a[1]) < MIN_LINE_LENGTH
    ? null
    : [along(from), along(to)];
}
