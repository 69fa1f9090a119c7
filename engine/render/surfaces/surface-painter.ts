// Gives the outline of a facet its mapping, mip level and lit block, and hands it to the kernel to make spans.
import { gradientsOf } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import { wrap } from '../../math/scalar.ts';
import { length, scratchVector } from '../../math/vec3.ts';
import type { FrameContext } from '../frame-context.ts';
import { recordPolygon } from '../inspect/record.ts';
import { blankSubject, type TexelFrame } from '../jobs.ts';
import * as at from '../kernel/layout.ts';
import { footprint, measure } from '../mip-level.ts';
import { SKY_OUTLINE } from '../sky/sky-box.ts';
import { cutOutline } from '../visibility/frustum-clip.ts';
import type { Relighter } from './relight.ts';
import { LEAST_S, LEAST_T, MOST_S, MOST_T, measureSurface, type StagedSurface } from './render-surface.ts';
import type { Block } from './surface-cache.ts';
import { COARSEST_LEVEL, findBlock, RIPPLE_LENGTH, swayAt, tileSize } from './tiles.ts';

/** In place of a layer: the outline takes what gaps are left, with no depth test. */
export const WALL = -1;

/** A corner this share of a tile past its edge is still taken to be in it. */
const TILE_SLACK = 1e-4;
const LAST_OUTLINE = at.OUTLINES + (at.MAX_OUTLINES - 1) * at.OUTLINE_SIZE;
/** A door that is flush with a wall wins, rather than flickering. */
const LAYER_BIAS = 1.00002;
const WAVES_PER_SECOND = 0.3;

/** The kind of job that a wall needs, by where its texels come from. */
function wallJobFor(source: number): number {
  return source === 0 ? at.BLOCK_JOB : source === at.RIPPLES ? at.RIPPLED_JOB : at.GENERAL_JOB;
}

export class SurfacePainter {
  /** The rows that a wall may take. */
  top = 0;
  bottom = 0;
  /** The share by which layered surfaces are brightened. */
  glow = 0;
  private layer = WALL;
  private readonly pass: FrameContext;
  private readonly relighter: Relighter;
  private readonly basis = { P: scratchVector(), S: scratchVector(), T: scratchVector() };
  /** The surface that is being painted. */
  private readonly subject = blankSubject();
  private readonly line = scratchVector();
  private readonly wholeImage: TexelFrame = { perS: 0.5, perT: 0.5, left: 0, top: 0 };

  constructor(pass: FrameContext, relighter: Relighter) {
    this.pass = pass;
    this.relighter = relighter;
  }

  /** Paints the outline at `OUTLINES`, which `toScreen` projected. That of a wall must have just met a gap. */
  paint(surface: StagedSurface, corners: number, toScreen: Mat4, layer: number): void {
    const { pass } = this;
    this.layer = layer;
    if (!surface.isMeasured) measureSurface(surface);
    this.map(surface, toScreen);
    if (surface.material.sky && layer === WALL) this.paintSky(surface, corners);
    else if (pass.settings.mode === 'albedo') this.paintAlbedo(surface, corners);
    else this.paintTiles(surface, at.OUTLINES, corners);
  }

  private map(surface: StagedSurface, toScreen: Mat4): void {
    const { basis, subject } = this;
    for (let axis = 0; axis < 3; axis++) {
      basis.P[axis] = surface.numbers[axis];
      basis.S[axis] = surface.numbers[3 + axis];
      basis.T[axis] = surface.numbers[6 + axis];
    }
    subject.name = surface.name;
    subject.texture = surface.texture;
    gradientsOf(basis, toScreen, subject.gradients);
  }

  /** The walk has just tested the whole outline of a wall, but not any part that is cut from it. */
  private isHidden(outline: number, corners: number): boolean {
    return (
      this.layer === WALL &&
      outline !== at.OUTLINES &&
      !this.pass.kernel.meetsGap(outline, corners, this.top, this.bottom)
    );
  }

  private scan(outline: number, corners: number, job: number): boolean {
    const { kernel, stats, jobs } = this.pass;
    if (jobs.isFull) return false;
    if (this.isHidden(outline, corners)) return false;
    const spans = this.layer === WALL ? kernel.claimGaps(job) : kernel.addToLayer(outline, corners, this.layer, job);
    if (spans === 0) return false;
    stats.spans += spans;
    stats.polygons++;
    return true;
  }

  private paintSky(surface: StagedSurface, corners: number): void {
    const { sky, jobs, anatomy } = this.pass;
    for (let face = 0; sky && face < sky.faceCount; face++) {
      const left = sky.cut(face, corners);
      if (!left || !this.scan(SKY_OUTLINE, left, jobs.next)) continue;
      sky.addJob(face, left, this.subject);
      if (anatomy) this.record(surface, SKY_OUTLINE, left, null);
    }
  }

  /** Straight from the top mip, which at a distance would need more tiles than the cache has room for. */
  private paintAlbedo(surface: StagedSurface, corners: number): void {
    const { jobs, textures, anatomy } = this.pass;
    if (!this.scan(at.OUTLINES, corners, jobs.next)) return;
    const { address, width, height } = textures.mipsOf(surface.texture)[0];
    const job = this.addJob(surface, at.WRAPS);
    this.wholeImage.perS = width;
    this.wholeImage.perT = height;
    jobs.setFields(job, this.subject.gradients, this.wholeImage);
    jobs.setImage(job, address, width, height, width + at.ROW_PADDING);
    if (anatomy) this.record(surface, at.OUTLINES, corners, null);
  }

  /** Cuts an outline until each piece lies in one tile of the mip level that its nearest corner needs. */
  private paintTiles(surface: StagedSurface, outline: number, corners: number): void {
    const { heap, settings, light } = this.pass;
    const { f64 } = heap;
    const { numbers, texture } = surface;
    const { H, I, J } = this.subject.gradients;
    const wanted = measure(f64, outline, corners, this.subject);
    const { left, right, top, bottom } = footprint;
    const level = settings.mips ? Math.min(COARSEST_LEVEL, Math.max(wanted, light ? surface.finestLevel : 0)) : 0;
    const tilesPerS = texture.width / tileSize(level);
    const tilesPerT = texture.height / tileSize(level);
    const lastColumn = Math.max(
      0,
      ((Math.min(right, numbers[MOST_S]) - numbers[LEAST_S]) * tilesPerS - TILE_SLACK) | 0,
    );
    const lastRow = Math.max(0, ((Math.min(bottom, numbers[MOST_T]) - numbers[LEAST_T]) * tilesPerT - TILE_SLACK) | 0);
    const column = Math.max(0, Math.min(lastColumn, ((left - numbers[LEAST_S]) * tilesPerS + TILE_SLACK) | 0));
    const row = Math.max(0, Math.min(lastRow, ((top - numbers[LEAST_T]) * tilesPerT + TILE_SLACK) | 0));
    const second = outline + 2 * at.OUTLINE_SIZE;
    if ((column === lastColumn && row === lastRow) || second > LAST_OUTLINE) {
      this.paintTile(surface, outline, corners, level, column, row);
      return;
    }
    if (this.isHidden(outline, corners)) return;

    // Cut where the coarsest tiles meet, since a farther piece may need no other cut. There s is some s₀, which is the
    // straight line a − s₀·c = 0 on the screen.
    const isAlongS = (column ^ lastColumn) >= (row ^ lastRow);
    const shift = 31 - Math.clz32(isAlongS ? column ^ lastColumn : row ^ lastRow);
    const edge = isAlongS
      ? numbers[LEAST_S] + ((lastColumn >> shift) << shift) / tilesPerS
      : numbers[LEAST_T] + ((lastRow >> shift) << shift) / tilesPerT;
    const { line } = this;
    for (let i = 0; i < 3; i++) line[i] = (isAlongS ? H[i] : I[i]) - edge * J[i];
    const firstCorners = cutOutline(f64, outline, corners, line, outline + at.OUTLINE_SIZE);
    for (let i = 0; i < 3; i++) line[i] = -line[i];
    const secondCorners = cutOutline(f64, outline, corners, line, second);
    // A surface that is all but edge-on may not be cut where its corners say.
    if (firstCorners < 3 || secondCorners < 3) this.paintTile(surface, outline, corners, level, column, row);
    else {
      this.paintTiles(surface, second, secondCorners);
      this.paintTiles(surface, outline + at.OUTLINE_SIZE, firstCorners);
    }
  }

  private paintTile(
    surface: StagedSurface,
    outline: number,
    corners: number,
    level: number,
    column: number,
    row: number,
  ): void {
    const { jobs, stamp, anatomy } = this.pass;
    // Facets that share a block share its job, and the kernel draws their spans as one where they meet.
    const known = findBlock(surface, level, column, row);
    const isShared = known?.usedIn === stamp && !anatomy;
    if (!this.scan(outline, corners, isShared ? known.job : jobs.next) || isShared) return;

    const block = this.relighter.obtain(surface, level, column, row);
    const job = this.addJob(surface, (block.address ? 0 : at.UNCACHED) | (surface.material.ripple ? at.RIPPLES : 0));
    block.job = job;
    jobs.setFields(job, this.subject.gradients, block);
    jobs.setImage(job, block.address || this.relighter.uncached, block.width, block.height, block.width);
    if (surface.material.ripple) this.setRipple(job, surface, block);
    if (anatomy) this.record(surface, outline, corners, block);
  }

  private addJob(surface: StagedSurface, source: number): number {
    const { jobs, heap } = this.pass;
    if (this.layer === WALL) return jobs.add(wallJobFor(source), source, this.subject);
    const { cutout, opacity } = surface.material;
    const job = jobs.add(
      at.GENERAL_JOB,
      source | at.TESTS_DEPTH | (cutout ? at.CUTOUT : 0) | (opacity < 1 ? at.MIXES : 0),
      this.subject,
    );
    heap.i32[(job + at.JOB_OPACITY) >> 2] = opacity * at.WHOLE_SHARE + 0.5;
    heap.f32[(job + at.JOB_DEPTH_BIAS) >> 2] = LAYER_BIAS;
    if (this.glow > 0) {
      heap.i32[(job + at.JOB_FLAGS) >> 2] |= at.TINTED;
      heap.i16.fill(at.ONE, (job + at.JOB_TINT) >> 1, ((job + at.JOB_TINT) >> 1) + 3);
      heap.i32[(job + at.JOB_SHADE) >> 2] = Math.min(at.ONE, (1 + this.glow) * at.FULL_LIGHT);
    }
    return job;
  }

  /** The phase goes by the block's place on the surface, so that waves carry on across tiles. */
  private setRipple(job: number, { source: { basis } }: StagedSurface, block: Block): void {
    const { heap, seconds } = this.pass;
    for (let axis = 0; axis < 2; axis++) {
      const density = axis === 0 ? block.perS / length(basis.S) : block.perT / length(basis.T);
      const rate = 1 / (density * RIPPLE_LENGTH);
      const phase = ((axis === 0 ? block.left : block.top) + 0.5) * rate + seconds * WAVES_PER_SECOND;
      heap.f32[((job + at.JOB_RIPPLE_RATE) >> 2) + axis] = rate;
      heap.f32[((job + at.JOB_RIPPLE_PHASE) >> 2) + axis] = wrap(phase, 1);
      heap.f32[((job + at.JOB_RIPPLE_SWAY) >> 2) + axis] = swayAt(density);
    }
  }

  private record(
    { index, source: { basis }, material }: StagedSurface,
    outline: number,
    corners: number,
    block: Block | null,
  ): void {
    recordPolygon(this.pass, outline, corners, {
      surface: index,
      basis,
      sky: material.sky,
      mip: Math.max(0, block?.level ?? 0),
      block: block?.address ? { id: block.address, age: this.pass.frame - block.litIn } : null,
    });
  }
}
