// Textures of framed paintings, and two for the gallery level: its labels, and a tile that shows a mapping's axes.

import { blankTexture, packColor } from '../../../engine/draw2d/draw.ts';
import { drawText } from '../../../engine/draw2d/text.ts';
import { lerpColor, type RgbColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import { addStud, CREAM, CRIMSON, GOLD, metal, raise, stone, varyColor } from '../paint/materials.ts';
import { domainWarp, fbm, repeatOffset, type TexturePoint, tilingValueNoise } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import {
  depthInBox,
  depthInDiamond,
  depthInDisc,
  depthInEllipse,
  depthInStroke,
  depthInTower,
  halfRound,
} from '../paint/signed-distance.ts';
import { gridTileAt } from '../paint/tilings.ts';

const FRAME_WIDTH = 7;

/** Paints a gold frame around a picture. `scene` returns the picture's colour at a point. */
function framedPainting(point: TexturePoint, scene: (point: TexturePoint) => RgbColor): Texel {
  const depth = depthInBox(point.x - point.width / 2, point.y - point.height / 2, point.width / 2, point.height / 2);
  if (depth > FRAME_WIDTH) {
    return {
      color: scaleColor(scene(point), (0.7 + 0.3 * ramp(0, 9, depth - FRAME_WIDTH)) * (1 + 0.08 * fbm(point, 5, 20))),
      height: 0,
    };
  }
  const ripple = depth > 4 ? 0.5 * Math.sin((point.x + point.y) * 1.6) : 0;
  return raise(
    metal(point, scaleColor(GOLD, 0.72)),
    1 + halfRound(depth - 2, 2) + halfRound(depth - 5.5, 1.4) + ripple,
  );
}

function duskSky(point: TexturePoint, horizon: number): RgbColor {
  const sky = lerpColor(rgb(0x34506c), rgb(0xe8b060), ramp(4, horizon, point.y) ** 1.6);
  return lerpColor(sky, rgb(0x70585c), ramp(0.15, 0.6, tilingValueNoise(domainWarp(point, 2), 24, 5, 1)) * 0.75);
}

function castleAtDusk(point: TexturePoint): RgbColor {
  const { x, y } = point;
  const hillTop = 47 - 12 * Math.exp(-(((x - 66) / 17) ** 2)) + 1.5 * fbm(point, 10, 2);
  const castle = Math.max(
    depthInBox(x - 66, y - 33, 10, 5 + (Math.floor(x / 2) % 2)),
    depthInBox(x - 60, y - 27, 2.6, 7),
    depthInBox(x - 72, y - 29, 2.2, 6),
    depthInDiamond(x - 60, y - 21, 4, 8),
    depthInDiamond(x - 72, y - 24, 3.4, 6),
  );
  if (
    depthInEllipse(x - 14, y - 24, 11, 13) + 4 * fbm(point, 6, 3) > 0 ||
    depthInBox(x - 13 - y * 0.04, y - 46, 1.3, 14) > 0
  )
    return scaleColor(rgb(0x2c381e), 1 + 0.6 * fbm(point, 4, 4));
  if (y > hillTop && (x > 50 + (y - 45) * -0.8 || y > 53)) return scaleColor(rgb(0x48482a), 1 + 0.5 * fbm(point, 8, 5));
  if (castle > 0) return depthInBox(repeatOffset(x, 6), y - 31, 0.6, 1.1) > 0 ? rgb(0xffd070) : rgb(0x40383c);
  if (y > 42)
    return lerpColor(
      rgb(0x486070),
      rgb(0xe8b868),
      ramp(12, 0, Math.abs(x - 38)) * (0.6 + tilingValueNoise(point, 7, 1, 6)),
    );
  if (y > 37 + 4 * tilingValueNoise(point, 14, 64, 7)) return rgb(0x6c6478);
  return depthInDisc(x - 38, y - 32, 4) > 0 ? rgb(0xffecb0) : duskSky(point, 38);
}

function shipAtSea(point: TexturePoint): RgbColor {
  const [x, y] = [point.x - 46 + (point.y - 44) * 0.12, point.y];
  if (y > 45 + 2 * Math.sin(point.x * 0.3))
    return lerpColor(rgb(0x204048), rgb(0xa8c0b0), ramp(0.2, 0.9, tilingValueNoise(domainWarp(point, 1.5), 9, 2, 2)));
  if (depthInEllipse(x, y - 38, 21, 11) > 0 && y > 41 - (x / 11) ** 2)
    return scaleColor(rgb(0x503420), Math.floor(y) === 43 ? 1.8 : 1);
  for (const [mast, top] of [
    [-11, 19],
    [0, 12],
    [11, 18],
  ]) {
    const sailX = x - mast - halfRound(repeatOffset(y - top, 10), 5) * 0.4;
    if (y > top && y < 38 && Math.abs(sailX) < 2.5 + (y - top) * 0.1 && (y - top) % 10 > 1)
      return scaleColor(CREAM, 1 + sailX * 0.07);
    if (Math.abs(x - mast) < 0.6 && y > top - 3) return rgb(0x30241c);
  }
  return y > 39 ? rgb(0x305058) : duskSky(point, 50);
}

function portrait(point: TexturePoint): RgbColor {
  const [x, y] = [point.x - 32, point.y];
  const sideLit = (color: RgbColor, halfWidth: number): RgbColor =>
    scaleColor(color, 0.95 - 0.4 * (x / halfWidth) + 0.1 * fbm(point, 6, 2));
  if (depthInStroke(x, y, [5, 19, 11, 13, 17, 15], 1.5) > 0) return CREAM;
  if (depthInEllipse(x, y - 21 + x * 0.2, 13, 5) > 0) return sideLit(rgb(0x201c20), 13);
  if (depthInEllipse(x, y - 33, 7.5, 11) > 0) {
    if (
      depthInBox(Math.abs(x + 0.5) - 3.2, y - 31.5, 1.1, 0.6) > 0 ||
      depthInBox(Math.abs(x + 0.5) - 3.2, y - 29.5, 2, 0.5) > 0
    )
      return rgb(0x38261c);
    if (depthInDiamond(x + 0.5, y - 42, 3.4, 3) > 0 || depthInStroke(Math.abs(x + 0.5), y, [0, 37.3, 4, 38.5], 0.8) > 0)
      return rgb(0x54361f);
    return scaleColor(sideLit(rgb(0xd09c74), 8), depthInBox(x - 0.5, y - 34, 0.6, 2.2) > 0 ? 0.7 : 1);
  }
  if (depthInEllipse(x, y - 32, 10, 10) > 0) return sideLit(rgb(0x48301c), 10);
  if (depthInEllipse(x, y - 45, 13, 4.6) > 0)
    return scaleColor(sideLit(CREAM, 20), 0.9 + 0.2 * Math.sin(Math.atan2(x, y - 36) * 16));
  if (Math.abs(depthInDisc(x, y - 47, 14)) < 0.9 && y > 50) return GOLD;
  if (depthInDisc(x, y - 64, 3) > 0) return GOLD;
  if (depthInEllipse(x, y - 72, 23, 27) > 0)
    return scaleColor(
      sideLit(Math.abs(Math.abs(x) - 15) < 3 ? rgb(0x58422c) : CRIMSON, 26),
      0.85 + 0.25 * tilingValueNoise(point, 3, 20, 3),
    );
  return lerpColor(rgb(0x68683e), rgb(0x1e241c), Math.hypot(x - 8, y - 34) / 30 + 0.2 * fbm(point, 12, 4));
}

/** The strokes of the letters on the mapping tile, as `x, y` pairs for `depthInStroke`. */
const LETTER_S = [87, 42, 83, 38, 76, 38, 72, 42, 74, 47, 85, 51, 88, 56, 84, 61, 76, 61, 71, 57];
const LETTER_T = [45, 70, 45, 93, 48, 97, 54, 96];

function depthInArrow(along: number, across: number): number {
  return Math.max(depthInBox(along - 58, across, 36, 3), Math.min(along - 92, (114 - along) * 0.45 - Math.abs(across)));
}

/** Paints a tile with arrows labelled s and t, which show how a texture is oriented on a surface. */
function mappingTile(point: TexturePoint): Texel {
  const { x, y } = point;
  const depth = depthInBox(x - 64, y - 64, 64, 64);
  if (depth < 5)
    return raise(
      stone(point, rgb(0xa09478), 0.5),
      depth < 1 ? 0 : 1 + halfRound(depth - 3, 2.2) * 0.5,
      depth < 1 ? 0.5 : 1,
    );
  const inlays: [number, RgbColor][] = [
    [depthInDisc(x - 22, y - 22, 8), CREAM],
    [Math.max(depthInArrow(x, y - 22), depthInStroke(x, y, LETTER_S, 2.4)), rgb(0xf06840)],
    [
      Math.max(depthInArrow(y, x - 22), depthInStroke(x, y, LETTER_T, 2.4), depthInStroke(x, y, [39, 77, 54, 77], 2.2)),
      rgb(0x78d070),
    ],
    [depthInTower(x - 98, y - 96, 18), GOLD],
  ];
  const inlay = inlays.find(([inside]) => inside > 0);
  if (inlay)
    return addStud(raise(metal(point, inlay[1]), 1 + Math.min(inlay[0], 1.5) * 0.6, 0.9), x - 22, y - 22, 4, GOLD);
  const square = gridTileAt(point, 16, 16);
  const glaze = stone(point, varyColor(rgb(0x3c5074), square.id, 0.16), 0.3);
  return square.x > 7 || square.y > 7 ? raise(glaze, -0.6, 0.7) : glaze;
}

const LABELS = [
  'Upright',
  'Mirrored',
  'Rotated',
  'Skewed',
  'Stretched',
  'Eleven sides',
  'Collinear points',
  'Scrolling',
  'Round corners',
  'Up the stairs',
  'Round a column',
  'Locked to a door',
];

/**
 * Returns the recipe for all the labels, as brass plates in one column. A surface selects its label by where it puts
 * its texture origin, P.
 */
function labels(): TextureRecipe {
  const [width, height] = [96, 16];
  const lettering = blankTexture(width, height * LABELS.length);
  for (const [row, label] of LABELS.entries()) {
    drawText(lettering, label, width / 2, row * height + 4, packColor('#ffffff'), { align: 'centre' });
  }
  const paint = (point: TexturePoint): Texel => {
    if (gridTileAt(point, width, height).edgeDistance < 1.5) return raise(metal(point, GOLD), 1, 0.8);
    const isLetter = lettering.pixels[Math.floor(point.y) * width + Math.floor(point.x)] !== 0;
    return { color: isLetter ? rgb(0xf8e0a0) : rgb(0x2c2420), height: 0 };
  };
  return { size: [width, lettering.height], grain: 0.05, age: 0.2, paint };
}

/** The paintings and the gallery's textures, by file name. */
export const PICTURES: Record<string, TextureRecipe> = {
  'painting-castle': { size: [96, 64], grain: 0.05, age: 0.3, paint: (point) => framedPainting(point, castleAtDusk) },
  'painting-ship': { size: [96, 64], grain: 0.05, age: 0.3, paint: (point) => framedPainting(point, shipAtSea) },
  'painting-portrait': {
    size: [64, 80],
    luma: 88,
    grain: 0.05,
    age: 0.3,
    paint: (point) => framedPainting(point, portrait),
  },
  labels: labels(),
  mapping: { size: [128, 128], luma: 104, grain: 0.07, age: 0.5, paint: mappingTile },
};
