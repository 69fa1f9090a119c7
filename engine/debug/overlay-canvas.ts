// A finished frame as overlays see it: pixels to draw on, and which polygon is behind each.

import type { DrawnPolygon, Frame, FrameCapture } from '../render/frame.ts';
import type { Renderer } from '../render/renderer.ts';
import type { Texture } from '../world/texture.ts';
import type { World } from '../world/world.ts';

/** Marks are designed for a frame this tall, and grow with it. */
const DESIGN_HEIGHT = 360;

/** A position on a sheet, in pixels right and down. */
export type Point = [x: number, y: number];

/** The frame's pixels as a texture to sketch on. */
export interface OverlayCanvas extends Texture {
  frame: Frame;
  world: World;
  /** The size of a mark's unit in pixels. */
  unit: number;
  /** It is worked out when first asked for. */
  anatomy(): FrameCapture;
}

/** The pixels that some polygons won. */
export interface Region {
  /** The first of the polygons. */
  polygon: DrawnPolygon;
  key: number;
  area: number;
  /** A pixel of the region near its middle. */
  x: number;
  y: number;
}

export function overlayCanvasOf(renderer: Renderer, frame: Frame, world: World): OverlayCanvas {
  const { width, height, pixels } = frame;
  let anatomy: FrameCapture | undefined;
  const unit = Math.max(1, Math.min(height, width * 0.75) / DESIGN_HEIGHT);
  return { width, height, pixels, frame, world, unit, anatomy: (): FrameCapture => (anatomy ??= renderer.anatomy()) };
}

/** Visits each stretch of a row that one polygon won, from `start` up to `end`. `owner` is -1 where none did. */
export function forEachRun(
  sheet: OverlayCanvas,
  visit: (owner: number, y: number, start: number, end: number) => void,
): void {
  const { width, height } = sheet;
  const { owners } = sheet.anatomy();
  for (let y = 0, row = 0; y < height; y++, row += width) {
    for (let start = 0, end = 1; start < width; start = end++) {
      const owner = owners[row + start];
      while (end < width && owners[row + end] === owner) end++;
      visit(owner, y, start, end);
    }
  }
}

/** The polygon at a position, or -1. */
export function ownerAt(sheet: OverlayCanvas, x: number, y: number): number {
  const isInside = x >= 0 && x < sheet.width && y >= 0 && y < sheet.height;
  return isInside ? sheet.anatomy().owners[Math.floor(y) * sheet.width + Math.floor(x)] : -1;
}

/** A key for each polygon that is the same for all the pieces of a surface. A triangle of a mesh has its own. */
export function surfaceKeys({ polygons }: FrameCapture): Int32Array {
  return Int32Array.from(polygons, ({ surface, sky }, index) => (sky ? -1 : surface >= 0 ? surface : -2 - index));
}

/** The regions of the polygons that share a key, largest first. The sky has none. */
export function regionsOf(sheet: OverlayCanvas, keys: ArrayLike<number>): Region[] {
  const { polygons } = sheet.anatomy();
  const sums = new Map<number, Region & { middleX: number; middleY: number; miss: number }>();
  const regions = polygons.map((polygon, index) => {
    if (polygon.sky) return null;
    const key = keys[index];
    const region = sums.get(key) ?? { polygon, key, area: 0, x: 0, y: 0, middleX: 0, middleY: 0, miss: Infinity };
    sums.set(key, region);
    return region;
  });
  forEachRun(sheet, (owner, y, start, end) => {
    const region = owner < 0 ? null : regions[owner];
    if (!region) return;
    region.area += end - start;
    region.middleX += ((end - start) * (start + end)) / 2;
    region.middleY += (end - start) * y;
  });
  // The mean of a region that something stands in front of may be outside it.
  forEachRun(sheet, (owner, y, start, end) => {
    const region = owner < 0 ? null : regions[owner];
    if (!region) return;
    const margin = Math.min((end - start) / 2, 16 * sheet.unit);
    const x = Math.max(start + margin, Math.min(region.middleX / region.area, end - margin));
    const miss = Math.hypot(x - region.middleX / region.area, y - region.middleY / region.area) - 4 * margin;
    if (miss >= region.miss) return;
    region.miss = miss;
    region.x = x;
    region.y = y + 0.5;
  });
  return [...sums.values()].filter(({ area }) => area > 0).sort((a, b) => b.area - a.area);
}
