// Helpers for the code that calls a `PolygonPainter`. Each caller reuses one basis and one paint, so that a frame
// allocates nothing.

import type { Basis } from '../../math/mapping.ts';
import type { Mat4 } from '../../math/mat4.ts';
import { scratchVector } from '../../math/vec3.ts';
import type { Color } from '../../world/world.ts';
import type { Blend, Paint, PolygonPainter } from './polygon-painter.ts';

// Scratch space.
const quadVertices = new Float64Array(12);

export function emptyBasis(): Basis {
  return { P: scratchVector(), S: scratchVector(), T: scratchVector() };
}

export function defaultPaint(name: string, blend: Blend, depthBias = 1): Paint {
  const texture = { width: 1, height: 1, pixels: new Uint32Array(1) };
  return {
    name,
    texture,
    wrap: ['clamp', 'clamp'],
    blend,
    opacity: 1,
    tint: scratchVector(1, 1, 1),
    shade: scratchVector(1, 0, 0),
    colors: null,
    depthBias,
  };
}

export function setColor(out: Color, red: number, green: number, blue: number): Color {
  out[0] = red;
  out[1] = green;
  out[2] = blue;
  return out;
}

/** Paints the parallelogram where s and t run from 0 to 1. Its back, where the texture is mirrored, is culled. */
export function paintQuad(painter: PolygonPainter, basis: Basis, objectToClip: Mat4, paint: Paint): void {
  const { P, S, T } = basis;
  for (let axis = 0; axis < 3; axis++) {
    quadVertices[axis] = P[axis];
    quadVertices[3 + axis] = P[axis] + T[axis];
    quadVertices[6 + axis] = P[axis] + T[axis] + S[axis];
    quadVertices[9 + axis] = P[axis] + S[axis];
  }
  painter.paint(quadVertices, 4, basis, objectToClip, paint);
}
