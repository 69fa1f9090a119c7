// Builds the camera's axes and its view-projection matrix from a `View`.
import { identity, type Mat4 } from '../math/mat4.ts';
import { dot, RADIANS_PER_DEGREE, type Vec3 } from '../math/vec3.ts';
import type { View } from './scene.ts';

/** The position, orientation and projection with which a frame is drawn. It is derived from a `View`. */
export interface Camera {
  /** The camera's position in the world, in metres. */
  eye: Vec3;
  /** The unit vector along the line of sight. */
  forward: Vec3;
  /** The unit vector that points to the right of the screen. */
  right: Vec3;
  /** The unit vector that points to the top of the screen. */
  up: Vec3;
  /** The view-projection matrix. In clip space, w is the distance in metres along `forward`. */
  worldToClip: Mat4;
}

/**
 * The near plane's distance, in metres. It affects only clip-space z, which the renderer never uses: the renderer clips
 * to the four side planes of the frustum alone, and those meet at the eye.
 */
const NEAR = 0.01;

/** Returns a placeholder camera, to pass to `cameraOf` as `out`. */
export function emptyCamera(): Camera {
  return { eye: [0, 0, 0], forward: [1, 0, 0], right: [0, -1, 0], up: [0, 0, 1], worldToClip: identity() };
}

/** Sets `out` to the camera for a view, and returns it. `aspect` is the frame's width divided by its height. */
export function cameraOf(view: View, aspect: number, out: Camera = emptyCamera()): Camera {
  const { eye, forward, right, up, worldToClip: m } = out;
  const cosYaw = Math.cos(view.yaw * RADIANS_PER_DEGREE);
  const sinYaw = Math.sin(view.yaw * RADIANS_PER_DEGREE);
  const cosPitch = Math.cos(view.pitch * RADIANS_PER_DEGREE);
  const sinPitch = Math.sin(view.pitch * RADIANS_PER_DEGREE);
  const cosRoll = Math.cos((view.roll ?? 0) * RADIANS_PER_DEGREE);
  const sinRoll = Math.sin((view.roll ?? 0) * RADIANS_PER_DEGREE);
  const focalLength = 1 / Math.tan((view.fov / 2) * RADIANS_PER_DEGREE);
  for (let axis = 0; axis < 3; axis++) {
    const ahead = axis === 0 ? cosYaw : axis === 1 ? sinYaw : 0;
    const side = axis === 0 ? sinYaw : axis === 1 ? -cosYaw : 0;
    const above = axis === 2 ? cosPitch : -ahead * sinPitch;
    eye[axis] = view.eye[axis];
    forward[axis] = axis === 2 ? sinPitch : ahead * cosPitch;
    right[axis] = side * cosRoll - above * sinRoll;
    up[axis] = above * cosRoll + side * sinRoll;
    m[axis * 4] = right[axis] * focalLength;
    m[axis * 4 + 1] = up[axis] * focalLength * aspect;
    m[axis * 4 + 2] = m[axis * 4 + 3] = forward[axis];
  }
  m[12] = -dot(right, eye) * focalLength;
  m[13] = -dot(up, eye) * focalLength * aspect;
  m[15] = -dot(forward, eye);
  m[14] = m[15] - 2 * NEAR;
  return out;
}

/**
 * Sets `out` to `toClip` combined with the viewport transform. With the result, x/w and y/w are in pixels from the top
 * left corner, and texture gradients that are computed from it are per pixel.
 */
export function screenMatrixOf(toClip: Mat4, width: number, height: number, out: Mat4): Mat4 {
  for (let column = 0; column < 16; column += 4) {
    const w = toClip[column + 3];
    out[column] = ((w + toClip[column]) * width) / 2;
    out[column + 1] = ((w - toClip[column + 1]) * height) / 2;
    out[column + 2] = toClip[column + 2];
    out[column + 3] = w;
  }
  return out;
}
