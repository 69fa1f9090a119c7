// Draws depth-tested polygons for meshes, sprites and panels, and tells them what the portal walk could see.
import type { World } from '../level/world.ts';
import type { Illumination } from '../light/illumination.ts';
import type { Bounds } from '../math/bounds.ts';
import { type Basis, gradientsOf } from '../math/mapping.ts';
import { identity, type Mat4 } from '../math/mat4.ts';
import { clamp } from '../math/scalar.ts';
import { type Bound, narrow, newBound, setToCorners, setToScreen } from './bound.ts';
import { toScreen } from './camera.ts';
import { project, reverseOutline, runsClockwise } from './clip.ts';
import { footprint, measure } from './footprint.ts';
import type { Subject, TexelFrame } from './jobs.ts';
import * as at from './kernel/layout.ts';
import type { Blend, Camera, Paint, Painter } from './painter.ts';
import type { Pass } from './pass.ts';
import { recordPolygon } from './record.ts';
import { heightOver, type Stage, type StagedNode } from './stage.ts';
import { emptyGradients } from './staged-surface.ts';
import { HOLES, OPACITY, PLAIN_GREY, PREMULTIPLIED } from './textures.ts';

const BLEND_FLAGS: Record<Blend, number> = {
  solid: 0,
  cutout: at.CUTOUT,
  alpha: at.MIXES | at.KEEPS_DEPTH,
  add: at.ADDS | at.KEEPS_DEPTH,
};

export class ObjectPainter implements Painter {
  readonly world: World;
  readonly camera: Camera;
  private readonly pass: Pass;
  private readonly stage: Stage;
  private readonly worldToScreen: Mat4;
  private readonly objectToScreen = identity();
  private readonly image: TexelFrame = { perS: 0.5, perT: 0.5, left: 0, top: 0 };
  /** Kept from frame to frame, and used again from the first. */
  private readonly subjects: Subject[] = [];
  private subjectCount = 0;
  /** The last tint and brightness, and the tint that they make. */
  private readonly given = new Float64Array(4);
  private readonly shown = new Float64Array(3);
  /** For `sees`: a box's centre, half size and corners on the screen. */
  private readonly centre = new Float64Array(3);
  private readonly half = new Float64Array(3);
  private readonly corners = new Float64Array(16);
  private readonly bound = newBound();

  constructor(pass: Pass, stage: Stage, camera: Camera, worldToScreen: Mat4) {
    this.pass = pass;
    this.stage = stage;
    this.world = stage.world;
    this.camera = camera;
    this.worldToScreen = worldToScreen;
  }

  get light(): Illumination | null {
    return this.pass.settings.mode === 'albedo' ? null : this.pass.light;
  }

  begin(): void {
    this.subjectCount = 0;
  }

  sees({ min, max }: Bounds): boolean {
    for (let axis = 0; axis < 3; axis++) {
      this.centre[axis] = (min[axis] + max[axis]) / 2;
      this.half[axis] = (max[axis] - min[axis]) / 2 + 1e-3;
    }
    return this.seesBelow(this.stage.root);
  }

  private seesBelow(node: StagedNode | null): boolean {
    if (node?.reachedIn !== this.pass.stamp) return false;
    if (node.cell) return this.isWithin(node.cell.bound);
    const { numbers } = this.stage;
    const height = heightOver(numbers, node.plane, this.centre);
    let reach = 0;
    for (let axis = 0; axis < 3; axis++) reach += Math.abs(numbers[node.plane + axis]) * this.half[axis];
    return (height >= -reach && this.seesBelow(node.front)) || (height <= reach && this.seesBelow(node.back));
  }

  private isWithin(cellBound: Bound): boolean {
    const { centre, half, corners, bound, worldToScreen: m } = this;
    let behind = 0;
    for (let corner = 0; corner < 8; corner++) {
      const x = centre[0] + (corner & 1 ? half[0] : -half[0]);
      const y = centre[1] + (corner & 2 ? half[1] : -half[1]);
      const z = centre[2] + (corner & 4 ? half[2] : -half[2]);
      const w = m[3] * x + m[7] * y + m[11] * z + m[15];
      if (w < 1e-6) behind++;
      corners[corner * 2] = (m[0] * x + m[4] * y + m[8] * z + m[12]) / w;
      corners[corner * 2 + 1] = (m[1] * x + m[5] * y + m[9] * z + m[13]) / w;
    }
    if (behind === 8) return false;
    if (behind > 0) setToScreen(bound, this.pass.width, this.pass.height);
    else setToCorners(bound, corners, 0, 8);
    return narrow(bound, cellBound);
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

    const subject = this.subjectFor(paint);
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

  private subjectFor({ name, texture }: Paint): Subject {
    if (this.subjectCount === this.subjects.length) this.subjects.push({ name, texture, gradients: emptyGradients() });
    const subject = this.subjects[this.subjectCount++];
    subject.name = name;
    subject.texture = texture;
    return subject;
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
