// Lights a block of the surface cache: each texel times the light between the four samples round it.
import { clamp } from '../../../math/scalar.ts';
import * as at from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { lightChannel, OPAQUE, weigh } from './color.ts';

export function fillBlock(heap: KernelMemory, fill: number): void {
  const { i32 } = heap;
  const width = i32[(fill + at.FILL_WIDTH) >> 2];
  let target = i32[(fill + at.FILL_TARGET) >> 2] >> 2;
  for (let v = 0; v < i32[(fill + at.FILL_HEIGHT) >> 2]; v++) {
    for (let u = 0; u < width; u++) i32[target++] = litTexel(heap, fill, u, v);
  }
}

export function litTexel({ i16, i32 }: KernelMemory, fill: number, u: number, v: number): number {
  const zoom = i32[(fill + at.FILL_ZOOM) >> 2];
  const sourceWidth = i32[(fill + at.FILL_SOURCE_WIDTH) >> 2];
  const column = ((i32[(fill + at.FILL_U) >> 2] + u) >> zoom) % sourceWidth;
  const row = ((i32[(fill + at.FILL_V) >> 2] + v) >> zoom) % i32[(fill + at.FILL_SOURCE_HEIGHT) >> 2];
  const texel = i32[(i32[(fill + at.FILL_SOURCE) >> 2] >> 2) + row * (sourceWidth + at.ROW_PADDING) + column];

  const columns = i32[(fill + at.FILL_COLUMNS) >> 2];
  const rows = i32[(fill + at.FILL_ROWS) >> 2];
  const x = clamp(i32[(fill + at.FILL_X) >> 2] + u * i32[(fill + at.FILL_STEP_X) >> 2], 0, ((columns - 1) << 16) - 1);
  const y = clamp(i32[(fill + at.FILL_Y) >> 2] + v * i32[(fill + at.FILL_STEP_Y) >> 2], 0, ((rows - 1) << 16) - 1);
  const across = (x & 0xffff) >> 1;
  const down = (y & 0xffff) >> 1;
  let upper = (i32[(fill + at.FILL_SAMPLES) >> 2] + ((y >> 16) * columns + (x >> 16)) * at.SAMPLE_SIZE) >> 1;
  let lower = upper + columns * 4;

  const glow = Math.min((255 - (texel >>> 24)) * at.GLOW_STEP, at.FULL_LIGHT);
  let color = texel >>> 24 === 0 ? 0 : OPAQUE;
  for (let shift = 0; shift < 24; shift += 8, upper++, lower++) {
    const above = i16[upper] + weigh(i16[upper + 4] - i16[upper], across);
    const below = i16[lower] + weigh(i16[lower + 4] - i16[lower], across);
    color |= lightChannel(texel, shift, Math.max(glow, above + weigh(below - above, down)));
  }
  return color;
}
