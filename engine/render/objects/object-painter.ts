// The implementation of `PolygonPainter`. It clips each polygon, adds its spans to a depth-tested layer, and writes its
// job. Objects are drawn straight from their textures, without the surface cache.

import type { Illumination } from '../../light/illumination.ts';
import type { Bounds } from '../../math/bounds.ts';
import { type Basis, gradientsOf } from '../../math/mapping.ts';
import { identity, type Mat4 } from '../../math/mat4.ts';
import { clamp } from '../../math/scalar.ts';
import type { Camera } from '../../scene/camera.ts';
import { screenMatrixOf } from '../../scene/camera.ts';
import { NO_CELL, type World } from '../../world/world.ts';
import type { FrameContext } from '../frame-context.ts';
import { recordPolygon } from '../inspect/record.ts';
import { emptyTextureMapping, interpolantIndexOf, type TexelGrid, type TextureMapping } from '../jobs.ts';
import * as layout from '../kernel/layout.ts';
import { emptyFootprint, type Footprint, measureFootprint } from '../mip-level.ts';
import type { RenderWorld } from '../render-world.ts';
import { ALPHA_CUTOUT, ALPHA_OPACITY, ALPHA_PREMULTIPLIED, PLAIN_GREY } from '../texture-store.ts';
import { projectAndClip } from '../visibility/frustum-clip.ts';
import { OcclusionCuller } from '../visibility/occlusion-culler.ts';
import { isOutlineClockwise, reverseOutline } from '../visibility/outline.ts';
import type { Blend, Paint, PolygonPainter } from './polygon-painter.ts';

const BLEND_FLAGS: Record<Blend, number> = {
  solid: 0,
  cutout: layout.CUTOUT,
  translucent: layout.ALPHA_BLEND | layout.CUTOUT,
  alpha: layout.ALPHA_BLEND | layout.NO_DEPTH_WRITE,
  add: layout.ADDITIVE_BLEND | layout.NO_DEPTH_WRITE,
  lighten: layout.LIGHTEN_BLEND | layout.CUTOUT | layout.NO_DEPTH_WRITE,
};

/** Returns the flags for a texture's wrap modes. */
function wrapFlagsOf({ wrap }: Paint, { minS, maxS, minT, maxT }: Footprint): number {
  // Most triangles of a mesh lie within one repeat of the texture, and the kernel is faster without wrapping.
  if (!(minS < 0 || minT < 0 || maxS > 1 || maxT > 1)) return 0;
  if (wrap[0] === 'clamp' && wrap[1] === 'clamp')
    return minS < -1 || minT < -1 || maxS > 2 || maxT > 2 ? layout.CLAMPS : 0;
  return (
    (wrap[0] === 'clamp' ? 0 : layout.WRAPS_S) |
    (wrap[1] === 'clamp' ? 0 : layout.WRAPS_T) |
    (wrap[0] === 'mirror' ? layout.MIRRORS_S : 0) |
    (wrap[1] === 'mirror' ? layout.MIRRORS_T : 0)
  );
}

/** Returns whether `Paint.colors` is one opaque colour, which the tint can apply at no cost. */
function isPlainColor(colors: Float64Array): boolean {
  for (let i = 0; i < colors.length; i += 3) if (colors[i + 1] !== 0 || colors[i + 2] !== 0) return false;
  return colors[9] >= 1;
}

export class ObjectPainter implements PolygonPainter {
  readonly world: World;
  readonly camera: Camera;
  private readonly context: FrameContext;
  private readonly culler: OcclusionCuller;
  private readonly objectToScreen = identity();
  private readonly texelGrid: TexelGrid = { texelsPerS: 0.5, texelsPerT: 0.5, left: 0, top: 0 };
  private readonly mapping = emptyTextureMapping();
  private readonly footprint = emptyFootprint();
  /** A cache of one result: the last tint and brightness setting, and that tint with the brightness applied. */
  private readonly lastTintInput = new Float64Array(4);
  private readonly adjustedTint = new Float64Array(3);

  constructor(context: FrameContext, renderWorld: RenderWorld, camera: Camera, worldToScreen: Mat4) {
    this.context = context;
    this.world = renderWorld.world;
    this.camera = camera;
    this.culler = new OcclusionCuller(context, renderWorld, worldToScreen);
  }

  get light(): Illumination | null {
    return this.context.settings.mode === 'albedo' ? null : this.context.light;
  }

  get fogDistance(): number {
    return this.context.memory.f32[layout.FOG_DISTANCE >> 2];
  }

  touchesVisibleCell(box: Bounds): boolean {
    return this.culler.touchesVisibleCell(box);
  }

  isVisible(box: Bounds): boolean {
    return this.culler.isVisible(box);
  }

  paint(vertices: Float64Array, count: number, basis: Basis, objectToClip: Mat4, paint: Paint, twoSided = false): void {
    const { context } = this;
    const { jobs, memory, settings, stats } = context;
    const objectToScreen = screenMatrixOf(objectToClip, context.width, context.height, this.objectToScreen);
    const outline = layout.OUTLINES;
    const vertexCount = projectAndClip(context, vertices, 0, count, objectToScreen, outline);
    if (!vertexCount || jobs.isFull) return;
    if (isOutlineClockwise(memory.f64, outline, vertexCount)) {
      if (!twoSided) return;
      reverseOutline(memory.f64, outline, vertexCount);
    }
    const flags = BLEND_FLAGS[paint.blend];
    const isBlended = (flags & (layout.ALPHA_BLEND | layout.ADDITIVE_BLEND)) !== 0;
    const isSurface = (flags & layout.NO_DEPTH_WRITE) === 0;
    const spans = context.kernel.addToLayer(
      outline,
      vertexCount,
      isBlended ? layout.BLENDED_LAYER : layout.SOLID_LAYER,
      jobs.next,
    );
    if (spans === 0) return;
    stats.spans += spans;
    stats.polygons++;

    const { mapping } = this;
    mapping.name = paint.name;
    mapping.texture = paint.texture;
    gradientsOf(basis, objectToScreen, mapping.gradients);
    const isGrey = settings.mode === 'light' && paint.blend === 'solid';
    const texture = isGrey ? PLAIN_GREY : paint.texture;
    const mips = context.textures.mipsOf(
      texture,
      flags & layout.ADDITIVE_BLEND ? ALPHA_PREMULTIPLIED : isBlended ? ALPHA_OPACITY : ALPHA_CUTOUT,
    );
    const footprint = measureFootprint(memory.f64, outline, vertexCount, mapping, this.footprint);
    const level =
      settings.mips && settings.mode !== 'albedo' ? Math.max(0, Math.min(footprint.mipLevel, mips.length - 1)) : 0;
    const { address, width, height } = mips[level];

    const job = jobs.add(
      layout.GENERAL_JOB,
      flags | layout.DEPTH_TEST | layout.TINTED | wrapFlagsOf(paint, footprint),
      isSurface ? mapping : null,
    );
    this.texelGrid.texelsPerS = width;
    this.texelGrid.texelsPerT = height;
    jobs.setInterpolants(job, mapping.gradients, this.texelGrid);
    jobs.setImage(job, address, width, height, width + layout.ROW_PADDING);
    memory.i32[(job + layout.JOB_OPACITY) >> 2] = clamp(paint.opacity, 0, 1) * layout.ALPHA_ONE + 0.5;
    memory.f32[(job + layout.JOB_DEPTH_BIAS) >> 2] = paint.depthBias;
    this.setLight(job, paint, mapping);
    if (paint.colors && !isGrey) this.setColors(job, paint.colors, mapping);
    if (context.capture)
      recordPolygon(context, job, outline, vertexCount, NO_CELL, {
        surface: -1,
        basis,
        sky: false,
        mip: level,
        block: null,
      });
  }

  /**
   * Writes a job's tint and shade. The shade is linear in s and t, so the shade times c is linear on the screen. That
   * product is the fourth interpolant, g.
   */
  private setLight(
    job: number,
    { tint, shade, blend, opacity }: Paint,
    { gradients: { H, I, J, PJ } }: TextureMapping,
  ): void {
    const { memory, jobs, settings } = this.context;
    const { lastTintInput, adjustedTint } = this;
    // A mesh's triangles share one tint, and raising it to a power is slow.
    if (
      tint[0] !== lastTintInput[0] ||
      tint[1] !== lastTintInput[1] ||
      tint[2] !== lastTintInput[2] ||
      settings.brightness !== lastTintInput[3]
    ) {
      lastTintInput[3] = settings.brightness;
      for (let channel = 0; channel < 3; channel++) {
        lastTintInput[channel] = tint[channel];
        adjustedTint[channel] = Math.max(0, tint[channel]) ** (1 / settings.brightness);
      }
    }
    const strongest = Math.max(adjustedTint[0], adjustedTint[1], adjustedTint[2], 1e-6);
    for (let channel = 0; channel < 3; channel++)
      memory.i16[((job + layout.JOB_TINT) >> 1) + channel] = (adjustedTint[channel] / strongest) * layout.WEIGHT_ONE;
    const light = strongest * layout.LIGHT_ONE * (blend === 'add' ? opacity : 1);
    if (shade[1] === 0 && shade[2] === 0) {
      memory.i32[(job + layout.JOB_SHADE) >> 2] = Math.max(0, Math.min(layout.WEIGHT_ONE, shade[0] * light + 0.5));
      return;
    }
    memory.i32[(job + layout.JOB_FLAGS) >> 2] |= layout.SHADED;
    const scale = light / PJ;
    for (let i = 0; i < 3; i++) {
      const interpolants = interpolantIndexOf(job, i);
      memory.f64[interpolants + 3] = (shade[0] * J[i] + shade[1] * H[i] + shade[2] * I[i]) * scale;
    }
    jobs.moveToPixelCentre(job, 3, 4);
  }

  /** Multiplies the job that was added last by vertex colours. See `VERTEX_COLORS` for how they are stored. */
  private setColors(job: number, colors: Float64Array, { gradients: { H, I, J, PJ } }: TextureMapping): void {
    const { memory, jobs } = this.context;
    if (isPlainColor(colors)) {
      for (let channel = 0; channel < 3; channel++)
        memory.i16[((job + layout.JOB_TINT) >> 1) + channel] *= Math.sqrt(colors[channel * 3]);
      return;
    }
    if (jobs.isFull) return;
    memory.i32[(job + layout.JOB_FLAGS) >> 2] |= layout.VERTEX_COLORS;
    const next = jobs.add(layout.VOID_JOB, 0, null);
    for (let i = 0; i < 3; i++) {
      const interpolants = interpolantIndexOf(next, i);
      for (let channel = 0, at = 0; channel < 4; channel++, at += 3)
        memory.f64[interpolants + channel] = (colors[at] * J[i] + colors[at + 1] * H[i] + colors[at + 2] * I[i]) / PJ;
    }
    jobs.moveToPixelCentre(next, 0, 4);
  }
}
