// From a view to the matrices that project the world.
import { identity, type Mat4 } from '../math/mat4.ts';
import { dot, RADIANS_PER_DEGREE, type Vec3 } from '../math/vec3.ts';
import type { View } from './scene.ts';

/** Where a frame is seen from. */
export interface Camera {
  eye: Vec3;
  forward: Vec3;
  right: Vec3;
  up: Vec3;
  worldToClip: Mat4;
}

/** Only clip-space z depends on it, which the renderer never uses: the four sides of the view meet at the eye. */
const NEAR = 0.01;

export function emptyCamera(): Camera {
  return { eye: [0, 0, 0], forward: [1, 0, 0], right: [0, -1, 0], up: [0, 0, 1], worldToClip: identity() };
}

/** `aspect` is width over height. */
export function cameraOf(view: View, aspect: number, out: Camera = emptyCamera()): Camera {
  const { eye, forward, right, up, worldToClip: m } = out;
  const cosYaw = Math.cos(view.yaw * RADIANS_PER_DEGREE);
  const sinYaw = Math.sin(view.yaw * RADIANS_PER_DEGREE);
  const cosPitch = Math.cos(view.pitch * RADIANS_PER_DEGREE);
  const sinPitch = Math.sin(view.pitch * RADIANS_PER_DEGREE);
  const cosRoll = Math.cos((view.roll ?? 0) * RADIANS_PER_DEGREE);
  const sinRoll = Math.sin((view.roll ?? 0) * RADIANS_PER_DEGREE);
  const zoom = 1 / Math.tan((view.fov / 2) * RADIANS_PER_DEGREE);
  for (let axis = 0; axis < 3; axis++) {
    const ahead = axis === 0 ? cosYaw : axis === 1 ? sinYaw : 0;
    const side = axis === 0 ? sinYaw : axis === 1 ? -cosYaw : 0;
    const above = axis === 2 ? cosPitch : -ahead * sinPitch;
    eye[axis] = view.eye[axis];
    forward[axis] = axis === 2 ? sinPitch : ahead * cosPitch;
    right[axis] = side * cosRoll - above * sinRoll;
    up[axis] = above * cosRoll + side * sinRoll;
    m[axis * 4] = right[axis] * zoom;
    m[axis * 4 + 1] = up[axis] * zoom * aspect;
    m[axis * 4 + 2] = m[axis * 4 + 3] = forward[axis];
  }
  m[12] = -dot(right, eye) * zoom;
  m[13] = -dot(up, eye) * zoom * aspect;
  m[15] = -dot(forward, eye);
  m[14] = m[15] - 2 * NEAR;
  return out;
}

/** Folds the viewport into a matrix, so that x/w and y/w are in pixels from the top left, and so are its gradients. */
export function toScreen(toClip: Mat4, width: number, height: number, out: Mat4): Mat4 {
  for (let column = 0; column < 16; column += 4) {
    const w = toClip[column + 3];
    out[column] = ((w + toClip[column]) * width) / 2;
    out[column + 1] = ((w - toClip[column + 1]) * height) / 2;
    out[column + 2] = toClip[column + 2];
    out[column + 3] = w;
  }
  return out;
}
