// The sky's two images, made from the level's settings, and the jobs that show them.
import { packColor } from '../level/texture.ts';
import type { Color, Setting } from '../level/world.ts';
import { clamp, hash, mix, seededRandom, wrap } from '../math/scalar.ts';
import { lerp, type Vec3 } from '../math/vec3.ts';
import * as at from './kernel/layout.ts';
import type { Camera } from './painter.ts';
import type { Pass } from './pass.ts';

const STARS = 2600;
/** The sine of the moon's angular radius. */
const MOON = 0.062;
/** Texels a second. */
const DRIFT = [2.6, 1.1];

type SkySetting = Pick<Setting, 'sky' | 'sun'>;

/** Making the images takes a few frames' time, and most edits to a level leave the sky alone. */
let last: { key: string; dome: Uint32Array; clouds: Uint32Array } | null = null;

export function storeSky({ heap }: Pass, { sky, sun }: SkySetting): void {
  const key = JSON.stringify([sky, sun]);
  if (last?.key !== key) last = { key, dome: paintDome({ sky, sun }), clouds: paintClouds({ sky, sun }) };
  for (const [field, image] of [
    [at.SKY_DOME, last.dome],
    [at.SKY_CLOUDS, last.clouds],
  ] as const) {
    const address = heap.allocate(image.byteLength);
    heap.u32.set(image, address >> 2);
    heap.i32[field >> 2] = address;
  }
}

export function driftClouds({ heap, seconds }: Pass): void {
  heap.f32[at.CLOUD_S >> 2] = wrap(seconds * DRIFT[0], at.CLOUD_SIZE);
  heap.f32[at.CLOUD_T >> 2] = wrap(seconds * DRIFT[1], at.CLOUD_SIZE);
}

/** The direction of sight is linear on the screen too. */
export function setSkyFields(
  { heap, jobs, width, height }: Pass,
  job: number,
  { forward, right, up, worldToClip: m }: Camera,
): void {
  const halfWidth = 1 / (m[0] * right[0] + m[4] * right[1] + m[8] * right[2]);
  const halfHeight = 1 / (m[1] * up[0] + m[5] * up[1] + m[9] * up[2]);
  for (let axis = 0; axis < 3; axis++) {
    heap.f64[((job + at.JOB_ORIGIN) >> 3) + axis] = forward[axis] - right[axis] * halfWidth + up[axis] * halfHeight;
    heap.f64[((job + at.JOB_ACROSS) >> 3) + axis] = (2 * right[axis] * halfWidth) / width;
    heap.f64[((job + at.JOB_DOWN) >> 3) + axis] = (-2 * up[axis] * halfHeight) / height;
  }
  jobs.centre(job, 0, 3);
}

function paintDome({ sky, sun }: SkySetting): Uint32Array {
  const dome = new Uint32Array(at.DOME_SIZE ** 2);
  const toward: Vec3 = sun?.toward ?? [0.5, 0.5, Math.SQRT1_2];
  const glow = lerp(sun?.color ?? [0.75, 0.82, 1], [1, 1, 1], 0.45);
  const { zenith, horizon } = sky;
  for (let t = 0, i = 0; t < at.DOME_SIZE; t++) {
    for (let s = 0; s < at.DOME_SIZE; s++, i++) {
      const u = (s - at.DOME_SIZE / 2) / at.DOME_RADIUS;
      const v = (t - at.DOME_SIZE / 2) / at.DOME_RADIUS;
      const unproject = 2 / (1 + u * u + v * v);
      const up = Math.max(0, unproject - 1);
      const haze = (1 - up) * (1 - up) * (1 - up);
      const fromMoon = 2 - 2 * (u * unproject * toward[0] + v * unproject * toward[1] + (unproject - 1) * toward[2]);
      const halo = Math.min(1, up * 8) * (0.004 / (fromMoon + 0.012) + 0.012 / (fromMoon + 0.2));
      const disc = fromMoon < 2 * MOON * MOON ? clamp((MOON - Math.sqrt(Math.max(0, fromMoon))) * 400, 0, 1) : 0;
      const face =
        disc > 0 ? 1.08 - 0.5 * clamp(noise(s / 7, t / 7, 4096, 3) * 2.2 - 0.8, 0, 0.8) - 0.1 * hash(s, t) : 0;
      // An ordered dither hides the steps of so dark a gradient.
      const dither = (((s ^ t) & 1) * 2 + (t & 1)) / 4;
      let color = Math.round(255 * Math.min(1, up * 5) * (1 - 0.55 * disc)) << 24;
      for (let channel = 0; channel < 3; channel++) {
        const behind = mix(zenith[channel], horizon[channel], haze) + halo * glow[channel];
        color |= Math.min(255, mix(behind, face * glow[channel], disc) * 255 + dither) << (channel * 8);
      }
      dome[i] = color;
    }
  }
  if (sky.stars) scatterStars(dome);
  return dome;
}

function scatterStars(dome: Uint32Array): void {
  const bytes = new Uint8ClampedArray(dome.buffer);
  const random = seededRandom(7);
  for (let star = 0; star < STARS; star++) {
    const up = random();
    const angle = random() * 2 * Math.PI;
    const radius = (at.DOME_RADIUS * Math.sqrt(1 - up * up)) / (1 + up);
    const s = Math.round(at.DOME_SIZE / 2 + radius * Math.cos(angle));
    const t = Math.round(at.DOME_SIZE / 2 + radius * Math.sin(angle));
    const shine = (14 + 200 * random() ** 6) * Math.min(1, up * 4);
    const warmth = random() * 0.4 - 0.25;
    const texel = (t * at.DOME_SIZE + s) * 4;
    bytes[texel] += shine * (1 + warmth);
    bytes[texel + 1] += shine;
    bytes[texel + 2] += shine * (1 - warmth);
  }
}

function paintClouds({ sky }: SkySetting): Uint32Array {
  const size = at.CLOUD_SIZE;
  const density = new Float32Array(size * size);
  for (let cells = 4, weight = 0.5; cells <= 64; cells *= 2, weight /= 1.9) {
    for (let i = 0; i < density.length; i++) {
      density[i] += weight * noise(((i % size) * cells) / size, (Math.floor(i / size) * cells) / size, cells, cells);
    }
  }
  const lit: Color = lerp(sky.horizon, [0.8, 0.85, 1], 0.16);
  const shaded: Color = lerp(sky.zenith, sky.horizon, 0.55);
  const clouds = new Uint32Array(size * size);
  for (let i = 0; i < clouds.length && sky.clouds > 0; i++) {
    const depth = density[i] - (0.8 - 0.62 * sky.clouds);
    // Thin edges catch the light, and so does the side that slopes toward it.
    const slope = density[(i + 4 * size + 4) % density.length] - density[i];
    const shade = clamp(depth * 3.2 + slope * 9, 0, 1);
    const channel = (index: number): number => Math.round(255 * mix(lit[index], shaded[index], shade));
    clouds[i] = packColor(channel(0), channel(1), channel(2), Math.round(240 * clamp(depth * 6, 0, 1)));
  }
  return clouds;
}

/** Smooth value noise that repeats every `period` cells, which is a power of two. */
function noise(x: number, y: number, period: number, seed: number): number {
  const left = Math.floor(x);
  const top = Math.floor(y);
  const across = (x - left) * (x - left) * (3 - 2 * (x - left));
  const down = (y - top) * (y - top) * (3 - 2 * (y - top));
  const right = (left + 1) & (period - 1);
  const bottom = (top + 1) & (period - 1);
  return mix(
    mix(hash(left, top, seed), hash(right, top, seed), across),
    mix(hash(left, bottom, seed), hash(right, bottom, seed), across),
    down,
  );
}
