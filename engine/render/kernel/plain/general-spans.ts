// The span mapper with whatever a job's flags add: a depth test, wrapping, ripples, holes, light and blending.

import { clamp, wrap } from '../../../math/scalar.ts';
import * as at from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { addColors, lightChannel, mixColors, OPAQUE, shareOf, weigh } from './color.ts';
import { litTexel } from './fill.ts';
import { fieldAt } from './spans.ts';

export function drawGeneralSpan(heap: KernelMemory, job: number, y: number, from: number, to: number): void {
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
      const shade =
        flags & at.SHADED
          ? clamp(Math.round(fieldAt(f64, job, 3, x, y) / c), 0, at.ONE)
          : i32[(job + at.JOB_SHADE) >> 2];
      color = OPAQUE;
      for (let channel = 0; channel < 3; channel++) {
        color |= lightChannel(texel, channel * 8, weigh(i16[((job + at.JOB_TINT) >> 1) + channel], shade));
      }
    }
    if (flags & at.MIXES) color = mixColors(i32[pixels + x], color, shareOf(texel, i32[(job + at.JOB_OPACITY) >> 2]));
    if (flags & at.ADDS) color = addColors(i32[pixels + x], color);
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
