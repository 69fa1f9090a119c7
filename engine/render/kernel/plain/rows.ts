// Draws finished rows: walls, then the layers over them, with fog before the sprites.

import * as at from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { mixColors, OPAQUE } from './color.ts';
import { drawGeneralSpan } from './general-spans.ts';
import { layerListAt, spanAt, spanCount } from './span-buffer.ts';
import { drawBlockSpan } from './spans.ts';

export function drawRows(heap: KernelMemory, top: number, bottom: number): void {
  const { i32 } = heap;
  for (let y = top; y < bottom; y++) {
    for (let slot = 0; slot < spanCount(i32, y); slot++) drawSpan(heap, spanAt(i32, slot, y), y);
    for (let layer = 0; layer < at.LAYER_COUNT; layer++) {
      if (layer === at.SPRITE_LAYER && heap.f32[at.FOG_DISTANCE >> 2] > 0) fogRow(heap, y);
      for (let span = i32[layerListAt(i32, layer, y)]; span; span = i32[(span + at.SPAN_NEXT) >> 2])
        drawSpan(heap, span >> 2, y);
    }
  }
}

function drawSpan(heap: KernelMemory, span: number, y: number): void {
  const { i32 } = heap;
  const from = i32[span] & 0xffff;
  const to = i32[span] >> 16;
  const job = i32[span + 1];
  const kind = i32[(job + at.JOB_KIND) >> 2];
  if (kind === at.BLOCK_JOB || kind === at.SKY_JOB) drawBlockSpan(heap, job, y, from, to);
  else if (kind !== at.VOID_JOB) drawGeneralSpan(heap, job, y, from, to);
  else {
    const pixels = (i32[at.PIXELS >> 2] >> 2) + y * i32[at.WIDTH >> 2];
    const depths = (i32[at.DEPTHS >> 2] >> 2) + y * i32[at.WIDTH >> 2];
    i32.fill(OPAQUE, pixels + from, pixels + to);
    i32.fill(0, depths + from, depths + to);
  }
}

/** At depth w, the fog's share is w / (w + distance). The sky, at a depth of 0, stays clear. */
function fogRow({ i32, f32 }: KernelMemory, y: number): void {
  const width = i32[at.WIDTH >> 2];
  const pixels = (i32[at.PIXELS >> 2] >> 2) + y * width;
  const depths = (i32[at.DEPTHS >> 2] >> 2) + y * width;
  for (let x = 0; x < width; x++) {
    if (!(f32[depths + x] > 0)) continue;
    const share = Math.round(at.WHOLE_SHARE / (1 + f32[depths + x] * f32[at.FOG_DISTANCE >> 2]));
    i32[pixels + x] = mixColors(i32[pixels + x], i32[at.FOG_COLOR >> 2], share);
  }
}
