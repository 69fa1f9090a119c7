// Draws depth-tested polygons for meshes, sprites and panels.

import type { Illumination } from '../../light/illumination.ts';
import type { Bounds } from '../../math/bounds.ts';
import { type Basis, gradientsOf } from '../../math/mapping.ts';
import { identity, type Mat4 } from '../../math/mat4.ts';
import { clamp } from '../../math/scalar.ts';
import type { Camera } from '../../scene/camera.ts';
import { toScreen } from '../../scene/camera.ts';
import type { World } from '../../world/world.ts';
import type { FrameContext } from '../frame-context.ts';
import { recordPolygon } from '../inspect/record.ts';
import { blankSubject, type Subject, type TexelFrame } from '../jobs.ts';
import * as at from '../kernel/layout.ts';
import { footprint, measure } from '../mip-level.ts';
import type { RenderWorld } from '../render-world.ts';
import { HOLES, OPACITY, PLAIN_GREY, PREMULTIPLIED } from '../texture-store.ts';
import { project, reverseOutline, runsClockwise } from '../visibility/frustum-clip.ts';
import { OcclusionCuller } from '../visibility/occlusion-culler.ts';
import type { Blend, Paint, Painter } from './painter.ts';

const BLEND_FLAGS: Record<Blend, number> = {
  solid: 0,
  cutout: at.CUTOUT,
  alpha: at.MIXES | at.KEEPS_DEPTH,
  add: at.ADDS | at.KEEPS_DEPTH,
};

export class ObjectPainter implements Painter {
  readonly world: World;
  readonly camera: Camera;
  private readonly pass: FrameContext;
  private readonly sight: OcclusionCuller;
  private readonly objectToScreen = identity();
  private readonly image: TexelFrame = { perS: 0.5, perT: 0.5, left: 0, top: 0 };
  private readonly subject = blankSubject();
  /** The last tint and brightness, and the tint that they make. */
  private readonly given = new Float64Array(4);
  private readonly shown = new Float64Array(3);

  constructor(pass: FrameContext, stage: RenderWorld, camera: Camera, worldToScreen: Mat4) {
    this.pass = pass;
    this.world = stage.world;
    this.camera = camera;
    this.sight = new OcclusionCuller(pass, stage, worldToScreen);
  }

  get light(): Illumination | null {
    return this.pass.settings.mode === 'albedo' ? null : this.pass.light;
  }

  reaches(box: Bounds): boolean {
    return this.sight.reaches(box);
  }

  sees(box: Bounds): boolean {
    return this.sight.sees(box);
  }

  paint(points: Float64Array, count: number, basis: Basis, objectToClip: Mat4, paint: Paint, twoSided = false): void {
    const { pass } = this;
    const { jobs, heap, settings, stats } = pass;
    const corners = project(
      pass,
      points,
      0,
      count,
      toScreen(objectToClip, pass.width, pass.height, this.objectToScreen),
    );
    if (!corners || jobs.isFull) return;
    if (runsClockwise(heap.f64, corners)) {
      if (!twoSided) return;
      reverseOutline(heap.f64, corners);
    }
    const flags = BLEND_FLAGS[paint.blend];
    const isBlended = (flags & at.KEEPS_DEPTH) !== 0;
    const spans = pass.kernel.addToLayer(at.OUTLINES, corners, isBlended ? at.SPRITE_LAYER : at.SOLID_LAYER, jobs.next);
    if (spans === 0) return;
    stats.spans += spans;
    stats.polygons++;

    const { subject } = this;
    subject.name = paint.name;
    subject.texture = paint.texture;
    gradientsOf(basis, this.objectToScreen, subject.gradients);
    const texture = settings.mode === 'light' && paint.blend === 'solid' ? PLAIN_GREY : paint.texture;
    const mips = pass.textures.mipsOf(texture, flags & at.ADDS ? PREMULTIPLIED : isBlended ? OPACITY : HOLES);
    const wanted = measure(heap.f64, at.OUTLINES, corners, subject);
    const level = settings.mips && settings.mode !== 'albedo' ? Math.max(0, Math.min(wanted, mips.length - 1)) : 0;
    // Most triangles of a model lie within one repeat, and the kernel is quicker for knowing it.
    const wraps =
      paint.wraps && (footprint.left < 0 || footprint.top < 0 || footprint.right > 1 || footprint.bottom > 1);
    const { address, width, height } = mips[level];

    const job = jobs.add(
      at.GENERAL_JOB,
      flags | at.TESTS_DEPTH | at.TINTED | (wraps ? at.WRAPS : 0),
      isBlended ? null : subject,
    );
    this.image.perS = width;
    this.image.perT = height;
    jobs.setFields(job, subject.gradients, this.image);
    jobs.setImage(job, address, width, height, width + at.ROW_PADDING);
    heap.i32[(job + at.JOB_OPACITY) >> 2] = clamp(paint.opacity, 0, 1) * at.WHOLE_SHARE + 0.5;
    heap.f32[(job + at.JOB_DEPTH_BIAS) >> 2] = paint.depthBias;
    this.setLight(job, paint, subject);
    if (pass.anatomy)
      recordPolygon(pass, at.OUTLINES, corners, { surface: -1, basis, sky: false, mip: level, block: null });
  }

  /** The shade is linear in s and t, so times c it is linear on the screen: the fourth field. */
  private setLight(job: number, { tint, shade, blend, opacity }: Paint, { gradients: { H, I, J, PJ } }: Subject): void {
    const { heap, jobs, settings } = this.pass;
    const { given, shown } = this;
    // A model's triangles share one tint, and a power is slow.
    if (tint[0] !== given[0] || tint[1] !== given[1] || tint[2] !== given[2] || settings.brightness !== given[3]) {
      given[3] = settings.brightness;
      for (let channel = 0; channel < 3; channel++) {
        given[channel] = tint[channel];
        shown[channel] = Math.max(0, tint[channel]) ** (1 / settings.brightness);
      }
    }
    const strongest = Math.max(shown[0], shown[1], shown[2], 1e-6);
    for (let channel = 0; channel < 3; channel++)
      heap.i16[((job + at.JOB_TINT) >> 1) + channel] = (shown[channel] / strongest) * at.ONE;
    const light = strongest * at.FULL_LIGHT * (blend === 'add' ? opacity : 1);
    if (shade[1] === 0 && shade[2] === 0) {
      heap.i32[(job + at.JOB_SHADE) >> 2] = Math.max(0, Math.min(at.ONE, shade[0] * light + 0.5));
      return;
    }
    heap.i32[(job + at.JOB_FLAGS) >> 2] |= at.SHADED;
    const unit = light / PJ;
    for (let i = 0; i < 3; i++) {
      const fields = (job + (i === 0 ? at.JOB_ACROSS : i === 1 ? at.JOB_DOWN : at.JOB_ORIGIN)) >> 3;
      heap.f64[fields + 3] = (shade[0] * J[i] + shade[1] * H[i] + shade[2] * I[i]) * unit;
    }
    jobs.centre(job, 3, 4);
  }
}
