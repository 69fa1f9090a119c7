// Between the world and the page, for one frame. Places on the page are in CSS pixels from the picture's top left.
import type { Aim } from '../../../edit/handles.ts';
import { addScaled, dot, lerp, normalize, RADIANS_PER_DEGREE, subtract, type Vec3 } from '../../../math/vec3.ts';
import type { Frame } from '../../../render/frame.ts';
import type { Camera } from '../../../scene/camera.ts';
import { cameraOf } from '../../../scene/camera.ts';
import type { View } from '../../../scene/scene.ts';

export type Pixel = [x: number, y: number];

/** In metres: lines are cut this far in front of the eye. */
const NEAR = 0.05;
/** In metres: a marker this far behind what is drawn still shows, as a lamp inside its own lantern must. */
const MARKER_LIFT = 0.4;

export class Projection {
  readonly camera: Camera;
  /** The pixels that a metre spans at a depth of one metre. */
  readonly focal: number;

  constructor(
    view: View,
    readonly frame: Frame,
    readonly width: number,
    readonly height: number,
  ) {
    this.camera = cameraOf(view, width / height);
    this.focal = width / 2 / Math.tan((view.fov / 2) * RADIANS_PER_DEGREE);
  }

  depthOf(point: Vec3): number {
    return dot(subtract(point, this.camera.eye), this.camera.forward);
  }

  /** Null behind the eye. */
  pixelOf(point: Vec3): Pixel | null {
    return this.depthOf(point) < NEAR ? null : this.project(point);
  }

  /** The ends of the part of a line that is in front of the eye. */
  segmentOf(a: Vec3, b: Vec3): [Pixel, Pixel] | null {
    const [depthA, depthB] = [this.depthOf(a), this.depthOf(b)];
    if (depthA < NEAR && depthB < NEAR) return null;
    const cut = lerp(a, b, (NEAR - depthA) / (depthB - depthA));
    return [this.project(depthA < NEAR ? cut : a), this.project(depthB < NEAR ? cut : b)];
  }

  /** The part of a polygon that is in front of the eye. */
  outlineOf(polygon: Vec3[]): Pixel[] {
    return polygon.flatMap((corner, index) => this.segmentOf(corner, polygon[(index + 1) % polygon.length]) ?? []);
  }

  /** Whether a point is in the picture, and at least `margin` pixels from its edges. */
  frames(point: Vec3, margin = 0): boolean {
    const [x, y] = this.pixelOf(point) ?? [-1, -1];
    return x >= margin && y >= margin && x < this.width - margin && y < this.height - margin;
  }

  /** Whether a point is in the picture, with nothing drawn well in front of it. */
  sees(point: Vec3): boolean {
    return (
      this.frames(point) &&
      (this.depthOf(point) - MARKER_LIFT) * this.frame.depth[this.indexOf(this.project(point))] < 1
    );
  }

  /** Where a place on the page is in the frame's arrays. */
  indexOf([x, y]: Pixel): number {
    const { width, height } = this.frame;
    return Math.floor((y * height) / this.height) * width + Math.floor((x * width) / this.width);
  }

  aimAt([x, y]: Pixel): Aim {
    const { eye, forward, right, up } = this.camera;
    const across = addScaled(forward, right, (x - this.width / 2) / this.focal);
    return { from: eye, along: normalize(addScaled(across, up, (this.height / 2 - y) / this.focal)) };
  }

  private project(point: Vec3): Pixel {
    const { eye, right, up } = this.camera;
    const offset = subtract(point, eye);
    const zoom = this.focal / this.depthOf(point);
    return [this.width / 2 + dot(offset, right) * zoom, this.height / 2 - dot(offset, up) * zoom];
  }
}
