// Draws the sky with the same mapper as the walls: it is a cube that moves with the eye. As with light in the surface
// cache, cloud is mixed into its faces a tile at a time, where it is seen and has moved.
import { gradientsOf } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import { scratchVector, type Vec3 } from '../../math/vec3.ts';
import type { FrameContext } from '../frame-context.ts';
import { blankSubject, type Subject, type TexelFrame } from '../jobs.ts';
import { OUTLINE_SIZE, OUTLINES, SKY_JOB } from '../kernel/layout.ts';
import { footprint, measure } from '../mip-level.ts';
import { cutOutline } from '../visibility/frustum-clip.ts';
import { CLOUD_SIZE, FACE_SIZE, FACES, type SkyImages, type SkySetting, skyImagesOf } from './images.ts';

const TILE = 64;
const TILES_ACROSS = FACE_SIZE / TILE;
/** The clouds move this many times a second, by this many 128ths of a texel along s and t. */
const STEPS_PER_SECOND = 4;
const DRIFT_S = 82;
const DRIFT_T = 35;
const WHOLE_FACE: TexelFrame = { perS: FACE_SIZE, perT: FACE_SIZE, left: 0, top: 0 };

/** Where `cut` leaves the part of an outline that shows one face. */
export const SKY_OUTLINE = OUTLINES + 2 * OUTLINE_SIZE;

interface Face extends Subject {
  address: number;
  rows: number;
  /** The step of the clouds that each tile shows. */
  steps: Int32Array;
}

export class SkyBox {
  readonly faceCount = FACES.length;
  private readonly pass: FrameContext;
  private readonly images: SkyImages;
  private readonly faces: Face[];
  private readonly basis = { P: scratchVector(), S: scratchVector(), T: scratchVector() };
  private readonly line = scratchVector();

  constructor(pass: FrameContext, setting: SkySetting) {
    this.pass = pass;
    this.images = skyImagesOf(setting);
    this.faces = FACES.map(({ rows }): Face => {
      const address = pass.heap.allocate(FACE_SIZE * rows * 4);
      const steps = new Int32Array(TILES_ACROSS ** 2);
      return { ...blankSubject(), address, rows, steps };
    });
    FACES.forEach(({ rows }, index) => {
      for (let first = 0; first < rows * FACE_SIZE; first += TILE) this.mixClouds(index, first, 0);
    });
  }

  begin(eye: Vec3, worldToScreen: Mat4): void {
    const { P, S, T } = this.basis;
    for (let face = 0; face < FACES.length; face++) {
      const { basis } = FACES[face];
      for (let axis = 0; axis < 3; axis++) {
        P[axis] = eye[axis] + basis.P[axis];
        S[axis] = basis.S[axis];
        T[axis] = basis.T[axis];
      }
      gradientsOf(this.basis, worldToScreen, this.faces[face].gradients);
    }
  }

  /** Cuts the outline at `OUTLINES` to where s and t of a face are from 0 to 1, and returns how many corners are left. */
  cut(face: number, corners: number): number {
    const { H, I, J, PJ } = this.faces[face].gradients;
    const { line } = this;
    let left = corners;
    for (let side = 0, from = OUTLINES; side < 4; side++) {
      const to = side & 1 ? SKY_OUTLINE : OUTLINES + OUTLINE_SIZE;
      const field = side < 2 ? H : I;
      for (let i = 0; i < 3; i++) line[i] = (side & 1 ? J[i] - field[i] : field[i]) / PJ;
      left = cutOutline(this.pass.heap.f64, from, left, line, to);
      if (left < 3) return 0;
      from = to;
    }
    return left;
  }

  /** Adds the job for `SKY_OUTLINE`. `subject` is the surface through which the sky shows. */
  addJob(index: number, corners: number, subject: Subject): void {
    const { jobs, heap } = this.pass;
    const face = this.faces[index];
    const job = jobs.add(SKY_JOB, 0, subject);
    jobs.setFields(job, face.gradients, WHOLE_FACE);
    jobs.setImage(job, face.address, FACE_SIZE, face.rows, FACE_SIZE);

    measure(heap.f64, SKY_OUTLINE, corners, face);
    const lastRow = Math.ceil(face.rows / TILE) - 1;
    const right = Math.min(TILES_ACROSS - 1, (footprint.right * TILES_ACROSS + 0.05) | 0);
    const bottom = Math.min(lastRow, (footprint.bottom * TILES_ACROSS + 0.05) | 0);
    for (let row = Math.min(lastRow, (footprint.top * TILES_ACROSS - 0.05) | 0); row <= bottom; row++) {
      for (let column = (footprint.left * TILES_ACROSS - 0.05) | 0; column <= right; column++)
        this.refresh(index, column, row);
    }
  }

  private refresh(index: number, column: number, row: number): void {
    const { seconds, stats, texelBudget } = this.pass;
    const { steps, rows } = this.faces[index];
    const tile = row * TILES_ACROSS + column;
    // Tiles step at different moments, which spreads the work over frames.
    const step = Math.floor(seconds * STEPS_PER_SECOND + ((tile * 7 + index) & 15) / 16) | 0;
    if (steps[tile] === step || stats.litTexels > texelBudget) return;
    steps[tile] = step;
    // Mixing a texel here costs about as much as lighting four in the kernel.
    stats.litTexels += 4 * TILE * TILE;
    for (let t = row * TILE; t < Math.min(rows, (row + 1) * TILE); t++)
      this.mixClouds(index, t * FACE_SIZE + column * TILE, step);
  }

  private mixClouds(index: number, first: number, step: number): void {
    const { i32 } = this.pass.heap;
    const { cloud } = this.images;
    const { clear, cloudS, cloudT } = this.images.faces[index];
    const target = this.faces[index].address >> 2;
    const driftS = Math.imul(step, DRIFT_S) & 0xffff;
    const driftT = Math.imul(step, DRIFT_T) & 0xffff;
    for (let i = first; i < first + TILE; i++) {
      const behind = clear[i];
      const over = cloud[(((cloudT[i] + driftT) & 0xffff) >> 7) * CLOUD_SIZE + (((cloudS[i] + driftS) & 0xffff) >> 7)];
      const share = ((behind >>> 24) * (over >>> 24)) >> 8;
      // Red and blue are mixed in one multiplication.
      const redBlue = (Math.imul(behind & 0xff00ff, 256 - share) + Math.imul(over & 0xff00ff, share)) >>> 8;
      const green = (Math.imul(behind & 0xff00, 256 - share) + Math.imul(over & 0xff00, share)) >>> 8;
      i32[target + i] = 0xff000000 | (redBlue & 0xff00ff) | (green & 0xff00);
    }
  }
}
