// Draws a row's blended spans from back to front: see ../plain/blended-layer.ts for how it works.
import * as layout from '../layout';
import { drawGeneralSpan } from './general-spans';
import { layerListAt } from './span-buffer';

// A pending span: two u16, from and to, and its job's address, followed by three f64.
const TO = 2;
const JOB = 4;
const MIDDLE_DEPTH = 8;
const DEPTH = 16;
const STEP = 24;
const SIZE = 32;

export function drawBlendedLayer(row: i32, pixels: usize, depths: usize, scratch: usize): void {
  const start = scratch + layout.SCRATCH_SORTED_SPANS;
  let span = load<usize>(layerListAt(layout.BLENDED_LAYER, row));
  while (span) {
    let count = 0;
    for (; span && count < layout.MAX_SORTED_SPANS; span = load<usize>(span, layout.SPAN_NEXT))
      insertSpan(span, row, start, count++);
    const last = start + (count - 1) * SIZE;
    for (let first = start; first <= last; first += SIZE) {
      while (load<u16>(first) < load<u16>(first, TO)) {
        for (let next = first; next; ) next = drawUntilBlocked(next, first, last, row, pixels, depths, scratch);
      }
    }
  }
}

function insertSpan(span: usize, row: i32, start: usize, count: i32): void {
  const job = load<usize>(span, layout.SPAN_JOB);
  const bias = <f64>load<f32>(job, layout.JOB_DEPTH_BIAS) * (1 + <f64>count * layout.SORT_TIE_BREAK);
  const depth = (load<f64>(job + 16, layout.JOB_ORIGIN) + <f64>row * load<f64>(job + 16, layout.JOB_STEP_Y)) * bias;
  const step = load<f64>(job + 16, layout.JOB_STEP_X) * bias;
  const middleDepth = depth + step * <f64>((<i32>load<u16>(span) + <i32>load<u16>(span, TO)) >> 1);
  let slot = start + count * SIZE;
  for (; slot > start && load<f64>(slot - SIZE, MIDDLE_DEPTH) > middleDepth; slot -= SIZE) {
    v128.store(slot, v128.load(slot - SIZE));
    v128.store(slot, v128.load(slot - SIZE, 16), 16);
  }
  store<i64>(slot, load<i64>(span));
  store<f64>(slot, middleDepth, MIDDLE_DEPTH);
  store<f64>(slot, depth, DEPTH);
  store<f64>(slot, step, STEP);
}

/** Returns the address of the span that must be drawn before the rest of this one, or 0 if this one is finished. */
function drawUntilBlocked(
  span: usize,
  firstSpan: usize,
  lastSpan: usize,
  row: i32,
  pixels: usize,
  depths: usize,
  scratch: usize,
): usize {
  const start = <i32>load<u16>(span);
  const depth = load<f64>(span, DEPTH);
  const step = load<f64>(span, STEP);
  let end = <i32>load<u16>(span, TO);
  let blocker: usize = 0;
  for (let other = firstSpan; other <= lastSpan; other += SIZE) {
    const from = max(start, <i32>load<u16>(other));
    const last = min(end, <i32>load<u16>(other, TO)) - 1;
    if (from > last) continue;
    const otherDepth = load<f64>(other, DEPTH);
    const otherStep = load<f64>(other, STEP);
    if (otherDepth + otherStep * <f64>from < depth + step * <f64>from) end = from;
    else if (otherDepth + otherStep * <f64>last < depth + step * <f64>last) {
      const crossing = ceil((otherDepth - depth) / (step - otherStep));
      end = <i32>min(max(crossing, <f64>(from + 1)), <f64>last);
    } else continue;
    blocker = other;
  }
  if (end > start) {
    const y = f64x2.splat(<f64>row);
    drawGeneralSpan(load<usize>(span, JOB), y, start, end, pixels, depths, scratch + layout.SCRATCH_ADDRESSES);
  }
  store<u16>(span, end);
  return blocker;
}
