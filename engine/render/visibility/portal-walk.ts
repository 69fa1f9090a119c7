// The portal walk. From the eye's cell it goes outward through every portal that covers a gap in the span buffer,
// narrowing a bound on the screen at each portal. Cells are visited front to back in BSP order, so every portal into a
// cell has been seen before the cell is drawn, and each cell is drawn once.

import type { Mat4 } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { BodyPose } from '../../scene/scene.ts';
import { cellAt } from '../../world/find-cell.ts';
import { NO_CELL } from '../../world/world.ts';
import type { FrameContext } from '../frame-context.ts';
import { OUTLINES } from '../kernel/layout.ts';
import {
  DETAIL_BACK,
  DETAIL_BOX,
  DETAIL_FACETS,
  DETAIL_FRONT,
  NO_DETAIL,
  nextPolygonOf,
  POLYGON_PLANE,
  POLYGON_VERTEX_COUNT,
  POLYGON_VERTICES,
  PORTAL_DOOR,
  PORTAL_TO,
  planeDistanceAt,
  prepareCell,
  type RenderCell,
  type RenderNode,
  type RenderWorld,
  surfaceOfFacet,
} from '../render-world.ts';
import type { SurfacePainter, SurfaceParams } from '../surfaces/surface-painter.ts';
import { projectAndClip } from './frustum-clip.ts';
import { copyOutline, reverseOutline } from './outline.ts';
import {
  BOTTOM,
  growOctagon,
  intersectOctagon,
  LEFT,
  newOctagon,
  RIGHT,
  type ScreenOctagon,
  setOctagonToPoints,
  setOctagonToScreen,
  TOP,
  toOctagonBounds,
} from './screen-octagon.ts';

/** A plane that passes within this many metres of the eye is seen edge-on, and is not drawn. */
export const EDGE_ON_DISTANCE = 1e-7;
/**
 * The walk starts in every cell within this many metres of the eye. A portal that near may be edge-on, although the
 * cell behind it fills half the view.
 */
const EYE_RADIUS = 2e-3;
const ALL_FRUSTUM_PLANES = 0b1111;

/** Facets, as offsets in `RenderWorld.data`. Only the first `count` are valid, so that the array can be reused. */
export interface FacetList {
  readonly facets: number[];
  count: number;
}

export class PortalWalk {
  private readonly context: FrameContext;
  private readonly renderWorld: RenderWorld;
  private readonly painter: SurfacePainter;
  // Arguments of `run` that stay the same for the whole walk.
  private readonly eye = new Float64Array(3);
  private bodies: (BodyPose | null)[] = [];
  private voidJob = 0;
  // Scratch space.
  private readonly outlineBound = newOctagon();
  private readonly frustum = new Float64Array(16);

  constructor(context: FrameContext, renderWorld: RenderWorld, painter: SurfacePainter) {
    this.context = context;
    this.renderWorld = renderWorld;
    this.painter = painter;
  }

  /**
   * Adds the visible opaque facets to the span buffer, and marks the reached cells for the occlusion culler.
   *
   * @param voidJob - The job for the pixels of a portal whose door is closed. The door is drawn over them later.
   * @param params - How to paint the walls. The walk sets `cell`, `top` and `bottom` for each cell.
   * @param out - Receives the cut-out and translucent facets that may be visible, from front to back.
   */
  run(eye: Vec3, bodies: (BodyPose | null)[], voidJob: number, params: SurfaceParams, out: FacetList): void {
    const { context, renderWorld, outlineBound } = this;
    for (let axis = 0; axis < 3; axis++) this.eye[axis] = eye[axis];
    this.bodies = bodies;
    this.voidJob = voidJob;
    out.count = 0;
    setOctagonToScreen(outlineBound, context.width, context.height);
    this.markStartCells(renderWorld.root, outlineBound, cellAt(renderWorld.world, eye) === NO_CELL);
    this.visit(renderWorld.root, params, out);
  }

  /** Marks the cells at the eye. From outside the level, as when flying, no portal leads in, so it marks every cell. */
  private markStartCells(node: RenderNode | null, screen: ScreenOctagon, isEyeOutside: boolean): void {
    if (!node) return;
    if (node.cell) {
      this.markReached(node.cell, screen);
      return;
    }
    const distance = planeDistanceAt(this.renderWorld.data, node.plane, this.eye);
    if (distance > -EYE_RADIUS || isEyeOutside) this.markStartCells(node.front, screen, isEyeOutside);
    if (distance < EYE_RADIUS || isEyeOutside) this.markStartCells(node.back, screen, isEyeOutside);
  }

  /** Records that a cell is seen through `bound`, and marks its ancestors in the BSP tree so that `visit` finds it. */
  private markReached(cell: RenderCell, bound: ScreenOctagon): void {
    const { stamp } = this.context;
    if (cell.node?.reachedStamp === stamp) growOctagon(cell.bound, bound);
    else for (let i = 0; i < 8; i++) cell.bound[i] = bound[i];
    for (let node = cell.node; node && node.reachedStamp !== stamp; node = node.parent) node.reachedStamp = stamp;
  }

  /** Draws the marked cells below a node, front to back. Drawing a cell marks more cells behind it. */
  private visit(node: RenderNode | null, params: SurfaceParams, out: FacetList): void {
    if (node?.reachedStamp !== this.context.stamp) return;
    if (node.cell) {
      this.drawCell(node.cell, params, out);
      return;
    }
    const isInFront = planeDistanceAt(this.renderWorld.data, node.plane, this.eye) >= 0;
    this.visit(isInFront ? node.front : node.back, params, out);
    this.visit(isInFront ? node.back : node.front, params, out);
  }

  /** Draws a cell's contents from front to back: water seen from below, then detail, then walls and portals. */
  private drawCell(cell: RenderCell, params: SurfaceParams, out: FacetList): void {
    if (!cell.isPrepared) prepareCell(this.renderWorld, cell);
    const { index, bound, water, detail, walls, portals } = cell;
    const { context, eye } = this;
    const { data } = this.renderWorld;
    context.stats.cells++;
    context.capture?.cells.push({ cell: index, bound: toOctagonBounds(bound) });
    params.cell = index;
    params.top = bound[TOP] | 0;
    params.bottom = Math.ceil(bound[BOTTOM]) | 0;
    for (let facet = water; data[facet + POLYGON_VERTEX_COUNT] > 0; facet = nextPolygonOf(data, facet)) {
      if (planeDistanceAt(data, facet + POLYGON_PLANE, eye) < -EDGE_ON_DISTANCE) {
        this.drawFacet(facet, bound, true, params, out);
      }
    }
    if (detail !== NO_DETAIL) {
      writeFrustum(bound, params.toScreen, this.frustum);
      this.drawDetail(detail, bound, this.frustum, ALL_FRUSTUM_PLANES, params, out);
    }
    this.drawFrontFacets(walls, bound, params, out);
    for (let portal = portals; data[portal + POLYGON_VERTEX_COUNT] > 0; portal = nextPolygonOf(data, portal)) {
      if (planeDistanceAt(data, portal + POLYGON_PLANE, eye) > 0) this.enterPortal(portal, bound, params);
    }
  }

  /**
   * Draws a BSP tree of detail from front to back, with frustum culling of each node's box. `parentClipFlags` has a bit
   * for each plane of the frustum that the parent's box crosses. The other planes need no test.
   */
  private drawDetail(
    root: number,
    bound: ScreenOctagon,
    frustum: Float64Array,
    parentClipFlags: number,
    params: SurfaceParams,
    out: FacetList,
  ): void {
    const { data } = this.renderWorld;
    let clipFlags = parentClipFlags;
    for (let node = root; node !== NO_DETAIL; ) {
      const box = node + DETAIL_BOX;
      for (let side = 0; clipFlags >> side; side++) {
        if (!(clipFlags & (1 << side))) continue;
        const x = frustum[side * 4];
        const y = frustum[side * 4 + 1];
        const z = frustum[side * 4 + 2];
        const distance = x * data[box] + y * data[box + 1] + z * data[box + 2] + frustum[side * 4 + 3];
        const radius = Math.abs(x) * data[box + 3] + Math.abs(y) * data[box + 4] + Math.abs(z) * data[box + 5];
        if (distance < -radius) return;
        if (distance > radius) clipFlags &= ~(1 << side);
      }
      const isInFront = planeDistanceAt(data, node, this.eye) >= 0;
      const near = data[node + (isInFront ? DETAIL_FRONT : DETAIL_BACK)] | 0;
      if (near !== NO_DETAIL) this.drawDetail(near, bound, frustum, clipFlags, params, out);
      this.drawFrontFacets(node + DETAIL_FACETS, bound, params, out);
      node = data[node + (isInFront ? DETAIL_BACK : DETAIL_FRONT)] | 0;
    }
  }

  /** Draws a list of facets, with back-face culling. */
  private drawFrontFacets(facets: number, bound: ScreenOctagon, params: SurfaceParams, out: FacetList): void {
    const { data } = this.renderWorld;
    for (let facet = facets; data[facet + POLYGON_VERTEX_COUNT] > 0; facet = nextPolygonOf(data, facet)) {
      if (planeDistanceAt(data, facet + POLYGON_PLANE, this.eye) > EDGE_ON_DISTANCE) {
        this.drawFacet(facet, bound, false, params, out);
      }
    }
  }

  /** If any of a facet is still uncovered, paints it, or adds it to `out` if it is not opaque. */
  private drawFacet(
    facet: number,
    bound: ScreenOctagon,
    isBackFace: boolean,
    params: SurfaceParams,
    out: FacetList,
  ): void {
    const { context } = this;
    const outline = OUTLINES;
    const vertexCount = this.projectWithin(facet, bound, params.toScreen, outline, this.outlineBound);
    if (!vertexCount) return;
    if (isBackFace) reverseOutline(context.memory.f64, outline, vertexCount);
    if (!context.kernel.coversGap(outline, vertexCount, params.top, params.bottom)) return;
    const surface = surfaceOfFacet(this.renderWorld, facet);
    if (surface.opaque) this.painter.paint(surface, outline, vertexCount, params);
    else out.facets[out.count++] = facet;
  }

  /** Marks the cell behind a portal as reached, unless the portal is hidden or an opaque door is closed in it. */
  private enterPortal(portal: number, bound: ScreenOctagon, { toScreen, top, bottom, cell }: SurfaceParams): void {
    const { renderWorld, outlineBound } = this;
    const { kernel, stats, capture, memory } = this.context;
    const outline = OUTLINES;
    const vertexCount = this.projectWithin(portal, bound, toScreen, outline, outlineBound);
    if (!vertexCount || !kernel.coversGap(outline, vertexCount, top, bottom)) return;
    const door = renderWorld.data[portal + PORTAL_DOOR] | 0;
    const to = renderWorld.data[portal + PORTAL_TO] | 0;
    if (door >= 0 && this.bodies[door]?.shut && renderWorld.world.bodies[door].opaque) {
      stats.spans += kernel.claimGaps(this.voidJob);
    } else {
      stats.portals++;
      this.markReached(renderWorld.cells[to], outlineBound);
      capture?.portals.push({
        from: cell,
        to,
        outline: copyOutline(memory.f64, outline, vertexCount),
        bound: toOctagonBounds(outlineBound),
      });
    }
  }

  /**
   * Projects a polygon to the address `outOutline`, and sets `outBound` to the part of its bound that is inside
   * `cellBound`. Returns the vertex count, or 0 if the polygon is off the screen or outside `cellBound`.
   */
  private projectWithin(
    polygon: number,
    cellBound: ScreenOctagon,
    toScreen: Mat4,
    outOutline: number,
    outBound: ScreenOctagon,
  ): number {
    const { context } = this;
    const { data } = this.renderWorld;
    const count = data[polygon + POLYGON_VERTEX_COUNT] | 0;
    const vertexCount = projectAndClip(context, data, polygon + POLYGON_VERTICES, count, toScreen, outOutline);
    if (!vertexCount) return 0;
    setOctagonToPoints(outBound, context.memory.f64, outOutline >> 3, vertexCount);
    return intersectOctagon(outBound, cellBound) ? vertexCount : 0;
  }
}

/** Writes the four planes that pass through the eye and the upright sides of a bound. They face inward. */
function writeFrustum(bound: ScreenOctagon, toScreen: Mat4, out: Float64Array): void {
  for (let i = 0; i < 4; i++) {
    const w = toScreen[i * 4 + 3];
    out[i] = toScreen[i * 4] - bound[LEFT] * w;
    out[4 + i] = bound[RIGHT] * w - toScreen[i * 4];
    out[8 + i] = toScreen[i * 4 + 1] - bound[TOP] * w;
    out[12 + i] = bound[BOTTOM] * w - toScreen[i * 4 + 1];
  }
}
