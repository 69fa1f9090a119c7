// The frame's jobs: each tells the kernel how to fill the spans of one polygon.

import type { Gradients } from '../math/mapping.ts';
import { scratchVector } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import * as at from './kernel/layout.ts';
import type { KernelMemory } from './kernel/memory.ts';
import { PLAIN_GREY } from './texture-store.ts';

/** Polygons past this many in one frame are left out. */
const MAX_JOBS = 200_000;

/** H, I, J and PJ. */
const GRADIENTS_SIZE = 10;

/** Rounding goes to even at a tie. A nudge of this many texels sends a pixel on a texel's very edge to the later one. */
const TIE_BREAK = 1 / 4096;

/** What a job shows, for `probe`. Its gradients are for positions in pixels. */
export interface Subject {
  name: string;
  texture: Texture;
  gradients: Gradients;
}

/** One to fill for each polygon in turn. */
export function blankSubject(): Subject {
  const gradients = { H: scratchVector(), I: scratchVector(), J: scratchVector(), PJ: 0.5 };
  return { name: '', texture: PLAIN_GREY, gradients };
}

/** How the kernel's image lies on a basis: its texels in one repeat, and the texel at its top left corner. */
export interface TexelFrame {
  perS: number;
  perT: number;
  left: number;
  top: number;
}

export class JobList {
  /** The address that the next job will have. Spans may refer to it before `add`. */
  next = 0;
  count = 0;
  // Subjects are filed part by part: a thousand objects would be out of the processor's cache by the next frame.
  private readonly names: string[] = [];
  private readonly textures: (Texture | null)[] = [];
  private gradients = new Float64Array(1024 * GRADIENTS_SIZE);
  private readonly first: number;
  private readonly heap: KernelMemory;

  constructor(heap: KernelMemory) {
    this.heap = heap;
    this.first = heap.allocate(MAX_JOBS * at.JOB_SIZE);
  }

  get isFull(): boolean {
    return this.count >= MAX_JOBS;
  }

  clear(): void {
    this.count = 0;
    this.next = this.first;
  }

  indexOf(job: number): number {
    return (job - this.first) / at.JOB_SIZE;
  }

  hasSubject(index: number): boolean {
    return Boolean(this.textures[index]);
  }

  subjectOf(index: number): Subject | null {
    const texture = this.textures[index];
    if (!texture) return null;
    const [hx, hy, hz, ix, iy, iz, jx, jy, jz, PJ] = this.gradients.subarray(index * GRADIENTS_SIZE);
    return { name: this.names[index], texture, gradients: { H: [hx, hy, hz], I: [ix, iy, iz], J: [jx, jy, jz], PJ } };
  }

  /** The subject is copied. */
  add(kind: number, flags: number, subject: Subject | null): number {
    const { i32, f32 } = this.heap;
    const job = this.next;
    this.names[this.count] = subject ? subject.name : '';
    this.textures[this.count] = subject?.texture ?? null;
    if (subject) this.fileGradients(subject.gradients);
    this.count++;
    this.next += at.JOB_SIZE;
    i32[(job + at.JOB_KIND) >> 2] = kind;
    i32[(job + at.JOB_FLAGS) >> 2] = flags;
    f32[(job + at.JOB_DEPTH_BIAS) >> 2] = 1;
    return job;
  }

  private fileGradients({ H, I, J, PJ }: Gradients): void {
    const first = this.count * GRADIENTS_SIZE;
    if (first >= this.gradients.length) {
      const longer = new Float64Array(first * 2);
      longer.set(this.gradients);
      this.gradients = longer;
    }
    const { gradients } = this;
    for (let i = 0; i < 3; i++) {
      gradients[first + i] = H[i];
      gradients[first + 3 + i] = I[i];
      gradients[first + 6 + i] = J[i];
    }
    gradients[first + 9] = PJ;
  }

  setImage(job: number, address: number, width: number, height: number, stride: number): void {
    const { i32 } = this.heap;
    i32[(job + at.JOB_TEXELS) >> 2] = address;
    i32[(job + at.JOB_LAST) >> 2] = (width - 1) | ((height - 1) << 16);
    i32[(job + at.JOB_STRIDE) >> 2] = stride;
  }

  /**
   * Turns H, I and J into the fields a, b and c. They are scaled so that c is 1/w and a/c counts texels, and moved to
   * the image's corner while still in doubles: that is what keeps a loop in floats exact far from the origin.
   */
  setFields(job: number, { H, I, J, PJ }: Gradients, { perS, perT, left, top }: TexelFrame): void {
    const { f64 } = this.heap;
    const unit = 1 / PJ;
    for (let i = 0; i < 3; i++) {
      const fields = (job + (i === 0 ? at.JOB_ACROSS : i === 1 ? at.JOB_DOWN : at.JOB_ORIGIN)) >> 3;
      f64[fields] = (H[i] * perS - J[i] * (left + 0.5 - TIE_BREAK)) * unit;
      f64[fields + 1] = (I[i] * perT - J[i] * (top + 0.5 - TIE_BREAK)) * unit;
      f64[fields + 2] = J[i] * unit;
    }
    this.centre(job, 0, 3);
  }

  /** Moves the origin of some fields from the screen's corner to the centre of its first pixel. */
  centre(job: number, from: number, to: number): void {
    const { f64 } = this.heap;
    for (let field = (job >> 3) + from; field < (job >> 3) + to; field++) {
      f64[field] += (f64[field + (at.JOB_ACROSS >> 3)] + f64[field + (at.JOB_DOWN >> 3)]) / 2;
    }
  }
}
