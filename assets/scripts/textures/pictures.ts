// Framed paintings, and the gallery's labels and its tile that shows which way a mapping runs.

import { blankTexture, packColor } from '../../../engine/draw2d/draw.ts';
import { drawText } from '../../../engine/draw2d/text.ts';
import { type Colour, mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { grid } from '../paint/layout.ts';
import { centred, fractal, noise, type Spot, warp } from '../paint/noise.ts';
import { bead, inBox, inDisc, inLozenge, inOval, inStroke, inTower } from '../paint/shapes.ts';
import { CREAM, CRIMSON, GOLD, metal, raise, stone, stud, vary } from '../paint/substances.ts';

const FRAME_WIDTH = 7;

function framed(spot: Spot, scene: (spot: Spot) => Colour): Texel {
  const depth = inBox(spot.x - spot.width / 2, spot.y - spot.height / 2, spot.width / 2, spot.height / 2);
  if (depth > FRAME_WIDTH) {
    return {
      colour: shade(scene(spot), (0.7 + 0.3 * ramp(0, 9, depth - FRAME_WIDTH)) * (1 + 0.08 * fractal(spot, 5, 20))),
      height: 0,
    };
  }
  const beads = depth > 4 ? 0.5 * Math.sin((spot.x + spot.y) * 1.6) : 0;
  return raise(metal(spot, shade(GOLD, 0.72)), 1 + bead(depth - 2, 2) + bead(depth - 5.5, 1.4) + beads);
}

function duskSky(spot: Spot, horizon: number): Colour {
  const sky = mix(rgb(0x34506c), rgb(0xe8b060), ramp(4, horizon, spot.y) ** 1.6);
  return mix(sky, rgb(0x70585c), ramp(0.15, 0.6, noise(warp(spot, 2), 24, 5, 1)) * 0.75);
}

function castleAtDusk(spot: Spot): Colour {
  const { x, y } = spot;
  const crag = 47 - 12 * Math.exp(-(((x - 66) / 17) ** 2)) + 1.5 * fractal(spot, 10, 2);
  const keep = Math.max(
    inBox(x - 66, y - 33, 10, 5 + (Math.floor(x / 2) % 2)),
    inBox(x - 60, y - 27, 2.6, 7),
    inBox(x - 72, y - 29, 2.2, 6),
    inLozenge(x - 60, y - 21, 4, 8),
    inLozenge(x - 72, y - 24, 3.4, 6),
  );
  if (inOval(x - 14, y - 24, 11, 13) + 4 * fractal(spot, 6, 3) > 0 || inBox(x - 13 - y * 0.04, y - 46, 1.3, 14) > 0)
    return shade(rgb(0x2c381e), 1 + 0.6 * fractal(spot, 4, 4));
  if (y > crag && (x > 50 + (y - 45) * -0.8 || y > 53)) return shade(rgb(0x48482a), 1 + 0.5 * fractal(spot, 8, 5));
  if (keep > 0) return inBox(centred(x, 6), y - 31, 0.6, 1.1) > 0 ? rgb(0xffd070) : rgb(0x40383c);
  if (y > 42) return mix(rgb(0x486070), rgb(0xe8b868), ramp(12, 0, Math.abs(x - 38)) * (0.6 + noise(spot, 7, 1, 6)));
  if (y > 37 + 4 * noise(spot, 14, 64, 7)) return rgb(0x6c6478);
  return inDisc(x - 38, y - 32, 4) > 0 ? rgb(0xffecb0) : duskSky(spot, 38);
}

function shipAtSea(spot: Spot): Colour {
  const [x, y] = [spot.x - 46 + (spot.y - 44) * 0.12, spot.y];
  if (y > 45 + 2 * Math.sin(spot.x * 0.3))
    return mix(rgb(0x204048), rgb(0xa8c0b0), ramp(0.2, 0.9, noise(warp(spot, 1.5), 9, 2, 2)));
  if (inOval(x, y - 38, 21, 11) > 0 && y > 41 - (x / 11) ** 2)
    return shade(rgb(0x503420), Math.floor(y) === 43 ? 1.8 : 1);
  for (const [mast, top] of [
    [-11, 19],
    [0, 12],
    [11, 18],
  ]) {
    const belly = x - mast - bead(centred(y - top, 10), 5) * 0.4;
    if (y > top && y < 38 && Math.abs(belly) < 2.5 + (y - top) * 0.1 && (y - top) % 10 > 1)
      return shade(CREAM, 1 + belly * 0.07);
    if (Math.abs(x - mast) < 0.6 && y > top - 3) return rgb(0x30241c);
  }
  return y > 39 ? rgb(0x305058) : duskSky(spot, 50);
}

function portrait(spot: Spot): Colour {
  const [x, y] = [spot.x - 32, spot.y];
  const modelled = (colour: Colour, reach: number): Colour =>
    shade(colour, 0.95 - 0.4 * (x / reach) + 0.1 * fractal(spot, 6, 2));
  if (inStroke(x, y, [5, 19, 11, 13, 17, 15], 1.5) > 0) return CREAM;
  if (inOval(x, y - 21 + x * 0.2, 13, 5) > 0) return modelled(rgb(0x201c20), 13);
  if (inOval(x, y - 33, 7.5, 11) > 0) {
    if (inBox(Math.abs(x + 0.5) - 3.2, y - 31.5, 1.1, 0.6) > 0 || inBox(Math.abs(x + 0.5) - 3.2, y - 29.5, 2, 0.5) > 0)
      return rgb(0x38261c);
    if (inLozenge(x + 0.5, y - 42, 3.4, 3) > 0 || inStroke(Math.abs(x + 0.5), y, [0, 37.3, 4, 38.5], 0.8) > 0)
      return rgb(0x54361f);
    return shade(modelled(rgb(0xd09c74), 8), inBox(x - 0.5, y - 34, 0.6, 2.2) > 0 ? 0.7 : 1);
  }
  if (inOval(x, y - 32, 10, 10) > 0) return modelled(rgb(0x48301c), 10);
  if (inOval(x, y - 45, 13, 4.6) > 0)
    return shade(modelled(CREAM, 20), 0.9 + 0.2 * Math.sin(Math.atan2(x, y - 36) * 16));
  if (Math.abs(inDisc(x, y - 47, 14)) < 0.9 && y > 50) return GOLD;
  if (inDisc(x, y - 64, 3) > 0) return GOLD;
  if (inOval(x, y - 72, 23, 27) > 0)
    return shade(
      modelled(Math.abs(Math.abs(x) - 15) < 3 ? rgb(0x58422c) : CRIMSON, 26),
      0.85 + 0.25 * noise(spot, 3, 20, 3),
    );
  return mix(rgb(0x68683e), rgb(0x1e241c), Math.hypot(x - 8, y - 34) / 30 + 0.2 * fractal(spot, 12, 4));
}

const LETTER_S = [87, 42, 83, 38, 76, 38, 72, 42, 74, 47, 85, 51, 88, 56, 84, 61, 76, 61, 71, 57];
const LETTER_T = [45, 70, 45, 93, 48, 97, 54, 96];

function inArrow(along: number, aside: number): number {
  return Math.max(inBox(along - 58, aside, 36, 3), Math.min(along - 92, (114 - along) * 0.45 - Math.abs(aside)));
}

function mappingTile(spot: Spot): Texel {
  const { x, y } = spot;
  const depth = inBox(x - 64, y - 64, 64, 64);
  if (depth < 5)
    return raise(stone(spot, rgb(0xa09478), 0.5), depth < 1 ? 0 : 1 + bead(depth - 3, 2.2) * 0.5, depth < 1 ? 0.5 : 1);
  const inlays: [number, Colour][] = [
    [inDisc(x - 22, y - 22, 8), CREAM],
    [Math.max(inArrow(x, y - 22), inStroke(x, y, LETTER_S, 2.4)), rgb(0xf06840)],
    [Math.max(inArrow(y, x - 22), inStroke(x, y, LETTER_T, 2.4), inStroke(x, y, [39, 77, 54, 77], 2.2)), rgb(0x78d070)],
    [inTower(x - 98, y - 96, 18), GOLD],
  ];
  const inlay = inlays.find(([inside]) => inside > 0);
  if (inlay) return stud(raise(metal(spot, inlay[1]), 1 + Math.min(inlay[0], 1.5) * 0.6, 0.9), x - 22, y - 22, 4, GOLD);
  const square = grid(spot, 16, 16);
  const glaze = stone(spot, vary(rgb(0x3c5074), square.id, 0.16), 0.3);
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

/** Brass plates, one under another; a surface picks its own by where it puts P. */
function labels(): Recipe {
  const [width, height] = [96, 16];
  const lettering = blankTexture(width, height * LABELS.length);
  for (const [row, label] of LABELS.entries()) {
    drawText(lettering, label, width / 2, row * height + 4, packColor('#ffffff'), { align: 'centre' });
  }
  const paint = (spot: Spot): Texel => {
    if (grid(spot, width, height).edge < 1.5) return raise(metal(spot, GOLD), 1, 0.8);
    const isLetter = lettering.pixels[Math.floor(spot.y) * width + Math.floor(spot.x)] !== 0;
    return { colour: isLetter ? rgb(0xf8e0a0) : rgb(0x2c2420), height: 0 };
  };
  return { size: [width, lettering.height], grain: 0.05, age: 0.2, paint };
}

/** Pictures, by file name. */
export const PICTURES: Record<string, Recipe> = {
  'painting-castle': { size: [96, 64], grain: 0.05, age: 0.3, paint: (spot) => framed(spot, castleAtDusk) },
  'painting-ship': { size: [96, 64], grain: 0.05, age: 0.3, paint: (spot) => framed(spot, shipAtSea) },
  'painting-portrait': { size: [64, 80], luma: 88, grain: 0.05, age: 0.3, paint: (spot) => framed(spot, portrait) },
  labels: labels(),
  mapping: { size: [128, 128], luma: 104, grain: 0.07, age: 0.5, paint: mappingTile },
};
