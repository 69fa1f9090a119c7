// Walls, floors and roofs of stone, brick, tile and plaster.

import { mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { cells, courses, flags, grid } from '../paint/layout.ts';
import { centred, fractal, hash, noise, pick, reseed, type Spot, turn, warp, wrap } from '../paint/noise.ts';
import { bead, inFoil, inLozenge, inStroke } from '../paint/shapes.ts';
import {
  crack,
  LIMESTONE,
  laid,
  type Masonry,
  marble,
  raise,
  stone,
  stud,
  vary,
  weather,
  wood,
} from '../paint/substances.ts';

const SOOT = rgb(0x3a362f);
const SQUARE = [128, 128] as const;
const DRESSED: Masonry = { colour: LIMESTONE, mortar: SOOT, joint: 0.7, bevel: 1.8, wear: 1, variety: 0.17 };

function brick(spot: Spot, colours: readonly number[]): Texel {
  const piece = courses(warp(spot, 0.45), [8], 6, 0.25);
  const colour = rgb(pick(colours, piece.id));
  return laid(spot, piece, { colour, mortar: rgb(0x756c5c), joint: 0.65, bevel: 0.8, wear: 0.6 });
}

function plaster(spot: Spot): Texel {
  const cracked = crack(spot, 40, 0.22);
  const damp = ramp(-0.1, 1, fractal(spot, 48, 8, 0.7));
  return raise(stone(spot, mix(rgb(0xb0a488), rgb(0x7d6c50), damp), 0.4), 2 - cracked * 0.6, 1 - cracked * 0.3);
}

function brokenPlaster(spot: Spot): Texel {
  const fallen = fractal(spot, 48, 9, 0.5);
  if (fallen > 0.42) return raise(brick(spot, [0x8a5038, 0x744434]), -1.5, 0.9);
  return weather(spot, raise(plaster(spot), 0, 1 - 0.2 * ramp(0.2, 0.42, fallen)), 0.25);
}

function halfTimber(spot: Spot): Texel {
  const { x, y } = warp(spot, 0.7, 16);
  const timber = rgb(0x4c3626);
  const [post, rail] = [centred(x + 32, 64), centred(y + 64, 128)];
  if (Math.abs(rail) < 7) return stud(raise(wood(spot, timber), 4.6), post, rail, 1.6, timber);
  if (Math.abs(post) < 6) return raise(wood(turn(spot), timber), 4);
  const brace = inStroke(Math.abs(x - 64), y, [0, 62, 60, 0], 4.5);
  const middle = 4 - Math.abs(y - 76);
  if (brace > 0) return raise(wood({ ...spot, y: y + Math.abs(x - 64) }, timber), 3.6);
  if (middle > 0) return raise(wood(spot, timber), 3.6);
  const gap = Math.min(-brace, -middle, Math.abs(post) - 6, Math.abs(rail) - 7);
  return weather(spot, raise(plaster(spot), 0, 0.72 + 0.28 * ramp(0, 7, gap)), 0.25);
}

function slate(spot: Spot): Texel {
  const piece = courses(warp(spot, 0.6), [16], 8, 0.4);
  const fromFoot = piece.height / 2 - piece.y - hash(piece.id, 3) * 2.5;
  const fromSide = piece.width / 2 - Math.abs(piece.x);
  const face = stone(reseed(spot, piece.id), vary(rgb(0x62666e), piece.id, 0.18), 0.65);
  if (fromFoot < 0 || fromSide < 0.7 || fromFoot + fromSide < 3) return raise(face, -1, 0.5);
  return weather(spot, raise(face, (piece.y + 8) * 0.14, 1 + piece.y * 0.035), 0.25, 0.2);
}

function roofTiles(spot: Spot): Texel {
  const roll = bead(centred(spot.x, 16), 8);
  const piece = grid({ ...spot, y: spot.y - roll * 0.5 }, 16, 128 / 6);
  const face = stone(reseed(spot, piece.id), vary(rgb(0x8a5c44), piece.id), 0.55);
  return weather(spot, raise(face, roll * 0.45 + piece.y * 0.11, 0.6 + roll * 0.06 + piece.y * 0.015), 0.3, 0.15);
}

function chequer(spot: Spot): Texel {
  const piece = grid(spot, 32, 32);
  const isPale = (Math.floor(spot.x / 32) + Math.floor(spot.y / 32)) % 2 === 0;
  const [colour, vein] = isPale ? [0xb4aa94, 0x6a6252] : [0x37423f, 0x788478];
  const face = marble(reseed(spot, piece.id), vary(rgb(colour), piece.id, 0.1), rgb(vein));
  const chipped = piece.edge - 3 * Math.max(0, fractal(spot, 6, 9) - 0.5);
  return chipped < 0.6 ? { colour: mix(face.colour, SOOT, 0.6), height: -0.7 } : face;
}

function clayTiles(spot: Spot): Texel {
  const piece = grid(warp(spot, 0.4), 32, 32);
  const isInlaid = (Math.floor(spot.x / 32) + Math.floor(spot.y / 32)) % 2 === 0;
  const flower = inFoil(piece.x, piece.y, 12, 4);
  const lozenge = inLozenge(piece.x, piece.y, 14, 14);
  const inlay = isInlaid ? flower > 0 && flower < 2.4 : (lozenge > 0 && lozenge < 1.6) || lozenge > 7;
  const slip = inlay ? ramp(-0.8, 0, fractal(spot, 12, 9)) : 0;
  const colour = mix(rgb(isInlaid ? 0x8e4c34 : 0x5c4636), rgb(0xc4a468), slip);
  return laid(spot, piece, { ...DRESSED, colour, bevel: 1, wear: 0.45, variety: 0.13 });
}

function mosaic(spot: Spot): Texel {
  const piece = grid(spot, 4, 4);
  const [x, y] = [centred(spot.x - piece.x, 64), centred(spot.y - piece.y, 64)];
  const ring = Math.floor((Math.abs(x) + Math.abs(y)) / 8);
  const colour = rgb([0xc8a850, 0xc8a850, 0x2c4c70, 0xa8b0a0, 0x3c7478, 0x3c7478, 0x2c4c70, 0xa8b0a0][ring]);
  const isGrout = piece.x > 1 || piece.y > 1;
  return weather(spot, { colour: shade(vary(colour, piece.id), isGrout ? 0.7 : 1), height: isGrout ? -0.3 : 0 }, 0.3);
}

function rubble(spot: Spot): Texel {
  const piece = cells(warp(spot, 1.3), 26, 16, 0.9);
  const colour = rgb(pick([0x8a8274, 0x7c7a76, 0x8c7c66], piece.id));
  return laid(spot, piece, { colour, mortar: rgb(0x4a4338), joint: 0.6, bevel: 3.5, wear: 1 });
}

function cobbles(spot: Spot): Texel {
  const piece = cells(warp(spot, 0.9), 13, 10.6, 0.8, 0.7);
  return weather(spot, laid(spot, piece, { ...DRESSED, joint: 0.3, bevel: 3, wear: 0.5, variety: 0.24 }), 0, 0.16);
}

function sandstone(spot: Spot): Texel {
  const colour = shade(rgb(0xa08c6a), 1 + 0.1 * noise(spot, 40, 2, 9));
  const style = { ...DRESSED, colour, mortar: rgb(0x564834), wear: 0.85 };
  return weather(spot, laid(spot, courses(warp(spot, 0.6), [32], 2, 0.35), style), 0.28);
}

function wall(spot: Spot, heights: readonly number[], count: number, moss: number): Texel {
  return weather(spot, laid(spot, courses(warp(spot, 0.8), heights, count), DRESSED), 0.3, moss);
}

function steps(spot: Spot): Texel {
  const face = laid(spot, courses(warp(spot, 0.4), [16], 2), { ...DRESSED, joint: 0.4, variety: 0.1 });
  return raise(face, 0, 1.25 - 0.55 * ramp(2, 16, wrap(spot.y, 16)));
}

/** Stone, brick, tile and plaster, by file name. */
export const MASONRY: Record<string, Recipe> = {
  ashlar: { size: [256, 128], luma: 94, paint: (spot) => wall(spot, [28, 20, 30, 24, 26], 5, 0.08) },
  'mossy-stone': { size: SQUARE, luma: 86, paint: (spot) => wall(spot, [24, 18, 22, 26, 16, 22], 3, 0.62) },
  'vault-stone': { size: SQUARE, luma: 98, paint: (spot) => wall(spot, [14, 12, 13, 12, 13], 4, 0) },
  sandstone: { size: SQUARE, luma: 104, paint: sandstone },
  rubble: { size: SQUARE, luma: 90, paint: (spot) => weather(spot, rubble(spot), 0.25, 0.15) },
  stone: { size: SQUARE, luma: 104, paint: (spot) => weather(spot, stone(spot, rgb(0x968e7c)), 0.3) },
  steps: { size: [128, 64], luma: 100, paint: steps },
  brick: {
    size: SQUARE,
    luma: 88,
    paint: (spot) => weather(spot, brick(spot, [0x8c5a42, 0x82523e, 0x92684c, 0x5e443c]), 0.35),
  },
  'cellar-brick': {
    size: SQUARE,
    luma: 82,
    paint: (spot) => weather(spot, brick(spot, [0x75604c, 0x6a5c50, 0x544840]), 0.45, 0.35),
  },
  cobbles: { size: SQUARE, luma: 90, paint: cobbles },
  flagstones: {
    size: [192, 192],
    luma: 96,
    paint: (spot) => weather(spot, laid(spot, flags(warp(spot, 0.9), 32), { ...DRESSED, joint: 0.9 }), 0, 0.14),
  },
  plaster: { size: SQUARE, luma: 120, grain: 0.1, age: 0.6, paint: (spot) => weather(spot, plaster(spot), 0.15) },
  'broken-plaster': { size: [192, 128], luma: 110, grain: 0.1, age: 0.6, paint: brokenPlaster },
  'half-timber': { size: SQUARE, luma: 100, grain: 0.1, paint: halfTimber },
  slate: { size: SQUARE, luma: 85, paint: slate },
  'roof-tiles': { size: SQUARE, luma: 85, paint: roofTiles },
  chequer: { size: SQUARE, luma: 106, paint: chequer },
  'clay-tiles': { size: SQUARE, luma: 92, paint: clayTiles },
  mosaic: { size: [64, 64], luma: 100, paint: mosaic },
  marble: {
    size: SQUARE,
    luma: 130,
    grain: 0.07,
    age: 0.5,
    paint: (spot) => marble(spot, rgb(0xbab2a2), rgb(0x55524e)),
  },
};
