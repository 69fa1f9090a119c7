// Procedural materials (stone, wood, metal and cloth), and functions that add relief, nails, mortar and weathering.

import { lerpColor, type RgbColor, ramp, rgb, scaleColor, shiftWarmth } from './color.ts';
import { domainWarp, fbm, hashFraction, reseed, type TexturePoint, tilingValueNoise } from './noise.ts';
import type { Texel } from './render-texture.ts';
import { halfRound } from './signed-distance.ts';
import { type PatternTile, voronoiTileAt } from './tilings.ts';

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

/** Returns the texel with `height` added to its height, and its colour multiplied by `brightness`. */
export function raise(texel: Texel, height: number, brightness = 1): Texel {
  return { color: scaleColor(texel.color, brightness), height: texel.height + height };
}

/** Makes a colour a little lighter or darker, and warmer or cooler. The same `id` always has the same effect. */
export function varyColor(color: RgbColor, id: number, amount = 0.2): RgbColor {
  return shiftWarmth(
    scaleColor(color, 1 + (hashFraction(id, 11) * 2 - 1) * amount),
    (hashFraction(id, 12) * 2 - 1) * amount * 0.3,
  );
}

/**
 * Returns how strongly a point is cracked, from 0 to 1. Cracks follow the edges of Voronoi cells about `size` texels
 * wide. `coverage` is roughly the fraction of the surface that has cracks.
 */
export function crackMask(point: TexturePoint, size: number, coverage: number): number {
  const patch = ramp(0.55 - coverage, 0.75 - coverage, tilingValueNoise(point, size, size, 41));
  return patch && patch * ramp(0.8, 0.2, voronoiTileAt(domainWarp(point, 2.2), size, size, 0.1).edgeDistance);
}

/** Paints flaked, pitted and mottled stone. A `wear` of 0 is smooth, freshly cut stone. */
export function stone(point: TexturePoint, color: RgbColor, wear = 1): Texel {
  const flaked = ramp(0.12, 0.24, fbm(point, 18, 1)) + ramp(0.42, 0.52, fbm(point, 9, 2));
  const pit = ramp(0.66, 0.85, tilingValueNoise(point, 1.8, 1.6, 3) + 0.3 * tilingValueNoise(point, 12, 12, 4));
  const mottle = 1 + 0.2 * fbm(point, 24, 5, 0.8) - wear * (0.1 * flaked + 0.25 * pit);
  return {
    color: shiftWarmth(scaleColor(color, mottle), 0.05 * tilingValueNoise(point, 14, 14, 6)),
    height: wear * (0.4 * fbm(point, 8, 7) - 0.6 * flaked - 0.6 * pit),
  };
}

/** Paints polished stone with irregular veins. */
export function marble(point: TexturePoint, color: RgbColor, vein: RgbColor): Texel {
  const warped = domainWarp(point, 5, 24);
  const bold = ramp(0.1, 0, Math.abs(tilingValueNoise(warped, 26, 44, 1)));
  const fine = ramp(0.09, 0, Math.abs(tilingValueNoise(warped, 18, 11, 2)));
  return {
    color: lerpColor(scaleColor(color, 1 + 0.17 * fbm(point, 20, 3)), vein, bold * 0.7 + fine * 0.35),
    height: 0,
  };
}

/** Paints wood with a horizontal grain: growth rings, fibres and splits. */
export function wood(point: TexturePoint, color: RgbColor, wear = 1): Texel {
  const rings = Math.abs(Math.sin(tilingValueNoise(point, 64, 11, 1) * 7 + tilingValueNoise(point, 12, 4, 2) * 0.7));
  const fibre = tilingValueNoise(point, 22, 1.2, 3) * 0.6 + tilingValueNoise(point, 6, 1, 4) * 0.4;
  const split = wear * ramp(0.66, 0.86, tilingValueNoise(point, 26, 1.3, 5));
  const tone = 0.66 + 0.46 * rings + 0.3 * fibre + 0.18 * tilingValueNoise(point, 48, 6, 6) - 0.35 * split;
  return {
    color: shiftWarmth(scaleColor(color, tone), 0.06 * (0.6 - rings)),
    height: wear * 0.22 * fibre - 0.5 * split,
  };
}

/** Paints hammered metal. `rust` is roughly the fraction of the surface that has corroded. */
export function metal(point: TexturePoint, color: RgbColor, rust = 0): Texel {
  const rusted = rust && ramp(0.6 - rust, 1.1 - rust, fbm(point, 20, 1, 0.8) + 0.3 * tilingValueNoise(point, 3, 24, 2));
  return {
    color: scaleColor(lerpColor(color, RUST, rusted), 1 + 0.24 * fbm(point, 16, 3, 0.75)),
    height: 0.42 * tilingValueNoise(point, 3.5, 3.5, 4) + 0.35 * rusted * tilingValueNoise(point, 1.5, 1.5, 5),
  };
}

/** Paints woven, faded cloth. */
export function cloth(point: TexturePoint, color: RgbColor): Texel {
  const weave = (Math.floor(point.x) + Math.floor(point.y)) % 2 === 0 ? 0.04 : -0.04;
  const faded = 0.13 * fbm(point, 32, 1, 0.75) + 0.07 * tilingValueNoise(point, 1, 6, 2);
  return { color: scaleColor(color, 1 + weave + faded), height: 0 };
}

/** Adds a domed nail head on top of `base`. `x` and `y` are the point's offset from the nail's centre. */
export function addStud(base: Texel, x: number, y: number, radius: number, color: RgbColor = IRON): Texel {
  const dome = halfRound(Math.hypot(x, y), radius);
  return dome > 0 ? { color: scaleColor(color, 1.15), height: base.height + 0.5 + dome * 0.7 } : base;
}

/** The look of the stones and mortar of a wall or floor. */
export interface MasonryStyle {
  color: RgbColor;
  mortar: RgbColor;
  /** Half the width of the mortar joint, in texels. */
  jointHalfWidth: number;
  /** The width of each stone's rounded edge, in texels. */
  bevel: number;
  /** How chipped and cracked the stones are. 0 is new, and 1 is typical. */
  wear: number;
  /** How much the stones differ in colour. It is the `amount` of `varyColor`. */
  colorVariation?: number;
}

/** Paints one stone of a wall or floor, with chipped edges and the mortar around it. */
export function mortaredStone(point: TexturePoint, tile: PatternTile, style: MasonryStyle): Texel {
  const chip = style.wear * 4 * Math.max(0, fbm(point, 9, 21) - 0.35);
  const depth = tile.edgeDistance - style.jointHalfWidth - chip;
  if (depth < 0) return raise(stone(point, style.mortar, 0.5), -1.1);
  const face = stone(reseed(point, tile.id), varyColor(style.color, tile.id, style.colorVariation), style.wear);
  const rounded = Math.sqrt(ramp(0, style.bevel, depth));
  const cracked = crackMask(reseed(point, tile.id), 30, 0.3 * style.wear);
  const lift = rounded * (0.5 + style.bevel * 0.45 + hashFraction(tile.id, 13) * 0.6);
  return raise(face, lift - cracked, (0.84 + 0.16 * ramp(0, 6, depth)) * (1 - 0.45 * cracked));
}

/**
 * Adds vertical rain streaks, and moss that prefers low areas. `streaks` is how much a streak darkens, from 0 to 1, and
 * `moss` is roughly the fraction of the surface that moss covers.
 */
export function addWeathering(point: TexturePoint, texel: Texel, streaks: number, moss = 0): Texel {
  const streakMask = ramp(0, 0.9, tilingValueNoise(point, 4, 48, 31) * 0.6 + fbm(point, 40, 32) * 0.6);
  const mossMask = moss && ramp(0.75 - moss, 1.15 - moss, fbm(point, 28, 33, 0.8) - texel.height * 0.16);
  const color = lerpColor(
    scaleColor(texel.color, 1 - streaks * streakMask),
    scaleColor(MOSS, 1 + 0.5 * tilingValueNoise(point, 1.5, 1.5, 34)),
    mossMask * 0.8,
  );
  return { color, height: texel.height };
}
