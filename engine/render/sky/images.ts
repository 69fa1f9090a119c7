// Generates the images of the sky box: six faces with a gradient, a moon and stars, and a repeating cloud texture that
// drifts over them.

import { pointAt } from '../../math/basis.ts';
import type { Basis } from '../../math/mapping.ts';
import { valueNoise } from '../../math/noise.ts';
import { clamp, hash, mix, seededRandom, smoothStep } from '../../math/scalar.ts';
import { lerp, type Vec3 } from '../../math/vec3.ts';
import { packRgba } from '../../world/texture.ts';
import type { Color, Environment } from '../../world/world.ts';

/** The sides of a face and of the cloud texture, in texels. */
export const FACE_SIZE = 512;
export const CLOUD_SIZE = 512;

/**
 * The faces of a cube around the eye. A side face has texels only in its upper half, and its last row is repeated
 * below.
 */
export const SKY_FACES: { basis: Basis; rows: number }[] = [
  { basis: { P: [-1, -1, 1], S: [2, 0, 0], T: [0, 2, 0] }, rows: FACE_SIZE },
  { basis: { P: [1, 1, 1], S: [0, -2, 0], T: [0, 0, -2] }, rows: FACE_SIZE / 2 + 1 },
  { basis: { P: [-1, 1, 1], S: [2, 0, 0], T: [0, 0, -2] }, rows: FACE_SIZE / 2 + 1 },
  { basis: { P: [-1, -1, 1], S: [0, 2, 0], T: [0, 0, -2] }, rows: FACE_SIZE / 2 + 1 },
  { basis: { P: [1, -1, 1], S: [-2, 0, 0], T: [0, 0, -2] }, rows: FACE_SIZE / 2 + 1 },
  { basis: { P: [-1, 1, -1], S: [2, 0, 0], T: [0, -2, 0] }, rows: 1 },
];

/** The fraction of texels that are stars. */
const STAR_FRACTION = 0.004;
/** The sine of the moon's angular radius. */
const MOON_RADIUS = 0.062;
/** Clouds lie on a flattened dome. These are its texels per unit of length, and how far its centre is below the eye. */
const CLOUD_SCALE = 330;
const CLOUD_DOME_DEPTH = 0.25;

export type SkyEnvironment = Pick<Environment, 'sky' | 'sun'>;

export interface SkyImages {
  /**
   * For each face, `clear` is the sky without clouds, whose alpha is how much cloud may cover it. `cloudS` and `cloudT`
   * are each texel's position in the cloud texture, in units of 1/128 texel.
   */
  faces: { clear: Int32Array; cloudS: Uint16Array; cloudT: Uint16Array }[];
  /** The cloud texture. Its alpha is the thickness of the cloud. */
  cloud: Int32Array;
}

/** The last result. Generating the images takes as long as a few frames, and most edits do not change the sky. */
let cached: { key: string; images: SkyImages } | null = null;

export function skyImagesOf({ sky, sun }: SkyEnvironment): SkyImages {
  const key = JSON.stringify([sky, sun]);
  if (cached?.key !== key) {
    cached = {
      key,
      images: { faces: SKY_FACES.map((_, face) => paintFace(face, { sky, sun })), cloud: paintCloud({ sky, sun }) },
    };
  }
  return cached.images;
}

function paintFace(face: number, { sky, sun }: SkyEnvironment): SkyImages['faces'][number] {
  const { basis, rows } = SKY_FACES[face];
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
      const inverseLength = 1 / Math.sqrt(x * x + y * y + z * z);
      const up = Math.max(0, z * inverseLength);
      const toCloud = (128 * CLOUD_SCALE * inverseLength) / (up + CLOUD_DOME_DEPTH);
      cloudS[i] = x * toCloud;
      cloudT[i] = y * toCloud;

      const haze = (1 - up) * (1 - up) * (1 - up);
      const moonDistanceSquared = Math.max(0, 2 - 2 * inverseLength * (x * moonX + y * moonY + z * moonZ));
      const halo = Math.min(1, up * 8) * (0.004 / (moonDistanceSquared + 0.012) + 0.012 / (moonDistanceSquared + 0.2));
      const disc =
        moonDistanceSquared < MOON_RADIUS * MOON_RADIUS && up > 0
          ? Math.min(1, (MOON_RADIUS - Math.sqrt(moonDistanceSquared)) * 400)
          : 0;
      const moonNoise =
        disc > 0 ? valueNoise((x + z) * inverseLength * 36 + 99, (y - z) * inverseLength * 36 + 99, 4096, 4096, 3) : 0;
      const moon = disc > 0 ? 1.08 - 0.5 * clamp(moonNoise * 2.2 - 0.8, 0, 0.8) - 0.1 * hash(s, t) : 0;
      // An ordered dither hides the banding in such a dark gradient.
      const dither = up > 0 ? (((s ^ t) & 1) * 2 + (t & 1)) / 4 : 0.5;
      let color = (255 * Math.min(1, up * 5) * (1 - 0.55 * disc)) << 24;
      for (let channel = 0; channel < 3; channel++) {
        const glow = colors[6 + channel];
        const background = mix(colors[channel], colors[3 + channel], haze) + halo * glow;
        color |= Math.min(255, mix(background, moon * glow, disc) * 255 + dither) << (channel * 8);
      }
      clear[i] = color;
    }
  }
  if (sky.stars) scatterStars(clear, face);
  return { clear, cloudS, cloudT };
}

/** Adds stars to a face. Like the clouds, they fade toward the horizon. */
function scatterStars(clear: Int32Array, seed: number): void {
  const bytes = new Uint8ClampedArray(clear.buffer);
  const random = seededRandom(seed);
  for (let star = 0; star < clear.length * STAR_FRACTION; star++) {
    const texel = Math.floor(random() * clear.length) * 4;
    const brightness = ((14 + 200 * random() ** 6) * bytes[texel + 3]) / 255;
    const warmth = random() * 0.4 - 0.25;
    bytes[texel] += brightness * (1 + warmth);
    bytes[texel + 1] += brightness;
    bytes[texel + 2] += brightness * (1 - warmth);
  }
}

function paintCloud({ sky }: SkyEnvironment): Int32Array {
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
    const thickness = density[i] - threshold;
    // A cloud is brighter at its thin edges, and on the side that slopes toward the light.
    const slope = density[(i + 4 * size + 4) & (density.length - 1)] - density[i];
    cloud[i] = ramp[(255 * clamp(thickness * 3.2 + slope * 9, 0, 1)) | 0] | ((240 * clamp(thickness * 6, 0, 1)) << 24);
  }
  return cloud;
}

/**
 * Adds one octave of value noise. The noise is separable, so each row of the lattice is interpolated along x once, and
 * those rows are then interpolated along y.
 */
function addOctave(density: Float32Array, cells: number, weight: number): void {
  const step = cells / CLOUD_SIZE;
  const lattice = new Float32Array(cells * CLOUD_SIZE);
  for (let i = 0; i < lattice.length; i++)
    lattice[i] = weight * valueNoise((i % CLOUD_SIZE) * step, Math.floor(i / CLOUD_SIZE), cells, cells, cells);
  for (let y = 0; y < CLOUD_SIZE; y++) {
    const row = Math.floor(y * step);
    const weightY = smoothStep(0, 1, y * step - row);
    const above = row * CLOUD_SIZE;
    const below = ((row + 1) % cells) * CLOUD_SIZE;
    for (let x = 0; x < CLOUD_SIZE; x++)
      density[y * CLOUD_SIZE + x] += mix(lattice[above + x], lattice[below + x], weightY);
  }
}
