// What the sky looks like: the inside of a cube, with a gradient, a moon and stars, and a tile of cloud to drift over it.

import { pointAt } from '../../math/basis.ts';
import type { Basis } from '../../math/mapping.ts';
import { valueNoise } from '../../math/noise.ts';
import { clamp, hash, mix, seededRandom, smoothStep } from '../../math/scalar.ts';
import { lerp, type Vec3 } from '../../math/vec3.ts';
import { packRgba } from '../../world/texture.ts';
import type { Color, Environment } from '../../world/world.ts';

/** Texels across a face, and across the tile of cloud. */
export const FACE_SIZE = 512;
export const CLOUD_SIZE = 512;

/** The cube about the eye. Only the upper halves of its sides have texels: their last row carries on downward. */
export const FACES: { basis: Basis; rows: number }[] = [
  { basis: { P: [-1, -1, 1], S: [2, 0, 0], T: [0, 2, 0] }, rows: FACE_SIZE },
  { basis: { P: [1, 1, 1], S: [0, -2, 0], T: [0, 0, -2] }, rows: FACE_SIZE / 2 + 1 },
  { basis: { P: [-1, 1, 1], S: [2, 0, 0], T: [0, 0, -2] }, rows: FACE_SIZE / 2 + 1 },
  { basis: { P: [-1, -1, 1], S: [0, 2, 0], T: [0, 0, -2] }, rows: FACE_SIZE / 2 + 1 },
  { basis: { P: [1, -1, 1], S: [-2, 0, 0], T: [0, 0, -2] }, rows: FACE_SIZE / 2 + 1 },
  { basis: { P: [-1, 1, -1], S: [2, 0, 0], T: [0, -2, 0] }, rows: 1 },
];

/** The share of texels that are stars. */
const STARS = 0.004;
/** The sine of the moon's angular radius. */
const MOON = 0.062;
/** Clouds lie on a flattened dome: texels for each unit along it, and how far its middle is below the eye. */
const CLOUD_SCALE = 330;
const CLOUD_SAG = 0.25;

export type SkySetting = Pick<Environment, 'sky' | 'sun'>;

export interface SkyImages {
  /** For each face: the clear sky, whose alpha is how much cloud may show, and each texel's place on the cloud in 128ths. */
  faces: { clear: Int32Array; cloudS: Uint16Array; cloudT: Uint16Array }[];
  /** Its alpha is its thickness. */
  cloud: Int32Array;
}

/** Making them takes a few frames' time, and most edits to a level leave the sky alone. */
let last: { key: string; images: SkyImages } | null = null;

export function skyImagesOf({ sky, sun }: SkySetting): SkyImages {
  const key = JSON.stringify([sky, sun]);
  if (last?.key !== key) {
    last = {
      key,
      images: { faces: FACES.map((_, face) => paintFace(face, { sky, sun })), cloud: paintCloud({ sky, sun }) },
    };
  }
  return last.images;
}

function paintFace(face: number, { sky, sun }: SkySetting): SkyImages['faces'][number] {
  const { basis, rows } = FACES[face];
  const clear = new Int32Array(FACE_SIZE * rows);
  const cloudS = new Uint16Array(clear.length);
  const cloudT = new Uint16Array(clear.length);
  const [moonX, moonY, moonZ]: Vec3 = sun?.toward ?? [0.5, 0.5, Math.SQRT1_2];
  const colors = Float64Array.of(
    ...sky.zenith,
    ...sky.horizon,
    ...lerp(sun?.color ?? [0.75, 0.82, 1], [1, 1, 1], 0.45),
  );
  for (let t = 0, i = 0; t < rows; t++) {
    const [startX, startY, z] = pointAt(basis, 0, (t + 0.5) / FACE_SIZE);
    for (let s = 0; s < FACE_SIZE; s++, i++) {
      const x = startX + (basis.S[0] * (s + 0.5)) / FACE_SIZE;
      const y = startY + (basis.S[1] * (s + 0.5)) / FACE_SIZE;
      const unit = 1 / Math.sqrt(x * x + y * y + z * z);
      const up = Math.max(0, z * unit);
      const toCloud = (128 * CLOUD_SCALE * unit) / (up + CLOUD_SAG);
      cloudS[i] = x * toCloud;
      cloudT[i] = y * toCloud;

      const haze = (1 - up) * (1 - up) * (1 - up);
      const fromMoon = Math.max(0, 2 - 2 * unit * (x * moonX + y * moonY + z * moonZ));
      const halo = Math.min(1, up * 8) * (0.004 / (fromMoon + 0.012) + 0.012 / (fromMoon + 0.2));
      const disc = fromMoon < MOON * MOON && up > 0 ? Math.min(1, (MOON - Math.sqrt(fromMoon)) * 400) : 0;
      const seas = disc > 0 ? valueNoise((x + z) * unit * 36 + 99, (y - z) * unit * 36 + 99, 4096, 4096, 3) : 0;
      const moon = disc > 0 ? 1.08 - 0.5 * clamp(seas * 2.2 - 0.8, 0, 0.8) - 0.1 * hash(s, t) : 0;
      // An ordered dither hides the steps of so dark a gradient.
      const dither = up > 0 ? (((s ^ t) & 1) * 2 + (t & 1)) / 4 : 0.5;
      let color = (255 * Math.min(1, up * 5) * (1 - 0.55 * disc)) << 24;
      for (let channel = 0; channel < 3; channel++) {
        const glow = colors[6 + channel];
        const behind = mix(colors[channel], colors[3 + channel], haze) + halo * glow;
        color |= Math.min(255, mix(behind, moon * glow, disc) * 255 + dither) << (channel * 8);
      }
      clear[i] = color;
    }
  }
  if (sky.stars) scatterStars(clear, face);
  return { clear, cloudS, cloudT };
}

/** They fade toward the horizon, as clouds do. */
function scatterStars(clear: Int32Array, seed: number): void {
  const bytes = new Uint8ClampedArray(clear.buffer);
  const random = seededRandom(seed);
  for (let star = 0; star < clear.length * STARS; star++) {
    const texel = Math.floor(random() * clear.length) * 4;
    const shine = ((14 + 200 * random() ** 6) * bytes[texel + 3]) / 255;
    const warmth = random() * 0.4 - 0.25;
    bytes[texel] += shine * (1 + warmth);
    bytes[texel + 1] += shine;
    bytes[texel + 2] += shine * (1 - warmth);
  }
}

function paintCloud({ sky }: SkySetting): Int32Array {
  const size = CLOUD_SIZE;
  const cloud = new Int32Array(size * size);
  if (sky.clouds === 0) return cloud;
  const density = new Float32Array(size * size);
  for (let cells = 4, weight = 0.5; cells <= 64; cells *= 2, weight /= 1.9) addOctave(density, cells, weight);
  const lit: Color = lerp(sky.horizon, [0.8, 0.85, 1], 0.16);
  const shaded: Color = lerp(sky.zenith, sky.horizon, 0.55);
  const ramp = Int32Array.from({ length: 256 }, (_, i) => {
    const [red, green, blue] = lerp(lit, shaded, i / 255).map((channel) => Math.round(255 * channel));
    return packRgba(red, green, blue, 0);
  });
  const threshold = 0.8 - 0.62 * sky.clouds;
  for (let i = 0; i < cloud.length; i++) {
    const depth = density[i] - threshold;
    // Thin edges catch the light, and so does the side that slopes toward it.
    const slope = density[(i + 4 * size + 4) & (density.length - 1)] - density[i];
    cloud[i] = ramp[(255 * clamp(depth * 3.2 + slope * 9, 0, 1)) | 0] | ((240 * clamp(depth * 6, 0, 1)) << 24);
  }
  return cloud;
}

/** Noise is smooth along each axis in turn, so its rows of lattice points are stretched once and then only mixed. */
function addOctave(density: Float32Array, cells: number, weight: number): void {
  const step = cells / CLOUD_SIZE;
  const lattice = new Float32Array(cells * CLOUD_SIZE);
  for (let i = 0; i < lattice.length; i++)
    lattice[i] = weight * valueNoise((i % CLOUD_SIZE) * step, Math.floor(i / CLOUD_SIZE), cells, cells, cells);
  for (let y = 0; y < CLOUD_SIZE; y++) {
    const row = Math.floor(y * step);
    const down = smoothStep(0, 1, y * step - row);
    const above = row * CLOUD_SIZE;
    const below = ((row + 1) % cells) * CLOUD_SIZE;
    for (let x = 0; x < CLOUD_SIZE; x++)
      density[y * CLOUD_SIZE + x] += mix(lattice[above + x], lattice[below + x], down);
  }
}
