// Draws sprites as billboards, from back to front so that each blends over the ones behind it.
import { boundsOf } from '../../math/bounds.ts';
import type { Basis } from '../../math/mapping.ts';
import { distance, scratchVector, type Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Sprite } from '../../scene/scene.ts';
import { defaultPaint, emptyBasis, paintQuad, setColor } from './paint-helpers.ts';
import type { PolygonPainter } from './polygon-painter.ts';

/** Consecutive sprites within this many metres, such as the drops of a splash, share one sample of the light. */
const SHARED_LIGHT_RADIUS = 0.6;
/** A sprite's `lift` never moves its depth more than this fraction of the way to the eye. */
const MAX_LIFT_FRACTION = 0.75;

/** Sprites in drawing order: their indices in the scene's list, and their distances from the eye. */
interface SpriteOrder {
  indices: Int32Array;
  distances: Float64Array;
}

// Scratch space.
const order: SpriteOrder = { indices: new Int32Array(256), distances: new Float64Array(256) };
const box = boundsOf([]);
const light = scratchVector();
const lightPoint: Vec3 = [Infinity, 0, 0];
const basis = emptyBasis();
const paint = defaultPaint('sprite', 'alpha');

/** Draws the sprites in the cells that the portal walk reached. It does not reorder `sprites`. */
export function drawSprites(painter: PolygonPainter, sprites: Sprite[]): void {
  const count = sortVisibleSprites(painter, sprites, order);
  lightPoint[0] = Infinity;
  for (let i = 0; i < count; i++) {
    const sprite = sprites[order.indices[i]];
    const eyeDistance = order.distances[i];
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
    paint.opacity = Math.min(sprite.opacity, 1);
    paint.depthBias = 1 / (1 - Math.min((sprite.lift ?? 0) / eyeDistance, MAX_LIFT_FRACTION));
    paintQuad(painter, basis, painter.camera.worldToClip, paint);
  }
}

/** Writes the sprites that may be visible to `out`, furthest first, and returns their number. */
function sortVisibleSprites(painter: PolygonPainter, sprites: Sprite[], out: SpriteOrder): number {
  if (out.indices.length < sprites.length) {
    out.indices = new Int32Array(sprites.length * 2);
    out.distances = new Float64Array(sprites.length * 2);
  }
  const { indices, distances } = out;
  let count = 0;
  for (let index = 0; index < sprites.length; index++) {
    const { at, width, height, opacity } = sprites[index];
    const radius = Math.sqrt(width * width + height * height) / 2;
    for (let axis = 0; axis < 3; axis++) {
      box.min[axis] = at[axis] - radius;
      box.max[axis] = at[axis] + radius;
    }
    const eyeDistance = distance(at, painter.camera.eye);
    if (!(opacity > 0 && eyeDistance > 0 && painter.touchesVisibleCell(box))) continue;
    // Few sprites are visible at once, and an insertion sort is stable and allocates nothing.
    let slot = count++;
    for (; slot > 0 && distances[slot - 1] < eyeDistance; slot--) {
      indices[slot] = indices[slot - 1];
      distances[slot] = distances[slot - 1];
    }
    indices[slot] = index;
    distances[slot] = eyeDistance;
  }
  return count;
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
