// Woven and printed things: wallpaper, carpets, banners and curtains.

import { type Colour, mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { centred, fractal, hash, noise, type Spot } from '../paint/noise.ts';
import { bead, inBox, inDisc, inFoil, inLeaf, inLily, inLozenge, inTower, sector } from '../paint/shapes.ts';
import { CREAM, CRIMSON, cloth, GOLD, INDIGO, IRON, metal, raise, weather } from '../paint/substances.ts';

const NAVY = rgb(0x232c48);
const OCHRE = rgb(0xb88c48);

function damask(spot: Spot, ground: Colour, figure: Colour): Texel {
  const sway = 16 + 12.5 * Math.cos((spot.y / 64) * 2 * Math.PI);
  const x = Math.abs(centred(spot.x, 64));
  const stem = 1.1 - Math.abs(32 - x - sway);
  const lily = inLily(x, centred(spot.y, 64), 15);
  const [aside, below] = [32 - x, centred(spot.y + 32, 64)];
  const [along, across] = sector(aside, below, 8);
  const flower = Math.max(inLeaf(across, 3.5 - along, 0, 11, 2.4), inDisc(aside, below, 2.2));
  const spray = inLeaf(32 - x - sway, centred(spot.y, 16) - 4, 0.9, 9, 1.8);
  const printed = Math.max(stem, lily, flower, spray) > 0 ? 0.75 + 0.3 * fractal(spot, 10, 7) : 0;
  return weather(spot, raise(cloth(spot, mix(ground, figure, printed)), printed * 0.25), 0.28);
}

function field(x: number, y: number, ground: Colour, accent: Colour): Colour {
  const [u, v] = [centred(x, 32), centred(y, 32)];
  const lozenge = inLozenge(u, v, 16, 16);
  if (Math.abs(lozenge) < 0.8) return shade(OCHRE, 0.8);
  if (lozenge < 0) return inFoil(16 - Math.abs(u), 16 - Math.abs(v), 5, 4) > 0 ? accent : shade(ground, 0.72);
  const flower = inFoil(u, v, 7.5, 4);
  if (flower > 0) return Math.hypot(u, v) < 2 ? CREAM : flower < 1.3 ? OCHRE : accent;
  return ground;
}

/** The border of a carpet, `depth` texels in from its edge and `along` texels along it; null further in. */
function border(depth: number, along: number): Colour | null {
  if (depth > 19) return null;
  if (depth < 2 || depth > 17.5) return shade(NAVY, 0.8);
  if (depth < 4.5 || depth > 15) return Math.abs(centred(along, 4)) < 1 ? OCHRE : shade(OCHRE, 0.7);
  const flower = inFoil(centred(along, 16), depth - 10, 4.6, 4);
  if (flower > 0) return flower > 1.6 ? CRIMSON : shade(CREAM, 0.85);
  return inLozenge(centred(along + 8, 16), depth - 10, 2.5, 3.5) > 0 ? OCHRE : NAVY;
}

function rug(spot: Spot): Texel {
  const [x, y] = [spot.x - 64, spot.y - 96];
  const edging = border(inBox(x, y, 64, 96), 64 - Math.abs(x) < 96 - Math.abs(y) ? y : x);
  const medallion = inFoil(x, y * 0.72, 33, 8);
  const rings = [CREAM, NAVY, NAVY, NAVY, OCHRE, CRIMSON, CRIMSON, CREAM, INDIGO, INDIGO, OCHRE];
  const star = Math.floor((31 - Math.hypot(x, y * 0.72) - Math.abs(sector(x, y * 0.72, 8)[1]) * 0.7) / 2.6);
  const middle = medallion < 1.5 ? CREAM : rings[Math.max(1, Math.min(star, rings.length - 1))];
  return cloth(spot, edging ?? (medallion > 0 ? middle : field(x, y, CRIMSON, NAVY)));
}

function runner(spot: Spot): Texel {
  return cloth(spot, border(48 - Math.abs(spot.x - 48), spot.y) ?? field(spot.x, spot.y, CRIMSON, NAVY));
}

function banner(spot: Spot, ground: Colour, inDevice: (x: number, y: number) => number): Texel | null {
  const fold = Math.sin(spot.x * 0.33 + noise(spot, 16, 60, 8) * 1.6) * (0.35 + spot.y / 160);
  const [x, y] = [spot.x - 32, spot.y];
  if (y > 1 && y < 6 && (Math.abs(x) > 27 || Math.abs(centred(x, 11)) > 3.6))
    return raise(metal(spot, IRON), bead(y - 3.5, 2.5));
  const inside = Math.min(27 - Math.abs(x), (126 - y - Math.abs(x) * 0.8 - hash(Math.floor(spot.x)) * 2) * 0.78);
  if (inside < 0 || y < 1) return null;
  const chevron = 2 - Math.abs(y - 98 + Math.abs(x) * 0.8);
  const isGold =
    y > 7 && ((inside > 2 && inside < 4.5) || inDevice(x + fold, y - 50) > 0 || Math.abs(y - 14) < 1.2 || chevron > 0);
  return raise(cloth(spot, isGold ? GOLD : ground), fold * 0.8 + (isGold ? 0.4 : 0), 0.92 + fold * 0.24);
}

function curtain(spot: Spot): Texel {
  const fold = Math.sin((spot.x / 16) * 2 * Math.PI + noise(spot, 20, 90, 8) * 2.2);
  const isHem = Math.abs(spot.y - 118) < 2.5 || Math.abs(spot.y - 111) < 1;
  return raise(
    cloth(spot, isHem ? GOLD : CRIMSON),
    fold * 1.2,
    (0.85 + fold * 0.35) * (0.7 + 0.3 * ramp(0, 30, spot.y)),
  );
}

/** Cloth and paper, by file name. */
export const FABRICS: Record<string, Recipe> = {
  'red-wallpaper': {
    size: [128, 128],
    luma: 84,
    grain: 0.1,
    paint: (spot) => damask(spot, rgb(0x7c302c), rgb(0xb88458)),
  },
  'green-wallpaper': {
    size: [128, 128],
    luma: 90,
    grain: 0.1,
    paint: (spot) => damask(spot, rgb(0x36503e), rgb(0x9a9860)),
  },
  'red-carpet': { size: [64, 64], luma: 78, paint: (spot) => cloth(spot, field(spot.x, spot.y, CRIMSON, NAVY)) },
  'blue-carpet': { size: [64, 64], luma: 80, paint: (spot) => cloth(spot, field(spot.x, spot.y, INDIGO, CRIMSON)) },
  rug: { size: [128, 192], luma: 82, paint: rug },
  runner: { size: [96, 128], luma: 80, paint: runner },
  'red-banner': {
    size: [64, 128],
    luma: 90,
    grain: 0.08,
    paint: (spot) => banner(spot, CRIMSON, (x, y) => inLily(x, y, 23)),
  },
  'blue-banner': {
    size: [64, 128],
    luma: 92,
    grain: 0.08,
    paint: (spot) => banner(spot, INDIGO, (x, y) => inTower(x, y, 21)),
  },
  curtain: { size: [64, 128], luma: 70, grain: 0.08, paint: curtain },
};
