// Draws a row's blended spans from back to front, in the exact order at every pixel. Sorting whole polygons would not
// do, because they can cross: a sprite in water, or a glass door that swings through smoke.
//
// Each span is drawn from its left end, up to the first pixel at which a further span has not been drawn yet. That span
// goes next. The spans are first sorted by the depth of their middles, so most of them are drawn in one piece.
import * as layout from '../layout.ts';
import type { KernelMemory } from '../memory.ts';
import { drawGeneralSpan } from './general-spans.ts';
import { layerListAt } from './span-buffer.ts';
import { interpolantAt } from './spans.ts';

/** The part of a span that has not been drawn yet. Its depth at pixel x is `depth + step * x`. */
interface PendingSpan {
  from: number;
  to: number;
  job: number;
  depth: number;
  step: number;
  middleDepth: number;
}

// Scratch space. The fields that will hold fractions start as 0.5, so that V8 stores them as doubles.
const pending = Array.from(
  { length: layout.MAX_SORTED_SPANS },
  (): PendingSpan => ({ from: 0, to: 0, job: 0, depth: 0.5, step: 0.5, middleDepth: 0.5 }),
);

export function drawBlendedLayer(memory: KernelMemory, y: number): void {
  const { i32 } = memory;
  let span = i32[layerListAt(i32, layout.BLENDED_LAYER, y)];
  while (span) {
    let count = 0;
    for (; span && count < layout.MAX_SORTED_SPANS; span = i32[(span + layout.SPAN_NEXT) >> 2])
      insertSpan(memory, span, y, count++);
    for (let first = 0; first < count; first++) {
      while (pending[first].from < pending[first].to) {
        for (let next = first; next >= 0; ) next = drawUntilBlocked(memory, y, next, first, count);
      }
    }
  }
}

/** Adds a span to the `count` that are pending, which it keeps sorted with the furthest first. */
function insertSpan({ i32, f32, f64 }: KernelMemory, span: number, y: number, count: number): void {
  const entry = pending[count];
  entry.from = i32[span >> 2] & 0xffff;
  entry.to = i32[span >> 2] >> 16;
  entry.job = i32[(span + layout.SPAN_JOB) >> 2];
  const bias = f32[(entry.job + layout.JOB_DEPTH_BIAS) >> 2] * (1 + count * layout.SORT_TIE_BREAK);
  entry.depth = interpolantAt(f64, entry.job, 2, 0, y) * bias;
  entry.step = f64[((entry.job + layout.JOB_STEP_X) >> 3) + 2] * bias;
  entry.middleDepth = entry.depth + entry.step * ((entry.from + entry.to) >> 1);
  let slot = count;
  for (; slot > 0 && pending[slot - 1].middleDepth > entry.middleDepth; slot--) pending[slot] = pending[slot - 1];
  pending[slot] = entry;
}

/**
 * Draws the pending span at `index` as far as it can be drawn now. Returns the index of the span that must be drawn
 * before the rest of it, or -1 if it is finished. The spans before `first` are all finished.
 */
function drawUntilBlocked(memory: KernelMemory, y: number, index: number, first: number, count: number): number {
  const span = pending[index];
  let end = span.to;
  let blocker = -1;
  for (let i = first; i < count; i++) {
    const other = pending[i];
    const from = Math.max(span.from, other.from);
    const last = Math.min(end, other.to) - 1;
    if (from > last) continue;
    if (other.depth + other.step * from < span.depth + span.step * from) end = from;
    else if (other.depth + other.step * last < span.depth + span.step * last) {
      const crossing = Math.ceil((other.depth - span.depth) / (span.step - other.step));
      end = Math.min(Math.max(crossing, from + 1), last) | 0;
    } else continue;
    blocker = i;
  }
  if (end > span.from) drawGeneralSpan(memory, span.job, y, span.from, end);
  span.from = end;
  return blocker;
}
