// Colours as a .map's keys and textures give them.

import { scale, type Vec3, vec3 } from '../math/vec3.ts';
import type { Texture } from '../world/texture.ts';
import { type MapEntity, vectorOf } from './map-file.ts';

const WHITE: Vec3 = [1, 1, 1];

/** The first of these keys as a colour from 0 to 1, whether it is written so or from 0 to 255. */
export function colorOf(entity: MapEntity, ...names: string[]): Vec3 {
  const color = vectorOf(entity, ...names) ?? WHITE;
  const most = Math.max(...color);
  // Editors write black for a colour that was never picked.
  if (most <= 0) return WHITE;
  return most > 1 ? scale(color, 1 / 255) : color;
}

/** The mean of an image's texels but for holes and pure black, which is a hole in Quake's skies. */
export function meanColorOf({ pixels }: Texture): Vec3 {
  const sum = vec3(0, 0, 0);
  let count = 0;
  for (let i = 0; i < pixels.length; i++) {
    if ((pixels[i] & 0xffffff) === 0 || pixels[i] >>> 24 === 0) continue;
    for (let channel = 0; channel < 3; channel++) sum[channel] += (pixels[i] >> (8 * channel)) & 255;
    count++;
  }
  return scale(sum, 1 / (255 * Math.max(count, 1)));
}
