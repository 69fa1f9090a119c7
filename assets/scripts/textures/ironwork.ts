// Metal sheets, and cut-outs that are seen through: grates, railings and a ladder.

import { rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { grid } from '../paint/layout.ts';
import { centred, reseed, type Spot, turn } from '../paint/noise.ts';
import { bead, inLeaf } from '../paint/shapes.ts';
import { GOLD, IRON, metal, OAK, raise, stud, vary, weather, wood } from '../paint/substances.ts';

function plates(spot: Spot): Texel {
  const piece = grid(spot, 64, 64, 0.5);
  const sheet = weather(spot, metal(reseed(spot, piece.id), vary(rgb(0x6c6e72), piece.id, 0.14), 0.42), 0.35);
  if (piece.edge < 1) return raise(sheet, -1.2, 0.55);
  const [x, y] = [centred(piece.x, 10.8), centred(piece.y, 10.8)];
  const isBorder = piece.edge < 9;
  return isBorder ? stud(raise(sheet, 0.8), x, y, 2.1, rgb(0x74767a)) : raise(sheet, 0, 0.9);
}

function grate(spot: Spot): Texel | null {
  const { x, y } = grid(spot, 16, 16);
  const bar = metal(spot, IRON, 0.5);
  if (Math.abs(y) < 2) return stud(raise(bar, 2), x, y, 1.5);
  return Math.abs(x) < 2 ? raise(bar, bead(x, 2) * 0.6) : null;
}

function railing(spot: Spot): Texel | null {
  const [x, y] = [centred(spot.x, 16), spot.y];
  const bar = metal(spot, IRON, 0.3);
  if (Math.abs(y - 14) < 2 || Math.abs(y - 31) < 1.1 || Math.abs(y - 59) < 2) return raise(bar, 1.5);
  if (inLeaf(x, y - 11, 0, 11, 2.8) > 0) return raise(metal(spot, shade(GOLD, 0.6)), 1.5 - Math.abs(x) * 0.5);
  const isRing = Math.abs(Math.hypot(8 - Math.abs(x), y - 23) - 6) < 0.9;
  return y > 9 && (Math.abs(x) < 1.1 || isRing || Math.hypot(x, y - 45) < 2.6) ? bar : null;
}

function ladder(spot: Spot): Texel | null {
  const [x, y] = [Math.abs(spot.x - 20) - 17, centred(spot.y, 64 / 3)];
  if (Math.abs(x) < 3) return stud(raise(wood(turn(spot), OAK), 2.5), x, y, 1.3);
  return Math.abs(y) < 2.2 ? raise(wood(spot, OAK), bead(y, 2.3) * 0.6) : null;
}

/** Metalwork, by file name. */
export const IRONWORK: Record<string, Recipe> = {
  'metal-plate': { size: [128, 128], luma: 90, paint: plates },
  iron: { size: [64, 64], luma: 76, paint: (spot) => metal(spot, IRON, 0.4) },
  brass: { size: [64, 64], luma: 124, paint: (spot) => metal(spot, GOLD) },
  grate: { size: [64, 64], luma: 78, paint: grate },
  railing: { size: [64, 64], luma: 72, paint: railing },
  ladder: { size: [40, 64], luma: 92, paint: ladder },
};
