// What the object drawers hand to the painter. Each keeps one of these and refills it, so a frame allocates nothing.

import type { Basis } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import { scratchVector } from '../../math/vec3.ts';
import type { Color } from '../../world/world.ts';
import type { Blend, Paint, Painter } from './painter.ts';

const corners = new Float64Array(12);

export function blankBasis(): Basis {
  return { P: scratchVector(), S: scratchVector(), T: scratchVector() };
}

export function blankPaint(name: string, blend: Blend, depthBias = 1): Paint {
  const texture = { width: 1, height: 1, pixels: new Uint32Array(1) };
  return {
    name,
    texture,
    wraps: false,
    blend,
    opacity: 1,
    tint: scratchVector(1, 1, 1),
    shade: scratchVector(1, 0, 0),
    depthBias,
  };
}

export function setColor(out: Color, red: number, green: number, blue: number): Color {
  out[0] = red;
  out[1] = green;
  out[2] = blue;
  return out;
}

/** Paints one repeat of a basis, if it is seen from the side on which it is not mirrored. */
export function paintRepeat(painter: Painter, basis: Basis, objectToClip: Mat4, paint: Paint): void {
  const { P, S, T } = basis;
  for (let axis = 0; axis < 3; axis++) {
    corners[axis] = P[axis];
    corners[3 + axis] = P[axis] + T[axis];
    corners[6 + axis] = P[axis] + T[axis] + S[axis];
    corners[9 + axis] = P[axis] + S[axis];
  }
  painter.paint(corners, 4, basis, objectToClip, paint);
}
