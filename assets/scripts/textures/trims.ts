// Narrow bands and carved work, for wherever two materials meet.

import { ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { grid } from '../paint/layout.ts';
import { centred, reseed, type Spot, turn } from '../paint/noise.ts';
import { bead, inDisc, inFoil, inLancet, inLeaf, inOval } from '../paint/shapes.ts';
import { GOLD, IRON, metal, raise, stone, stud, vary, WALNUT, weather, wood } from '../paint/substances.ts';

const FREESTONE = rgb(0x9a917c);

/** Freestone cut to `height`, in lengths of `length` texels. Deep cuts hold the dirt. */
function carved(spot: Spot, height: number, length = 64): Texel {
  const piece = grid(spot, length, spot.height);
  const face = stone(reseed(spot, piece.id), vary(FREESTONE, piece.id, 0.1), 0.6);
  const isJoint = piece.x > length / 2 - 1;
  return weather(
    spot,
    raise(face, height - (isJoint ? 1 : 0), (isJoint ? 0.6 : 1) * (0.6 + 0.4 * ramp(0, 3, height))),
    0.25,
  );
}

function moulding(spot: Spot): Texel {
  const { y } = spot;
  return carved(spot, y < 4 ? 4 : Math.max(bead(y - 8, 3.2), bead(y - 14, 2)));
}

function cornice(spot: Spot): Texel {
  const { x, y } = spot;
  if (y < 7) return carved(spot, y < 4 ? 6 : 4.5);
  if (y < 15) return carved(spot, Math.abs(centred(x, 8)) < 2.6 && y < 14 ? 3.5 : 0.5);
  if (y < 18) return carved(spot, 2 + bead(y - 16.5, 1.6));
  if (y > 28) return carved(spot, 1.5 + bead(y - 30, 2));
  const egg = inOval(centred(x, 128 / 12), y - 21, 4.2, 7);
  return carved(spot, egg > 0 ? 1 + Math.sqrt(egg) * 1.3 : 0);
}

function frieze(spot: Spot): Texel {
  const [x, y] = [centred(spot.x, 32), spot.y - 16];
  if (Math.abs(y) > 13) return carved(spot, 4, 32);
  const foil = inFoil(x, y, 11, 4);
  if (foil > 0) return carved(spot, bead(Math.hypot(x, y), 3), 32);
  return carved(
    spot,
    Math.max(3 * ramp(-2.5, -1, inDisc(x, y, 13)), 0.6 + bead(Math.hypot(16 - Math.abs(x), Math.abs(y) - 9), 2.6)),
    32,
  );
}

function blindArcade(spot: Spot): Texel {
  const [x, y] = [centred(spot.x, 32), spot.y];
  if (y < 5 || y > 58) return carved(spot, 4 + bead(centred(y + 3, 64) + 26.5, 2.5));
  const arch = inLancet(x, y - 31, 13.5, 27);
  if (arch > 3) return carved(spot, y < 30 && inFoil(x, y - 27, 12, 3) < 0 ? 2.2 : 0.3);
  if (arch > -1) return carved(spot, 2.5 + bead(arch - 1, 2));
  return carved(spot, inFoil(16 - Math.abs(x), y - 12, 5, 3) > 0 ? 0.5 : 3);
}

function capital(spot: Spot): Texel {
  const { x, y } = spot;
  if (y < 6) return carved(spot, y < 4 ? 5 : 3.5);
  if (y > 27) return carved(spot, 2 + bead(y - 29.5, 2.5));
  const leaf = (offset: number, length: number): number => inLeaf(centred(x + offset, 16), y - 33, 0, length, 7);
  const [front, back] = [leaf(0, 19), leaf(8, 28)];
  const rib = (offset: number): number => (Math.abs(centred(x + offset, 16)) < 1 ? 0.9 : 0);
  if (front > 0) return carved(spot, 2.6 + Math.min(front, 3) * 0.5 - rib(0));
  return carved(spot, back > 0 ? 1.2 + Math.min(back, 3) * 0.4 - rib(8) : 0);
}

function flutes(spot: Spot): Texel {
  const across = turn(spot);
  return carved(across, 3.2 - bead(centred(spot.x, 8), 3.2) * 0.7);
}

function skirting(spot: Spot): Texel {
  const height = spot.y < 6 ? bead(spot.y - 2.5, 2.5) : 1.5 + ramp(6, 8, spot.y);
  return raise(wood(spot, WALNUT, 0.6), height, 1.1 - spot.y * 0.025);
}

function woodCornice(spot: Spot): Texel {
  const { x, y } = spot;
  if (Math.abs(y - 8) > 3) return raise(wood(spot, WALNUT, 0.5), 1.5 + bead(Math.abs(y - 8) - 5.5, 2.5) * 0.6);
  const rope = bead(centred(x + y, 8), 4) * bead(y - 8, 3.4);
  return raise(metal(spot, shade(GOLD, 0.7)), rope * 0.22, 0.45 + rope * 0.05);
}

function ironBand(spot: Spot): Texel {
  const band = raise(metal(spot, IRON, 0.45), Math.abs(spot.y - 8) > 6 ? 1 : 0);
  return stud(band, centred(spot.x, 16), spot.y - 8, 2.8);
}

/** Trims, by file name. */
export const TRIMS: Record<string, Recipe> = {
  moulding: { size: [128, 16], luma: 104, paint: moulding },
  cornice: { size: [128, 32], luma: 100, paint: cornice },
  frieze: { size: [128, 32], luma: 100, paint: frieze },
  arcade: { size: [128, 64], luma: 96, paint: blindArcade },
  capital: { size: [64, 32], luma: 104, paint: capital },
  flutes: { size: [64, 128], luma: 106, paint: flutes },
  skirting: { size: [128, 16], luma: 76, paint: skirting },
  'wood-cornice': { size: [128, 16], luma: 82, paint: woodCornice },
  'iron-band': { size: [128, 16], luma: 80, paint: ironBand },
};
