// Textures of things in a house: shelves, racks, wall hangings and bedding.

import { lerpColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import {
  addStud,
  CREAM,
  CRIMSON,
  cloth,
  GOLD,
  INDIGO,
  IRON,
  metal,
  OAK,
  raise,
  varyColor,
  WALNUT,
  wood,
} from '../paint/materials.ts';
import {
  domainWarp,
  fbm,
  hashFraction,
  pickById,
  repeatOffset,
  reseed,
  swapAxes,
  type TexturePoint,
  tilingValueNoise,
} from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import {
  depthInBox,
  depthInDiamond,
  depthInEllipse,
  depthInFoil,
  depthInLeaf,
  depthInLily,
  depthInStroke,
  depthInTower,
  foldIntoSector,
  halfRound,
} from '../paint/signed-distance.ts';
import { gridTileAt } from '../paint/tilings.ts';

const STEEL = rgb(0xa4a8b0);
const COPPER = rgb(0xc07848);

function straw(point: TexturePoint): Texel {
  const bent = domainWarp(point, 5, 16);
  const stalk =
    tilingValueNoise(point, 10, 10, 3) > 0 ? tilingValueNoise(bent, 16, 1, 1) : tilingValueNoise(bent, 1, 16, 2);
  return {
    color: scaleColor(lerpColor(rgb(0x8a6a30), rgb(0xd8b860), 0.5 + stalk * 0.6), 1 + 0.2 * fbm(point, 32, 4)),
    height: stalk * 1.2,
  };
}

function linen(point: TexturePoint): Texel {
  return raise(cloth(point, CREAM), 2.5 * tilingValueNoise(point, 10, 32, 1));
}

function wineRack(point: TexturePoint): Texel {
  const hole = gridTileAt(point, 16, 16);
  if (hole.edgeDistance < 1.6)
    return raise(wood(Math.abs(hole.x) > Math.abs(hole.y) ? swapAxes(point) : point, OAK), 3);
  const neckDistance = Math.hypot(hole.x, hole.y - 1.5);
  if (hashFraction(hole.id) < 0.25 || neckDistance > 5) return raise(wood(point, WALNUT), -2, 0.25);
  if (neckDistance < 1.9) return { color: pickById([CRIMSON, CREAM, GOLD], hole.id), height: 4 };
  return { color: varyColor(rgb(0x386840), hole.id, 0.4), height: halfRound(neckDistance, 5) * 0.6 };
}

/** Paints the end of an eight-sided barrel: boards inside a rim, with a crossbar, a burnt-in mark and a plug. */
function caskHead(point: TexturePoint): Texel {
  const [x, y] = [point.x - 32, point.y - 32];
  const depth = 32 - foldIntoSector(x, y, 8)[0];
  if (depth < 2) return raise(metal(point, IRON, 0.3), 4);
  if (depth < 6) return raise(wood(point, OAK), 3.5, Math.abs(foldIntoSector(x, y, 24)[1]) < 0.6 ? 0.5 : 1.15);
  if (Math.abs(y - 3) < 3) return addStud(raise(wood(point, OAK), 2), repeatOffset(x + 5, 10), y - 3, 1.3);
  if (Math.hypot(x, y - 15.5) < 4) return raise(metal(point, GOLD), 2);
  const board = gridTileAt(point, 64 / 6, 64);
  const isBurnt = Math.abs(board.x) > 4.7 || depthInLily(x, y + 12, 8) > 0;
  return raise(wood(swapAxes(point), varyColor(OAK, board.id)), isBurnt ? -0.6 : 0, isBurnt || depth < 7.5 ? 0.45 : 1);
}

/** Paints shelves of plates and jugs. */
function crockery(point: TexturePoint): Texel {
  const slot = gridTileAt(point, 64 / 3, 32);
  if (slot.y > 12 || depthInBox(point.x - 64, point.y - 32, 61, 30) < 0) return raise(wood(point, OAK), 4);
  const glaze = pickById([CREAM, STEEL, CREAM, COPPER], slot.id);
  const centreDistance = Math.hypot(slot.x, slot.y - 2.5);
  if (hashFraction(slot.id, 1) < 0.35) {
    const jug = Math.max(depthInEllipse(slot.x, slot.y - 6, 6, 6.5), depthInBox(slot.x, slot.y + 1, 3.5, 4));
    if (jug > 0) return { color: glaze, height: 1 + Math.sqrt(jug) };
  } else if (centreDistance < 9.5) {
    const isPainted = Math.abs(centreDistance - 7.5) < 0.8 || depthInFoil(slot.x, slot.y - 2.5, 3, 4) > 0;
    return { color: isPainted ? lerpColor(glaze, INDIGO, 0.7) : glaze, height: centreDistance > 6 ? 2.5 : 1.5 };
  }
  return raise(wood(swapAxes(point), WALNUT), -1, 0.5);
}

/** Paints hams, pans and herbs that hang from a rail. */
function larder(point: TexturePoint): Texel | null {
  if (Math.abs(point.y - 4) < 2.5) return raise(wood(point, OAK), 2);
  const hook = Math.floor(point.x / 16);
  const [x, y] = [repeatOffset(point.x, 16), point.y - 14 - hashFraction(hook) * 10];
  if (hook % 3 === 0) {
    const pan = Math.hypot(x, y - 18);
    if (pan < 7.5) return raise(metal(point, COPPER), pan > 6 ? 2 : 1);
    if (Math.abs(x) < 1.3 && y > -4 && y < 12) return metal(point, IRON);
  } else if (hook % 3 === 1) {
    const ham = depthInLeaf(x, y - 32, 0, 34, 7);
    if (ham > 0) return raise(cloth(point, rgb(0xa05838)), Math.sqrt(ham) * 1.5);
  } else {
    const sprig = depthInLeaf(x, y, Math.PI, 26, 6) + 2 * tilingValueNoise(point, 1, 5, 1);
    if (sprig > 0.5)
      return { color: varyColor(rgb(0x6c8440), Math.floor(point.x), 0.4), height: tilingValueNoise(point, 1, 4, 2) };
  }
  return Math.abs(x) < 0.8 && point.y > 4 && y < 2 ? cloth(point, CREAM) : null;
}

/** Paints a shield in front of two crossed halberds. */
function shieldAndHalberds(point: TexturePoint): Texel | null {
  const [x, y] = [Math.abs(point.x - 48), point.y - 48];
  const shield = Math.min(y + 19, y < 0 ? 17 - x : 33 - Math.hypot(x + 16, y));
  if (shield > 0) {
    if (shield < 2) return raise(metal(point, STEEL), 4);
    return raise(metal(point, depthInLily(x, y - 1, 13) > 0 ? GOLD : CRIMSON), 3);
  }
  const [along, across] = [(x - y) * Math.SQRT1_2, (x + y) * Math.SQRT1_2];
  const blade = Math.min(
    depthInEllipse(along - 41, across - 4, 9, 9),
    across,
    2.5 + across * 0.7 - Math.abs(along - 41),
  );
  if (blade > 0 || depthInDiamond(along - 54, across, 10, 2.8) > 0) return raise(metal(point, STEEL), 2);
  return depthInStroke(x, y, [0, 0, 36, -36], 1.6) > 0 || depthInStroke(x, y, [0, 0, 42, 42], 1.6) > 0
    ? wood(point, OAK)
    : null;
}

function wheel(point: TexturePoint): Texel | null {
  const [x, y] = [point.x - 40, point.y - 40];
  const radius = Math.hypot(x, y);
  if (radius > 39.5) return null;
  if (radius > 37 || radius < 3) return raise(metal(point, IRON, 0.4), 3);
  if (radius > 31 || radius < 8) return raise(wood(point, OAK), 2);
  return Math.abs(foldIntoSector(x, y, 10)[1]) < 2 ? wood(point, OAK) : null;
}

/** Paints a row of shaped wooden posts under a handrail. */
function balusters(point: TexturePoint): Texel | null {
  if (point.y < 8 || point.y > 58) return raise(wood(point, OAK), 2 + halfRound(repeatOffset(point.y, 8), 4) * 0.4);
  const x = repeatOffset(point.x, 16);
  const halfWidth =
    1.8 + 2.6 * ramp(12, 0, Math.abs(point.y - 42)) + 1.6 * ramp(3, 1, Math.abs(Math.abs(point.y - 33) - 20));
  return Math.abs(x) < halfWidth ? raise(wood(swapAxes(point), OAK), halfRound(x, halfWidth) * 0.6) : null;
}

function tapestry(point: TexturePoint): Texel {
  const [x, y] = [point.x - 48, point.y - 72];
  const depth = depthInBox(x, y, 48, 72);
  const folds = 1.6 * tilingValueNoise(point, 12, 72, 1);
  const woven = (color: Texel['color']): Texel => raise(cloth(point, color), folds);
  if (depth < 11) {
    const isGold =
      Math.abs(depth - 10) < 1 || depthInFoil(repeatOffset(point.x, 12), repeatOffset(point.y, 12), 3, 4) > 0;
    return woven(isGold ? GOLD : CRIMSON);
  }
  if (depthInTower(x, y - 8, 27) > 0) return woven(CREAM);
  if (Math.hypot(x, y + 38) < 6 + 5 * ramp(2, 0, Math.abs(foldIntoSector(x, y + 38, 12)[1]))) return woven(GOLD);
  if (y > 32) return woven(Math.sin(y * 0.9 + 2 * Math.sin(x * 0.4)) > 0.5 ? CREAM : rgb(0x386870));
  const flower = gridTileAt(point, 12, 12, 0.5);
  return woven(depthInFoil(flower.x, flower.y, 2.2, 4) > 0 ? pickById([GOLD, CREAM, CRIMSON], flower.id) : INDIGO);
}

function safeDoor(point: TexturePoint): Texel {
  const [x, y] = [point.x - 32, point.y - 32];
  const depth = depthInBox(x, y, 32, 32);
  if (depth < 6)
    return addStud(
      raise(metal(point, STEEL, 0.1), 2, 0.7),
      repeatOffset(x + 4.1, 8.2),
      repeatOffset(y + 4.1, 8.2),
      1.6,
      GOLD,
    );
  const isGold = Math.abs(depth - 9) < 0.7 || depthInFoil(Math.abs(x) - 18, Math.abs(y) - 18, 3.2, 4) > 0;
  return raise(metal(point, isGold ? GOLD : rgb(0x38604c)), isGold ? 1 : 0);
}

function cobweb(point: TexturePoint): Texel | null {
  const radius = Math.hypot(point.x, point.y);
  const across = foldIntoSector(point.x, point.y, 20)[1];
  const isThread = Math.abs(across) < 0.45 || Math.abs(repeatOffset(radius - Math.abs(across) * 0.4, 8)) < 0.45;
  return isThread && point.x + point.y < 62 && tilingValueNoise(point, 6, 6, 1) < 0.55
    ? { color: rgb(0xb8b8b0), height: 0 }
    : null;
}

/** Paints a distant forest, for use as a backdrop behind a wall. */
function treeline(point: TexturePoint): Texel | null {
  const tree = gridTileAt(point, 32, 128);
  const top = 12 + hashFraction(tree.id) * 36 + tree.x * tree.x * 0.09;
  if (point.y < top + 7 * fbm(point, 8, 1)) return null;
  const leaves = fbm(reseed(point, tree.id), 8, 2);
  return {
    color: scaleColor(varyColor(rgb(0x385030), tree.id), 1 - ramp(0, 70, point.y - top) * 0.5),
    height: leaves * 2.5,
  };
}

/** The household textures, by file name. */
export const HOUSEHOLD: Record<string, TextureRecipe> = {
  straw: { size: [64, 64], luma: 112, paint: straw },
  linen: { size: [64, 64], luma: 132, grain: 0.07, paint: linen },
  'wine-rack': { size: [128, 128], luma: 66, paint: wineRack },
  'cask-head': { size: [64, 64], luma: 92, paint: caskHead },
  crockery: { size: [128, 64], luma: 92, grain: 0.08, paint: crockery },
  larder: { size: [128, 64], luma: 104, paint: larder },
  arms: { size: [96, 96], luma: 108, paint: shieldAndHalberds },
  wheel: { size: [80, 80], luma: 84, paint: wheel },
  balusters: { size: [64, 64], luma: 92, paint: balusters },
  tapestry: { size: [96, 144], luma: 100, paint: tapestry },
  'safe-door': { size: [64, 64], luma: 96, age: 0.5, paint: safeDoor },
  cobweb: { size: [64, 64], luma: 132, age: 0.3, paint: cobweb },
  treeline: { size: [256, 128], luma: 62, paint: treeline },
};
