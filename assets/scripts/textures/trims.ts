// Textures of trims: narrow bands and carvings that cover the line where two materials meet.

import { ramp, rgb, scaleColor } from '../paint/color.ts';
import {
  addStud,
  addWeathering,
  GOLD,
  IRON,
  metal,
  raise,
  stone,
  varyColor,
  WALNUT,
  wood,
} from '../paint/materials.ts';
import { repeatOffset, reseed, swapAxes, type TexturePoint } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import {
  depthInArch,
  depthInDisc,
  depthInEllipse,
  depthInFoil,
  depthInLeaf,
  halfRound,
} from '../paint/signed-distance.ts';
import { gridTileAt } from '../paint/tilings.ts';

const CARVED_STONE_COLOR = rgb(0x9a917c);

/** Paints stone carved to `height`, in blocks that are `length` texels long. Deep cuts are darker, as if dirty. */
function carvedStone(point: TexturePoint, height: number, length = 64): Texel {
  const tile = gridTileAt(point, length, point.height);
  const face = stone(reseed(point, tile.id), varyColor(CARVED_STONE_COLOR, tile.id, 0.1), 0.6);
  const isJoint = tile.x > length / 2 - 1;
  return addWeathering(
    point,
    raise(face, height - (isJoint ? 1 : 0), (isJoint ? 0.6 : 1) * (0.6 + 0.4 * ramp(0, 3, height))),
    0.25,
  );
}

function moulding(point: TexturePoint): Texel {
  const { y } = point;
  return carvedStone(point, y < 4 ? 4 : Math.max(halfRound(y - 8, 3.2), halfRound(y - 14, 2)));
}

function cornice(point: TexturePoint): Texel {
  const { x, y } = point;
  if (y < 7) return carvedStone(point, y < 4 ? 6 : 4.5);
  if (y < 15) return carvedStone(point, Math.abs(repeatOffset(x, 8)) < 2.6 && y < 14 ? 3.5 : 0.5);
  if (y < 18) return carvedStone(point, 2 + halfRound(y - 16.5, 1.6));
  if (y > 28) return carvedStone(point, 1.5 + halfRound(y - 30, 2));
  const egg = depthInEllipse(repeatOffset(x, 128 / 12), y - 21, 4.2, 7);
  return carvedStone(point, egg > 0 ? 1 + Math.sqrt(egg) * 1.3 : 0);
}

function frieze(point: TexturePoint): Texel {
  const [x, y] = [repeatOffset(point.x, 32), point.y - 16];
  if (Math.abs(y) > 13) return carvedStone(point, 4, 32);
  const foil = depthInFoil(x, y, 11, 4);
  if (foil > 0) return carvedStone(point, halfRound(Math.hypot(x, y), 3), 32);
  return carvedStone(
    point,
    Math.max(
      3 * ramp(-2.5, -1, depthInDisc(x, y, 13)),
      0.6 + halfRound(Math.hypot(16 - Math.abs(x), Math.abs(y) - 9), 2.6),
    ),
    32,
  );
}

/** Paints a row of decorative arches on a solid wall. */
function blindArcade(point: TexturePoint): Texel {
  const [x, y] = [repeatOffset(point.x, 32), point.y];
  if (y < 5 || y > 58) return carvedStone(point, 4 + halfRound(repeatOffset(y + 3, 64) + 26.5, 2.5));
  const arch = depthInArch(x, y - 31, 13.5, 27);
  if (arch > 3) return carvedStone(point, y < 30 && depthInFoil(x, y - 27, 12, 3) < 0 ? 2.2 : 0.3);
  if (arch > -1) return carvedStone(point, 2.5 + halfRound(arch - 1, 2));
  return carvedStone(point, depthInFoil(16 - Math.abs(x), y - 12, 5, 3) > 0 ? 0.5 : 3);
}

/** Paints the top of a column, carved with two rows of leaves. */
function capital(point: TexturePoint): Texel {
  const { x, y } = point;
  if (y < 6) return carvedStone(point, y < 4 ? 5 : 3.5);
  if (y > 27) return carvedStone(point, 2 + halfRound(y - 29.5, 2.5));
  const leaf = (offset: number, length: number): number =>
    depthInLeaf(repeatOffset(x + offset, 16), y - 33, 0, length, 7);
  const [front, back] = [leaf(0, 19), leaf(8, 28)];
  const rib = (offset: number): number => (Math.abs(repeatOffset(x + offset, 16)) < 1 ? 0.9 : 0);
  if (front > 0) return carvedStone(point, 2.6 + Math.min(front, 3) * 0.5 - rib(0));
  return carvedStone(point, back > 0 ? 1.2 + Math.min(back, 3) * 0.4 - rib(8) : 0);
}

/** Paints the vertical grooves of a column. */
function flutes(point: TexturePoint): Texel {
  const swapped = swapAxes(point);
  return carvedStone(swapped, 3.2 - halfRound(repeatOffset(point.x, 8), 3.2) * 0.7);
}

function skirting(point: TexturePoint): Texel {
  const height = point.y < 6 ? halfRound(point.y - 2.5, 2.5) : 1.5 + ramp(6, 8, point.y);
  return raise(wood(point, WALNUT, 0.6), height, 1.1 - point.y * 0.025);
}

function woodCornice(point: TexturePoint): Texel {
  const { x, y } = point;
  if (Math.abs(y - 8) > 3) return raise(wood(point, WALNUT, 0.5), 1.5 + halfRound(Math.abs(y - 8) - 5.5, 2.5) * 0.6);
  const rope = halfRound(repeatOffset(x + y, 8), 4) * halfRound(y - 8, 3.4);
  return raise(metal(point, scaleColor(GOLD, 0.7)), rope * 0.22, 0.45 + rope * 0.05);
}

function ironBand(point: TexturePoint): Texel {
  const band = raise(metal(point, IRON, 0.45), Math.abs(point.y - 8) > 6 ? 1 : 0);
  return addStud(band, repeatOffset(point.x, 16), point.y - 8, 2.8);
}

/** The trim textures, by file name. */
export const TRIMS: Record<string, TextureRecipe> = {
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
