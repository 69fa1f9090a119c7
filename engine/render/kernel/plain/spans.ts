// The perspective-correct span drawer: the interpolants a, b and c step by addition, with a division at every pixel.
import { clamp } from '../../../math/scalar.ts';
import * as layout from '../layout.ts';
import type { KernelMemory } from '../memory.ts';

/** Returns one of a job's interpolants at a pixel: 0 is a, 1 is b, 2 is c and 3 is g. */
export function interpolantAt(f64: Float64Array, job: number, interpolant: number, x: number, y: number): number {
  const first = (job >> 3) + interpolant;
  return f64[first] + x * f64[first + (layout.JOB_STEP_X >> 3)] + y * f64[first + (layout.JOB_STEP_Y >> 3)];
}

/** Draws a span of a wall from its block in the surface cache, or a span of sky. Nearly every pixel is drawn here. */
export function drawBlockSpan(
  { i32, u16, f32, f64 }: KernelMemory,
  job: number,
  y: number,
  from: number,
  to: number,
): void {
  const pixels = (i32[layout.PIXELS >> 2] >> 2) + y * i32[layout.WIDTH >> 2];
  const depths = (i32[layout.DEPTHS >> 2] >> 2) + y * i32[layout.WIDTH >> 2];
  const texels = i32[(job + layout.JOB_TEXELS) >> 2] >> 2;
  const stride = i32[(job + layout.JOB_STRIDE) >> 2];
  const lastColumn = u16[(job + layout.JOB_LAST_TEXEL) >> 1];
  const lastRow = u16[(job + layout.JOB_LAST_TEXEL + 2) >> 1];
  const isSky = i32[(job + layout.JOB_KIND) >> 2] === layout.SKY_JOB;
  const steps = (job + layout.JOB_STEP_X) >> 3;
  let a = interpolantAt(f64, job, 0, from, y);
  let b = interpolantAt(f64, job, 1, from, y);
  let c = interpolantAt(f64, job, 2, from, y);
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
