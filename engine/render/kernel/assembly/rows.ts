// Draws finished rows, each from left to right, so that the frame is written as one stream.
import * as at from '../layout';
import { drawGeneralSpan } from './general-spans';
import { mixColors, rounded } from './lanes';
import { layerListAt } from './span-buffer';
import { fetchTexels, mapBlackSpan, mapBlockSpan, SPILL } from './spans';

export function drawRows(top: i32, bottom: i32, scratch: usize): void {
  const rowSize = load<i32>(at.WIDTH) << 2;
  for (let y = top; y < bottom; y++) {
    const pixels = load<usize>(at.PIXELS) + y * rowSize;
    const depths = load<usize>(at.DEPTHS) + y * rowSize;
    // A row spills into the next. The last must not, since the next is another thread's, so it is drawn aside.
    if ((bottom - 1 - y) * rowSize >= SPILL << 2) drawRow(y, pixels, depths, scratch);
    else {
      drawRow(y, scratch + at.SCRATCH_PIXELS, scratch + at.SCRATCH_DEPTHS, scratch);
      memory.copy(pixels, scratch + at.SCRATCH_PIXELS, rowSize);
      memory.copy(depths, scratch + at.SCRATCH_DEPTHS, rowSize);
    }
  }
}

function drawRow(row: i32, pixels: usize, depths: usize, scratch: usize): void {
  const chain = scratch + at.SCRATCH_CHAIN;
  const width = load<i32>(at.WIDTH);
  const slotSize = load<i32>(at.HEIGHT) << 3;
  const y = f64x2.splat(<f64>row);
  // The spans fill the row without overlap. Filed by where they start, each one's end leads to the next: no sort.
  let span = load<i32>(at.SPANS) + (row << 3);
  for (
    let count = load<i32>(load<i32>(at.ROWS) + row * at.ROW_SIZE, at.ROW_SPANS);
    count > 0;
    count--, span += slotSize
  ) {
    store<i64>(chain + ((<i32>load<u16>(span)) << 3), load<i64>(span));
  }
  const addresses = scratch + at.SCRATCH_ADDRESSES;
  let hasGeneral = false;
  for (let from = 0; from < width; ) {
    const job = load<usize>(chain + (from << 3), at.SPAN_JOB);
    let to = <i32>load<u16>(chain + (from << 3), 2);
    while (to < width && load<usize>(chain + (to << 3), at.SPAN_JOB) === job) to = load<u16>(chain + (to << 3), 2);
    const kind = load<i32>(job, at.JOB_KIND);
    if (kind === at.BLOCK_JOB) inline.always(mapBlockSpan(job, y, from, to, addresses, depths, false, false));
    else if (kind === at.SKY_JOB) inline.always(mapBlockSpan(job, y, from, to, addresses, depths, true, false));
    else if (kind === at.RIPPLED_JOB) mapRippledSpan(job, y, from, to, addresses, depths);
    else {
      mapBlackSpan(from, to, addresses, depths);
      if (kind === at.GENERAL_JOB) hasGeneral = true;
    }
    from = to;
  }
  fetchTexels(addresses, pixels, width);
  for (let from = 0; hasGeneral && from < width; from = load<u16>(chain + (from << 3), 2)) {
    const job = load<usize>(chain + (from << 3), at.SPAN_JOB);
    if (load<i32>(job, at.JOB_KIND) === at.GENERAL_JOB)
      drawGeneralSpan(job, y, from, load<u16>(chain + (from << 3), 2), pixels, depths, addresses);
  }

  for (let layer = 0; layer < at.LAYER_COUNT; layer++) {
    if (layer === at.SPRITE_LAYER && load<f32>(at.FOG_DISTANCE) > 0) fogRow(width, pixels, depths);
    for (span = load<i32>(layerListAt(layer, row)); span; span = load<i32>(span, at.SPAN_NEXT)) {
      drawGeneralSpan(
        load<usize>(span, at.SPAN_JOB),
        y,
        load<u16>(span),
        load<u16>(span, 2),
        pixels,
        depths,
        addresses,
      );
    }
  }
}

function mapRippledSpan(job: usize, y: v128, from: i32, to: i32, addresses: usize, depths: usize): void {
  inline.always(mapBlockSpan(job, y, from, to, addresses, depths, false, true));
}

function fogRow(width: i32, pixels: usize, depths: usize): void {
  const color = v128.load32_splat(at.FOG_COLOR);
  const distance = v128.load32_splat(at.FOG_DISTANCE);
  // share = 256 / (1 + depth × distance), with both sides divided by the distance.
  const nearness = f32x4.div(f32x4.splat(1), distance);
  const whole = f32x4.div(f32x4.splat(<f32>at.WHOLE_SHARE), distance);
  let offset = 0;
  do {
    const depth = v128.load(depths + offset);
    const share = v128.and(rounded(f32x4.div(whole, f32x4.add(nearness, depth))), f32x4.gt(depth, f32x4.splat(0)));
    v128.store(pixels + offset, mixColors(v128.load(pixels + offset), color, share));
    offset += 16;
  } while (offset < width << 2);
}
