// Decides which blocks of the surface cache need lighting, and writes the fills that tell the kernel how.
import type { LightMapGrid, LightMapRegion } from '../../light/illumination.ts';
import { clamp, wrap } from '../../math/scalar.ts';
import type { FrameContext } from '../frame-context.ts';
import * as at from '../kernel/layout.ts';
import { PLAIN_GREY } from '../texture-store.ts';
import type { StagedSurface } from './render-surface.ts';
import { type Block, SurfaceCache } from './surface-cache.ts';
import { blockOf, COARSEST_LEVEL, findBlock } from './tiles.ts';

/** The most blocks that one frame can light, and the most samples that they can read. */
const MAX_FILLS = 200_000;
const MAX_SAMPLES = 4_000_000;
/** Over budget, a missing block is made this many levels coarser: a sixteenth of the work. */
const STOPGAP_LEVELS = 2;
/** A block this small costs less to light than to put off. */
const TRIFLE = 1024;

const EVEN_LIGHT: LightMapGrid = { s0: 0, t0: 0, stepS: 1, stepT: 1, width: 2, height: 2 };

export class Relighter {
  readonly cache: SurfaceCache;
  /** The address of the fills to run before the spans, and how many there are. */
  readonly fills: number;
  count = 0;
  /** The fill of the last block for which the cache had no room. These are stored downward from the end. */
  uncached = 0;
  private readonly pass: FrameContext;
  private readonly samples: number;
  private sampleCount = 0;
  private floats = new Float32Array(1024);
  private readonly window: LightMapRegion = { x: 0, y: 0, width: 0, height: 0 };
  /** Light in `FULL_LIGHT`ths, to the same after the brightness setting. */
  private readonly curve = new Int16Array(at.ONE + 1);
  private brightness = 0;
  private mode = '';

  constructor(pass: FrameContext, cacheBytes: number) {
    this.pass = pass;
    this.fills = pass.heap.allocate(MAX_FILLS * at.FILL_SIZE);
    this.samples = pass.heap.allocate((MAX_SAMPLES + 4 * MAX_FILLS) * at.SAMPLE_SIZE);
    this.cache = new SurfaceCache(pass.heap.allocate(cacheBytes), cacheBytes);
  }

  begin(): void {
    this.count = this.sampleCount = 0;
    this.uncached = this.fills + MAX_FILLS * at.FILL_SIZE;
    const { settings, heap, width, height, frame } = this.pass;
    const { brightness, mode, cacheBudget } = settings;
    if (cacheBudget < Infinity) this.cache.touchPages(heap.u8);
    if (brightness !== this.brightness) {
      for (let i = 0; i <= at.ONE; i++)
        this.curve[i] = Math.min(at.ONE, Math.round(at.FULL_LIGHT * (i / at.FULL_LIGHT) ** (1 / brightness)));
    }
    const isNewLook = brightness !== this.brightness || mode !== this.mode;
    if (isNewLook) this.cache.clear();
    // Someone who changes a setting is looking at the picture, and would rather wait one frame than see it blur.
    this.pass.texelBudget = isNewLook && frame > 1 ? Infinity : cacheBudget * width * height;
    this.brightness = brightness;
    this.mode = mode;
  }

  /** A block that will hold the tile when the spans are drawn, unless its address is 0: then `uncached` lights it. */
  obtain(surface: StagedSurface, level: number, column: number, row: number): Block {
    const { stats, stamp, texelBudget } = this.pass;
    let block = blockOf(surface, level, column, row);
    const texels = block.width * block.height;
    if (texels > TRIFLE && stats.litTexels > texelBudget) {
      for (let up = 0; up <= STOPGAP_LEVELS && level + up <= COARSEST_LEVEL; up++) {
        const standIn = findBlock(surface, level + up, column >> up, row >> up);
        if (!standIn?.address) continue;
        standIn.usedIn = stamp;
        return standIn;
      }
      const up = Math.min(STOPGAP_LEVELS, COARSEST_LEVEL - level);
      block = blockOf(surface, level + up, column >> up, row >> up);
    }
    if (block.address && block.usedIn === stamp) return block;
    block.usedIn = stamp;
    const hasChanged = this.update(surface, block);
    if (block.address && !hasChanged) return block;

    if (block.address || this.cache.admit(block, stamp))
      this.writeFill(this.fills + this.count++ * at.FILL_SIZE, surface, block);
    else {
      this.uncached -= at.FILL_SIZE;
      this.writeFill(this.uncached, surface, block);
    }
    block.litIn = this.pass.frame;
    stats.litTexels += block.width * block.height;
    return block;
  }

  /** Notes how the block should look now, and tells whether that differs from how it last did. */
  private update({ material, index }: StagedSurface, block: Block): boolean {
    const { light, seconds } = this.pass;
    const { frames, scroll } = material;
    const revision = light ? light.revisionOf(index) : 0;
    const image = frames.length > 1 ? wrap(Math.floor(seconds * material.framesPerSecond), frames.length) | 0 : 0;
    const scrollU = scroll[0] ? (wrap(-seconds * scroll[0], 1) * block.perS) | 0 : 0;
    const scrollV = scroll[1] ? (wrap(-seconds * scroll[1], 1) * block.perT) | 0 : 0;
    if (revision === block.revision && image === block.image && scrollU === block.scrollU && scrollV === block.scrollV)
      return false;
    block.revision = revision;
    block.image = image;
    block.scrollU = scrollU;
    block.scrollV = scrollV;
    return true;
  }

  private writeFill(fill: number, { material, index }: StagedSurface, block: Block): void {
    const { heap, textures, light, settings } = this.pass;
    const mips = textures.mipsOf(
      settings.mode === 'light' && !material.cutout ? PLAIN_GREY : material.frames[block.image],
    );
    const mip = mips[clamp(block.level, 0, mips.length - 1)];
    const zoom = Math.max(0, -block.level);
    const { i32 } = heap;
    i32[(fill + at.FILL_TARGET) >> 2] = block.address;
    i32[(fill + at.FILL_WIDTH) >> 2] = block.width;
    i32[(fill + at.FILL_HEIGHT) >> 2] = block.height;
    i32[(fill + at.FILL_SOURCE) >> 2] = mip.address;
    i32[(fill + at.FILL_SOURCE_WIDTH) >> 2] = mip.width;
    i32[(fill + at.FILL_SOURCE_HEIGHT) >> 2] = mip.height;
    i32[(fill + at.FILL_ZOOM) >> 2] = zoom;
    i32[(fill + at.FILL_U) >> 2] = wrap(block.left + block.scrollU, mip.width << zoom);
    i32[(fill + at.FILL_V) >> 2] = wrap(block.top + block.scrollV, mip.height << zoom);

    // Where the centres of the block's texels fall among the samples. Only the samples under it are fetched.
    const grid = light ? light.gridOf(index) : EVEN_LIGHT;
    const stepX = light ? 1 / (block.perS * grid.stepS) : 0;
    const stepY = light ? 1 / (block.perT * grid.stepT) : 0;
    const x = light ? (block.left + 0.5) * stepX - grid.s0 / grid.stepS : 0;
    const y = light ? (block.top + 0.5) * stepY - grid.t0 / grid.stepT : 0;
    const { window } = this;
    window.x = clamp(Math.floor(x), 0, grid.width - 2) | 0;
    window.y = clamp(Math.floor(y), 0, grid.height - 2) | 0;
    window.width = clamp(Math.ceil(x + (block.width - 1) * stepX) + 1 - window.x, 2, grid.width - window.x) | 0;
    window.height = clamp(Math.ceil(y + (block.height - 1) * stepY) + 1 - window.y, 2, grid.height - window.y) | 0;
    if (this.sampleCount + window.width * window.height > MAX_SAMPLES) window.width = window.height = 2;
    // A block that is far coarser than the samples must not overflow the fixed-point sums.
    const farthest = 2 ** 30;
    i32[(fill + at.FILL_X) >> 2] = clamp((x - window.x) * 65536, -farthest, farthest / 2);
    i32[(fill + at.FILL_Y) >> 2] = clamp((y - window.y) * 65536, -farthest, farthest / 2);
    i32[(fill + at.FILL_STEP_X) >> 2] = Math.min(Math.round(stepX * 65536), farthest / block.width);
    i32[(fill + at.FILL_STEP_Y) >> 2] = Math.min(Math.round(stepY * 65536), farthest / block.height);
    i32[(fill + at.FILL_COLUMNS) >> 2] = window.width;
    i32[(fill + at.FILL_ROWS) >> 2] = window.height;
    i32[(fill + at.FILL_SAMPLES) >> 2] = this.writeSamples(index);
  }

  private writeSamples(surface: number): number {
    const { light, heap } = this.pass;
    const count = this.window.width * this.window.height * 4;
    if (count > this.floats.length) this.floats = new Float32Array(count * 2);
    const { floats, curve } = this;
    if (light) light.writeSamples(surface, this.window, floats, 0);
    else floats.fill(1, 0, count);
    const address = this.samples + this.sampleCount * at.SAMPLE_SIZE;
    const { i16 } = heap;
    for (let i = 0; i < count; i++)
      i16[(address >> 1) + i] = curve[clamp((floats[i] * at.FULL_LIGHT + 0.5) | 0, 0, at.ONE)];
    this.sampleCount += count >> 2;
    return address;
  }
}
