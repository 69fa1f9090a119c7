// The stuff that things are made of: stone, wood, metal and cloth at one spot, and ways to shape and weather it.

import { type Colour, mix, ramp, rgb, shade, warm } from './colour.ts';
import type { Texel } from './develop.ts';
import { cells, type Piece } from './layout.ts';
import { fractal, hash, noise, reseed, type Spot, warp } from './noise.ts';
import { bead } from './shapes.ts';

export const LIMESTONE = rgb(0x8e877a);
export const OAK = rgb(0x7e5c3c);
export const WALNUT = rgb(0x6a482f);
export const IRON = rgb(0x505156);
export const GOLD = rgb(0xd2a040);
export const CRIMSON = rgb(0x93302a);
export const INDIGO = rgb(0x334880);
export const CREAM = rgb(0xd0bf98);
const MOSS = rgb(0x485430);
const RUST = rgb(0x5e4230);

/** The texel lifted by `height`, and its brightness scaled by `factor`. */
export function raise(texel: Texel, height: number, factor = 1): Texel {
  return { colour: shade(texel.colour, factor), height: texel.height + height };
}

/** The colour as one piece among many has it: a little lighter or darker, warmer or cooler. */
export function vary(colour: Colour, id: number, amount = 0.2): Colour {
  return warm(shade(colour, 1 + (hash(id, 11) * 2 - 1) * amount), (hash(id, 12) * 2 - 1) * amount * 0.3);
}

/** How much of a crack there is at a spot, from 0 to 1. `share` is the part of the surface that has any. */
export function crack(spot: Spot, size: number, share: number): number {
  const patch = ramp(0.55 - share, 0.75 - share, noise(spot, size, size, 41));
  return patch && patch * ramp(0.8, 0.2, cells(warp(spot, 2.2), size, size, 0.1).edge);
}

/** Stone that has flaked in layers and is pitted and mottled. A `wear` of 0 is freshly dressed. */
export function stone(spot: Spot, colour: Colour, wear = 1): Texel {
  const flaked = ramp(0.12, 0.24, fractal(spot, 18, 1)) + ramp(0.42, 0.52, fractal(spot, 9, 2));
  const pit = ramp(0.66, 0.85, noise(spot, 1.8, 1.6, 3) + 0.3 * noise(spot, 12, 12, 4));
  const mottle = 1 + 0.2 * fractal(spot, 24, 5, 0.8) - wear * (0.1 * flaked + 0.25 * pit);
  return {
    colour: warm(shade(colour, mottle), 0.05 * noise(spot, 14, 14, 6)),
    height: wear * (0.4 * fractal(spot, 8, 7) - 0.6 * flaked - 0.6 * pit),
  };
}

/** Polished stone with wandering veins. */
export function marble(spot: Spot, colour: Colour, vein: Colour): Texel {
  const twisted = warp(spot, 5, 24);
  const bold = ramp(0.1, 0, Math.abs(noise(twisted, 26, 44, 1)));
  const fine = ramp(0.09, 0, Math.abs(noise(twisted, 18, 11, 2)));
  return { colour: mix(shade(colour, 1 + 0.17 * fractal(spot, 20, 3)), vein, bold * 0.7 + fine * 0.35), height: 0 };
}

/** Wood whose grain runs across the image, with figure, pores and splits. */
export function wood(spot: Spot, colour: Colour, wear = 1): Texel {
  const figure = Math.abs(Math.sin(noise(spot, 64, 11, 1) * 7 + noise(spot, 12, 4, 2) * 0.7));
  const fibre = noise(spot, 22, 1.2, 3) * 0.6 + noise(spot, 6, 1, 4) * 0.4;
  const split = wear * ramp(0.66, 0.86, noise(spot, 26, 1.3, 5));
  const tone = 0.66 + 0.46 * figure + 0.3 * fibre + 0.18 * noise(spot, 48, 6, 6) - 0.35 * split;
  return { colour: warm(shade(colour, tone), 0.06 * (0.6 - figure)), height: wear * 0.22 * fibre - 0.5 * split };
}

/** Hammered metal. `rust` is the share of it that has corroded. */
export function metal(spot: Spot, colour: Colour, rust = 0): Texel {
  const rusted = rust && ramp(0.6 - rust, 1.1 - rust, fractal(spot, 20, 1, 0.8) + 0.3 * noise(spot, 3, 24, 2));
  return {
    colour: shade(mix(colour, RUST, rusted), 1 + 0.24 * fractal(spot, 16, 3, 0.75)),
    height: 0.42 * noise(spot, 3.5, 3.5, 4) + 0.35 * rusted * noise(spot, 1.5, 1.5, 5),
  };
}

/** Woven, faded cloth. */
export function cloth(spot: Spot, colour: Colour): Texel {
  const weave = (Math.floor(spot.x) + Math.floor(spot.y)) % 2 === 0 ? 0.04 : -0.04;
  const faded = 0.13 * fractal(spot, 32, 1, 0.75) + 0.07 * noise(spot, 1, 6, 2);
  return { colour: shade(colour, 1 + weave + faded), height: 0 };
}

/** A domed nail head at an offset from its middle, standing on `under`. */
export function stud(under: Texel, x: number, y: number, radius: number, colour: Colour = IRON): Texel {
  const dome = bead(Math.hypot(x, y), radius);
  return dome > 0 ? { colour: shade(colour, 1.15), height: under.height + 0.5 + dome * 0.7 } : under;
}

/** How pieces of stone are dressed and bedded. */
export interface Masonry {
  colour: Colour;
  mortar: Colour;
  /** Half the joint's width, and the width of the worn edge beside it, in texels. */
  joint: number;
  bevel: number;
  wear: number;
  variety?: number;
}

/** One stone of a wall or floor, chipped at its edges and bedded in mortar. */
export function laid(spot: Spot, piece: Piece, style: Masonry): Texel {
  const chip = style.wear * 4 * Math.max(0, fractal(spot, 9, 21) - 0.35);
  const depth = piece.edge - style.joint - chip;
  if (depth < 0) return raise(stone(spot, style.mortar, 0.5), -1.1);
  const face = stone(reseed(spot, piece.id), vary(style.colour, piece.id, style.variety), style.wear);
  const rounded = Math.sqrt(ramp(0, style.bevel, depth));
  const cracked = crack(reseed(spot, piece.id), 30, 0.3 * style.wear);
  const lift = rounded * (0.5 + style.bevel * 0.45 + hash(piece.id, 13) * 0.6);
  return raise(face, lift - cracked, (0.84 + 0.16 * ramp(0, 6, depth)) * (1 - 0.45 * cracked));
}

/** The texel with rain streaks down it, and moss in its hollows over about `moss` of the surface. */
export function weather(spot: Spot, texel: Texel, streaks: number, moss = 0): Texel {
  const run = ramp(0, 0.9, noise(spot, 4, 48, 31) * 0.6 + fractal(spot, 40, 32) * 0.6);
  const growth = moss && ramp(0.75 - moss, 1.15 - moss, fractal(spot, 28, 33, 0.8) - texel.height * 0.16);
  const colour = mix(
    shade(texel.colour, 1 - streaks * run),
    shade(MOSS, 1 + 0.5 * noise(spot, 1.5, 1.5, 34)),
    growth * 0.8,
  );
  return { colour, height: texel.height };
}
