// Builds one frame of a world as spans, jobs and fills: first the walls, by the portal walk, and then the depth-tested
// layers over them. It draws no pixels. The kernel does that afterwards, from what is built here.

import { type Bounds, boundsOf } from '../math/bounds.ts';
import { identity, invertRigid, multiply, transformPoint } from '../math/mat4.ts';
import { scratchVector } from '../math/vec3.ts';
import type { Camera } from '../scene/camera.ts';
import { cameraOf, screenMatrixOf } from '../scene/camera.ts';
import type { BodyPose, Scene, View } from '../scene/scene.ts';
import type { World } from '../world/world.ts';
import { Atmosphere } from './atmosphere.ts';
import type { FrameContext } from './frame-context.ts';
import * as layout from './kernel/layout.ts';
import { drawScene } from './objects/draw-scene.ts';
import { ObjectPainter } from './objects/object-painter.ts';
import {
  FACET_CELL,
  nextPolygonOf,
  POLYGON_PLANE,
  POLYGON_VERTEX_COUNT,
  POLYGON_VERTICES,
  planeDistanceAt,
  type RenderWorld,
  renderWorldOf,
  surfaceOfFacet,
} from './render-world.ts';
import type { SkyBox } from './sky/sky-box.ts';
import type { FillQueue } from './surfaces/fill-queue.ts';
import type { Relighter } from './surfaces/relighter.ts';
import { defaultSurfaceParams, SurfacePainter, type SurfaceParams } from './surfaces/surface-painter.ts';
import { projectAndClip } from './visibility/frustum-clip.ts';
import { reverseOutline } from './visibility/outline.ts';
import { EDGE_ON_DISTANCE, type FacetList, PortalWalk } from './visibility/portal-walk.ts';

export class FrameBuilder {
  readonly world: World;
  readonly renderWorld: RenderWorld;
  private readonly context: FrameContext;
  private readonly surfacePainter: SurfacePainter;
  private readonly objectPainter: ObjectPainter;
  private readonly portalWalk: PortalWalk;
  private readonly atmosphere: Atmosphere;
  // The frame's view, which `buildWalls` sets.
  private readonly camera: Camera;
  private readonly worldToScreen = identity();
  // Objects that are reused, so that a frame allocates nothing.
  private readonly seeThrough: FacetList = { facets: [], count: 0 };
  private readonly wallParams = defaultSurfaceParams(this.worldToScreen);
  private readonly seeThroughParams = defaultSurfaceParams(this.worldToScreen);
  private readonly bodyParams = defaultSurfaceParams(identity());
  private readonly worldToBody = identity();
  private readonly box: Bounds = boundsOf([]);
  private readonly point = scratchVector();
  /** The eye, in the space of the facets that are being added. */
  private readonly localEye = new Float64Array(3);

  /** `camera` is overwritten with the camera of each frame. */
  constructor(context: FrameContext, world: World, relighter: Relighter, camera: Camera) {
    this.context = context;
    this.world = world;
    this.camera = camera;
    this.renderWorld = renderWorldOf(world);
    this.surfacePainter = new SurfacePainter(context, relighter);
    this.objectPainter = new ObjectPainter(context, this.renderWorld, camera, this.worldToScreen);
    this.portalWalk = new PortalWalk(context, this.renderWorld, this.surfacePainter);
    this.atmosphere = new Atmosphere(context, world);
  }

  /**
   * Sets up the camera, and fills the span buffer with the opaque walls. Blocks that need lighting are added to
   * `fills`. Returns the see-through facets that may be visible, in a list that the next call reuses.
   */
  buildWalls(view: View, scene: Scene, sky: SkyBox | null, fills: FillQueue): FacetList {
    const { context, camera, atmosphere, wallParams, seeThrough } = this;
    const isUnderwater = atmosphere.updateFog(view);
    cameraOf(view, context.width / context.height, camera);
    if (isUnderwater) atmosphere.applySway(camera.worldToClip);
    screenMatrixOf(camera.worldToClip, context.width, context.height, this.worldToScreen);
    sky?.setView(camera.eye, this.worldToScreen);
    context.kernel.clearSpanBuffer();
    const voidJob = context.jobs.add(layout.VOID_JOB, 0, null);
    wallParams.sky = sky;
    wallParams.fills = fills;
    this.portalWalk.run(camera.eye, scene.bodies, voidJob, wallParams, seeThrough);
    context.stats.undrawn = context.kernel.claimRemainingGaps(voidJob);
    return seeThrough;
  }

  /**
   * Adds everything that is drawn over the walls with a depth test: the see-through facets from `buildWalls`, moving
   * bodies such as doors, and the scene's objects. The kernel sorts whatever blends.
   */
  buildLayers(scene: Scene, seeThrough: FacetList, fills: FillQueue): void {
    const { renderWorld, seeThroughParams, bodyParams, localEye } = this;
    seeThroughParams.fills = bodyParams.fills = fills;
    for (let axis = 0; axis < 3; axis++) localEye[axis] = this.camera.eye[axis];
    for (let i = seeThrough.count - 1; i >= 0; i--) this.addFacet(seeThrough.facets[i], localEye, seeThroughParams);
    for (let body = 0; body < renderWorld.bodies.length; body++) {
      const pose = scene.bodies[body];
      if (pose && renderWorld.data[renderWorld.bodies[body] + POLYGON_VERTEX_COUNT] > 0) {
        this.addBody(body, pose, bodyParams);
      }
    }
    drawScene(this.objectPainter, scene);
  }

  /** Adds the facets of a body, unless it is occluded. Sets the matrix and the glow in `params`. */
  private addBody(body: number, { matrix: bodyToWorld, glow = 0 }: BodyPose, params: SurfaceParams): void {
    const { box, point, localEye } = this;
    const { min, max } = this.world.bodies[body].bounds;
    for (let row = 0; row < 3; row++) {
      box.min[row] = box.max[row] = bodyToWorld[12 + row];
      for (let axis = 0; axis < 3; axis++) {
        const factor = bodyToWorld[axis * 4 + row];
        box.min[row] += factor * (factor > 0 ? min[axis] : max[axis]);
        box.max[row] += factor * (factor > 0 ? max[axis] : min[axis]);
      }
    }
    if (!this.objectPainter.isVisible(box)) return;
    transformPoint(invertRigid(bodyToWorld, this.worldToBody), this.camera.eye, point);
    for (let axis = 0; axis < 3; axis++) localEye[axis] = point[axis];
    // The texture basis stays in the body's own space, so the texture is locked to the body however it moves.
    multiply(this.worldToScreen, bodyToWorld, params.toScreen);
    params.glow = glow;
    const { data, bodies } = this.renderWorld;
    for (let facet = bodies[body]; data[facet + POLYGON_VERTEX_COUNT] > 0; facet = nextPolygonOf(data, facet)) {
      this.addFacet(facet, localEye, params);
    }
  }

  /** Adds a facet unless it faces away from `eye`, which is in its space. Sets the layer and cell in `params`. */
  private addFacet(facet: number, eye: Float64Array, params: SurfaceParams): void {
    const { context } = this;
    const { data } = this.renderWorld;
    const surface = surfaceOfFacet(this.renderWorld, facet);
    const eyeDistance = planeDistanceAt(data, facet + POLYGON_PLANE, eye);
    if (!((surface.twoSided ? Math.abs(eyeDistance) : eyeDistance) > EDGE_ON_DISTANCE)) return;
    const outline = layout.OUTLINES;
    const count = data[facet + POLYGON_VERTEX_COUNT] | 0;
    const vertexCount = projectAndClip(context, data, facet + POLYGON_VERTICES, count, params.toScreen, outline);
    if (!vertexCount) return;
    if (eyeDistance < 0) reverseOutline(context.memory.f64, outline, vertexCount);
    params.layer = surface.material.opacity < 1 ? layout.BLENDED_LAYER : layout.SOLID_LAYER;
    params.cell = data[facet + FACET_CELL] | 0;
    this.surfacePainter.paint(surface, outline, vertexCount, params);
  }
}
