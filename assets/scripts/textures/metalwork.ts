// Textures of sheet metal, and cut-outs with transparent gaps: a grate, a railing and a ladder.

import { rgb, scaleColor } from '../paint/color.ts';
import { addStud, addWeathering, GOLD, IRON, metal, OAK, raise, varyColor, wood } from '../paint/materials.ts';
import { repeatOffset, reseed, swapAxes, type TexturePoint } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import { depthInLeaf, halfRound } from '../paint/signed-distance.ts';
import { gridTileAt } from '../paint/tilings.ts';

function plates(point: TexturePoint): Texel {
  const tile = gridTileAt(point, 64, 64, 0.5);
  const sheet = addWeathering(
    point,
    metal(reseed(point, tile.id), varyColor(rgb(0x6c6e72), tile.id, 0.14), 0.42),
    0.35,
  );
  if (tile.edgeDistance < 1) return raise(sheet, -1.2, 0.55);
  const [x, y] = [repeatOffset(tile.x, 10.8), repeatOffset(tile.y, 10.8)];
  const isBorder = tile.edgeDistance < 9;
  return isBorder ? addStud(raise(sheet, 0.8), x, y, 2.1, rgb(0x74767a)) : raise(sheet, 0, 0.9);
}

function grate(point: TexturePoint): Texel | null {
  const { x, y } = gridTileAt(point, 16, 16);
  const bar = metal(point, IRON, 0.5);
  if (Math.abs(y) < 2) return addStud(raise(bar, 2), x, y, 1.5);
  return Math.abs(x) < 2 ? raise(bar, halfRound(x, 2) * 0.6) : null;
}

function railing(point: TexturePoint): Texel | null {
  const [x, y] = [repeatOffset(point.x, 16), point.y];
  const bar = metal(point, IRON, 0.3);
  if (Math.abs(y - 14) < 2 || Math.abs(y - 31) < 1.1 || Math.abs(y - 59) < 2) return raise(bar, 1.5);
  if (depthInLeaf(x, y - 11, 0, 11, 2.8) > 0)
    return raise(metal(point, scaleColor(GOLD, 0.6)), 1.5 - Math.abs(x) * 0.5);
  const isRing = Math.abs(Math.hypot(8 - Math.abs(x), y - 23) - 6) < 0.9;
  return y > 9 && (Math.abs(x) < 1.1 || isRing || Math.hypot(x, y - 45) < 2.6) ? bar : null;
}

function ladder(point: TexturePoint): Texel | null {
  const [x, y] = [Math.abs(point.x - 20) - 17, repeatOffset(point.y, 64 / 3)];
  if (Math.abs(x) < 3) return addStud(raise(wood(swapAxes(point), OAK), 2.5), x, y, 1.3);
  return Math.abs(y) < 2.2 ? raise(wood(point, OAK), halfRound(y, 2.3) * 0.6) : null;
}

/** The metal textures and the ladder, by file name. */
export const METALWORK: Record<string, TextureRecipe> = {
  'metal-plate': { size: [128, 128], luma: 90, paint: plates },
  iron: { size: [64, 64], luma: 76, paint: (point) => metal(point, IRON, 0.4) },
  brass: { size: [64, 64], luma: 124, paint: (point) => metal(point, GOLD) },
  grate: { size: [64, 64], luma: 78, paint: grate },
  railing: { size: [64, 64], luma: 72, paint: railing },
  ladder: { size: [40, 64], luma: 92, paint: ladder },
};
