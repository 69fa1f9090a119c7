// The frame's list of jobs. A job is a record in the kernel's memory that tells it how to draw the spans of one
// polygon: see kernel/layout.ts.

import type { Gradients } from '../math/mapping.ts';
import { scratchVector } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import * as layout from './kernel/layout.ts';
import type { KernelMemory } from './kernel/memory.ts';
import { PLAIN_GREY } from './texture-store.ts';

/** Polygons beyond this number in one frame are not drawn. */
const MAX_JOBS = 200_000;

/** H, I, J and PJ. */
const GRADIENTS_SIZE = 10;

/**
 * The SIMD kernel rounds ties to even. With this offset, in texels, a pixel that lies exactly between two texels gets
 * the later one.
 */
const TIE_BREAK = 1 / 4096;

/** A polygon's texture and how it is mapped to the screen. The gradients are for positions in pixels. */
export interface TextureMapping {
  /** The name that `Renderer.probe` reports. */
  name: string;
  texture: Texture;
  gradients: Gradients;
}

/** Returns a mapping that can be reused for one polygon after another. */
export function emptyTextureMapping(): TextureMapping {
  const gradients = { H: scratchVector(), I: scratchVector(), J: scratchVector(), PJ: 0.5 };
  return { name: '', texture: PLAIN_GREY, gradients };
}

/** How a job's image lies on a texture basis: its texels per repeat, and the texel position of its top left corner. */
export interface TexelGrid {
  texelsPerS: number;
  texelsPerT: number;
  left: number;
  top: number;
}

export class JobList {
  /** The address that the next job will have. Spans may refer to it before `add`. */
  next = 0;
  count = 0;
  // The jobs' mappings are kept for `Renderer.probe`, in parallel arrays. A thousand separate objects would be evicted
  // from the processor's cache before the next frame.
  private readonly names: string[] = [];
  private readonly textures: (Texture | null)[] = [];
  private gradients = new Float64Array(1024 * GRADIENTS_SIZE);
  private readonly first: number;
  private readonly memory: KernelMemory;

  constructor(memory: KernelMemory) {
    this.memory = memory;
    this.first = memory.allocate(MAX_JOBS * layout.JOB_SIZE);
  }

  get isFull(): boolean {
    return this.count >= MAX_JOBS;
  }

  clear(): void {
    this.count = 0;
    this.next = this.first;
  }

  indexOf(job: number): number {
    return (job - this.first) / layout.JOB_SIZE;
  }

  hasMapping(index: number): boolean {
    return Boolean(this.textures[index]);
  }

  /** Returns a copy of the mapping of the job at an index, or null if it was added without one. */
  mappingOf(index: number): TextureMapping | null {
    const texture = this.textures[index];
    if (!texture) return null;
    const [hx, hy, hz, ix, iy, iz, jx, jy, jz, PJ] = this.gradients.subarray(index * GRADIENTS_SIZE);
    return { name: this.names[index], texture, gradients: { H: [hx, hy, hz], I: [ix, iy, iz], J: [jx, jy, jz], PJ } };
  }

  /**
   * Adds a job and returns its address. `mapping` is copied. Pass null for a job that `Renderer.probe` should ignore.
   */
  add(kind: number, flags: number, mapping: TextureMapping | null): number {
    const { i32, f32 } = this.memory;
    const job = this.next;
    this.names[this.count] = mapping ? mapping.name : '';
    this.textures[this.count] = mapping?.texture ?? null;
    if (mapping) this.storeGradients(mapping.gradients);
    this.count++;
    this.next += layout.JOB_SIZE;
    i32[(job + layout.JOB_KIND) >> 2] = kind;
    i32[(job + layout.JOB_FLAGS) >> 2] = flags;
    f32[(job + layout.JOB_DEPTH_BIAS) >> 2] = 1;
    return job;
  }

  private storeGradients({ H, I, J, PJ }: Gradients): void {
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
    const { i32 } = this.memory;
    i32[(job + layout.JOB_TEXELS) >> 2] = address;
    i32[(job + layout.JOB_LAST_TEXEL) >> 2] = (width - 1) | ((height - 1) << 16);
    i32[(job + layout.JOB_STRIDE) >> 2] = stride;
  }

  /**
   * Converts the gradients H, I and J to a job's interpolants a, b and c. They are scaled so that c is 1/w and a/c is
   * in texels. They are also moved to the image's corner while still in doubles, which keeps the kernel's floats
   * precise far from the origin.
   */
  setInterpolants(job: number, { H, I, J, PJ }: Gradients, { texelsPerS, texelsPerT, left, top }: TexelGrid): void {
    const { f64 } = this.memory;
    const inversePJ = 1 / PJ;
    for (let i = 0; i < 3; i++) {
      const interpolants = interpolantIndexOf(job, i);
      f64[interpolants] = (H[i] * texelsPerS - J[i] * (left + 0.5 - TIE_BREAK)) * inversePJ;
      f64[interpolants + 1] = (I[i] * texelsPerT - J[i] * (top + 0.5 - TIE_BREAK)) * inversePJ;
      f64[interpolants + 2] = J[i] * inversePJ;
    }
    this.moveToPixelCentre(job, 0, 3);
  }

  /** Moves the origin of interpolants `from` to `to - 1` from the screen's corner to the centre of the first pixel. */
  moveToPixelCentre(job: number, from: number, to: number): void {
    const { f64 } = this.memory;
    for (let interpolant = (job >> 3) + from; interpolant < (job >> 3) + to; interpolant++) {
      f64[interpolant] +=
        (f64[interpolant + (layout.JOB_STEP_X >> 3)] + f64[interpolant + (layout.JOB_STEP_Y >> 3)]) / 2;
    }
  }
}

/** Returns the index in `f64` of a job's interpolants for one term of a gradient: 0 is per x, 1 per y, 2 the constant. */
export function interpolantIndexOf(job: number, term: number): number {
  return (job + (term === 0 ? layout.JOB_STEP_X : term === 1 ? layout.JOB_STEP_Y : layout.JOB_ORIGIN)) >> 3;
}
