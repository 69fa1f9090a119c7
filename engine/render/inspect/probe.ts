// Finds which polygon a finished frame shows at a pixel, by reading the frame's spans and jobs.
import { mapPixel } from '../../math/mapping.ts';
import type { Camera } from '../../scene/camera.ts';
import type { FrameCapture, PixelProbe } from '../frame.ts';
import type { FrameContext } from '../frame-context.ts';
import * as layout from '../kernel/layout.ts';
import { layerListAt, spanAt, spanCount } from '../kernel/plain/span-buffer.ts';
import { interpolantAt } from '../kernel/plain/spans.ts';

/** The depth buffer holds floats, which can differ from a depth in doubles by about this fraction. */
const DEPTH_TOLERANCE = 1e-5;

/** Returns what the frame shows at a pixel, or null if the pixel is outside the frame or nothing was drawn there. */
export function probePixel(
  context: FrameContext,
  { right, up, worldToClip: m }: Camera,
  x: number,
  y: number,
): PixelProbe | null {
  const { jobs, width, height } = context;
  if (!Number.isInteger(x) || !Number.isInteger(y) || x < 0 || y < 0 || x >= width || y >= height) return null;
  let owner = -1;
  forEachSpan(context, y, (from, to, job, isWall) => {
    if (x >= from && x < to && (isWall || isVisibleAt(context, job, x, y))) owner = jobs.indexOf(job);
  });
  const mapping = jobs.mappingOf(owner);
  if (!mapping) return null;
  const { s, t, w } = mapPixel(mapping.gradients, x + 0.5, y + 0.5);
  const slopeX = ((2 * x + 1) / width - 1) / (m[0] * right[0] + m[4] * right[1] + m[8] * right[2]);
  const slopeY = ((2 * y + 1) / height - 1) / (m[1] * up[0] + m[5] * up[1] + m[9] * up[2]);
  const { texture } = mapping;
  return {
    material: mapping.name,
    distance: w * Math.hypot(1, slopeX, slopeY),
    s,
    t,
    textureSize: [texture.width, texture.height],
  };
}

/** Fills in a capture's `owners` and `layers`. */
export function writePixelOwners(context: FrameContext, { owners, layers }: FrameCapture): void {
  const { jobs, width, height } = context;
  // Each job that has a mapping was recorded as one polygon, in the same order.
  let count = 0;
  const polygonOf = Int32Array.from({ length: jobs.count }, (_, job) => (jobs.hasMapping(job) ? count++ : -1));
  for (let y = 0; y < height; y++) {
    forEachSpan(context, y, (from, to, job, isWall) => {
      const polygon = polygonOf[jobs.indexOf(job)];
      if (isWall) owners.fill(polygon, y * width + from, y * width + to);
      if (isWall && polygon < 0) return;
      for (let x = from; x < to; x++) {
        layers[y * width + x] = Math.min(255, layers[y * width + x] + 1);
        if (!isWall && isVisibleAt(context, job, x, y)) owners[y * width + x] = polygon;
      }
    });
  }
}

/** Visits a row's wall spans, and then its layer spans in drawing order. */
function forEachSpan(
  { memory: { i32 } }: FrameContext,
  y: number,
  visit: (from: number, to: number, job: number, isWall: boolean) => void,
): void {
  for (let slot = 0; slot < spanCount(i32, y); slot++) {
    const span = spanAt(i32, slot, y);
    visit(i32[span] & 0xffff, i32[span] >> 16, i32[span + 1], true);
  }
  for (let layer = 0; layer < layout.LAYER_COUNT; layer++) {
    for (let span = i32[layerListAt(i32, layer, y)]; span; span = i32[(span + layout.SPAN_NEXT) >> 2]) {
      visit(i32[span >> 2] & 0xffff, i32[span >> 2] >> 16, i32[(span + layout.SPAN_JOB) >> 2], false);
    }
  }
}

/**
 * Returns true if the depth buffer holds a layer job's depth at a pixel. If not, the polygon is hidden there or has a
 * hole.
 */
function isVisibleAt({ memory: { i32, f32, f64 }, width }: FrameContext, job: number, x: number, y: number): boolean {
  if (i32[(job + layout.JOB_FLAGS) >> 2] & layout.NO_DEPTH_WRITE) return false;
  const depth = interpolantAt(f64, job, 2, x, y) * f32[(job + layout.JOB_DEPTH_BIAS) >> 2];
  return Math.abs(depth - f32[(i32[layout.DEPTHS >> 2] >> 2) + y * width + x]) <= depth * DEPTH_TOLERANCE;
}
