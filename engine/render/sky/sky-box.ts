// The sky box: a cube that moves with the eye, drawn by the same texture mapper as the walls. Clouds are blended into
// its faces one tile at a time, only where a tile is visible and the clouds have moved.
import { gradientsOf } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import { scratchVector, type Vec3 } from '../../math/vec3.ts';
import type { FrameContext } from '../frame-context.ts';
import { emptyTextureMapping, type TexelGrid, type TextureMapping } from '../jobs.ts';
import { SKY_JOB } from '../kernel/layout.ts';
import { emptyFootprint, measureFootprint } from '../mip-level.ts';
import type { FillQueue } from '../surfaces/fill-queue.ts';
import { clipOutline } from '../visibility/polygon-clip.ts';
import { CLOUD_SIZE, FACE_SIZE, SKY_FACES, type SkyEnvironment, type SkyImages, skyImagesOf } from './images.ts';

const TILE_TEXELS = 64;
const TILES_PER_SIDE = FACE_SIZE / TILE_TEXELS;
/** The clouds move in steps. Each step is `DRIFT_S` and `DRIFT_T` along s and t, in units of 1/128 texel. */
const STEPS_PER_SECOND = 4;
const DRIFT_S = 82;
const DRIFT_T = 35;
const WHOLE_FACE: TexelGrid = { texelsPerS: FACE_SIZE, texelsPerT: FACE_SIZE, left: 0, top: 0 };

interface SkyFace extends TextureMapping {
  address: number;
  rows: number;
  /** For each tile, the step of the clouds that it currently shows. */
  tileSteps: Int32Array;
}

export class SkyBox {
  readonly faceCount = SKY_FACES.length;
  private readonly context: FrameContext;
  private readonly images: SkyImages;
  private readonly faces: SkyFace[];
  private readonly basis = { P: scratchVector(), S: scratchVector(), T: scratchVector() };
  private readonly footprint = emptyFootprint();
  private readonly line = scratchVector();

  constructor(context: FrameContext, environment: SkyEnvironment) {
    this.context = context;
    this.images = skyImagesOf(environment);
    this.faces = SKY_FACES.map(({ rows }): SkyFace => {
      const address = context.memory.allocate(FACE_SIZE * rows * 4);
      const tileSteps = new Int32Array(TILES_PER_SIDE ** 2);
      return { ...emptyTextureMapping(), address, rows, tileSteps };
    });
    SKY_FACES.forEach(({ rows }, faceIndex) => {
      for (let first = 0; first < rows * FACE_SIZE; first += TILE_TEXELS) this.mixClouds(faceIndex, first, 0);
    });
  }

  /** Centres the cube on the eye, and computes the gradients of its faces for this frame. */
  setView(eye: Vec3, worldToScreen: Mat4): void {
    const { P, S, T } = this.basis;
    for (let face = 0; face < SKY_FACES.length; face++) {
      const { basis } = SKY_FACES[face];
      for (let axis = 0; axis < 3; axis++) {
        P[axis] = eye[axis] + basis.P[axis];
        S[axis] = basis.S[axis];
        T[axis] = basis.T[axis];
      }
      gradientsOf(this.basis, worldToScreen, this.faces[face].gradients);
    }
  }

  /**
   * Clips an outline to the part of the screen that shows one face, where its s and t are from 0 to 1. Writes the
   * result to `outOutline`, and returns its vertex count, or 0 if nothing is left. The outline at `scratch` is
   * overwritten.
   */
  clipToFace(faceIndex: number, outline: number, vertexCount: number, scratch: number, outOutline: number): number {
    const { H, I, J, PJ } = this.faces[faceIndex].gradients;
    const { line } = this;
    let count = vertexCount;
    for (let side = 0, from = outline; side < 4; side++) {
      const to = side & 1 ? outOutline : scratch;
      const gradient = side < 2 ? H : I;
      for (let i = 0; i < 3; i++) line[i] = (side & 1 ? J[i] - gradient[i] : gradient[i]) / PJ;
      count = clipOutline(this.context.memory.f64, from, count, line, to);
      if (count < 3) return 0;
      from = to;
    }
    return count;
  }

  /**
   * Adds and returns the job for an outline from `clipToFace`, and updates the clouds under it within the budget of
   * `fills`. `mapping` describes the surface through which the sky is seen.
   */
  addJob(faceIndex: number, outline: number, vertexCount: number, mapping: TextureMapping, fills: FillQueue): number {
    const { jobs, memory } = this.context;
    const face = this.faces[faceIndex];
    const job = jobs.add(SKY_JOB, 0, mapping);
    jobs.setInterpolants(job, face.gradients, WHOLE_FACE);
    jobs.setImage(job, face.address, FACE_SIZE, face.rows, FACE_SIZE);

    const { minS, maxS, minT, maxT } = measureFootprint(memory.f64, outline, vertexCount, face, this.footprint);
    const lastRow = Math.ceil(face.rows / TILE_TEXELS) - 1;
    const right = Math.min(TILES_PER_SIDE - 1, (maxS * TILES_PER_SIDE + 0.05) | 0);
    const bottom = Math.min(lastRow, (maxT * TILES_PER_SIDE + 0.05) | 0);
    for (let row = Math.min(lastRow, (minT * TILES_PER_SIDE - 0.05) | 0); row <= bottom; row++) {
      for (let column = (minS * TILES_PER_SIDE - 0.05) | 0; column <= right; column++)
        this.updateTile(faceIndex, column, row, fills);
    }
    return job;
  }

  private updateTile(faceIndex: number, column: number, row: number, { texelBudget }: FillQueue): void {
    const { seconds, stats } = this.context;
    const { tileSteps, rows } = this.faces[faceIndex];
    const tile = row * TILES_PER_SIDE + column;
    // Tiles step at different moments, which spreads the work over frames.
    const step = Math.floor(seconds * STEPS_PER_SECOND + ((tile * 7 + faceIndex) & 15) / 16) | 0;
    if (tileSteps[tile] === step || stats.litTexels > texelBudget) return;
    tileSteps[tile] = step;
    // Blending one texel here costs about as much as lighting four in the kernel.
    stats.litTexels += 4 * TILE_TEXELS * TILE_TEXELS;
    for (let t = row * TILE_TEXELS; t < Math.min(rows, (row + 1) * TILE_TEXELS); t++)
      this.mixClouds(faceIndex, t * FACE_SIZE + column * TILE_TEXELS, step);
  }

  /** Blends the clouds into one row of a tile, starting at texel `first` of the face. */
  private mixClouds(faceIndex: number, first: number, step: number): void {
    const { i32 } = this.context.memory;
    const { cloud } = this.images;
    const { clear, cloudS, cloudT } = this.images.faces[faceIndex];
    const target = this.faces[faceIndex].address >> 2;
    const driftS = Math.imul(step, DRIFT_S) & 0xffff;
    const driftT = Math.imul(step, DRIFT_T) & 0xffff;
    for (let i = first; i < first + TILE_TEXELS; i++) {
      const skyTexel = clear[i];
      const cloudTexel =
        cloud[(((cloudT[i] + driftT) & 0xffff) >> 7) * CLOUD_SIZE + (((cloudS[i] + driftS) & 0xffff) >> 7)];
      const alpha = ((skyTexel >>> 24) * (cloudTexel >>> 24)) >> 8;
      // Red and blue are mixed in one multiplication.
      const redBlue = (Math.imul(skyTexel & 0xff00ff, 256 - alpha) + Math.imul(cloudTexel & 0xff00ff, alpha)) >>> 8;
      const green = (Math.imul(skyTexel & 0xff00, 256 - alpha) + Math.imul(cloudTexel & 0xff00, alpha)) >>> 8;
      i32[target + i] = 0xff000000 | (redBlue & 0xff00ff) | (green & 0xff00);
    }
  }
}
