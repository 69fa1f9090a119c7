// What a house is stocked and hung with: shelves, racks, hangings and bedding.

import { mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { grid } from '../paint/layout.ts';
import { centred, fractal, hash, noise, pick, reseed, type Spot, turn, warp } from '../paint/noise.ts';
import { bead, inBox, inFoil, inLeaf, inLily, inLozenge, inOval, inStroke, inTower, sector } from '../paint/shapes.ts';
import {
  CREAM,
  CRIMSON,
  cloth,
  GOLD,
  INDIGO,
  IRON,
  metal,
  OAK,
  raise,
  stud,
  vary,
  WALNUT,
  wood,
} from '../paint/substances.ts';

const STEEL = rgb(0xa4a8b0);
const COPPER = rgb(0xc07848);

function straw(spot: Spot): Texel {
  const bent = warp(spot, 5, 16);
  const stalk = noise(spot, 10, 10, 3) > 0 ? noise(bent, 16, 1, 1) : noise(bent, 1, 16, 2);
  return {
    colour: shade(mix(rgb(0x8a6a30), rgb(0xd8b860), 0.5 + stalk * 0.6), 1 + 0.2 * fractal(spot, 32, 4)),
    height: stalk * 1.2,
  };
}

function linen(spot: Spot): Texel {
  return raise(cloth(spot, CREAM), 2.5 * noise(spot, 10, 32, 1));
}

function wineRack(spot: Spot): Texel {
  const hole = grid(spot, 16, 16);
  if (hole.edge < 1.6) return raise(wood(Math.abs(hole.x) > Math.abs(hole.y) ? turn(spot) : spot, OAK), 3);
  const fromNeck = Math.hypot(hole.x, hole.y - 1.5);
  if (hash(hole.id) < 0.25 || fromNeck > 5) return raise(wood(spot, WALNUT), -2, 0.25);
  if (fromNeck < 1.9) return { colour: pick([CRIMSON, CREAM, GOLD], hole.id), height: 4 };
  return { colour: vary(rgb(0x386840), hole.id, 0.4), height: bead(fromNeck, 5) * 0.6 };
}

/** The end of an eight-sided cask: boards in a ring of staves, with a batten, a brand and a bung. */
function caskHead(spot: Spot): Texel {
  const [x, y] = [spot.x - 32, spot.y - 32];
  const inside = 32 - sector(x, y, 8)[0];
  if (inside < 2) return raise(metal(spot, IRON, 0.3), 4);
  if (inside < 6) return raise(wood(spot, OAK), 3.5, Math.abs(sector(x, y, 24)[1]) < 0.6 ? 0.5 : 1.15);
  if (Math.abs(y - 3) < 3) return stud(raise(wood(spot, OAK), 2), centred(x + 5, 10), y - 3, 1.3);
  if (Math.hypot(x, y - 15.5) < 4) return raise(metal(spot, GOLD), 2);
  const board = grid(spot, 64 / 6, 64);
  const isBurnt = Math.abs(board.x) > 4.7 || inLily(x, y + 12, 8) > 0;
  return raise(wood(turn(spot), vary(OAK, board.id)), isBurnt ? -0.6 : 0, isBurnt || inside < 7.5 ? 0.45 : 1);
}

function crockery(spot: Spot): Texel {
  const place = grid(spot, 64 / 3, 32);
  if (place.y > 12 || inBox(spot.x - 64, spot.y - 32, 61, 30) < 0) return raise(wood(spot, OAK), 4);
  const glaze = pick([CREAM, STEEL, CREAM, COPPER], place.id);
  const fromMiddle = Math.hypot(place.x, place.y - 2.5);
  if (hash(place.id, 1) < 0.35) {
    const jug = Math.max(inOval(place.x, place.y - 6, 6, 6.5), inBox(place.x, place.y + 1, 3.5, 4));
    if (jug > 0) return { colour: glaze, height: 1 + Math.sqrt(jug) };
  } else if (fromMiddle < 9.5) {
    const isPainted = Math.abs(fromMiddle - 7.5) < 0.8 || inFoil(place.x, place.y - 2.5, 3, 4) > 0;
    return { colour: isPainted ? mix(glaze, INDIGO, 0.7) : glaze, height: fromMiddle > 6 ? 2.5 : 1.5 };
  }
  return raise(wood(turn(spot), WALNUT), -1, 0.5);
}

/** Hams, pans and herbs on a rail. */
function larder(spot: Spot): Texel | null {
  if (Math.abs(spot.y - 4) < 2.5) return raise(wood(spot, OAK), 2);
  const hook = Math.floor(spot.x / 16);
  const [x, y] = [centred(spot.x, 16), spot.y - 14 - hash(hook) * 10];
  if (hook % 3 === 0) {
    const pan = Math.hypot(x, y - 18);
    if (pan < 7.5) return raise(metal(spot, COPPER), pan > 6 ? 2 : 1);
    if (Math.abs(x) < 1.3 && y > -4 && y < 12) return metal(spot, IRON);
  } else if (hook % 3 === 1) {
    const ham = inLeaf(x, y - 32, 0, 34, 7);
    if (ham > 0) return raise(cloth(spot, rgb(0xa05838)), Math.sqrt(ham) * 1.5);
  } else {
    const sprig = inLeaf(x, y, Math.PI, 26, 6) + 2 * noise(spot, 1, 5, 1);
    if (sprig > 0.5) return { colour: vary(rgb(0x6c8440), Math.floor(spot.x), 0.4), height: noise(spot, 1, 4, 2) };
  }
  return Math.abs(x) < 0.8 && spot.y > 4 && y < 2 ? cloth(spot, CREAM) : null;
}

/** A shield over crossed halberds. */
function arms(spot: Spot): Texel | null {
  const [x, y] = [Math.abs(spot.x - 48), spot.y - 48];
  const shield = Math.min(y + 19, y < 0 ? 17 - x : 33 - Math.hypot(x + 16, y));
  if (shield > 0) {
    if (shield < 2) return raise(metal(spot, STEEL), 4);
    return raise(metal(spot, inLily(x, y - 1, 13) > 0 ? GOLD : CRIMSON), 3);
  }
  const [along, aside] = [(x - y) * Math.SQRT1_2, (x + y) * Math.SQRT1_2];
  const blade = Math.min(inOval(along - 41, aside - 4, 9, 9), aside, 2.5 + aside * 0.7 - Math.abs(along - 41));
  if (blade > 0 || inLozenge(along - 54, aside, 10, 2.8) > 0) return raise(metal(spot, STEEL), 2);
  return inStroke(x, y, [0, 0, 36, -36], 1.6) > 0 || inStroke(x, y, [0, 0, 42, 42], 1.6) > 0 ? wood(spot, OAK) : null;
}

function wheel(spot: Spot): Texel | null {
  const [x, y] = [spot.x - 40, spot.y - 40];
  const radius = Math.hypot(x, y);
  if (radius > 39.5) return null;
  if (radius > 37 || radius < 3) return raise(metal(spot, IRON, 0.4), 3);
  if (radius > 31 || radius < 8) return raise(wood(spot, OAK), 2);
  return Math.abs(sector(x, y, 10)[1]) < 2 ? wood(spot, OAK) : null;
}

/** A row of turned posts under a handrail. */
function balusters(spot: Spot): Texel | null {
  if (spot.y < 8 || spot.y > 58) return raise(wood(spot, OAK), 2 + bead(centred(spot.y, 8), 4) * 0.4);
  const x = centred(spot.x, 16);
  const halfWidth =
    1.8 + 2.6 * ramp(12, 0, Math.abs(spot.y - 42)) + 1.6 * ramp(3, 1, Math.abs(Math.abs(spot.y - 33) - 20));
  return Math.abs(x) < halfWidth ? raise(wood(turn(spot), OAK), bead(x, halfWidth) * 0.6) : null;
}

function tapestry(spot: Spot): Texel {
  const [x, y] = [spot.x - 48, spot.y - 72];
  const inside = inBox(x, y, 48, 72);
  const folds = 1.6 * noise(spot, 12, 72, 1);
  const woven = (colour: Texel['colour']): Texel => raise(cloth(spot, colour), folds);
  if (inside < 11) {
    const isGilt = Math.abs(inside - 10) < 1 || inFoil(centred(spot.x, 12), centred(spot.y, 12), 3, 4) > 0;
    return woven(isGilt ? GOLD : CRIMSON);
  }
  if (inTower(x, y - 8, 27) > 0) return woven(CREAM);
  if (Math.hypot(x, y + 38) < 6 + 5 * ramp(2, 0, Math.abs(sector(x, y + 38, 12)[1]))) return woven(GOLD);
  if (y > 32) return woven(Math.sin(y * 0.9 + 2 * Math.sin(x * 0.4)) > 0.5 ? CREAM : rgb(0x386870));
  const flower = grid(spot, 12, 12, 0.5);
  return woven(inFoil(flower.x, flower.y, 2.2, 4) > 0 ? pick([GOLD, CREAM, CRIMSON], flower.id) : INDIGO);
}

function safeDoor(spot: Spot): Texel {
  const [x, y] = [spot.x - 32, spot.y - 32];
  const inside = inBox(x, y, 32, 32);
  if (inside < 6)
    return stud(raise(metal(spot, STEEL, 0.1), 2, 0.7), centred(x + 4.1, 8.2), centred(y + 4.1, 8.2), 1.6, GOLD);
  const isGilt = Math.abs(inside - 9) < 0.7 || inFoil(Math.abs(x) - 18, Math.abs(y) - 18, 3.2, 4) > 0;
  return raise(metal(spot, isGilt ? GOLD : rgb(0x38604c)), isGilt ? 1 : 0);
}

function cobweb(spot: Spot): Texel | null {
  const radius = Math.hypot(spot.x, spot.y);
  const aside = sector(spot.x, spot.y, 20)[1];
  const isThread = Math.abs(aside) < 0.45 || Math.abs(centred(radius - Math.abs(aside) * 0.4, 8)) < 0.45;
  return isThread && spot.x + spot.y < 62 && noise(spot, 6, 6, 1) < 0.55 ? { colour: rgb(0xb8b8b0), height: 0 } : null;
}

/** Woods seen from afar, to stand behind a wall. */
function treeline(spot: Spot): Texel | null {
  const crown = grid(spot, 32, 128);
  const top = 12 + hash(crown.id) * 36 + crown.x * crown.x * 0.09;
  if (spot.y < top + 7 * fractal(spot, 8, 1)) return null;
  const leaves = fractal(reseed(spot, crown.id), 8, 2);
  return { colour: shade(vary(rgb(0x385030), crown.id), 1 - ramp(0, 70, spot.y - top) * 0.5), height: leaves * 2.5 };
}

/** Household things, by file name. */
export const HOUSEHOLD: Record<string, Recipe> = {
  straw: { size: [64, 64], luma: 112, paint: straw },
  linen: { size: [64, 64], luma: 132, grain: 0.07, paint: linen },
  'wine-rack': { size: [128, 128], luma: 66, paint: wineRack },
  'cask-head': { size: [64, 64], luma: 92, paint: caskHead },
  crockery: { size: [128, 64], luma: 92, grain: 0.08, paint: crockery },
  larder: { size: [128, 64], luma: 104, paint: larder },
  arms: { size: [96, 96], luma: 108, paint: arms },
  wheel: { size: [80, 80], luma: 84, paint: wheel },
  balusters: { size: [64, 64], luma: 92, paint: balusters },
  tapestry: { size: [96, 144], luma: 100, paint: tapestry },
  'safe-door': { size: [64, 64], luma: 96, age: 0.5, paint: safeDoor },
  cobweb: { size: [64, 64], luma: 132, age: 0.3, paint: cobweb },
  treeline: { size: [256, 128], luma: 62, paint: treeline },
};
