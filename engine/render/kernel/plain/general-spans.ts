// The general span drawer: perspective texture mapping plus whatever a job's flags ask for, such as a depth test,
// wrapping, ripples, an alpha test, tinting and blending.

import { clamp, wrap } from '../../../math/scalar.ts';
import * as layout from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { addColors, alphaOf, lightChannel, mixColors, multiplyQ15, OPAQUE } from './color.ts';
import { litTexel } from './fill.ts';
import { interpolantAt } from './spans.ts';

export function drawGeneralSpan(memory: KernelMemory, job: number, y: number, from: number, to: number): void {
  const { i16, u16, i32, f32, f64 } = memory;
  const pixels = (i32[layout.PIXELS >> 2] >> 2) + y * i32[layout.WIDTH >> 2];
  const depths = (i32[layout.DEPTHS >> 2] >> 2) + y * i32[layout.WIDTH >> 2];
  const flags = i32[(job + layout.JOB_FLAGS) >> 2];
  const texels = i32[(job + layout.JOB_TEXELS) >> 2];
  const lastColumn = u16[(job + layout.JOB_LAST_TEXEL) >> 1];
  const lastRow = u16[(job + layout.JOB_LAST_TEXEL + 2) >> 1];
  for (let x = from; x < to; x++) {
    const c = interpolantAt(f64, job, 2, x, y);
    const depth = Math.fround(c * f32[(job + layout.JOB_DEPTH_BIAS) >> 2]);
    if (flags & layout.DEPTH_TEST && !(depth > f32[depths + x])) continue;
    let s = interpolantAt(f64, job, 0, x, y) / c;
    let t = interpolantAt(f64, job, 1, x, y) / c;
    if (flags & layout.RIPPLES) {
      const originalS = s;
      s += f32[(job + layout.JOB_RIPPLE_AMPLITUDE) >> 2] * wave(f32, job + 4, t);
      t += f32[(job + layout.JOB_RIPPLE_AMPLITUDE + 4) >> 2] * wave(f32, job, originalS);
    }
    const column = clamp((flags & layout.WRAPS ? wrap(s + 0.5, lastColumn + 1) : s + 0.5) | 0, 0, lastColumn);
    const row = clamp((flags & layout.WRAPS ? wrap(t + 0.5, lastRow + 1) : t + 0.5) | 0, 0, lastRow);
    const texel =
      flags & layout.UNCACHED
        ? litTexel(memory, texels, column, row)
        : i32[(texels >> 2) + row * i32[(job + layout.JOB_STRIDE) >> 2] + column];
    if (flags & layout.CUTOUT && texel >>> 24 === 0) continue;

    let color = texel | OPAQUE;
    if (flags & layout.TINTED) {
      const shade =
        flags & layout.SHADED
          ? clamp(Math.round(interpolantAt(f64, job, 3, x, y) / c), 0, layout.WEIGHT_ONE)
          : i32[(job + layout.JOB_SHADE) >> 2];
      color = OPAQUE;
      for (let channel = 0; channel < 3; channel++) {
        color |= lightChannel(texel, channel * 8, multiplyQ15(i16[((job + layout.JOB_TINT) >> 1) + channel], shade));
      }
    }
    if (flags & layout.ALPHA_BLEND)
      color = mixColors(i32[pixels + x], color, alphaOf(texel, i32[(job + layout.JOB_OPACITY) >> 2]));
    if (flags & layout.ADDITIVE_BLEND) color = addColors(i32[pixels + x], color);
    i32[pixels + x] = color;
    if (!(flags & layout.NO_DEPTH_WRITE)) f32[depths + x] = depth;
  }
}

/**
 * Returns the ripple at a texel position, from -1 to 1. Two parabolas approximate a sine. Pass the address of the job
 * for the wave along s, and that address plus 4 for the wave along t.
 */
function wave(f32: Float32Array, job: number, texel: number): number {
  const phase = texel * f32[(job + layout.JOB_RIPPLE_FREQUENCY) >> 2] + f32[(job + layout.JOB_RIPPLE_PHASE) >> 2];
  const fraction = phase - Math.round(phase);
  return fraction * (8 - 16 * Math.abs(fraction));
}
