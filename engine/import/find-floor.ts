// Finds places where the player can stand, for a map that has no usable start.
import { MAX_PATCH_TRIANGLES } from '../io/limits.ts';
import { countPatchTriangles, patchFacesOf } from '../level/brushes/patch.ts';
import type { PatchJson } from '../level/schema.ts';
import type { Bounds } from '../math/bounds.ts';
import { type Plane, signedDistance } from '../math/plane.ts';
import { areaOf, meanOf, type Polygon, polygonContains } from '../math/polygon.ts';
import { add, lerp, type Vec3 } from '../math/vec3.ts';
import { type ClassifiedBrush, isObstacle } from './classify-brushes.ts';
import { boxHitsBrushes, type ConvexBrush, isEnclosed, isSegmentClear } from './convex-brush.ts';
import { isSkySurface, isToolTexture } from './texture-names.ts';

/** The size of the player's box, in metres. */
const HALF_WIDTH = 0.3;
const HEIGHT = 1.75;
/** A floor's normal has at least this vertical component. The player slides off anything steeper. */
const MIN_FLOOR_NORMAL = 0.75;
/** The heights above a floor, in metres, at which the player's box is tried. On a slope it must be raised to fit. */
const CLEARANCES = [0, 0.125, 0.25, 0.5];
/** A search starts this many metres above a point, because an entity may lie on the floor or a little inside it. */
const SEARCH_LIFT = 0.25;
/** Only this many of the largest floors are tried. */
const MAX_FLOORS_TRIED = 200;

interface Floor {
  plane: Plane;
  polygon: Polygon;
}

/** The visible floors of a map, and the brushes that the player must not overlap. */
export interface Ground {
  floors: Floor[];
  obstacles: ConvexBrush[];
}

export function playerBoundsAt(feet: Vec3): Bounds {
  return { min: add(feet, [-HALF_WIDTH, -HALF_WIDTH, 0]), max: add(feet, [HALF_WIDTH, HALF_WIDTH, HEIGHT]) };
}

export function obstaclesOf(brushes: ClassifiedBrush[]): ConvexBrush[] {
  return brushes.flatMap((brush): ConvexBrush[] => (brush.convex && isObstacle(brush) ? [brush.convex] : []));
}

export function groundOf(brushes: ClassifiedBrush[]): Ground {
  const visible = brushes.filter((brush): boolean => isObstacle(brush) && !brush.materialOverride);
  const sides = visible
    .flatMap(({ convex }) => convex?.sides ?? [])
    .filter(({ face }): boolean => !isToolTexture(face.texture) && !isSkySurface(face));
  const patches = visible.flatMap(({ json }): PatchJson[] => (json.patch ? [json.patch] : []));
  // Past the limit the level is refused, so there is no need to tessellate it.
  const triangles = patches.reduce((sum, patch): number => sum + countPatchTriangles(patch), 0);
  const faces: Floor[] = [...sides, ...(triangles > MAX_PATCH_TRIANGLES ? [] : patches.flatMap(patchFacesOf))];
  return { floors: faces.filter(({ plane }) => plane.normal[2] >= MIN_FLOOR_NORMAL), obstacles: obstaclesOf(brushes) };
}

/** Returns where the player can stand on the floor straight below a point, or null if there is no such floor or room. */
export function standBelow({ floors, obstacles }: Ground, point: Vec3): Vec3 | null {
  const from = add(point, [0, 0, SEARCH_LIFT]);
  let highest: Vec3 | null = null;
  for (const { plane, polygon } of floors) {
    const foot = add(from, [0, 0, -signedDistance(plane, from) / plane.normal[2]]);
    const isHigher = foot[2] <= from[2] && (!highest || foot[2] > highest[2]);
    if (isHigher && polygonContains(polygon, plane.normal, foot)) highest = foot;
  }
  if (!highest || !isSegmentClear(obstacles, from, lerp(highest, from, 0.01))) return null;
  return standOn(obstacles, highest);
}

/**
 * Returns where the player can stand on one of the largest floors, or null if there is no room on any. A place that has
 * brushes all around it is preferred, because the largest floor of a sealed map is its roof.
 */
export function standAnywhere({ floors, obstacles }: Ground): Vec3 | null {
  const largest = floors
    .map(({ polygon }) => ({ polygon, area: areaOf(polygon) }))
    .sort((a, b): number => b.area - a.area)
    .slice(0, MAX_FLOORS_TRIED);
  let inTheOpen: Vec3 | null = null;
  for (const { polygon } of largest) {
    const centre = meanOf(polygon);
    for (const point of [centre, ...polygon.map((corner): Vec3 => lerp(centre, corner, 0.5))]) {
      const feet = standOn(obstacles, point);
      if (feet && isEnclosed(add(feet, [0, 0, HEIGHT / 2]), obstacles)) return feet;
      inTheOpen ??= feet;
    }
  }
  return inTheOpen;
}

function standOn(obstacles: ConvexBrush[], floorPoint: Vec3): Vec3 | null {
  const candidates = CLEARANCES.map((height): Vec3 => add(floorPoint, [0, 0, height]));
  return candidates.find((feet): boolean => !boxHitsBrushes(obstacles, playerBoundsAt(feet))) ?? null;
}
