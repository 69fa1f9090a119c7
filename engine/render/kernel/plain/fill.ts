// Lights a block of the surface cache: multiplies each texel by the bilinearly filtered light map.
import { clamp } from '../../../math/scalar.ts';
import * as layout from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { lightChannel, multiplyQ15, OPAQUE } from './color.ts';

export function fillBlock(memory: KernelMemory, fill: number): void {
  const { i32 } = memory;
  const width = i32[(fill + layout.FILL_WIDTH) >> 2];
  let target = i32[(fill + layout.FILL_TARGET) >> 2] >> 2;
  for (let v = 0; v < i32[(fill + layout.FILL_HEIGHT) >> 2]; v++) {
    for (let u = 0; u < width; u++) i32[target++] = litTexel(memory, fill, u, v);
  }
}

/** Returns the lit colour of the texel in column `u` and row `v` of a fill's block. */
export function litTexel({ i16, i32 }: KernelMemory, fill: number, u: number, v: number): number {
  const zoom = i32[(fill + layout.FILL_ZOOM) >> 2];
  const sourceWidth = i32[(fill + layout.FILL_SOURCE_WIDTH) >> 2];
  const column = ((i32[(fill + layout.FILL_U) >> 2] + u) >> zoom) % sourceWidth;
  const row = ((i32[(fill + layout.FILL_V) >> 2] + v) >> zoom) % i32[(fill + layout.FILL_SOURCE_HEIGHT) >> 2];
  const texel = i32[(i32[(fill + layout.FILL_SOURCE) >> 2] >> 2) + row * (sourceWidth + layout.ROW_PADDING) + column];

  const columns = i32[(fill + layout.FILL_LUXEL_COLUMNS) >> 2];
  const rows = i32[(fill + layout.FILL_LUXEL_ROWS) >> 2];
  const x = clamp(
    i32[(fill + layout.FILL_X) >> 2] + u * i32[(fill + layout.FILL_STEP_X) >> 2],
    0,
    ((columns - 1) << 16) - 1,
  );
  const y = clamp(
    i32[(fill + layout.FILL_Y) >> 2] + v * i32[(fill + layout.FILL_STEP_Y) >> 2],
    0,
    ((rows - 1) << 16) - 1,
  );
  const weightX = (x & 0xffff) >> 1;
  const weightY = (y & 0xffff) >> 1;
  let upper = (i32[(fill + layout.FILL_LUXELS) >> 2] + ((y >> 16) * columns + (x >> 16)) * layout.LUXEL_SIZE) >> 1;
  let lower = upper + columns * 4;

  const glow = Math.min((255 - (texel >>> 24)) * layout.GLOW_STEP, layout.LIGHT_ONE);
  let color = texel >>> 24 === 0 ? 0 : OPAQUE;
  for (let shift = 0; shift < 24; shift += 8, upper++, lower++) {
    const above = i16[upper] + multiplyQ15(i16[upper + 4] - i16[upper], weightX);
    const below = i16[lower] + multiplyQ15(i16[lower + 4] - i16[lower], weightX);
    color |= lightChannel(texel, shift, Math.max(glow, above + multiplyQ15(below - above, weightY)));
  }
  return color;
}
