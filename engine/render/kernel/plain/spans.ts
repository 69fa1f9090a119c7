// The span mapper: a, b and c step by addition, and each pixel divides.
import { clamp, wrap } from '../../../math/scalar.ts';
import type { Heap } from '../heap.ts';
import * as at from '../layout.ts';
import { addColors, lightChannel, mixColors, OPAQUE, weigh, weightOf } from './color.ts';
import { litTexel } from './fill.ts';

/** One of a job's linear fields at a pixel: 0 is a, 1 is b, 2 is c and 3 is g. */
export function fieldAt(f64: Float64Array, job: number, field: number, x: number, y: number): number {
  const first = (job >> 3) + field;
  return f64[first] + x * f64[first + (at.JOB_ACROSS >> 3)] + y * f64[first + (at.JOB_DOWN >> 3)];
}

/** Nearly every pixel of a frame: a wall from its lit block, or the sky. */
export function drawBlockSpan({ i32, u16, f32, f64 }: Heap, job: number, y: number, from: number, to: number): void {
  const pixels = (i32[at.PIXELS >> 2] >> 2) + y * i32[at.WIDTH >> 2];
  const depths = (i32[at.DEPTHS >> 2] >> 2) + y * i32[at.WIDTH >> 2];
  const texels = i32[(job + at.JOB_TEXELS) >> 2] >> 2;
  const stride = i32[(job + at.JOB_STRIDE) >> 2];
  const lastColumn = u16[(job + at.JOB_LAST) >> 1];
  const lastRow = u16[(job + at.JOB_LAST + 2) >> 1];
  const isSky = i32[(job + at.JOB_KIND) >> 2] === at.SKY_JOB;
  const steps = (job + at.JOB_ACROSS) >> 3;
  let a = fieldAt(f64, job, 0, from, y);
  let b = fieldAt(f64, job, 1, from, y);
  let c = fieldAt(f64, job, 2, from, y);
  for (let x = from; x < to; x++) {
    const column = clamp((a / c + 0.5) | 0, 0, lastColumn);
    const row = clamp((b / c + 0.5) | 0, 0, lastRow);
    i32[pixels + x] = i32[texels + row * stride + column];
    f32[depths + x] = isSky ? 0 : c;
    a += f64[steps];
    b += f64[steps + 1];
    c += f64[steps + 2];
  }
}

/** The same mapping, with whatever the job's flags add. */
export function drawGeneralSpan(heap: Heap, job: number, y: number, from: number, to: number): void {
  const { i16, u16, i32, f32, f64 } = heap;
  const pixels = (i32[at.PIXELS >> 2] >> 2) + y * i32[at.WIDTH >> 2];
  const depths = (i32[at.DEPTHS >> 2] >> 2) + y * i32[at.WIDTH >> 2];
  const flags = i32[(job + at.JOB_FLAGS) >> 2];
  const texels = i32[(job + at.JOB_TEXELS) >> 2];
  const lastColumn = u16[(job + at.JOB_LAST) >> 1];
  const lastRow = u16[(job + at.JOB_LAST + 2) >> 1];
  for (let x = from; x < to; x++) {
    const c = fieldAt(f64, job, 2, x, y);
    const depth = Math.fround(c * f32[(job + at.JOB_DEPTH_BIAS) >> 2]);
    if (flags & at.TESTS_DEPTH && !(depth > f32[depths + x])) continue;
    let s = fieldAt(f64, job, 0, x, y) / c;
    let t = fieldAt(f64, job, 1, x, y) / c;
    if (flags & at.RIPPLES) {
      const calmS = s;
      s += f32[(job + at.JOB_RIPPLE_SWAY) >> 2] * wave(f32, job + 4, t);
      t += f32[(job + at.JOB_RIPPLE_SWAY + 4) >> 2] * wave(f32, job, calmS);
    }
    const column = clamp((flags & at.WRAPS ? wrap(s + 0.5, lastColumn + 1) : s + 0.5) | 0, 0, lastColumn);
    const row = clamp((flags & at.WRAPS ? wrap(t + 0.5, lastRow + 1) : t + 0.5) | 0, 0, lastRow);
    const texel =
      flags & at.UNCACHED
        ? litTexel(heap, texels, column, row)
        : i32[(texels >> 2) + row * i32[(job + at.JOB_STRIDE) >> 2] + column];
    if (flags & at.CUTOUT && texel >>> 24 === 0) continue;

    let color = texel | OPAQUE;
    if (flags & at.TINTED) {
      const shade = clamp(Math.round(fieldAt(f64, job, 3, x, y) / c), 0, at.ONE);
      color = OPAQUE;
      for (let channel = 0; channel < 3; channel++) {
        color |= lightChannel(texel, channel * 8, weigh(i16[((job + at.JOB_TINT) >> 1) + channel], shade));
      }
    }
    const weight = weigh(weightOf(texel), i32[(job + at.JOB_OPACITY) >> 2]);
    if (flags & at.MIXES) color = mixColors(i32[pixels + x], color, weight);
    if (flags & at.ADDS) color = addColors(i32[pixels + x], color, weight);
    i32[pixels + x] = color;
    if (!(flags & at.KEEPS_DEPTH)) f32[depths + x] = depth;
  }
}

/** Two parabolas that pass for a sine. Add 4 to the job for the wave along t. */
function wave(f32: Float32Array, job: number, texel: number): number {
  const phase = texel * f32[(job + at.JOB_RIPPLE_RATE) >> 2] + f32[(job + at.JOB_RIPPLE_PHASE) >> 2];
  const part = phase - Math.round(phase);
  return part * (8 - 16 * Math.abs(part));
}
