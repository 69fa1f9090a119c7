// Draws sprites, from back to front so that each blends over those behind it.
import { boundsOf } from '../../math/bounds.ts';
import { distance, scratchVector, type Vec3 } from '../../math/vec3.ts';
import type { Camera } from '../../scene/camera.ts';
import type { Sprite } from '../../scene/scene.ts';
import type { Painter } from './painter.ts';
import { blankBasis, blankPaint, paintRepeat, setColor } from './paints.ts';

/** Sprites within this many metres share one sample of the light: the drops of a splash need not each ask. */
const SHARED_LIGHT_REACH = 0.6;
/** A lift never takes a sprite more than this share of the way to the eye. */
const MAX_LIFT_SHARE = 0.75;

let order = new Int32Array(256);
let ranges = new Float64Array(256);
const box = boundsOf([]);
const light = scratchVector();
const litAt: Vec3 = [Infinity, 0, 0];
const basis = blankBasis();
const paint = blankPaint('sprite', 'alpha');

/** Draws the sprites that the portal walk reached. The list is left as it is. */
export function drawSprites(painter: Painter, sprites: Sprite[]): void {
  const count = sortSeen(painter, sprites);
  litAt[0] = Infinity;
  for (let i = 0; i < count; i++) {
    const sprite = sprites[order[i]];
    const range = ranges[i];
    faceEye(sprite, painter.camera);
    setColor(paint.tint, sprite.tint[0], sprite.tint[1], sprite.tint[2]);
    if (sprite.lit && painter.light) {
      if (distance(sprite.at, litAt) > SHARED_LIGHT_REACH) {
        painter.light.lightAt(setColor(litAt, sprite.at[0], sprite.at[1], sprite.at[2]), light);
      }
      for (let channel = 0; channel < 3; channel++) paint.tint[channel] *= light[channel];
    }
    paint.texture = sprite.texture;
    paint.blend = sprite.blend;
    paint.opacity = Math.min(sprite.opacity, 1);
    paint.depthBias = 1 / (1 - Math.min((sprite.lift ?? 0) / range, MAX_LIFT_SHARE));
    paintRepeat(painter, basis, painter.camera.worldToClip, paint);
  }
}

/** Fills `order` and `ranges` with the sprites that may be seen, furthest first, and counts them. */
function sortSeen(painter: Painter, sprites: Sprite[]): number {
  if (order.length < sprites.length) {
    order = new Int32Array(sprites.length * 2);
    ranges = new Float64Array(sprites.length * 2);
  }
  let count = 0;
  for (let index = 0; index < sprites.length; index++) {
    const { at, width, height, opacity } = sprites[index];
    const reach = Math.sqrt(width * width + height * height) / 2;
    for (let axis = 0; axis < 3; axis++) {
      box.min[axis] = at[axis] - reach;
      box.max[axis] = at[axis] + reach;
    }
    const range = distance(at, painter.camera.eye);
    if (!(opacity > 0 && range > 0 && painter.reaches(box))) continue;
    // Few are seen at once, and an insertion sort is stable and needs no memory.
    let slot = count++;
    for (; slot > 0 && ranges[slot - 1] < range; slot--) {
      order[slot] = order[slot - 1];
      ranges[slot] = ranges[slot - 1];
    }
    order[slot] = index;
    ranges[slot] = range;
  }
  return count;
}

/** Turns the basis to the eye itself and not to the screen, so that a flame leans with the torch below it. */
function faceEye({ at, width, height }: Sprite, { eye, right }: Camera): void {
  const { P, S, T } = basis;
  const x = at[0] - eye[0];
  const y = at[1] - eye[1];
  const z = at[2] - eye[2];
  const level = Math.sqrt(x * x + y * y);
  const rightX = level > 1e-6 ? y / level : right[0];
  const rightY = level > 1e-6 ? -x / level : right[1];
  const down = height / Math.sqrt(level * level + z * z);
  S[0] = rightX * width;
  S[1] = rightY * width;
  S[2] = 0;
  T[0] = -z * rightY * down;
  T[1] = z * rightX * down;
  T[2] = -level * down;
  for (let axis = 0; axis < 3; axis++) P[axis] = at[axis] - (S[axis] + T[axis]) / 2;
}
