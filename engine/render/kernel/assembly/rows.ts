// Draws rows of the finished span buffer, each from left to right, so that the frame is written sequentially.
import * as layout from '../layout';
import { drawBlendedLayer } from './blended-layer';
import { drawGeneralSpan } from './general-spans';
import { mixColors, rounded } from './lanes';
import { layerListAt } from './span-buffer';
import { fetchTexels, MAX_OVERRUN, mapBlackSpan, mapBlockSpan } from './spans';

export function drawRows(top: i32, bottom: i32, scratch: usize): void {
  const rowSize = load<i32>(layout.WIDTH) << 2;
  for (let y = top; y < bottom; y++) {
    const pixels = load<usize>(layout.PIXELS) + y * rowSize;
    const depths = load<usize>(layout.DEPTHS) + y * rowSize;
    // Drawing a row overruns into the next row. The row after `bottom - 1` belongs to another thread, so a row that
    // would overrun into it is drawn in scratch space and copied.
    if ((bottom - 1 - y) * rowSize >= MAX_OVERRUN << 2) drawRow(y, pixels, depths, scratch);
    else {
      drawRow(y, scratch + layout.SCRATCH_PIXELS, scratch + layout.SCRATCH_DEPTHS, scratch);
      memory.copy(pixels, scratch + layout.SCRATCH_PIXELS, rowSize);
      memory.copy(depths, scratch + layout.SCRATCH_DEPTHS, rowSize);
    }
  }
}

function drawRow(row: i32, pixels: usize, depths: usize, scratch: usize): void {
  const spanTable = scratch + layout.SCRATCH_SPAN_TABLE;
  const width = load<i32>(layout.WIDTH);
  const slotSize = load<i32>(layout.HEIGHT) << 3;
  const y = f64x2.splat(<f64>row);
  // The spans cover the row without overlap. In a table indexed by their first pixel, the end of each span is the index
  // of the next, so no sort is needed.
  let span = load<i32>(layout.SPANS) + (row << 3);
  for (
    let count = load<i32>(load<i32>(layout.ROWS) + row * layout.ROW_SIZE, layout.ROW_SPAN_COUNT);
    count > 0;
    count--, span += slotSize
  ) {
    store<i64>(spanTable + ((<i32>load<u16>(span)) << 3), load<i64>(span));
  }
  const addresses = scratch + layout.SCRATCH_ADDRESSES;
  let hasGeneral = false;
  for (let from = 0; from < width; ) {
    const job = load<usize>(spanTable + (from << 3), layout.SPAN_JOB);
    let to = <i32>load<u16>(spanTable + (from << 3), 2);
    // Merge neighbouring spans of the same job.
    while (to < width && load<usize>(spanTable + (to << 3), layout.SPAN_JOB) === job)
      to = load<u16>(spanTable + (to << 3), 2);
    const kind = load<i32>(job, layout.JOB_KIND);
    if (kind === layout.BLOCK_JOB) inline.always(mapBlockSpan(job, y, from, to, addresses, depths, false, false));
    else if (kind === layout.SKY_JOB) inline.always(mapBlockSpan(job, y, from, to, addresses, depths, true, false));
    else if (kind === layout.RIPPLED_JOB) mapRippledSpan(job, y, from, to, addresses, depths);
    else {
      mapBlackSpan(from, to, addresses, depths);
      if (kind === layout.GENERAL_JOB) hasGeneral = true;
    }
    from = to;
  }
  fetchTexels(addresses, pixels, width);
  for (let from = 0; hasGeneral && from < width; from = load<u16>(spanTable + (from << 3), 2)) {
    const job = load<usize>(spanTable + (from << 3), layout.SPAN_JOB);
    if (load<i32>(job, layout.JOB_KIND) === layout.GENERAL_JOB)
      drawGeneralSpan(job, y, from, load<u16>(spanTable + (from << 3), 2), pixels, depths, addresses);
  }

  for (span = load<i32>(layerListAt(layout.SOLID_LAYER, row)); span; span = load<i32>(span, layout.SPAN_NEXT)) {
    drawGeneralSpan(
      load<usize>(span, layout.SPAN_JOB),
      y,
      load<u16>(span),
      load<u16>(span, 2),
      pixels,
      depths,
      addresses,
    );
  }
  if (load<f32>(layout.FOG_DISTANCE) > 0) fogRow(width, pixels, depths);
  drawBlendedLayer(row, pixels, depths, scratch);
}

function mapRippledSpan(job: usize, y: v128, from: i32, to: i32, addresses: usize, depths: usize): void {
  inline.always(mapBlockSpan(job, y, from, to, addresses, depths, false, true));
}

function fogRow(width: i32, pixels: usize, depths: usize): void {
  const color = v128.load32_splat(layout.FOG_COLOR);
  const distance = v128.load32_splat(layout.FOG_DISTANCE);
  // fogAlpha = 256 / (1 + depth × distance), with the numerator and denominator divided by the distance.
  const fogDepth = f32x4.div(f32x4.splat(1), distance);
  const numerator = f32x4.div(f32x4.splat(<f32>layout.ALPHA_ONE), distance);
  let offset = 0;
  do {
    const depth = v128.load(depths + offset);
    const fogAlpha = v128.and(
      rounded(f32x4.div(numerator, f32x4.add(fogDepth, depth))),
      f32x4.gt(depth, f32x4.splat(0)),
    );
    v128.store(pixels + offset, mixColors(v128.load(pixels + offset), color, fogAlpha));
    offset += 16;
  } while (offset < width << 2);
}
