// Draws a panel: a 2D interface on a plane in the world. scene/panel-pointer.ts uses the same basis to find the texel
// under the pointer.

import type { Illumination } from '../../light/illumination.ts';
import { boundsOf } from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import { transformDirection, transformPoint } from '../../math/mat4.ts';
import { scratchVector } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { ScenePanel } from '../../scene/scene.ts';
import type { Color } from '../../world/world.ts';
import { defaultPaint, emptyBasis, paintQuad, setColor } from './paint-helpers.ts';
import type { PolygonPainter } from './polygon-painter.ts';
import { sampleKeyLight, shadeOf } from './shading.ts';

/** Prevents z-fighting, because a panel may lie exactly in the plane of its wall. */
const PANEL_DEPTH_BIAS = 1.002;
/** The light is sampled this many metres in front of the panel, clear of the wall. */
const LIGHT_OFFSET = 0.1;
/** Brighter light would wash out the panel's text. */
const MAX_LIGHT = 1.15;

// Scratch space.
const box = boundsOf([]);
const samplePoint = scratchVector();
const key = scratchVector();
const movedBasis = emptyBasis();
const paint = defaultPaint('panel', 'cutout', PANEL_DEPTH_BIAS);

/** Draws a panel, if it is in a cell that the portal walk reached. Texels with an alpha of 0 are holes. */
export function drawPanel(painter: PolygonPainter, { texture, basis, matrix, glow }: ScenePanel): void {
  if (matrix) {
    transformPoint(matrix, basis.P, movedBasis.P);
    transformDirection(matrix, basis.S, movedBasis.S);
    transformDirection(matrix, basis.T, movedBasis.T);
  }
  const worldBasis = matrix ? movedBasis : basis;
  const { P, S, T } = worldBasis;
  for (let axis = 0; axis < 3; axis++) {
    const middle = P[axis] + (S[axis] + T[axis]) / 2;
    const halfSize = (Math.abs(S[axis]) + Math.abs(T[axis])) / 2 + LIGHT_OFFSET;
    box.min[axis] = middle - halfSize;
    box.max[axis] = middle + halfSize;
  }
  if (!painter.touchesVisibleCell(box)) return;
  if (painter.light) lightPanel(painter.light, painter.camera, worldBasis, glow, paint.tint);
  else setColor(paint.tint, 1, 1, 1);
  paint.texture = texture;
  paintQuad(painter, worldBasis, painter.camera.worldToClip, paint);
}

/** Writes the light on a panel to `outTint`. No channel is darker than `glow`. */
function lightPanel(
  illumination: Illumination,
  camera: Camera,
  { P, S, T }: Basis,
  glow: number,
  outTint: Color,
): void {
  const x = T[1] * S[2] - T[2] * S[1];
  const y = T[2] * S[0] - T[0] * S[2];
  const z = T[0] * S[1] - T[1] * S[0];
  const area = Math.sqrt(x * x + y * y + z * z) || 1;
  for (let axis = 0; axis < 3; axis++) samplePoint[axis] = P[axis] + (S[axis] + T[axis]) / 2;
  samplePoint[0] += (x / area) * LIGHT_OFFSET;
  samplePoint[1] += (y / area) * LIGHT_OFFSET;
  samplePoint[2] += (z / area) * LIGHT_OFFSET;
  sampleKeyLight(illumination, camera, samplePoint, outTint, key);
  const shade = shadeOf((x * key[0] + y * key[1] + z * key[2]) / area);
  const gain = Math.min(shade, MAX_LIGHT / Math.max(outTint[0], outTint[1], outTint[2]));
  for (let channel = 0; channel < 3; channel++) outTint[channel] = Math.max(outTint[channel] * gain, glow);
}
