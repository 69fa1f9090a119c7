// Tells whether anything in a box can show, once the walls of a frame are known.
import type { Bounds } from '../../math/bounds.ts';
import type { Mat4 } from '../../math/mat4.ts';
import type { FrameContext } from '../frame-context.ts';
import { NEARNESS } from '../kernel/layout.ts';
import { heightOver, type RenderWorld, type StagedNode } from '../render-world.ts';
import { BOTTOM, LEFT, narrow, newBound, RIGHT, setToCorners, setToScreen, TOP } from './screen-octagon.ts';

/** Boxes are grown by this many metres, and count as this much nearer: more than any rounding or decal's bias. */
const MARGIN = 1e-3;
const DEPTH_MARGIN = 1.01;
/** A corner with a smaller w is beside or behind the eye. */
const LEAST_W = 1e-6;

export class OcclusionCuller {
  private readonly pass: FrameContext;
  private readonly stage: RenderWorld;
  private readonly worldToScreen: Mat4;
  private readonly centre = new Float64Array(3);
  private readonly half = new Float64Array(3);
  private readonly corners = new Float64Array(16);
  /** The box on the screen, and its part within one cell's bound. */
  private readonly whole = newBound();
  private readonly part = newBound();
  private isProjected = false;

  constructor(pass: FrameContext, stage: RenderWorld, worldToScreen: Mat4) {
    this.pass = pass;
    this.stage = stage;
    this.worldToScreen = worldToScreen;
  }

  /** Whether the box touches a cell that the portal walk reached, within that cell's bound on the screen. */
  reaches({ min, max }: Bounds): boolean {
    for (let axis = 0; axis < 3; axis++) {
      this.centre[axis] = (min[axis] + max[axis]) / 2;
      this.half[axis] = (max[axis] - min[axis]) / 2 + MARGIN;
    }
    this.isProjected = false;
    return this.reachesBelow(this.stage.root);
  }

  /** As `reaches`, and false too if nearer walls cover all of it. */
  sees(box: Bounds): boolean {
    if (!this.reaches(box)) return false;
    const { whole } = this;
    const { width, height, kernel } = this.pass;
    const left = Math.max(0, whole[LEFT]) | 0;
    const top = Math.max(0, whole[TOP]) | 0;
    const right = Math.min(width, whole[RIGHT] + 1) | 0;
    const bottom = Math.min(height, whole[BOTTOM] + 1) | 0;
    return kernel.showsOverWalls(left, top, right, bottom) !== 0;
  }

  private reachesBelow(node: StagedNode | null): boolean {
    if (node?.reachedIn !== this.pass.stamp) return false;
    if (node.cell) {
      if (!this.isProjected) this.project();
      for (let i = 0; i < 8; i++) this.part[i] = this.whole[i];
      return narrow(this.part, node.cell.bound);
    }
    const { numbers } = this.stage;
    const height = heightOver(numbers, node.plane, this.centre);
    let reach = 0;
    for (let axis = 0; axis < 3; axis++) reach += Math.abs(numbers[node.plane + axis]) * this.half[axis];
    return (height >= -reach && this.reachesBelow(node.front)) || (height <= reach && this.reachesBelow(node.back));
  }

  /** Sets `whole` and the kernel's `NEARNESS`. */
  private project(): void {
    const { centre, half, corners, whole, pass, worldToScreen: m } = this;
    let nearest = Infinity;
    let behind = 0;
    for (let corner = 0; corner < 8; corner++) {
      const x = centre[0] + (corner & 1 ? half[0] : -half[0]);
      const y = centre[1] + (corner & 2 ? half[1] : -half[1]);
      const z = centre[2] + (corner & 4 ? half[2] : -half[2]);
      const w = m[3] * x + m[7] * y + m[11] * z + m[15];
      if (w < LEAST_W) behind++;
      if (w < nearest) nearest = w;
      corners[corner * 2] = (m[0] * x + m[4] * y + m[8] * z + m[12]) / w;
      corners[corner * 2 + 1] = (m[1] * x + m[5] * y + m[9] * z + m[13]) / w;
    }
    if (behind === 0 || behind === 8) setToCorners(whole, corners, 0, 8 - behind);
    else setToScreen(whole, pass.width, pass.height);
    pass.heap.f64[NEARNESS >> 3] = behind > 0 ? Infinity : DEPTH_MARGIN / nearest;
    this.isProjected = true;
  }
}
