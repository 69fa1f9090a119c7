// Reads colours from the keys of a .map's entities, and finds the mean colour of a texture.

import { scale, type Vec3, vec3 } from '../math/vec3.ts';
import { memoizeByIdentity } from '../util/memo.ts';
import type { Texture } from '../world/texture.ts';
import { type MapEntity, vectorOf } from './map-file.ts';

const WHITE: Vec3 = [1, 1, 1];

/**
 * Returns the colour in the first of the named keys that is set, with channels from 0 to 1. The key may use the range 0
 * to 1 or 0 to 255. The default is white.
 */
export function colorOf(entity: MapEntity, ...names: string[]): Vec3 {
  const color = vectorOf(entity, ...names) ?? WHITE;
  const maxChannel = Math.max(...color);
  // Map editors write black when no colour was chosen.
  if (maxChannel <= 0) return WHITE;
  return maxChannel > 1 ? scale(color, 1 / 255) : color;
}

/**
 * Returns the mean colour of a texture, with channels from 0 to 1. It ignores transparent texels, and also pure black,
 * which means transparent in Quake's sky textures.
 */
export const meanColorOf = memoizeByIdentity(({ pixels }: Texture): Vec3 => {
  const sum = vec3(0, 0, 0);
  let count = 0;
  for (let i = 0; i < pixels.length; i++) {
    if ((pixels[i] & 0xffffff) === 0 || pixels[i] >>> 24 === 0) continue;
    for (let channel = 0; channel < 3; channel++) sum[channel] += (pixels[i] >> (8 * channel)) & 255;
    count++;
  }
  return scale(sum, 1 / (255 * Math.max(count, 1)));
});
