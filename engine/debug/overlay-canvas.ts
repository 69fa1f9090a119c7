// The surface that overlays draw on: a finished frame's pixels, with a record of which polygon is visible at each. It
// also has helpers that group the pixels by polygon.

import type { DrawnPolygon, Frame, FrameCapture } from '../render/frame.ts';
import type { Renderer } from '../render/renderer.ts';
import type { Texture } from '../world/texture.ts';
import type { World } from '../world/world.ts';

/** One unit is one pixel in a frame of this height. In a larger frame it grows in proportion. */
const DESIGN_HEIGHT = 360;

/** A position in pixels, right and down from the top left corner. */
export type ScreenPoint = [x: number, y: number];

/** A finished frame for an overlay to draw on. It is a `Texture`, so `drawLine`, `drawText` and the like accept it. */
export interface OverlayCanvas extends Texture {
  frame: Frame;
  world: World;
  /**
   * The number of pixels in one unit. Multiply line widths and other sizes by it, so that they grow with the frame. It
   * is 1 for a frame up to 360 pixels tall.
   */
  unit: number;
  /** Returns the details of how the frame was drawn. They are computed on the first call, and then cached. */
  anatomy(): FrameCapture;
}

/** The visible pixels of a group of polygons that share a key. */
export interface ScreenRegion {
  /** The first polygon of the group. */
  polygon: DrawnPolygon;
  key: number;
  /** In pixels. */
  area: number;
  /** With `y`, a position inside the region and near its centre. */
  x: number;
  y: number;
}

export function overlayCanvasOf(renderer: Renderer, frame: Frame, world: World): OverlayCanvas {
  const { width, height, pixels } = frame;
  let capture: FrameCapture | undefined;
  const unit = Math.max(1, Math.min(height, width * 0.75) / DESIGN_HEIGHT);
  return { width, height, pixels, frame, world, unit, anatomy: (): FrameCapture => (capture ??= renderer.anatomy()) };
}

/**
 * Calls `visit` for each horizontal run of pixels that show the same polygon, from `start` up to but not including
 * `end`. `owner` is the polygon's index in `FrameCapture.polygons`, or -1 where nothing was drawn.
 */
export function forEachRun(
  canvas: OverlayCanvas,
  visit: (owner: number, y: number, start: number, end: number) => void,
): void {
  const { width, height } = canvas;
  const { owners } = canvas.anatomy();
  for (let y = 0, row = 0; y < height; y++, row += width) {
    for (let start = 0, end = 1; start < width; start = end++) {
      const owner = owners[row + start];
      while (end < width && owners[row + end] === owner) end++;
      visit(owner, y, start, end);
    }
  }
}

/** Returns the index of the polygon that is visible at a position, or -1 if there is none. */
export function ownerAt(canvas: OverlayCanvas, x: number, y: number): number {
  const isInside = x >= 0 && x < canvas.width && y >= 0 && y < canvas.height;
  return isInside ? canvas.anatomy().owners[Math.floor(y) * canvas.width + Math.floor(x)] : -1;
}

/**
 * Returns a grouping key for each polygon. All pieces of one level surface share a key, and the sky is -1. Any other
 * polygon, such as a mesh's triangle, has a key of its own.
 */
export function surfaceKeysOf({ polygons }: FrameCapture): Int32Array {
  return Int32Array.from(polygons, ({ surface, sky }, index) => (sky ? -1 : surface >= 0 ? surface : -2 - index));
}

/** Groups the visible polygons by `keys`, and returns the groups' regions, largest first. The sky is left out. */
export function regionsOf(canvas: OverlayCanvas, keys: ArrayLike<number>): ScreenRegion[] {
  const { polygons } = canvas.anatomy();
  const regionsByKey = new Map<number, ScreenRegion & { sumX: number; sumY: number; bestCost: number }>();
  const regions = polygons.map((polygon, index) => {
    if (polygon.sky) return null;
    const key = keys[index];
    const region = regionsByKey.get(key) ?? { polygon, key, area: 0, x: 0, y: 0, sumX: 0, sumY: 0, bestCost: Infinity };
    regionsByKey.set(key, region);
    return region;
  });
  forEachRun(canvas, (owner, y, start, end) => {
    const region = owner < 0 ? null : regions[owner];
    if (!region) return;
    region.area += end - start;
    region.sumX += ((end - start) * (start + end)) / 2;
    region.sumY += (end - start) * y;
  });
  // The centroid may be outside a region that is partly hidden. So this picks a point on a run that is near the
  // centroid, and prefers long runs, which have room for a label.
  forEachRun(canvas, (owner, y, start, end) => {
    const region = owner < 0 ? null : regions[owner];
    if (!region) return;
    const margin = Math.min((end - start) / 2, 16 * canvas.unit);
    const x = Math.max(start + margin, Math.min(region.sumX / region.area, end - margin));
    const cost = Math.hypot(x - region.sumX / region.area, y - region.sumY / region.area) - 4 * margin;
    if (cost >= region.bestCost) return;
    region.bestCost = cost;
    region.x = x;
    region.y = y + 0.5;
  });
  return [...regionsByKey.values()].filter(({ area }) => area > 0).sort((a, b) => b.area - a.area);
}
