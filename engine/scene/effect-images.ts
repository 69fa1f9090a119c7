// Procedural textures for flames, halos, smoke, drops and shadows. Each is generated on first use, and then cached.

import { valueNoise } from '../math/noise.ts';
import { clamp, mix, smoothStep } from '../math/scalar.ts';
import { packRgba, type Texture } from '../world/texture.ts';

/** The number of frames in the flame's looping animation. */
export const FLAME_FRAMES = 48;
/** The number of different smoke images. */
export const SMOKE_SHAPES = 4;
/** The height of the flame's base above the bottom of its image, as a fraction of the image's height. */
export const FLAME_BASE = 0.1;

type Rgba = [number, number, number, number];

/** A colour ramp for the flame, with opacity, from its cool edge to its hot core. */
const HEAT_RAMP: Rgba[] = [
  [170, 30, 6, 0],
  [222, 66, 10, 150],
  [250, 116, 18, 225],
  [255, 164, 38, 250],
  [255, 204, 78, 255],
  [255, 232, 142, 255],
  [255, 248, 208, 255],
];

const flames: Texture[] = [];
const smokes: Texture[] = [];
let halo: Texture | undefined;
let drop: Texture | undefined;
let shadow: Texture | undefined;

export function flameImage(frame: number): Texture {
  flames[frame] ??= paintFlame(frame / FLAME_FRAMES);
  return flames[frame];
}

export function smokeImage(shape: number): Texture {
  smokes[shape] ??= paintSmoke(shape);
  return smokes[shape];
}

/** Returns a white glow, with a bright centre and a long falloff to fully transparent. */
export function haloImage(): Texture {
  halo ??= paintDisc(96, 255, (radius) => (1 - radius) ** 2 * (0.45 + 0.55 * (1 - radius) ** 2));
  return halo;
}

export function dropImage(): Texture {
  drop ??= paintDisc(8, 255, (radius) => smoothStep(1, 0.4, radius));
  return drop;
}

export function shadowImage(): Texture {
  shadow ??= paintDisc(64, 0, (radius) => 0.62 * smoothStep(1, 0.25, radius));
  return shadow;
}

/**
 * Paints one frame of the flame. `phase` is its position in the loop, from 0 to 1. The heat has a teardrop shape, which
 * is bent and broken up by noise. The noise scrolls upward by one whole period in each loop, so the loop has no seam.
 */
function paintFlame(phase: number): Texture {
  return paintImage(40, 80, (x, y): Rgba => {
    const up = ((1 - y) / 2 - FLAME_BASE) / (1 - FLAME_BASE);
    const height = Math.max(up, 0);
    // The square root stretches the noise toward the top, which makes the gas appear to speed up as it rises.
    const climb = Math.sqrt(height + 0.15);
    const sway = valueNoise(0.5, climb * 3 - phase * 8, 0, 8, 1) - 0.5;
    const curl = valueNoise(x * 1.7, climb * 7 - phase * 20, 0, 20, 2) - 0.5;
    const across = x + (sway * 0.75 + curl * 0.62) * height ** 0.8;
    const coarseNoise = valueNoise(across * 3.4, climb * 5.5 - phase * 17, 0, 17, 3);
    const fineNoise = valueNoise(across * 7.5, climb * 11 - phase * 33, 0, 33, 4);
    const halfWidth = 0.7 - 0.28 * height;
    const along = up < 0.14 ? (0.14 - up) / 0.24 : (up - 0.14) / 0.78;
    const body = 1 - Math.hypot(across / halfWidth, along);
    const turbulence = (coarseNoise * 0.72 + fineNoise * 0.28 - 0.56) * (0.22 + height * 1.05);
    const heat = (body * 1.3 + turbulence) * smoothStep(1, 0.85, Math.abs(x)) - 0.3 * smoothStep(0.7, 1, up);
    const step = clamp(heat, 0, 0.9999) * (HEAT_RAMP.length - 1);
    const cooler = HEAT_RAMP[Math.floor(step)];
    return cooler.map((value, i) => mix(value, HEAT_RAMP[Math.floor(step) + 1][i], step % 1)) as Rgba;
  });
}

function paintSmoke(shape: number): Texture {
  return paintImage(32, 32, (x, y): Rgba => {
    const density =
      valueNoise(x * 2.2, y * 2.2, 0, 64, shape) * 0.65 + valueNoise(x * 5, y * 5, 0, 64, shape + 9) * 0.35;
    const grey = 190 + density * 50 - y * 15;
    return [grey, grey, grey, 255 * smoothStep(1, 0.1, Math.hypot(x, y)) * smoothStep(0.1, 0.8, density)];
  });
}

/** Paints a grey disc. `opacityAt` takes the distance from the centre, which is 1 at the edge, and returns 0 to 1. */
function paintDisc(size: number, grey: number, opacityAt: (radius: number) => number): Texture {
  return paintImage(size, size, (x, y): Rgba => [grey, grey, grey, 255 * opacityAt(Math.min(Math.hypot(x, y), 1))]);
}

/** Paints an image texel by texel. `colorAt` takes x and y from -1 to 1, with y down, and returns 0 to 255. */
function paintImage(width: number, height: number, colorAt: (x: number, y: number) => Rgba): Texture {
  const pixels = new Uint32Array(width * height).map((_, i): number => {
    const color = colorAt((((i % width) + 0.5) / width) * 2 - 1, ((Math.floor(i / width) + 0.5) / height) * 2 - 1);
    return packRgba(Math.round(color[0]), Math.round(color[1]), Math.round(color[2]), Math.round(color[3]));
  });
  return { width, height, pixels };
}
