// Draws a 2D interface on its plane. panel-pointer.ts finds the place under the pointer from the same basis.

import type { Illumination } from '../../light/illumination.ts';
import { boundsOf } from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import { transformDirection, transformPoint } from '../../math/mat4.ts';
import { scratchVector } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { ScenePanel } from '../../scene/scene.ts';
import type { Painter } from './painter.ts';
import { blankBasis, blankPaint, paintRepeat, setColor } from './paints.ts';
import { lightAndKey, shadeOf } from './shading.ts';

/** A panel may lie in the very plane of its wall. */
const PANEL_DEPTH_BIAS = 1.002;
/** Its light is taken this many metres before it, clear of that wall. */
const LIGHT_STANDOFF = 0.1;
/** More light than this would bleach what is written on it. */
const BRIGHTEST = 1.15;

const box = boundsOf([]);
const front = scratchVector();
const key = scratchVector();
const moved = blankBasis();
const paint = blankPaint('panel', 'cutout', PANEL_DEPTH_BIAS);

/** Draws a panel, if the portal walk reached it. Texels of alpha 0 are holes. */
export function drawPanel(painter: Painter, { texture, basis, matrix, glow }: ScenePanel): void {
  if (matrix) {
    transformPoint(matrix, basis.P, moved.P);
    transformDirection(matrix, basis.S, moved.S);
    transformDirection(matrix, basis.T, moved.T);
  }
  const placed = matrix ? moved : basis;
  const { P, S, T } = placed;
  for (let axis = 0; axis < 3; axis++) {
    const middle = P[axis] + (S[axis] + T[axis]) / 2;
    const reach = (Math.abs(S[axis]) + Math.abs(T[axis])) / 2 + LIGHT_STANDOFF;
    box.min[axis] = middle - reach;
    box.max[axis] = middle + reach;
    front[axis] = middle;
  }
  if (!painter.reaches(box)) return;
  if (painter.light) lightPanel(painter.light, painter.camera, placed, glow);
  else setColor(paint.tint, 1, 1, 1);
  paint.texture = texture;
  paintRepeat(painter, placed, painter.camera.worldToClip, paint);
}

/** Sets the paint's tint, for the panel whose middle is in `front`. */
function lightPanel(illumination: Illumination, camera: Camera, { S, T }: Basis, glow: number): void {
  const x = T[1] * S[2] - T[2] * S[1];
  const y = T[2] * S[0] - T[0] * S[2];
  const z = T[0] * S[1] - T[1] * S[0];
  const area = Math.sqrt(x * x + y * y + z * z) || 1;
  front[0] += (x / area) * LIGHT_STANDOFF;
  front[1] += (y / area) * LIGHT_STANDOFF;
  front[2] += (z / area) * LIGHT_STANDOFF;
  lightAndKey(illumination, camera, front, paint.tint, key);
  const shade = shadeOf((x * key[0] + y * key[1] + z * key[2]) / area);
  const gain = Math.min(shade, BRIGHTEST / Math.max(paint.tint[0], paint.tint[1], paint.tint[2]));
  for (let channel = 0; channel < 3; channel++) paint.tint[channel] = Math.max(paint.tint[channel] * gain, glow);
}
