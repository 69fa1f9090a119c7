// The general span drawer: perspective texture mapping plus whatever a job's flags ask for, such as a depth test,
// wrapping, ripples, an alpha test, tinting, fog and blending.

import { clamp, wrap } from '../../../math/scalar.ts';
import * as layout from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import {
  addColors,
  alphaOf,
  fogAlphaAt,
  lightChannel,
  lightenColors,
  mixColors,
  multiplyQ15,
  OPAQUE,
} from './color.ts';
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
  const fogDistance = f32[layout.FOG_DISTANCE >> 2];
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
    if (flags & layout.WRAPS_S) s = wrapped(s, lastColumn + 1, flags & layout.MIRRORS_S);
    if (flags & layout.WRAPS_T) t = wrapped(t, lastRow + 1, flags & layout.MIRRORS_T);
    const column = clamp((s + 0.5) | 0, 0, lastColumn);
    const row = clamp((t + 0.5) | 0, 0, lastRow);
    let texel =
      flags & layout.UNCACHED
        ? litTexel(memory, texels, column, row)
        : i32[(texels >> 2) + row * i32[(job + layout.JOB_STRIDE) >> 2] + column];
    if (flags & layout.VERTEX_COLORS) texel = multiplyByVertexColor(f64, job, texel, x, y);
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
    if (flags & (layout.ALPHA_BLEND | layout.ADDITIVE_BLEND) && fogDistance > 0) {
      // What lies behind has its fog already. Fog only dims an added colour, or the fog's colour would be added twice.
      const fogColor = flags & layout.ALPHA_BLEND ? i32[layout.FOG_COLOR >> 2] : 0;
      color = mixColors(color, fogColor, fogAlphaAt(c, fogDistance));
    }
    if (flags & layout.LIGHTEN_BLEND) color = lightenColors(i32[pixels + x], color);
    if (flags & layout.ALPHA_BLEND)
      color = mixColors(i32[pixels + x], color, alphaOf(texel, i32[(job + layout.JOB_OPACITY) >> 2]));
    if (flags & layout.ADDITIVE_BLEND) color = addColors(i32[pixels + x], color);
    i32[pixels + x] = color;
    if (!(flags & layout.NO_DEPTH_WRITE)) f32[depths + x] = depth;
  }
}

/** Moves a texel position into an image that is `size` texels long. */
function wrapped(texel: number, size: number, mirrorFlag: number): number {
  const position = wrap(texel + 0.5, mirrorFlag ? size * 2 : size);
  return Math.min(position, size * 2 - position) - 0.5;
}

function multiplyByVertexColor(f64: Float64Array, job: number, texel: number, x: number, y: number): number {
  const c = interpolantAt(f64, job, 2, x, y);
  let color = 0;
  for (let channel = 0; channel < 4; channel++) {
    const value = clamp(interpolantAt(f64, job + layout.JOB_SIZE, channel, x, y) / c, 0, 1);
    color |= Math.round(((texel >> (channel * 8)) & 0xff) * (channel < 3 ? Math.sqrt(value) : value)) << (channel * 8);
  }
  return color;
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
