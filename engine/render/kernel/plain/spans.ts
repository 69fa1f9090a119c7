// The span mapper: a, b and c step by addition, and each pixel divides.
import { clamp } from '../../../math/scalar.ts';
import * as at from '../layout.ts';
import type { KernelMemory } from '../memory.ts';

/** One of a job's linear fields at a pixel: 0 is a, 1 is b, 2 is c and 3 is g. */
export function fieldAt(f64: Float64Array, job: number, field: number, x: number, y: number): number {
  const first = (job >> 3) + field;
  return f64[first] + x * f64[first + (at.JOB_ACROSS >> 3)] + y * f64[first + (at.JOB_DOWN >> 3)];
}

/** Nearly every pixel of a frame: a wall from its lit block, or the sky. */
export function drawBlockSpan(
  { i32, u16, f32, f64 }: KernelMemory,
  job: number,
  y: number,
  from: number,
  to: number,
): void {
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
