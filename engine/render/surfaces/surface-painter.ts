// Paints the projected facets of world surfaces. For each outline it computes the texture gradients, chooses the mip
// level, splits the outline between tiles of the surface cache, and has the kernel turn the pieces into spans.
import { gradientsOf } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import { wrap } from '../../math/scalar.ts';
import { length, scratchVector } from '../../math/vec3.ts';
import { NO_CELL } from '../../world/world.ts';
import type { FrameContext } from '../frame-context.ts';
import { recordPolygon } from '../inspect/record.ts';
import { emptyTextureMapping, type TexelGrid } from '../jobs.ts';
import * as layout from '../kernel/layout.ts';
import { emptyFootprint, measureFootprint } from '../mip-level.ts';
import type { SkyBox } from '../sky/sky-box.ts';
import { clipOutline } from '../visibility/polygon-clip.ts';
import { emptyFillQueue, type FillQueue } from './fill-queue.ts';
import type { Relighter } from './relighter.ts';
import { MAX_S, MAX_T, MIN_S, MIN_T, measureSurface, type RenderSurface } from './render-surface.ts';
import type { CacheBlock } from './surface-cache.ts';
import { COARSEST_LEVEL, findBlock, RIPPLE_WAVELENGTH, rippleAmplitudeAt, tileSize } from './tiles.ts';

/**
 * Used instead of a layer for opaque walls, which take the remaining gaps in the span buffer and need no depth test.
 */
const WALL_LAYER = -1;

/** A vertex that is outside a tile by up to this fraction of its side still counts as inside. */
const TILE_TOLERANCE = 1e-4;
const LAST_OUTLINE = layout.OUTLINES + (layout.MAX_OUTLINES - 1) * layout.OUTLINE_SIZE;
/** Prevents z-fighting: a door that is flush with a wall is drawn in front of it. */
const LAYER_DEPTH_BIAS = 1.00002;
const WAVES_PER_SECOND = 0.3;

/** How to paint a facet. The caller owns this object, and reuses it for many facets. */
export interface SurfaceParams {
  /** The matrix that the outline was projected with. */
  readonly toScreen: Mat4;
  /** One of the depth-tested layers in kernel/layout.ts, or `WALL_LAYER`. */
  layer: number;
  /** For a wall: the rows that it may cover, from `top` up to but not including `bottom`. */
  top: number;
  bottom: number;
  /** For a wall: the sky to draw if its material is sky. */
  sky: SkyBox | null;
  /** For a facet in a layer: the fraction by which it is brightened. */
  glow: number;
  /** The facet's cell or `NO_CELL`, for a frame capture. */
  cell: number;
  /** Receives the fills of the blocks that need lighting. */
  fills: FillQueue;
}

/** Returns parameters for painting walls. Set `fills` before using them. */
export function defaultSurfaceParams(toScreen: Mat4): SurfaceParams {
  return { toScreen, layer: WALL_LAYER, top: 0, bottom: 0, sky: null, glow: 0, cell: NO_CELL, fills: emptyFillQueue() };
}

/** Returns the fastest kind of job that can draw a wall with these flags. */
function wallJobKind(flags: number): number {
  return flags === 0 ? layout.BLOCK_JOB : flags === layout.RIPPLES ? layout.RIPPLED_JOB : layout.GENERAL_JOB;
}

export class SurfacePainter {
  private readonly context: FrameContext;
  private readonly relighter: Relighter;
  // Scratch space for one call of `paint`.
  private readonly basis = { P: scratchVector(), S: scratchVector(), T: scratchVector() };
  private readonly mapping = emptyTextureMapping();
  private readonly footprint = emptyFootprint();
  private readonly line = scratchVector();
  private readonly wholeImage: TexelGrid = { texelsPerS: 0.5, texelsPerT: 0.5, left: 0, top: 0 };

  constructor(context: FrameContext, relighter: Relighter) {
    this.context = context;
    this.relighter = relighter;
  }

  /**
   * Paints the outline of one facet. The outline slots after `outline` are overwritten. For a wall, `Kernel.coversGap`
   * must have just returned 1 for this outline.
   */
  paint(surface: RenderSurface, outline: number, vertexCount: number, params: SurfaceParams): void {
    if (!surface.isMeasured) measureSurface(surface);
    this.setMapping(surface, params.toScreen);
    if (surface.material.sky && params.layer === WALL_LAYER) this.paintSky(surface, outline, vertexCount, params);
    else if (this.context.settings.mode === 'albedo') this.paintAlbedo(surface, outline, vertexCount, params);
    else this.paintTiles(surface, outline, vertexCount, false, params);
  }

  private setMapping(surface: RenderSurface, toScreen: Mat4): void {
    const { basis, mapping } = this;
    for (let axis = 0; axis < 3; axis++) {
      basis.P[axis] = surface.basisAndExtent[axis];
      basis.S[axis] = surface.basisAndExtent[3 + axis];
      basis.T[axis] = surface.basisAndExtent[6 + axis];
    }
    mapping.name = surface.name;
    mapping.texture = surface.texture;
    gradientsOf(basis, toScreen, mapping.gradients);
  }

  /**
   * Returns true if nearer walls cover a piece that was clipped from a wall's outline. The whole outline (`isPiece`
   * false) needs no test, because the caller of `paint` has just tested it.
   */
  private isHidden(outline: number, vertexCount: number, isPiece: boolean, params: SurfaceParams): boolean {
    return (
      isPiece &&
      params.layer === WALL_LAYER &&
      !this.context.kernel.coversGap(outline, vertexCount, params.top, params.bottom)
    );
  }

  /** Scan-converts an outline into spans of a job. Returns false if that made no spans. */
  private addSpans(
    outline: number,
    vertexCount: number,
    isPiece: boolean,
    job: number,
    params: SurfaceParams,
  ): boolean {
    const { kernel, stats, jobs } = this.context;
    if (jobs.isFull) return false;
    if (this.isHidden(outline, vertexCount, isPiece, params)) return false;
    const { layer } = params;
    const spans = layer === WALL_LAYER ? kernel.claimGaps(job) : kernel.addToLayer(outline, vertexCount, layer, job);
    if (spans === 0) return false;
    stats.spans += spans;
    stats.polygons++;
    return true;
  }

  /** Splits an outline between the faces of the sky box. */
  private paintSky(surface: RenderSurface, outline: number, vertexCount: number, params: SurfaceParams): void {
    const { jobs, capture } = this.context;
    const { sky } = params;
    const scratch = outline + layout.OUTLINE_SIZE;
    const piece = outline + 2 * layout.OUTLINE_SIZE;
    for (let face = 0; sky && face < sky.faceCount; face++) {
      const pieceCount = sky.clipToFace(face, outline, vertexCount, scratch, piece);
      if (!pieceCount || !this.addSpans(piece, pieceCount, true, jobs.next, params)) continue;
      const job = sky.addJob(face, piece, pieceCount, this.mapping, params.fills);
      if (capture) this.record(job, surface, piece, pieceCount, null, params);
    }
  }

  /** Draws straight from the full-size texture. For a distant surface, its tiles would not fit in the cache. */
  private paintAlbedo(surface: RenderSurface, outline: number, vertexCount: number, params: SurfaceParams): void {
    const { jobs, textures, capture } = this.context;
    if (!this.addSpans(outline, vertexCount, false, jobs.next, params)) return;
    const { address, width, height } = textures.mipsOf(surface.texture)[0];
    const job = this.addJob(surface, layout.WRAPS, params);
    this.wholeImage.texelsPerS = width;
    this.wholeImage.texelsPerT = height;
    jobs.setInterpolants(job, this.mapping.gradients, this.wholeImage);
    jobs.setImage(job, address, width, height, width + layout.ROW_PADDING);
    if (capture) this.record(job, surface, outline, vertexCount, null, params);
  }

  /** Splits an outline until each piece lies in one tile of the mip level that its nearest vertex needs. */
  private paintTiles(
    surface: RenderSurface,
    outline: number,
    vertexCount: number,
    isPiece: boolean,
    params: SurfaceParams,
  ): void {
    const { memory, settings, light } = this.context;
    const { f64 } = memory;
    const { basisAndExtent, texture } = surface;
    const { H, I, J } = this.mapping.gradients;
    const { minS, maxS, minT, maxT, mipLevel } = measureFootprint(
      f64,
      outline,
      vertexCount,
      this.mapping,
      this.footprint,
    );
    const level = settings.mips ? Math.min(COARSEST_LEVEL, Math.max(mipLevel, light ? surface.finestLevel : 0)) : 0;
    const tilesPerS = texture.width / tileSize(level);
    const tilesPerT = texture.height / tileSize(level);
    const lastColumn = Math.max(
      0,
      ((Math.min(maxS, basisAndExtent[MAX_S]) - basisAndExtent[MIN_S]) * tilesPerS - TILE_TOLERANCE) | 0,
    );
    const lastRow = Math.max(
      0,
      ((Math.min(maxT, basisAndExtent[MAX_T]) - basisAndExtent[MIN_T]) * tilesPerT - TILE_TOLERANCE) | 0,
    );
    const column = Math.max(0, Math.min(lastColumn, ((minS - basisAndExtent[MIN_S]) * tilesPerS + TILE_TOLERANCE) | 0));
    const row = Math.max(0, Math.min(lastRow, ((minT - basisAndExtent[MIN_T]) * tilesPerT + TILE_TOLERANCE) | 0));
    const first = outline + layout.OUTLINE_SIZE;
    const second = outline + 2 * layout.OUTLINE_SIZE;
    if ((column === lastColumn && row === lastRow) || second > LAST_OUTLINE) {
      this.paintTile(surface, outline, vertexCount, isPiece, level, column, row, params);
      return;
    }
    if (this.isHidden(outline, vertexCount, isPiece, params)) return;

    // Split on the boundary of the coarsest tiles, because the more distant piece may then need no further split. On
    // that boundary s (or t) is a constant s₀, so on the screen it is the straight line a − s₀·c = 0.
    const isAlongS = (column ^ lastColumn) >= (row ^ lastRow);
    const shift = 31 - Math.clz32(isAlongS ? column ^ lastColumn : row ^ lastRow);
    const edge = isAlongS
      ? basisAndExtent[MIN_S] + ((lastColumn >> shift) << shift) / tilesPerS
      : basisAndExtent[MIN_T] + ((lastRow >> shift) << shift) / tilesPerT;
    const { line } = this;
    for (let i = 0; i < 3; i++) line[i] = (isAlongS ? H[i] : I[i]) - edge * J[i];
    const firstCount = clipOutline(f64, outline, vertexCount, line, first);
    for (let i = 0; i < 3; i++) line[i] = -line[i];
    const secondCount = clipOutline(f64, outline, vertexCount, line, second);
    // On a surface that is almost edge-on, rounding can make the line miss the outline.
    if (firstCount < 3 || secondCount < 3)
      this.paintTile(surface, outline, vertexCount, isPiece, level, column, row, params);
    else {
      // The second piece goes first, because splitting the first piece overwrites its slot.
      this.paintTiles(surface, second, secondCount, true, params);
      this.paintTiles(surface, first, firstCount, true, params);
    }
  }

  /** Paints an outline that lies in one tile, from that tile's block in the surface cache. */
  private paintTile(
    surface: RenderSurface,
    outline: number,
    vertexCount: number,
    isPiece: boolean,
    level: number,
    column: number,
    row: number,
    params: SurfaceParams,
  ): void {
    const { jobs, stamp, capture } = this.context;
    // Facets that share a block also share its job, so the kernel merges their spans where they meet. A capture needs a
    // job for each polygon.
    const existing = findBlock(surface, level, column, row);
    const isShared = existing?.usedStamp === stamp && !capture;
    if (!this.addSpans(outline, vertexCount, isPiece, isShared ? existing.job : jobs.next, params) || isShared) return;

    const block = this.relighter.acquireBlock(surface, level, column, row, params.fills);
    const flags = (block.address ? 0 : layout.UNCACHED) | (surface.material.ripple ? layout.RIPPLES : 0);
    const job = this.addJob(surface, flags, params);
    block.job = job;
    jobs.setInterpolants(job, this.mapping.gradients, block);
    jobs.setImage(job, block.address || block.uncachedFill, block.width, block.height, block.width);
    if (surface.material.ripple) this.setRipple(job, surface, block);
    if (capture) this.record(job, surface, outline, vertexCount, block, params);
  }

  private addJob(surface: RenderSurface, flags: number, params: SurfaceParams): number {
    const { jobs, memory } = this.context;
    if (params.layer === WALL_LAYER) return jobs.add(wallJobKind(flags), flags, this.mapping);
    const { cutout, opacity } = surface.material;
    const job = jobs.add(
      layout.GENERAL_JOB,
      flags | layout.DEPTH_TEST | (cutout ? layout.CUTOUT : 0) | (opacity < 1 ? layout.ALPHA_BLEND : 0),
      this.mapping,
    );
    memory.i32[(job + layout.JOB_OPACITY) >> 2] = opacity * layout.ALPHA_ONE + 0.5;
    memory.f32[(job + layout.JOB_DEPTH_BIAS) >> 2] = LAYER_DEPTH_BIAS;
    if (params.glow > 0) {
      memory.i32[(job + layout.JOB_FLAGS) >> 2] |= layout.TINTED;
      memory.i16.fill(layout.WEIGHT_ONE, (job + layout.JOB_TINT) >> 1, ((job + layout.JOB_TINT) >> 1) + 3);
      memory.i32[(job + layout.JOB_SHADE) >> 2] = Math.min(layout.WEIGHT_ONE, (1 + params.glow) * layout.LIGHT_ONE);
    }
    return job;
  }

  /** The phase depends on the block's position on the surface, so that the waves continue across tiles. */
  private setRipple(job: number, { source: { basis } }: RenderSurface, block: CacheBlock): void {
    const { memory, seconds } = this.context;
    for (let axis = 0; axis < 2; axis++) {
      const density = axis === 0 ? block.texelsPerS / length(basis.S) : block.texelsPerT / length(basis.T);
      const frequency = 1 / (density * RIPPLE_WAVELENGTH);
      const phase = ((axis === 0 ? block.left : block.top) + 0.5) * frequency + seconds * WAVES_PER_SECOND;
      memory.f32[((job + layout.JOB_RIPPLE_FREQUENCY) >> 2) + axis] = frequency;
      memory.f32[((job + layout.JOB_RIPPLE_PHASE) >> 2) + axis] = wrap(phase, 1);
      memory.f32[((job + layout.JOB_RIPPLE_AMPLITUDE) >> 2) + axis] = rippleAmplitudeAt(density);
    }
  }

  private record(
    job: number,
    { index, source: { basis }, material }: RenderSurface,
    outline: number,
    vertexCount: number,
    block: CacheBlock | null,
    { cell }: SurfaceParams,
  ): void {
    recordPolygon(this.context, job, outline, vertexCount, cell, {
      surface: index,
      basis,
      sky: material.sky,
      mip: Math.max(0, block?.level ?? 0),
      block: block?.address ? { id: block.address, age: this.context.frameNumber - block.litFrame } : null,
    });
  }
}
