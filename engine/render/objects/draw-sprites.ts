// Draws sprites as billboards.
import { boundsOf } from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import { clamp } from '../../math/scalar.ts';
import { distance, scratchVector, type Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Sprite } from '../../scene/scene.ts';
import { defaultPaint, emptyBasis, paintQuad, setColor } from './paint-helpers.ts';
import type { PolygonPainter } from './polygon-painter.ts';

/** Consecutive sprites within this many metres, such as the drops of a splash, share one sample of the light. */
const SHARED_LIGHT_RADIUS = 0.6;
/** A sprite's `lift` never moves its depth more than this fraction of the way to the eye. */
const MAX_LIFT_FRACTION = 0.75;
/**
 * Fog never hides anything completely, so a bright flame would remain as a speck long after the dimmer walls around it
 * have gone. Sprites therefore also fade out, from this multiple of the fog's distance to twice as far.
 */
const FADE_FOG_DISTANCES = 8;

// Scratch space.
const box = boundsOf([]);
const light = scratchVector();
const lightPoint: Vec3 = [Infinity, 0, 0];
const basis = emptyBasis();
const paint = defaultPaint('sprite', 'alpha');

/** Draws the sprites in the cells that the portal walk reached. */
export function drawSprites(painter: PolygonPainter, sprites: Sprite[]): void {
  const { fogDistance } = painter;
  lightPoint[0] = Infinity;
  for (let i = 0; i < sprites.length; i++) {
    const sprite = sprites[i];
    const eyeDistance = distance(sprite.at, painter.camera.eye);
    const fade = fogDistance > 0 ? clamp(2 - eyeDistance / (FADE_FOG_DISTANCES * fogDistance), 0, 1) : 1;
    paint.opacity = Math.min(sprite.opacity, 1) * fade;
    if (!(paint.opacity > 0 && eyeDistance > 0 && mayBeVisible(painter, sprite))) continue;
    writeBillboardBasis(sprite, painter.camera, basis);
    setColor(paint.tint, sprite.tint[0], sprite.tint[1], sprite.tint[2]);
    if (sprite.lit && painter.light) {
      if (distance(sprite.at, lightPoint) > SHARED_LIGHT_RADIUS) {
        painter.light.lightAt(setColor(lightPoint, sprite.at[0], sprite.at[1], sprite.at[2]), light);
      }
      for (let channel = 0; channel < 3; channel++) paint.tint[channel] *= light[channel];
    }
    paint.texture = sprite.texture;
    paint.blend = sprite.blend;
    paint.depthBias = 1 / (1 - Math.min((sprite.lift ?? 0) / eyeDistance, MAX_LIFT_FRACTION));
    paintQuad(painter, basis, painter.camera.worldToClip, paint);
  }
}

function mayBeVisible(painter: PolygonPainter, { at, width, height }: Sprite): boolean {
  const radius = Math.sqrt(width * width + height * height) / 2;
  for (let axis = 0; axis < 3; axis++) {
    box.min[axis] = at[axis] - radius;
    box.max[axis] = at[axis] + radius;
  }
  return painter.touchesVisibleCell(box);
}

/**
 * Writes a basis that faces the eye's position, not the screen's plane, so that a flame leans with the torch below it.
 */
function writeBillboardBasis({ at, width, height }: Sprite, { eye, right }: Camera, out: Basis): void {
  const { P, S, T } = out;
  const x = at[0] - eye[0];
  const y = at[1] - eye[1];
  const z = at[2] - eye[2];
  const groundDistance = Math.sqrt(x * x + y * y);
  const rightX = groundDistance > 1e-6 ? y / groundDistance : right[0];
  const rightY = groundDistance > 1e-6 ? -x / groundDistance : right[1];
  const heightScale = height / Math.sqrt(groundDistance * groundDistance + z * z);
  S[0] = rightX * width;
  S[1] = rightY * width;
  S[2] = 0;
  T[0] = -z * rightY * heightScale;
  T[1] = z * rightX * heightScale;
  T[2] = -groundDistance * heightScale;
  for (let axis = 0; axis < 3; axis++) P[axis] = at[axis] - (S[axis] + T[axis]) / 2;
}
