// Converts between world positions and viewport positions, for one frame.
import type { PointerRay } from '../../../edit/handles.ts';
import { addScaled, dot, lerp, normalize, RADIANS_PER_DEGREE, subtract, type Vec3 } from '../../../math/vec3.ts';
import type { Frame } from '../../../render/frame.ts';
import type { Camera } from '../../../scene/camera.ts';
import { cameraOf } from '../../../scene/camera.ts';
import type { View } from '../../../scene/scene.ts';

/** A position in CSS pixels from the viewport's top left corner. The frame may have a different resolution. */
export type ViewportPoint = [x: number, y: number];

/** Lines are clipped at this distance in front of the eye, in metres. */
const NEAR = 0.05;
/** A marker stays visible up to this many metres behind a surface, so that a light shows inside its own lantern. */
const MARKER_DEPTH_BIAS = 0.4;

export class Projection {
  readonly camera: Camera;
  /** The length in pixels of one metre at a depth of one metre. */
  readonly focalLength: number;

  constructor(
    view: View,
    readonly frame: Frame,
    readonly width: number,
    readonly height: number,
  ) {
    this.camera = cameraOf(view, width / height);
    this.focalLength = width / 2 / Math.tan((view.fov / 2) * RADIANS_PER_DEGREE);
  }

  /** Returns a point's distance in metres along the line of sight. It is negative behind the eye. */
  depthOf(point: Vec3): number {
    return dot(subtract(point, this.camera.eye), this.camera.forward);
  }

  /** Returns a point's position in the viewport, or null if it is behind the near plane. */
  pixelOf(point: Vec3): ViewportPoint | null {
    return this.depthOf(point) < NEAR ? null : this.project(point);
  }

  /** Clips a segment to the near plane and returns its projected ends, or null if all of it is behind the plane. */
  segmentOf(a: Vec3, b: Vec3): [ViewportPoint, ViewportPoint] | null {
    const [depthA, depthB] = [this.depthOf(a), this.depthOf(b)];
    if (depthA < NEAR && depthB < NEAR) return null;
    const cut = lerp(a, b, (NEAR - depthA) / (depthB - depthA));
    return [this.project(depthA < NEAR ? cut : a), this.project(depthB < NEAR ? cut : b)];
  }

  /** Clips a polygon to the near plane, and returns its projected outline. */
  outlineOf(polygon: Vec3[]): ViewportPoint[] {
    return polygon.flatMap((corner, index) => this.segmentOf(corner, polygon[(index + 1) % polygon.length]) ?? []);
  }

  /** Returns whether a point is inside the viewport, and at least `margin` pixels from its edges. */
  isOnScreen(point: Vec3, margin = 0): boolean {
    const [x, y] = this.pixelOf(point) ?? [-1, -1];
    return x >= margin && y >= margin && x < this.width - margin && y < this.height - margin;
  }

  /** Returns whether a point is inside the viewport and passes the depth test, with `MARKER_DEPTH_BIAS`. */
  isVisible(point: Vec3): boolean {
    return (
      this.isOnScreen(point) &&
      (this.depthOf(point) - MARKER_DEPTH_BIAS) * this.frame.depth[this.frameIndexOf(this.project(point))] < 1
    );
  }

  /** Returns the index of a viewport position in the frame's pixel and depth arrays. */
  frameIndexOf([x, y]: ViewportPoint): number {
    const { width, height } = this.frame;
    return Math.floor((y * height) / this.height) * width + Math.floor((x * width) / this.width);
  }

  /** Returns the ray from the eye through a viewport position. */
  rayThrough([x, y]: ViewportPoint): PointerRay {
    const { eye, forward, right, up } = this.camera;
    const across = addScaled(forward, right, (x - this.width / 2) / this.focalLength);
    return { from: eye, along: normalize(addScaled(across, up, (this.height / 2 - y) / this.focalLength)) };
  }

  private project(point: Vec3): ViewportPoint {
    const { eye, right, up } = this.camera;
    const offset = subtract(point, eye);
    const zoom = this.focalLength / this.depthOf(point);
    return [this.width / 2 + dot(offset, right) * zoom, this.height / 2 - dot(offset, up) * zoom];
  }
}
