// Textures of cloth and paper: wallpaper, carpets, banners and curtains.

import { lerpColor, type RgbColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import { addWeathering, CREAM, CRIMSON, cloth, GOLD, INDIGO, IRON, metal, raise } from '../paint/materials.ts';
import { fbm, hashFraction, repeatOffset, type TexturePoint, tilingValueNoise } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import {
  depthInBox,
  depthInDiamond,
  depthInDisc,
  depthInFoil,
  depthInLeaf,
  depthInLily,
  depthInTower,
  foldIntoSector,
  halfRound,
} from '../paint/signed-distance.ts';

const NAVY = rgb(0x232c48);
const OCHRE = rgb(0xb88c48);

/** Paints damask wallpaper: lilies and flowers between wavy stems. */
function damask(point: TexturePoint, background: RgbColor, foreground: RgbColor): Texel {
  const stemX = 16 + 12.5 * Math.cos((point.y / 64) * 2 * Math.PI);
  const x = Math.abs(repeatOffset(point.x, 64));
  const stem = 1.1 - Math.abs(32 - x - stemX);
  const lily = depthInLily(x, repeatOffset(point.y, 64), 15);
  const [flowerX, flowerY] = [32 - x, repeatOffset(point.y + 32, 64)];
  const [along, across] = foldIntoSector(flowerX, flowerY, 8);
  const flower = Math.max(depthInLeaf(across, 3.5 - along, 0, 11, 2.4), depthInDisc(flowerX, flowerY, 2.2));
  const stemLeaf = depthInLeaf(32 - x - stemX, repeatOffset(point.y, 16) - 4, 0.9, 9, 1.8);
  const printed = Math.max(stem, lily, flower, stemLeaf) > 0 ? 0.75 + 0.3 * fbm(point, 10, 7) : 0;
  return addWeathering(point, raise(cloth(point, lerpColor(background, foreground, printed)), printed * 0.25), 0.28);
}

/** Returns the colour of a carpet's main pattern, which is flowers in a diamond lattice. */
function carpetPattern(x: number, y: number, background: RgbColor, accent: RgbColor): RgbColor {
  const [u, v] = [repeatOffset(x, 32), repeatOffset(y, 32)];
  const diamond = depthInDiamond(u, v, 16, 16);
  if (Math.abs(diamond) < 0.8) return scaleColor(OCHRE, 0.8);
  if (diamond < 0)
    return depthInFoil(16 - Math.abs(u), 16 - Math.abs(v), 5, 4) > 0 ? accent : scaleColor(background, 0.72);
  const flower = depthInFoil(u, v, 7.5, 4);
  if (flower > 0) return Math.hypot(u, v) < 2 ? CREAM : flower < 1.3 ? OCHRE : accent;
  return background;
}

/**
 * Returns the colour of a carpet's border, `depth` texels in from the edge and `along` texels along it. Returns null
 * for a point further in than the border.
 */
function carpetBorder(depth: number, along: number): RgbColor | null {
  if (depth > 19) return null;
  if (depth < 2 || depth > 17.5) return scaleColor(NAVY, 0.8);
  if (depth < 4.5 || depth > 15) return Math.abs(repeatOffset(along, 4)) < 1 ? OCHRE : scaleColor(OCHRE, 0.7);
  const flower = depthInFoil(repeatOffset(along, 16), depth - 10, 4.6, 4);
  if (flower > 0) return flower > 1.6 ? CRIMSON : scaleColor(CREAM, 0.85);
  return depthInDiamond(repeatOffset(along + 8, 16), depth - 10, 2.5, 3.5) > 0 ? OCHRE : NAVY;
}

function rug(point: TexturePoint): Texel {
  const [x, y] = [point.x - 64, point.y - 96];
  const borderColor = carpetBorder(depthInBox(x, y, 64, 96), 64 - Math.abs(x) < 96 - Math.abs(y) ? y : x);
  const medallion = depthInFoil(x, y * 0.72, 33, 8);
  const rings = [CREAM, NAVY, NAVY, NAVY, OCHRE, CRIMSON, CRIMSON, CREAM, INDIGO, INDIGO, OCHRE];
  const star = Math.floor((31 - Math.hypot(x, y * 0.72) - Math.abs(foldIntoSector(x, y * 0.72, 8)[1]) * 0.7) / 2.6);
  const medallionColor = medallion < 1.5 ? CREAM : rings[Math.max(1, Math.min(star, rings.length - 1))];
  return cloth(point, borderColor ?? (medallion > 0 ? medallionColor : carpetPattern(x, y, CRIMSON, NAVY)));
}

/** Paints a long, narrow carpet, which has a border only on its left and right. */
function runner(point: TexturePoint): Texel {
  return cloth(
    point,
    carpetBorder(48 - Math.abs(point.x - 48), point.y) ?? carpetPattern(point.x, point.y, CRIMSON, NAVY),
  );
}

/** Paints a banner that hangs from an iron rod. `depthInEmblem` is the signed distance function of its gold emblem. */
function banner(
  point: TexturePoint,
  background: RgbColor,
  depthInEmblem: (x: number, y: number) => number,
): Texel | null {
  const fold = Math.sin(point.x * 0.33 + tilingValueNoise(point, 16, 60, 8) * 1.6) * (0.35 + point.y / 160);
  const [x, y] = [point.x - 32, point.y];
  if (y > 1 && y < 6 && (Math.abs(x) > 27 || Math.abs(repeatOffset(x, 11)) > 3.6))
    return raise(metal(point, IRON), halfRound(y - 3.5, 2.5));
  const depth = Math.min(
    27 - Math.abs(x),
    (126 - y - Math.abs(x) * 0.8 - hashFraction(Math.floor(point.x)) * 2) * 0.78,
  );
  if (depth < 0 || y < 1) return null;
  const chevron = 2 - Math.abs(y - 98 + Math.abs(x) * 0.8);
  const isGold =
    y > 7 &&
    ((depth > 2 && depth < 4.5) || depthInEmblem(x + fold, y - 50) > 0 || Math.abs(y - 14) < 1.2 || chevron > 0);
  return raise(cloth(point, isGold ? GOLD : background), fold * 0.8 + (isGold ? 0.4 : 0), 0.92 + fold * 0.24);
}

function curtain(point: TexturePoint): Texel {
  const fold = Math.sin((point.x / 16) * 2 * Math.PI + tilingValueNoise(point, 20, 90, 8) * 2.2);
  const isHem = Math.abs(point.y - 118) < 2.5 || Math.abs(point.y - 111) < 1;
  return raise(
    cloth(point, isHem ? GOLD : CRIMSON),
    fold * 1.2,
    (0.85 + fold * 0.35) * (0.7 + 0.3 * ramp(0, 30, point.y)),
  );
}

/** The cloth and paper textures, by file name. */
export const FABRICS: Record<string, TextureRecipe> = {
  'red-wallpaper': {
    size: [128, 128],
    luma: 84,
    grain: 0.1,
    paint: (point) => damask(point, rgb(0x7c302c), rgb(0xb88458)),
  },
  'green-wallpaper': {
    size: [128, 128],
    luma: 90,
    grain: 0.1,
    paint: (point) => damask(point, rgb(0x36503e), rgb(0x9a9860)),
  },
  'red-carpet': {
    size: [64, 64],
    luma: 78,
    paint: (point) => cloth(point, carpetPattern(point.x, point.y, CRIMSON, NAVY)),
  },
  'blue-carpet': {
    size: [64, 64],
    luma: 80,
    paint: (point) => cloth(point, carpetPattern(point.x, point.y, INDIGO, CRIMSON)),
  },
  rug: { size: [128, 192], luma: 82, paint: rug },
  runner: { size: [96, 128], luma: 80, paint: runner },
  'red-banner': {
    size: [64, 128],
    luma: 90,
    grain: 0.08,
    paint: (point) => banner(point, CRIMSON, (x, y) => depthInLily(x, y, 23)),
  },
  'blue-banner': {
    size: [64, 128],
    luma: 92,
    grain: 0.08,
    paint: (point) => banner(point, INDIGO, (x, y) => depthInTower(x, y, 21)),
  },
  curtain: { size: [64, 128], luma: 70, grain: 0.08, paint: curtain },
};
