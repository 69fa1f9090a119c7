// Occlusion culling for objects. After the portal walk, it tests a bounding box against the cells that the walk reached
// and against the walls in the span buffer.
import type { Bounds } from '../../math/bounds.ts';
import type { Mat4 } from '../../math/mat4.ts';
import type { FrameContext } from '../frame-context.ts';
import { QUERY_DEPTH } from '../kernel/layout.ts';
import { planeDistanceAt, type RenderNode, type RenderWorld } from '../render-world.ts';
import {
  BOTTOM,
  intersectOctagon,
  LEFT,
  newOctagon,
  RIGHT,
  type ScreenOctagon,
  setOctagonToPoints,
  setOctagonToScreen,
  TOP,
} from './screen-octagon.ts';

/** Boxes are grown by this many metres, to allow for rounding. */
const MARGIN = 1e-3;
/** A box's 1/w is multiplied by this, which outweighs any rounding error and the depth bias of a decal. */
const DEPTH_MARGIN = 1.01;
/** A corner with a smaller w is beside or behind the eye. */
const MIN_W = 1e-6;

/** A box that is being tested. */
interface BoxQuery {
  readonly centre: Float64Array;
  readonly halfSize: Float64Array;
  /** `bound` and `depth` are set only once the box is found to touch a reached cell. */
  isProjected: boolean;
  readonly bound: ScreenOctagon;
  /** The largest 1/w of any point in the box. */
  depth: number;
}

export class OcclusionCuller {
  private readonly context: FrameContext;
  private readonly renderWorld: RenderWorld;
  private readonly worldToScreen: Mat4;
  // Scratch space.
  private readonly query: BoxQuery = {
    centre: new Float64Array(3),
    halfSize: new Float64Array(3),
    isProjected: false,
    bound: newOctagon(),
    depth: 0.5,
  };
  private readonly corners = new Float64Array(16);
  private readonly overlap = newOctagon();

  /** The caller keeps `worldToScreen` up to date for each frame. */
  constructor(context: FrameContext, renderWorld: RenderWorld, worldToScreen: Mat4) {
    this.context = context;
    this.renderWorld = renderWorld;
    this.worldToScreen = worldToScreen;
  }

  /** Returns true if the box touches a cell that the portal walk reached, within that cell's bound on the screen. */
  touchesVisibleCell(box: Bounds): boolean {
    return this.touchesSubtree(this.renderWorld.root, startQuery(box, this.query));
  }

  /** Like `touchesVisibleCell`, but also returns false if nearer walls cover the whole box. */
  isVisible(box: Bounds): boolean {
    const query = startQuery(box, this.query);
    if (!this.touchesSubtree(this.renderWorld.root, query)) return false;
    const { bound } = query;
    const { width, height, kernel, memory } = this.context;
    const left = Math.max(0, bound[LEFT]) | 0;
    const top = Math.max(0, bound[TOP]) | 0;
    const right = Math.min(width, bound[RIGHT] + 1) | 0;
    const bottom = Math.min(height, bound[BOTTOM] + 1) | 0;
    memory.f64[QUERY_DEPTH >> 3] = query.depth;
    return kernel.isRectVisible(left, top, right, bottom) !== 0;
  }

  /** Searches the BSP tree below a node. If it returns true, the query has been projected. */
  private touchesSubtree(node: RenderNode | null, query: BoxQuery): boolean {
    if (node?.reachedStamp !== this.context.stamp) return false;
    if (node.cell) {
      if (!query.isProjected) this.projectQuery(query);
      for (let i = 0; i < 8; i++) this.overlap[i] = query.bound[i];
      return intersectOctagon(this.overlap, node.cell.bound);
    }
    const { data } = this.renderWorld;
    const distance = planeDistanceAt(data, node.plane, query.centre);
    let radius = 0;
    for (let axis = 0; axis < 3; axis++) radius += Math.abs(data[node.plane + axis]) * query.halfSize[axis];
    return (
      (distance >= -radius && this.touchesSubtree(node.front, query)) ||
      (distance <= radius && this.touchesSubtree(node.back, query))
    );
  }

  /** Sets the query's `bound` and `depth`. */
  private projectQuery(query: BoxQuery): void {
    const { centre, halfSize, bound } = query;
    const { corners, context, worldToScreen: m } = this;
    let nearestW = Infinity;
    let behindCount = 0;
    for (let corner = 0; corner < 8; corner++) {
      const x = centre[0] + (corner & 1 ? halfSize[0] : -halfSize[0]);
      const y = centre[1] + (corner & 2 ? halfSize[1] : -halfSize[1]);
      const z = centre[2] + (corner & 4 ? halfSize[2] : -halfSize[2]);
      const w = m[3] * x + m[7] * y + m[11] * z + m[15];
      if (w < MIN_W) behindCount++;
      if (w < nearestW) nearestW = w;
      corners[corner * 2] = (m[0] * x + m[4] * y + m[8] * z + m[12]) / w;
      corners[corner * 2 + 1] = (m[1] * x + m[5] * y + m[9] * z + m[13]) / w;
    }
    // A box that is wholly behind the eye gets an empty bound. One that is partly behind it may cover any pixel.
    if (behindCount === 0 || behindCount === 8) setOctagonToPoints(bound, corners, 0, 8 - behindCount);
    else setOctagonToScreen(bound, context.width, context.height);
    query.depth = behindCount > 0 ? Infinity : DEPTH_MARGIN / nearestW;
    query.isProjected = true;
  }
}

function startQuery({ min, max }: Bounds, out: BoxQuery): BoxQuery {
  for (let axis = 0; axis < 3; axis++) {
    out.centre[axis] = (min[axis] + max[axis]) / 2;
    out.halfSize[axis] = (max[axis] - min[axis]) / 2 + MARGIN;
  }
  out.isProjected = false;
  return out;
}
