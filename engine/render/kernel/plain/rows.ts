// Draws rows of the finished span buffer: first the walls, then the solid layer, fog and the blended layer.

import * as layout from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { drawBlendedLayer } from './blended-layer.ts';
import { fogAlphaAt, mixColors, OPAQUE } from './color.ts';
import { drawGeneralSpan } from './general-spans.ts';
import { layerListAt, spanAt, spanCount } from './span-buffer.ts';
import { drawBlockSpan } from './spans.ts';

export function drawRows(memory: KernelMemory, top: number, bottom: number): void {
  const { i32 } = memory;
  for (let y = top; y < bottom; y++) {
    for (let slot = 0; slot < spanCount(i32, y); slot++) drawSpan(memory, spanAt(i32, slot, y), y);
    for (let span = i32[layerListAt(i32, layout.SOLID_LAYER, y)]; span; span = i32[(span + layout.SPAN_NEXT) >> 2])
      drawSpan(memory, span >> 2, y);
    if (memory.f32[layout.FOG_DISTANCE >> 2] > 0) fogRow(memory, y);
    drawBlendedLayer(memory, y);
  }
}

function drawSpan(memory: KernelMemory, span: number, y: number): void {
  const { i32 } = memory;
  const from = i32[span] & 0xffff;
  const to = i32[span] >> 16;
  const job = i32[span + 1];
  const kind = i32[(job + layout.JOB_KIND) >> 2];
  if (kind === layout.BLOCK_JOB || kind === layout.SKY_JOB) drawBlockSpan(memory, job, y, from, to);
  else if (kind !== layout.VOID_JOB) drawGeneralSpan(memory, job, y, from, to);
  else {
    const pixels = (i32[layout.PIXELS >> 2] >> 2) + y * i32[layout.WIDTH >> 2];
    const depths = (i32[layout.DEPTHS >> 2] >> 2) + y * i32[layout.WIDTH >> 2];
    i32.fill(OPAQUE, pixels + from, pixels + to);
    i32.fill(0, depths + from, depths + to);
  }
}

/** The sky has a depth of 0 and gets no fog. */
function fogRow({ i32, f32 }: KernelMemory, y: number): void {
  const width = i32[layout.WIDTH >> 2];
  const pixels = (i32[layout.PIXELS >> 2] >> 2) + y * width;
  const depths = (i32[layout.DEPTHS >> 2] >> 2) + y * width;
  for (let x = 0; x < width; x++) {
    if (!(f32[depths + x] > 0)) continue;
    const fogAlpha = fogAlphaAt(f32[depths + x], f32[layout.FOG_DISTANCE >> 2]);
    i32[pixels + x] = mixColors(i32[pixels + x], i32[layout.FOG_COLOR >> 2], fogAlpha);
  }
}
