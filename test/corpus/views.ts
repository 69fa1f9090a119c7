// Views whose expected pixels are known, and the rule that decides whether a probed pixel is correct.
import { seededRandom } from '../../engine/math/scalar.ts';
import { add, addScaled, cross, direction, normalize, type Vec3 } from '../../engine/math/vec3.ts';
import { type Answer, castAtBrushes, type RawMap } from './raw-brushes.ts';

export interface KnownView {
  eye: Vec3;
  yaw: number;
  pitch: number;
  fov: number;
  size: [number, number];
  pixels: [number, number][];
  expected: Answer[];
}

export interface Probed {
  material: string;
  distance: number;
  s: number;
  t: number;
  textureSize: [number, number];
}

export function isRight(probed: Probed | null, { material, distance, texel }: Answer): boolean {
  if (probed?.material !== material || !(Math.abs(probed.distance - distance) <= 0.01 + distance / 1000)) return false;
  return [probed.s, probed.t].every((repeats, axis) => {
    const off = repeats - texel[axis] / probed.textureSize[axis];
    return Math.abs(off - Math.round(off)) * probed.textureSize[axis] <= 0.5;
  });
}

export function rayThrough({ yaw, pitch, fov, size: [width, height] }: KnownView, [x, y]: [number, number]): Vec3 {
  const forward = direction(yaw, pitch);
  const right = direction(yaw - 90);
  const perPixel = Math.tan((fov * Math.PI) / 360) / (width / 2);
  const across = addScaled(forward, right, (x + 0.5 - width / 2) * perPixel);
  return normalize(addScaled(across, cross(forward, right), (y + 0.5 - height / 2) * perPixel));
}

/** Returns seeded random views from the map's entity positions. The expected pixels come from `castAtBrushes`. */
export function freshViews(map: RawMap, count: number, pixelsEach: number): KnownView[] {
  const random = seededRandom(count);
  return Array.from({ length: map.places.length > 0 ? count : 0 }, () => {
    const eye = add(map.places[Math.floor(random() * map.places.length)], [0.01, 0.02, 0.4 + random() / 4]);
    const [yaw, pitch] = [360 * random(), 100 * random() - 50];
    const view: KnownView = { eye, yaw, pitch, fov: 90, size: [322, 180], pixels: [], expected: [] };
    for (let i = 0; i < pixelsEach; i++) {
      const pixel = view.size.map((side) => Math.floor(random() * side)) as [number, number];
      const answer = castAtBrushes(map, eye, rayThrough(view, pixel));
      if (!answer) continue;
      view.pixels.push(pixel);
      view.expected.push(answer);
    }
    return view;
  });
}
