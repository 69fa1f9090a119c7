// Reads a finished frame's own spans and gradients, to tell what was drawn where.
import { mapPixel } from '../../math/mapping.ts';
import type { Camera } from '../../scene/camera.ts';
import type { FrameCapture, PixelProbe } from '../frame.ts';
import type { FrameContext } from '../frame-context.ts';
import * as at from '../kernel/layout.ts';
import { layerListAt, spanAt, spanCount } from '../kernel/plain/span-buffer.ts';
import { fieldAt } from '../kernel/plain/spans.ts';

/** The kernel's depth is a float, and so differs from the double by up to about this share. */
const SAME_DEPTH = 1e-5;

export function probePixel(
  pass: FrameContext,
  { right, up, worldToClip: m }: Camera,
  x: number,
  y: number,
): PixelProbe | null {
  const { jobs, width, height } = pass;
  if (!Number.isInteger(x) || !Number.isInteger(y) || x < 0 || y < 0 || x >= width || y >= height) return null;
  let owner = -1;
  forEachSpan(pass, y, (from, to, job, isWall) => {
    if (x >= from && x < to && (isWall || shows(pass, job, x, y))) owner = jobs.indexOf(job);
  });
  const subject = jobs.subjectOf(owner);
  if (!subject) return null;
  const { s, t, w } = mapPixel(subject.gradients, x + 0.5, y + 0.5);
  const across = ((2 * x + 1) / width - 1) / (m[0] * right[0] + m[4] * right[1] + m[8] * right[2]);
  const down = ((2 * y + 1) / height - 1) / (m[1] * up[0] + m[5] * up[1] + m[9] * up[2]);
  const { texture } = subject;
  return {
    material: subject.name,
    distance: w * Math.hypot(1, across, down),
    s,
    t,
    textureSize: [texture.width, texture.height],
  };
}

/** Fills in `owners` and `layers`. */
export function mapOwners(pass: FrameContext, { owners, layers }: FrameCapture): void {
  const { jobs, width, height } = pass;
  // Each job that has a subject was recorded as one polygon, in order.
  let count = 0;
  const polygonOf = Int32Array.from({ length: jobs.count }, (_, job) => (jobs.hasSubject(job) ? count++ : -1));
  for (let y = 0; y < height; y++) {
    forEachSpan(pass, y, (from, to, job, isWall) => {
      const polygon = polygonOf[jobs.indexOf(job)];
      if (isWall) owners.fill(polygon, y * width + from, y * width + to);
      if (isWall && polygon < 0) return;
      for (let x = from; x < to; x++) {
        layers[y * width + x] = Math.min(255, layers[y * width + x] + 1);
        if (!isWall && shows(pass, job, x, y)) owners[y * width + x] = polygon;
      }
    });
  }
}

function forEachSpan(
  { heap: { i32 } }: FrameContext,
  y: number,
  take: (from: number, to: number, job: number, isWall: boolean) => void,
): void {
  for (let slot = 0; slot < spanCount(i32, y); slot++) {
    const span = spanAt(i32, slot, y);
    take(i32[span] & 0xffff, i32[span] >> 16, i32[span + 1], true);
  }
  for (let layer = 0; layer < at.LAYER_COUNT; layer++) {
    for (let span = i32[layerListAt(i32, layer, y)]; span; span = i32[(span + at.SPAN_NEXT) >> 2]) {
      take(i32[span >> 2] & 0xffff, i32[span >> 2] >> 16, i32[(span + at.SPAN_JOB) >> 2], false);
    }
  }
}

/** A layered span shows at a pixel if the depth there is its own: so not where it is hidden, or has a hole. */
function shows({ heap: { i32, f32, f64 }, width }: FrameContext, job: number, x: number, y: number): boolean {
  if (i32[(job + at.JOB_FLAGS) >> 2] & at.KEEPS_DEPTH) return false;
  const depth = fieldAt(f64, job, 2, x, y) * f32[(job + at.JOB_DEPTH_BIAS) >> 2];
  return Math.abs(depth - f32[(i32[at.DEPTHS >> 2] >> 2) + y * width + x]) <= depth * SAME_DEPTH;
}
