// Puts one frame of a world together as spans, jobs and fills. No pixel is touched until all of them are known.

import { type Bounds, boundsOf } from '../math/bounds.ts';
import { identity, invertRigid, type Mat4, multiply, transformPoint } from '../math/mat4.ts';
import { scratchVector } from '../math/vec3.ts';
import type { Camera } from '../scene/camera.ts';
import { cameraOf, toScreen } from '../scene/camera.ts';
import type { BodyPose, Scene, View } from '../scene/scene.ts';
import { NO_CELL, type World } from '../world/world.ts';
import { Atmosphere } from './atmosphere.ts';
import type { FrameContext } from './frame-context.ts';
import * as at from './kernel/layout.ts';
import { drawScene } from './objects/draw-scene.ts';
import { ObjectPainter } from './objects/object-painter.ts';
import {
  CELL,
  CORNERS,
  heightOver,
  nextOf,
  PLANE,
  POINTS,
  type RenderWorld,
  renderWorldOf,
  surfaceOf,
} from './render-world.ts';
import type { Relighter } from './surfaces/relight.ts';
import { SurfacePainter } from './surfaces/surface-painter.ts';
import { project, reverseOutline } from './visibility/frustum-clip.ts';
import { EDGE_ON, PortalWalk } from './visibility/portal-walk.ts';

export class FrameBuilder {
  readonly world: World;
  readonly stage: RenderWorld;
  private readonly pass: FrameContext;
  private readonly camera: Camera;
  private readonly surfaces: SurfacePainter;
  private readonly objects: ObjectPainter;
  private readonly walk: PortalWalk;
  private readonly atmosphere: Atmosphere;
  private readonly worldToScreen = identity();
  private readonly matrix = identity();
  private readonly box: Bounds = boundsOf([]);
  private readonly point = scratchVector();
  private readonly eyeInBody = new Float64Array(3);

  constructor(pass: FrameContext, world: World, relighter: Relighter, camera: Camera) {
    this.pass = pass;
    this.world = world;
    this.camera = camera;
    this.stage = renderWorldOf(world);
    this.surfaces = new SurfacePainter(pass, relighter);
    this.objects = new ObjectPainter(pass, this.stage, camera, this.worldToScreen);
    this.walk = new PortalWalk(pass, this.stage, this.surfaces, this.worldToScreen);
    this.atmosphere = new Atmosphere(pass, world);
  }

  composeWalls(view: View, scene: Scene): void {
    const { pass, camera, atmosphere } = this;
    atmosphere.enter(view);
    cameraOf(view, pass.width / pass.height, camera);
    atmosphere.sway(camera.worldToClip);
    toScreen(camera.worldToClip, pass.width, pass.height, this.worldToScreen);
    pass.sky?.begin(camera.eye, this.worldToScreen);
    pass.kernel.openRows();
    const voidJob = pass.jobs.add(at.VOID_JOB, 0, null);
    this.walk.run(camera.eye, scene.bodies, voidJob);
    pass.stats.undrawn = pass.kernel.closeGaps(voidJob);
  }

  composeLayers(scene: Scene): void {
    const { walk } = this;
    for (let i = walk.seeThroughCount - 1; i >= 0; i--) {
      this.pass.cell = this.stage.numbers[walk.seeThrough[i] + CELL] | 0;
      this.layFacet(walk.seeThrough[i], this.worldToScreen, walk.eye);
    }
    this.pass.cell = NO_CELL;
    for (let body = 0; body < this.stage.bodies.length; body++) {
      const pose = scene.bodies[body];
      if (pose && this.stage.numbers[this.stage.bodies[body] + CORNERS] > 0) this.layBody(body, pose);
    }
    drawScene(this.objects, scene);
  }

  private layBody(body: number, { matrix: bodyToWorld, glow = 0 }: BodyPose): void {
    const { box, point, matrix } = this;
    const { min, max } = this.world.bodies[body].bounds;
    for (let row = 0; row < 3; row++) {
      box.min[row] = box.max[row] = bodyToWorld[12 + row];
      for (let axis = 0; axis < 3; axis++) {
        const factor = bodyToWorld[axis * 4 + row];
        box.min[row] += factor * (factor > 0 ? min[axis] : max[axis]);
        box.max[row] += factor * (factor > 0 ? max[axis] : min[axis]);
      }
    }
    if (!this.objects.sees(box)) return;
    transformPoint(invertRigid(bodyToWorld, matrix), this.camera.eye, point);
    for (let axis = 0; axis < 3; axis++) this.eyeInBody[axis] = point[axis];
    // The basis stays in the body's own space, so its texture is locked to it however it moves.
    multiply(this.worldToScreen, bodyToWorld, matrix);
    const { numbers, bodies } = this.stage;
    this.surfaces.glow = glow;
    for (let facet = bodies[body]; numbers[facet + CORNERS] > 0; facet = nextOf(numbers, facet)) {
      this.layFacet(facet, matrix, this.eyeInBody);
    }
    this.surfaces.glow = 0;
  }

  private layFacet(facet: number, objectToScreen: Mat4, eye: Float64Array): void {
    const { numbers } = this.stage;
    const surface = surfaceOf(this.stage, facet);
    const height = heightOver(numbers, facet + PLANE, eye);
    if (!((surface.twoSided ? Math.abs(height) : height) > EDGE_ON)) return;
    const clipped = project(this.pass, numbers, facet + POINTS, numbers[facet + CORNERS] | 0, objectToScreen);
    if (!clipped) return;
    if (height < 0) reverseOutline(this.pass.heap.f64, clipped);
    this.surfaces.paint(
      surface,
      clipped,
      objectToScreen,
      surface.material.opacity < 1 ? at.GLASS_LAYER : at.SOLID_LAYER,
    );
  }
}
