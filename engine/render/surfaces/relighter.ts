// Keeps the surface cache up to date. It finds the blocks that are missing or stale, and writes the fills that tell the
// kernel how to light them from the texture and the light map.
import type { LightMapGrid, LightMapRegion } from '../../light/illumination.ts';
import { clamp, wrap } from '../../math/scalar.ts';
import type { Material } from '../../world/world.ts';
import type { FrameContext } from '../frame-context.ts';
import * as layout from '../kernel/layout.ts';
import { PLAIN_GREY } from '../texture-store.ts';
import type { FillQueue } from './fill-queue.ts';
import type { RenderSurface } from './render-surface.ts';
import { type CacheBlock, SurfaceCache } from './surface-cache.ts';
import { blockOf, COARSEST_LEVEL, findBlock } from './tiles.ts';

/** The most blocks that one frame can light, and the most luxels (light map samples) that they can read. */
const MAX_FILLS = 200_000;
const MAX_LUXELS = 4_000_000;
/**
 * Once the budget is spent, a missing block is built this many mip levels coarser, which is a sixteenth of the work.
 */
const FALLBACK_LEVELS = 2;
/** A block of up to this many texels ignores the budget, because lighting it costs less than postponing it. */
const SMALL_BLOCK_TEXELS = 1024;

const UNLIT_GRID: LightMapGrid = { s0: 0, t0: 0, stepS: 1, stepT: 1, width: 2, height: 2 };

/** Returns a number that grows whenever the program draws on one of a material's images. */
function textureRevisionOf({ frames }: Material): number {
  let sum = 0;
  for (let i = 0; i < frames.length; i++) sum += frames[i].revision ?? 0;
  return sum;
}

export class Relighter {
  readonly cache: SurfaceCache;
  private readonly context: FrameContext;
  private readonly fillsAddress: number;
  /**
   * If the cache has no room for a block, its fill is not queued. Such fills are stored downward from the end of the
   * memory for fills.
   */
  private lastUncachedFill = 0;
  private readonly luxelsAddress: number;
  private luxelCount = 0;
  private luxelFloats = new Float32Array(1024);
  private readonly region: LightMapRegion = { x: 0, y: 0, width: 0, height: 0 };
  /** A lookup table that applies the brightness setting to a light level (`LIGHT_ONE` is 1). */
  private readonly brightnessCurve = new Int16Array(layout.WEIGHT_ONE + 1);
  /** The settings that the cached blocks were lit with. */
  private brightness = 0;
  private mode = '';

  constructor(context: FrameContext, cacheBytes: number) {
    this.context = context;
    this.fillsAddress = context.memory.allocate(MAX_FILLS * layout.FILL_SIZE);
    this.luxelsAddress = context.memory.allocate((MAX_LUXELS + 4 * MAX_FILLS) * layout.LUXEL_SIZE);
    this.cache = new SurfaceCache(context.memory.allocate(cacheBytes), cacheBytes);
  }

  /** Starts a frame: empties `out` and sets its budget. Clears the cache if the brightness or mode has changed. */
  begin(out: FillQueue): void {
    out.address = this.fillsAddress;
    out.count = this.luxelCount = 0;
    this.lastUncachedFill = this.fillsAddress + MAX_FILLS * layout.FILL_SIZE;
    const { settings, memory, width, height, frameNumber } = this.context;
    const { brightness, mode, cacheBudget } = settings;
    if (cacheBudget < Infinity) this.cache.touchPages(memory.u8);
    if (brightness !== this.brightness) {
      for (let i = 0; i <= layout.WEIGHT_ONE; i++)
        this.brightnessCurve[i] = Math.min(
          layout.WEIGHT_ONE,
          Math.round(layout.LIGHT_ONE * (i / layout.LIGHT_ONE) ** (1 / brightness)),
        );
    }
    const settingsChanged = brightness !== this.brightness || mode !== this.mode;
    if (settingsChanged) this.cache.clear();
    // Ignore the budget just after a setting changes. The user is watching the result, and one slow frame is better
    // than a blurred one.
    out.texelBudget = settingsChanged && frameNumber > 1 ? Infinity : cacheBudget * width * height;
    this.brightness = brightness;
    this.mode = mode;
  }

  /**
   * Returns the block to draw a tile from, and adds a fill to `fills` if the block needs lighting. Once the budget is
   * spent, the block may be stale or of a coarser level. If its address is 0, the cache had no room, and the spans must
   * be lit from its `uncachedFill`.
   */
  acquireBlock(surface: RenderSurface, level: number, column: number, row: number, fills: FillQueue): CacheBlock {
    const { stats, stamp } = this.context;
    let block = blockOf(surface, level, column, row);
    const texels = block.width * block.height;
    const textureRevision = textureRevisionOf(surface.material);
    // Old light goes unnoticed for a frame, but a drawing on the texture must show at once.
    const isRedrawn = block.address !== 0 && block.textureRevision !== textureRevision;
    if (texels > SMALL_BLOCK_TEXELS && stats.litTexels > fills.texelBudget && !isRedrawn) {
      for (
        let extraLevels = 0;
        extraLevels <= FALLBACK_LEVELS && level + extraLevels <= COARSEST_LEVEL;
        extraLevels++
      ) {
        const fallback = findBlock(surface, level + extraLevels, column >> extraLevels, row >> extraLevels);
        if (!fallback?.address || fallback.textureRevision !== textureRevision) continue;
        fallback.usedStamp = stamp;
        return fallback;
      }
      const extraLevels = Math.min(FALLBACK_LEVELS, COARSEST_LEVEL - level);
      block = blockOf(surface, level + extraLevels, column >> extraLevels, row >> extraLevels);
    }
    if (block.address && block.usedStamp === stamp) return block;
    block.usedStamp = stamp;
    const hasChanged = this.updateAppearance(surface, block);
    if (block.address && !hasChanged && block.textureRevision === textureRevision) return block;
    block.textureRevision = textureRevision;

    if (block.address || this.cache.allocate(block, stamp))
      this.writeFill(fills.address + fills.count++ * layout.FILL_SIZE, surface, block);
    else {
      this.lastUncachedFill -= layout.FILL_SIZE;
      block.uncachedFill = this.lastUncachedFill;
      this.writeFill(block.uncachedFill, surface, block);
    }
    block.litFrame = this.context.frameNumber;
    stats.litTexels += block.width * block.height;
    return block;
  }

  /**
   * Stores the current light revision, animation frame and scroll in a block. Returns true if any of them has changed.
   */
  private updateAppearance({ material, index }: RenderSurface, block: CacheBlock): boolean {
    const { light, seconds } = this.context;
    const { frames, scroll } = material;
    const revision = light ? light.revisionOf(index) : 0;
    const image = frames.length > 1 ? wrap(Math.floor(seconds * material.framesPerSecond), frames.length) | 0 : 0;
    const scrollU = scroll[0] ? (wrap(-seconds * scroll[0], 1) * block.texelsPerS) | 0 : 0;
    const scrollV = scroll[1] ? (wrap(-seconds * scroll[1], 1) * block.texelsPerT) | 0 : 0;
    if (revision === block.revision && image === block.image && scrollU === block.scrollU && scrollV === block.scrollV)
      return false;
    block.revision = revision;
    block.image = image;
    block.scrollU = scrollU;
    block.scrollV = scrollV;
    return true;
  }

  private writeFill(fill: number, { material, index }: RenderSurface, block: CacheBlock): void {
    const { memory, textures, light, settings } = this.context;
    const mips = textures.mipsOf(
      settings.mode === 'light' && !material.cutout ? PLAIN_GREY : material.frames[block.image],
    );
    const mip = mips[clamp(block.level, 0, mips.length - 1)];
    const zoom = Math.max(0, -block.level);
    const { i32 } = memory;
    i32[(fill + layout.FILL_TARGET) >> 2] = block.address;
    i32[(fill + layout.FILL_WIDTH) >> 2] = block.width;
    i32[(fill + layout.FILL_HEIGHT) >> 2] = block.height;
    i32[(fill + layout.FILL_SOURCE) >> 2] = mip.address;
    i32[(fill + layout.FILL_SOURCE_WIDTH) >> 2] = mip.width;
    i32[(fill + layout.FILL_SOURCE_HEIGHT) >> 2] = mip.height;
    i32[(fill + layout.FILL_ZOOM) >> 2] = zoom;
    i32[(fill + layout.FILL_U) >> 2] = wrap(block.left + block.scrollU, mip.width << zoom);
    i32[(fill + layout.FILL_V) >> 2] = wrap(block.top + block.scrollV, mip.height << zoom);

    // Find where the centres of the block's texels lie in the light map. Only the luxels under the block are fetched.
    const grid = light ? light.gridOf(index) : UNLIT_GRID;
    const stepX = light ? 1 / (block.texelsPerS * grid.stepS) : 0;
    const stepY = light ? 1 / (block.texelsPerT * grid.stepT) : 0;
    const x = light ? (block.left + 0.5) * stepX - grid.s0 / grid.stepS : 0;
    const y = light ? (block.top + 0.5) * stepY - grid.t0 / grid.stepT : 0;
    const { region } = this;
    region.x = clamp(Math.floor(x), 0, grid.width - 2) | 0;
    region.y = clamp(Math.floor(y), 0, grid.height - 2) | 0;
    region.width = clamp(Math.ceil(x + (block.width - 1) * stepX) + 1 - region.x, 2, grid.width - region.x) | 0;
    region.height = clamp(Math.ceil(y + (block.height - 1) * stepY) + 1 - region.y, 2, grid.height - region.y) | 0;
    if (this.luxelCount + region.width * region.height > MAX_LUXELS) region.width = region.height = 2;
    // The limits keep the fixed-point sums from overflowing when a block is much coarser than the light map.
    const maxFixed = 2 ** 30;
    i32[(fill + layout.FILL_X) >> 2] = clamp((x - region.x) * 65536, -maxFixed, maxFixed / 2);
    i32[(fill + layout.FILL_Y) >> 2] = clamp((y - region.y) * 65536, -maxFixed, maxFixed / 2);
    i32[(fill + layout.FILL_STEP_X) >> 2] = Math.min(Math.round(stepX * 65536), maxFixed / block.width);
    i32[(fill + layout.FILL_STEP_Y) >> 2] = Math.min(Math.round(stepY * 65536), maxFixed / block.height);
    i32[(fill + layout.FILL_LUXEL_COLUMNS) >> 2] = region.width;
    i32[(fill + layout.FILL_LUXEL_ROWS) >> 2] = region.height;
    i32[(fill + layout.FILL_LUXELS) >> 2] = this.writeLuxels(index, region);
  }

  /** Copies a region of a surface's light map into the kernel's memory, in fixed point, and returns its address. */
  private writeLuxels(surface: number, region: LightMapRegion): number {
    const { light, memory } = this.context;
    const count = region.width * region.height * 4;
    if (count > this.luxelFloats.length) this.luxelFloats = new Float32Array(count * 2);
    const { luxelFloats, brightnessCurve } = this;
    if (light) light.writeSamples(surface, region, luxelFloats, 0);
    else luxelFloats.fill(1, 0, count);
    const address = this.luxelsAddress + this.luxelCount * layout.LUXEL_SIZE;
    const { i16 } = memory;
    for (let i = 0; i < count; i++)
      i16[(address >> 1) + i] =
        brightnessCurve[clamp((luxelFloats[i] * layout.LIGHT_ONE + 0.5) | 0, 0, layout.WEIGHT_ONE)];
    this.luxelCount += count >> 2;
    return address;
  }
}
