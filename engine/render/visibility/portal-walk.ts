// The portal walk. From the eye's cell it goes outward through every portal that still shows a gap, narrowing a bound as
// it goes. Cells are taken front to back, so all the ways into one are known before it is drawn, once.

import type { Mat4 } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { BodyPose } from '../../scene/scene.ts';
import { cellAt } from '../../world/find-cell.ts';
import { NO_CELL } from '../../world/world.ts';
import type { FrameContext } from '../frame-context.ts';
import { OUTLINES } from '../kernel/layout.ts';
import {
  BACK,
  BOX,
  CORNERS,
  DOOR,
  FACETS,
  FRONT,
  heightOver,
  NO_DETAIL,
  nextOf,
  PLANE,
  POINTS,
  type RenderWorld,
  type StagedCell,
  type StagedNode,
  stageCell,
  surfaceOf,
  TO,
} from '../render-world.ts';
import { type SurfacePainter, WALL } from '../surfaces/surface-painter.ts';
import { copyOutline, project, reverseOutline } from './frustum-clip.ts';
import {
  BOTTOM,
  LEFT,
  narrow,
  newBound,
  octagonOf,
  RIGHT,
  type ScreenOctagon,
  setToCorners,
  setToScreen,
  TOP,
  widen,
} from './screen-octagon.ts';

/** A plane nearer to the eye than this many metres is edge-on. */
export const EDGE_ON = 1e-7;
/** The eye is in every cell within this many metres. A portal that near may be edge-on, and yet fill half the view. */
const EYE_RADIUS = 2e-3;
const ALL_SIDES = 0b1111;

export class PortalWalk {
  /** The cut-out and translucent facets that may show, from front to back. They are drawn later. */
  readonly seeThrough: number[] = [];
  seeThroughCount = 0;
  readonly eye = new Float64Array(3);
  /** The cell that holds the eye, or `NO_CELL`. */
  eyeCell = NO_CELL;
  private readonly pass: FrameContext;
  private readonly stage: RenderWorld;
  private readonly painter: SurfacePainter;
  private readonly toScreen: Mat4;
  private bodies: (BodyPose | null)[] = [];
  private voidJob = 0;
  /** The bound of the last outline, within that of its cell. */
  private readonly bound = newBound();
  /** The four planes through the eye and the sides of a cell's bound, facing in. */
  private readonly sides = new Float64Array(16);

  constructor(pass: FrameContext, stage: RenderWorld, painter: SurfacePainter, toScreen: Mat4) {
    this.pass = pass;
    this.stage = stage;
    this.painter = painter;
    this.toScreen = toScreen;
  }

  /** `voidJob` holds the place of a shut door, which is drawn over it later. */
  run(eye: Vec3, bodies: (BodyPose | null)[], voidJob: number): void {
    const { pass, stage } = this;
    for (let axis = 0; axis < 3; axis++) this.eye[axis] = eye[axis];
    this.bodies = bodies;
    this.voidJob = voidJob;
    this.seeThroughCount = 0;
    this.eyeCell = cellAt(stage.world, eye);
    setToScreen(this.bound, pass.width, pass.height);
    this.start(stage.root);
    this.visit(stage.root);
  }

  /** From outside the level, as when flying, no portal leads in, so every cell is a start. */
  private start(node: StagedNode | null): void {
    if (!node) return;
    if (node.cell) {
      this.reach(node.cell);
      return;
    }
    const height = heightOver(this.stage.numbers, node.plane, this.eye);
    if (height > -EYE_RADIUS || this.eyeCell === NO_CELL) this.start(node.front);
    if (height < EYE_RADIUS || this.eyeCell === NO_CELL) this.start(node.back);
  }

  private reach(cell: StagedCell): void {
    const { stamp } = this.pass;
    if (cell.node?.reachedIn === stamp) widen(cell.bound, this.bound);
    else for (let i = 0; i < 8; i++) cell.bound[i] = this.bound[i];
    for (let node = cell.node; node && node.reachedIn !== stamp; node = node.parent) node.reachedIn = stamp;
  }

  private visit(node: StagedNode | null): void {
    if (node?.reachedIn !== this.pass.stamp) return;
    if (node.cell) {
      this.drawCell(node.cell);
      return;
    }
    const isInFront = heightOver(this.stage.numbers, node.plane, this.eye) >= 0;
    this.visit(isInFront ? node.front : node.back);
    this.visit(isInFront ? node.back : node.front);
  }

  private drawCell(cell: StagedCell): void {
    if (!cell.isStaged) stageCell(this.stage, cell);
    const { index, bound, pools, detail, walls, portals } = cell;
    const { pass, eye } = this;
    const { numbers } = this.stage;
    pass.cell = index;
    pass.stats.cells++;
    pass.anatomy?.cells.push({ cell: index, bound: octagonOf(bound) });
    this.painter.top = bound[TOP] | 0;
    this.painter.bottom = Math.ceil(bound[BOTTOM]) | 0;
    for (let pool = pools; numbers[pool + CORNERS] > 0; pool = nextOf(numbers, pool)) {
      if (heightOver(numbers, pool + PLANE, eye) < -EDGE_ON) this.drawFacet(pool, bound, true);
    }
    if (detail !== NO_DETAIL) {
      this.setSides(bound);
      this.drawDetail(detail, bound, ALL_SIDES);
    }
    this.drawFacing(walls, bound);
    for (let portal = portals; numbers[portal + CORNERS] > 0; portal = nextOf(numbers, portal)) {
      if (heightOver(numbers, portal + PLANE, eye) > 0) this.enter(portal, bound);
    }
  }

  private setSides(bound: ScreenOctagon): void {
    const { sides, toScreen: m } = this;
    for (let i = 0; i < 4; i++) {
      const w = m[i * 4 + 3];
      sides[i] = m[i * 4] - bound[LEFT] * w;
      sides[4 + i] = bound[RIGHT] * w - m[i * 4];
      sides[8 + i] = m[i * 4 + 1] - bound[TOP] * w;
      sides[12 + i] = bound[BOTTOM] * w - m[i * 4 + 1];
    }
  }

  /** `crossed` has a bit for each side that the parent's box is not wholly within. */
  private drawDetail(root: number, bound: ScreenOctagon, crossed: number): void {
    const { sides } = this;
    const n = this.stage.numbers;
    let open = crossed;
    for (let node = root; node !== NO_DETAIL; ) {
      const box = node + BOX;
      for (let side = 0; open >> side; side++) {
        if (!(open & (1 << side))) continue;
        const x = sides[side * 4];
        const y = sides[side * 4 + 1];
        const z = sides[side * 4 + 2];
        const height = x * n[box] + y * n[box + 1] + z * n[box + 2] + sides[side * 4 + 3];
        const reach = Math.abs(x) * n[box + 3] + Math.abs(y) * n[box + 4] + Math.abs(z) * n[box + 5];
        if (height < -reach) return;
        if (height > reach) open &= ~(1 << side);
      }
      const isInFront = heightOver(n, node, this.eye) >= 0;
      const near = n[node + (isInFront ? FRONT : BACK)] | 0;
      if (near !== NO_DETAIL) this.drawDetail(near, bound, open);
      this.drawFacing(node + FACETS, bound);
      node = n[node + (isInFront ? BACK : FRONT)] | 0;
    }
  }

  private drawFacing(facets: number, bound: ScreenOctagon): void {
    const { numbers } = this.stage;
    for (let facet = facets; numbers[facet + CORNERS] > 0; facet = nextOf(numbers, facet)) {
      if (heightOver(numbers, facet + PLANE, this.eye) > EDGE_ON) this.drawFacet(facet, bound, false);
    }
  }

  private drawFacet(facet: number, bound: ScreenOctagon, fromBehind: boolean): void {
    const { pass, painter } = this;
    const corners = this.outline(facet, bound);
    if (!corners) return;
    if (fromBehind) reverseOutline(pass.heap.f64, corners);
    if (!pass.kernel.meetsGap(OUTLINES, corners, painter.top, painter.bottom)) return;
    const surface = surfaceOf(this.stage, facet);
    if (surface.opaque) painter.paint(surface, corners, this.toScreen, WALL);
    else this.seeThrough[this.seeThroughCount++] = facet;
  }

  private enter(portal: number, bound: ScreenOctagon): void {
    const { kernel, stats, anatomy, heap, cell } = this.pass;
    const { top, bottom } = this.painter;
    const corners = this.outline(portal, bound);
    if (!corners || !kernel.meetsGap(OUTLINES, corners, top, bottom)) return;
    const door = this.stage.numbers[portal + DOOR] | 0;
    const to = this.stage.numbers[portal + TO] | 0;
    if (door >= 0 && this.bodies[door]?.shut && this.stage.world.bodies[door].opaque) {
      stats.spans += kernel.claimGaps(this.voidJob);
    } else {
      stats.portals++;
      this.reach(this.stage.cells[to]);
      anatomy?.portals.push({
        from: cell,
        to,
        outline: copyOutline(heap.f64, OUTLINES, corners),
        bound: octagonOf(this.bound),
      });
    }
  }

  /** Projects a polygon and returns its corners, or 0 if it is outside the bound. */
  private outline(polygon: number, bound: ScreenOctagon): number {
    const { numbers } = this.stage;
    const corners = project(this.pass, numbers, polygon + POINTS, numbers[polygon + CORNERS] | 0, this.toScreen);
    if (!corners) return 0;
    setToCorners(this.bound, this.pass.heap.f64, OUTLINES >> 3, corners);
    return narrow(this.bound, bound) ? corners : 0;
  }
}
