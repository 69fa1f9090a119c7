// Textures for walls, floors and roofs: stone, brick, tile and plaster.

import { lerpColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import {
  addStud,
  addWeathering,
  crackMask,
  LIMESTONE,
  type MasonryStyle,
  marble,
  mortaredStone,
  raise,
  stone,
  varyColor,
  wood,
} from '../paint/materials.ts';
import {
  domainWarp,
  fbm,
  hashFraction,
  modulo,
  pickById,
  repeatOffset,
  reseed,
  swapAxes,
  type TexturePoint,
  tilingValueNoise,
} from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import { depthInDiamond, depthInFoil, depthInStroke, halfRound } from '../paint/signed-distance.ts';
import { courseTileAt, flagstoneTileAt, gridTileAt, voronoiTileAt } from '../paint/tilings.ts';

const SOOT = rgb(0x3a362f);
const SQUARE_SIZE = [128, 128] as const;
const CUT_STONE: MasonryStyle = {
  color: LIMESTONE,
  mortar: SOOT,
  jointHalfWidth: 0.7,
  bevel: 1.8,
  wear: 1,
  colorVariation: 0.17,
};

function brick(point: TexturePoint, colors: readonly number[]): Texel {
  const tile = courseTileAt(domainWarp(point, 0.45), [8], 6, 0.25);
  const color = rgb(pickById(colors, tile.id));
  return mortaredStone(point, tile, { color, mortar: rgb(0x756c5c), jointHalfWidth: 0.65, bevel: 0.8, wear: 0.6 });
}

function plaster(point: TexturePoint): Texel {
  const cracked = crackMask(point, 40, 0.22);
  const damp = ramp(-0.1, 1, fbm(point, 48, 8, 0.7));
  return raise(stone(point, lerpColor(rgb(0xb0a488), rgb(0x7d6c50), damp), 0.4), 2 - cracked * 0.6, 1 - cracked * 0.3);
}

function brokenPlaster(point: TexturePoint): Texel {
  const fallen = fbm(point, 48, 9, 0.5);
  if (fallen > 0.42) return raise(brick(point, [0x8a5038, 0x744434]), -1.5, 0.9);
  return addWeathering(point, raise(plaster(point), 0, 1 - 0.2 * ramp(0.2, 0.42, fallen)), 0.25);
}

/** Paints a plaster wall with an exposed timber frame. */
function halfTimber(point: TexturePoint): Texel {
  const { x, y } = domainWarp(point, 0.7, 16);
  const timber = rgb(0x4c3626);
  const [post, rail] = [repeatOffset(x + 32, 64), repeatOffset(y + 64, 128)];
  if (Math.abs(rail) < 7) return addStud(raise(wood(point, timber), 4.6), post, rail, 1.6, timber);
  if (Math.abs(post) < 6) return raise(wood(swapAxes(point), timber), 4);
  const brace = depthInStroke(Math.abs(x - 64), y, [0, 62, 60, 0], 4.5);
  const middleRail = 4 - Math.abs(y - 76);
  if (brace > 0) return raise(wood({ ...point, y: y + Math.abs(x - 64) }, timber), 3.6);
  if (middleRail > 0) return raise(wood(point, timber), 3.6);
  const gap = Math.min(-brace, -middleRail, Math.abs(post) - 6, Math.abs(rail) - 7);
  return addWeathering(point, raise(plaster(point), 0, 0.72 + 0.28 * ramp(0, 7, gap)), 0.25);
}

function slate(point: TexturePoint): Texel {
  const tile = courseTileAt(domainWarp(point, 0.6), [16], 8, 0.4);
  const fromBottom = tile.height / 2 - tile.y - hashFraction(tile.id, 3) * 2.5;
  const fromSide = tile.width / 2 - Math.abs(tile.x);
  const face = stone(reseed(point, tile.id), varyColor(rgb(0x62666e), tile.id, 0.18), 0.65);
  if (fromBottom < 0 || fromSide < 0.7 || fromBottom + fromSide < 3) return raise(face, -1, 0.5);
  return addWeathering(point, raise(face, (tile.y + 8) * 0.14, 1 + tile.y * 0.035), 0.25, 0.2);
}

function roofTiles(point: TexturePoint): Texel {
  const roll = halfRound(repeatOffset(point.x, 16), 8);
  const tile = gridTileAt({ ...point, y: point.y - roll * 0.5 }, 16, 128 / 6);
  const face = stone(reseed(point, tile.id), varyColor(rgb(0x8a5c44), tile.id), 0.55);
  return addWeathering(point, raise(face, roll * 0.45 + tile.y * 0.11, 0.6 + roll * 0.06 + tile.y * 0.015), 0.3, 0.15);
}

function chequer(point: TexturePoint): Texel {
  const tile = gridTileAt(point, 32, 32);
  const isPale = (Math.floor(point.x / 32) + Math.floor(point.y / 32)) % 2 === 0;
  const [color, vein] = isPale ? [0xb4aa94, 0x6a6252] : [0x37423f, 0x788478];
  const face = marble(reseed(point, tile.id), varyColor(rgb(color), tile.id, 0.1), rgb(vein));
  const chipped = tile.edgeDistance - 3 * Math.max(0, fbm(point, 6, 9) - 0.5);
  return chipped < 0.6 ? { color: lerpColor(face.color, SOOT, 0.6), height: -0.7 } : face;
}

function clayTiles(point: TexturePoint): Texel {
  const tile = gridTileAt(domainWarp(point, 0.4), 32, 32);
  const isInlaid = (Math.floor(point.x / 32) + Math.floor(point.y / 32)) % 2 === 0;
  const flower = depthInFoil(tile.x, tile.y, 12, 4);
  const diamond = depthInDiamond(tile.x, tile.y, 14, 14);
  const inlay = isInlaid ? flower > 0 && flower < 2.4 : (diamond > 0 && diamond < 1.6) || diamond > 7;
  const inlayWeight = inlay ? ramp(-0.8, 0, fbm(point, 12, 9)) : 0;
  const color = lerpColor(rgb(isInlaid ? 0x8e4c34 : 0x5c4636), rgb(0xc4a468), inlayWeight);
  return mortaredStone(point, tile, { ...CUT_STONE, color, bevel: 1, wear: 0.45, colorVariation: 0.13 });
}

function mosaic(point: TexturePoint): Texel {
  const tile = gridTileAt(point, 4, 4);
  const [x, y] = [repeatOffset(point.x - tile.x, 64), repeatOffset(point.y - tile.y, 64)];
  const ring = Math.floor((Math.abs(x) + Math.abs(y)) / 8);
  const color = rgb([0xc8a850, 0xc8a850, 0x2c4c70, 0xa8b0a0, 0x3c7478, 0x3c7478, 0x2c4c70, 0xa8b0a0][ring]);
  const isGrout = tile.x > 1 || tile.y > 1;
  return addWeathering(
    point,
    { color: scaleColor(varyColor(color, tile.id), isGrout ? 0.7 : 1), height: isGrout ? -0.3 : 0 },
    0.3,
  );
}

function rubble(point: TexturePoint): Texel {
  const tile = voronoiTileAt(domainWarp(point, 1.3), 26, 16, 0.9);
  const color = rgb(pickById([0x8a8274, 0x7c7a76, 0x8c7c66], tile.id));
  return mortaredStone(point, tile, { color, mortar: rgb(0x4a4338), jointHalfWidth: 0.6, bevel: 3.5, wear: 1 });
}

function cobbles(point: TexturePoint): Texel {
  const tile = voronoiTileAt(domainWarp(point, 0.9), 13, 10.6, 0.8, 0.7);
  return addWeathering(
    point,
    mortaredStone(point, tile, { ...CUT_STONE, jointHalfWidth: 0.3, bevel: 3, wear: 0.5, colorVariation: 0.24 }),
    0,
    0.16,
  );
}

function sandstone(point: TexturePoint): Texel {
  const color = scaleColor(rgb(0xa08c6a), 1 + 0.1 * tilingValueNoise(point, 40, 2, 9));
  const style = { ...CUT_STONE, color, mortar: rgb(0x564834), wear: 0.85 };
  return addWeathering(point, mortaredStone(point, courseTileAt(domainWarp(point, 0.6), [32], 2, 0.35), style), 0.28);
}

/** Paints courses of cut stone. `heights` and `count` are as in `courseTileAt`, and `moss` as in `addWeathering`. */
function stoneWall(point: TexturePoint, heights: readonly number[], count: number, moss: number): Texel {
  return addWeathering(
    point,
    mortaredStone(point, courseTileAt(domainWarp(point, 0.8), heights, count), CUT_STONE),
    0.3,
    moss,
  );
}

function steps(point: TexturePoint): Texel {
  const face = mortaredStone(point, courseTileAt(domainWarp(point, 0.4), [16], 2), {
    ...CUT_STONE,
    jointHalfWidth: 0.4,
    colorVariation: 0.1,
  });
  return raise(face, 0, 1.25 - 0.55 * ramp(2, 16, modulo(point.y, 16)));
}

/** The stone, brick, tile and plaster textures, by file name. */
export const MASONRY: Record<string, TextureRecipe> = {
  ashlar: { size: [256, 128], luma: 94, paint: (point) => stoneWall(point, [28, 20, 30, 24, 26], 5, 0.08) },
  'mossy-stone': { size: SQUARE_SIZE, luma: 86, paint: (point) => stoneWall(point, [24, 18, 22, 26, 16, 22], 3, 0.62) },
  'vault-stone': { size: SQUARE_SIZE, luma: 98, paint: (point) => stoneWall(point, [14, 12, 13, 12, 13], 4, 0) },
  sandstone: { size: SQUARE_SIZE, luma: 104, paint: sandstone },
  rubble: { size: SQUARE_SIZE, luma: 90, paint: (point) => addWeathering(point, rubble(point), 0.25, 0.15) },
  stone: { size: SQUARE_SIZE, luma: 104, paint: (point) => addWeathering(point, stone(point, rgb(0x968e7c)), 0.3) },
  steps: { size: [128, 64], luma: 100, paint: steps },
  brick: {
    size: SQUARE_SIZE,
    luma: 88,
    paint: (point) => addWeathering(point, brick(point, [0x8c5a42, 0x82523e, 0x92684c, 0x5e443c]), 0.35),
  },
  'cellar-brick': {
    size: SQUARE_SIZE,
    luma: 82,
    paint: (point) => addWeathering(point, brick(point, [0x75604c, 0x6a5c50, 0x544840]), 0.45, 0.35),
  },
  cobbles: { size: SQUARE_SIZE, luma: 90, paint: cobbles },
  flagstones: {
    size: [192, 192],
    luma: 96,
    paint: (point) =>
      addWeathering(
        point,
        mortaredStone(point, flagstoneTileAt(domainWarp(point, 0.9), 32), { ...CUT_STONE, jointHalfWidth: 0.9 }),
        0,
        0.14,
      ),
  },
  plaster: {
    size: SQUARE_SIZE,
    luma: 120,
    grain: 0.1,
    age: 0.6,
    paint: (point) => addWeathering(point, plaster(point), 0.15),
  },
  'broken-plaster': { size: [192, 128], luma: 110, grain: 0.1, age: 0.6, paint: brokenPlaster },
  'half-timber': { size: SQUARE_SIZE, luma: 100, grain: 0.1, paint: halfTimber },
  slate: { size: SQUARE_SIZE, luma: 85, paint: slate },
  'roof-tiles': { size: SQUARE_SIZE, luma: 85, paint: roofTiles },
  chequer: { size: SQUARE_SIZE, luma: 106, paint: chequer },
  'clay-tiles': { size: SQUARE_SIZE, luma: 92, paint: clayTiles },
  mosaic: { size: [64, 64], luma: 100, paint: mosaic },
  marble: {
    size: SQUARE_SIZE,
    luma: 130,
    grain: 0.07,
    age: 0.5,
    paint: (point) => marble(point, rgb(0xbab2a2), rgb(0x55524e)),
  },
};
