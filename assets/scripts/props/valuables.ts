// Small things for a thief to take, read, throw or shoot. They are a little larger than life, to read at a distance.

import { around, box, card, disc, faceted, lathe, move, rod, rotate, type Shape } from '../mesh/geometry.ts';
import type { Model } from '../mesh/glb.ts';
import { mix, ramp, rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { centred, hash, type Spot } from '../paint/noise.ts';
import { bead, inBox, inFoil, inLozenge } from '../paint/shapes.ts';
import { CREAM, CRIMSON, cloth, GOLD, INDIGO, metal, raise } from '../paint/substances.ts';
import { crystal, dyed, gilt, jewelled, POLISHED_GOLD, type Prop, rigid, UPRIGHT_WOOD } from './finishes.ts';

const [RUBY, EMERALD, SAPPHIRE] = [0xe02838, 0x28b860, 0x3878f0];

function setWith(row: number, height: number, colours: readonly number[]): Recipe {
  return { size: [48, height], age: 0.2, grain: 0.05, paint: (spot) => jewelled(spot, row, colours) };
}

function cutGem(radius: number): Shape {
  return faceted(lathe(6, [0, 0, radius, radius, radius * 0.6, radius * 1.45, 0, radius * 1.45]));
}

/** A level ring of triangular section, resting on y = 0. */
function hoop(radius: number, thickness: number): Shape {
  return lathe(8, [radius, 0, radius + thickness, thickness / 2, radius, thickness, radius, 0]);
}

function goblet(): Model {
  return rigid(
    [POLISHED_GOLD, [...lathe(7, [0.06, 0, 0.012, 0.03, 0.024, 0.07, 0.012, 0.1]), ...lathe(7, [0.07, 0.23, 0, 0.14])]],
    [setWith(7, 24, [RUBY]), lathe(7, [0.012, 0.1, 0.06, 0.15, 0.07, 0.23])],
  );
}

function purse(): Model {
  const coin = [...lathe(6, [0.024, 0, 0.024, 0.008]), ...disc(6, 0.024, 0.008)];
  const gold = [
    ...lathe(7, [0.034, 0.115, 0.034, 0.135]),
    ...move(coin, [0.11, 0, 0.05]),
    ...move(coin, [0.06, 0, 0.11]),
  ];
  return rigid(
    [dyed(rgb(0x8a4a34)), lathe(7, [0, 0, 0.06, 0, 0.088, 0.045, 0.07, 0.095, 0.024, 0.125, 0.052, 0.17, 0, 0.15])],
    [POLISHED_GOLD, gold],
  );
}

function plate(): Model {
  const chased = (spot: Spot): Texel => raise(gilt(spot), bead(inFoil(spot.x - 14, spot.y - 14, 11, 6), 1.3));
  return rigid(
    [{ ...POLISHED_GOLD, paint: chased }, disc(10, 0.11, 0.008)],
    [POLISHED_GOLD, lathe(10, [0, 0, 0.11, 0, 0.18, 0.03, 0.135, 0.028, 0.11, 0.008])],
  );
}

function fingerRing(): Model {
  const band = move(rotate(hoop(0.028, 0.012), 'x', 90), [0, 0.04, -0.006]);
  return rigid([POLISHED_GOLD, band], [crystal(EMERALD), move(cutGem(0.022), [0, 0.064, 0])]);
}

function key(): Model {
  const bit = [...box([0.075, 0.002, 0], [0.088, 0.014, 0.045]), ...box([0.098, 0.002, 0], [0.112, 0.014, 0.045])];
  const shank = rod([-0.04, 0.009, 0], [0.12, 0.009, 0], 0.009);
  return rigid([POLISHED_GOLD, [...move(hoop(0.026, 0.016), [-0.075, 0, 0]), ...shank, ...bit]]);
}

function writing(spot: Spot): Texel {
  const [x, y] = [Math.floor(spot.x), Math.floor(spot.y)];
  const isInk = y % 3 === 1 && inBox(spot.x - 14, spot.y - 18, 10, 14) > 0 && hash(x >> 1, y) < 0.8;
  return raise(cloth(spot, CREAM), 0, isInk ? 0.35 : 1);
}

function scroll(): Model {
  const roll = rotate(lathe(6, [0, -0.12, 0.025, -0.12, 0.025, 0.12, 0, 0.12]), 'z', 90);
  return rigid(
    [
      { size: [28, 36], age: 0.4, grain: 0.04, paint: writing },
      move(rotate(card(0.23, 0.3), 'x', -90), [0, 0.004, 0.15]),
    ],
    [dyed(CREAM, 12), move(roll, [0, 0.025, -0.15])],
    [dyed(CRIMSON, 8), move(disc(6, 0.022, 0.008), [0.06, 0, 0.12])],
  );
}

function book(): Model {
  const tooled = (spot: Spot): Texel => {
    const [x, y] = [spot.x - 14, spot.y - 18];
    const isGilt =
      Math.abs(inBox(x, y, 11, 15)) < 0.6 || Math.abs(inLozenge(x, y, 7, 10)) < 0.6 || Math.hypot(x, y) < 2;
    return metal(spot, isGilt ? GOLD : shade(CRIMSON, 0.8));
  };
  const covers = [
    ...box([-0.11, 0, -0.15], [0.11, 0.01, 0.15]),
    ...box([-0.11, 0.055, -0.15], [0.11, 0.065, 0.15]),
    ...box([-0.118, 0.004, -0.15], [-0.1, 0.061, 0.15]),
  ];
  const pages: Recipe = { size: [20, 8], paint: (spot) => raise(cloth(spot, CREAM), 0, spot.y % 2 < 1 ? 1 : 0.75) };
  return rigid(
    [{ size: [28, 36], age: 0.5, paint: tooled }, covers],
    [pages, box([-0.1, 0.01, -0.14], [0.1, 0.055, 0.14]).slice(0, 3)],
  );
}

function bottle(): Model {
  const glass = (spot: Spot): Texel => {
    if (spot.y < 4) return cloth(spot, CRIMSON);
    if (inBox(spot.x - 14, spot.y - 27, 6, 4) > 0) return cloth(spot, CREAM);
    return {
      colour: mix(rgb(0x28502e), rgb(0xa0d0a0), ramp(1.6, 0, Math.abs(centred(spot.x + 3, 14))) * 0.7),
      height: 0,
    };
  };
  const profile = [0, 0, 0.05, 0, 0.055, 0.16, 0.018, 0.22, 0.018, 0.31, 0, 0.31];
  return rigid([{ size: [28, 44], age: 0.4, grain: 0.05, paint: glass }, lathe(7, profile)]);
}

/** A water arrow with its origin at the middle and its point to the front. */
function arrow(): Model {
  const forward = (shape: Shape): Shape => rotate(shape, 'x', 90);
  const vanes = around(move(card(0.028, 0.11), [0.018, -0.34, 0]), 3);
  return rigid(
    [UPRIGHT_WOOD, forward(lathe(4, [0, -0.36, 0.007, -0.36, 0.007, 0.27]))],
    [dyed(CREAM, 12), forward(vanes)],
    [crystal(0x58a8f0), forward(faceted(lathe(5, [0, 0.24, 0.024, 0.28, 0, 0.37])))],
  );
}

/** An arched crown, set with stones that shine by themselves. */
function crown(): Model {
  const points = around(rod([0, 0.06, 0.118], [0, 0.17, 0.15], 0.032, 3, 0), 8);
  const arches = around(
    [...rod([0, 0.07, 0.11], [0, 0.19, 0.09], 0.012, 3), ...rod([0, 0.185, 0.095], [0, 0.21, 0], 0.012, 3)],
    4,
  );
  return rigid(
    [setWith(6, 12, [RUBY, EMERALD, SAPPHIRE]), lathe(8, [0.115, 0, 0.128, 0.075])],
    [POLISHED_GOLD, [...points, ...arches]],
    [dyed(INDIGO), lathe(8, [0, 0, 0.115, 0, 0.12, 0.075, 0.085, 0.15, 0, 0.18])],
    [crystal(RUBY), move(cutGem(0.05), [0, 0.2, 0]), 'glowing'],
  );
}

/** The mission's prize: a gold lantern with a green light in it. */
function jewelledLantern(): Model {
  const bars = around(rod([0, 0.09, 0.095], [0, 0.32, 0.125], 0.011, 3), 6);
  const handle = move(rotate(hoop(0.036, 0.014), 'x', 90), [0, 0.5, -0.007]);
  const cap = lathe(6, [0, 0.37, 0.15, 0.37, 0.05, 0.43, 0, 0.47]);
  const bands = [...lathe(6, [0.135, 0, 0.1, 0.09]), ...lathe(6, [0.125, 0.31, 0.14, 0.37])];
  return rigid(
    [setWith(6, 12, [EMERALD, RUBY]), bands],
    [POLISHED_GOLD, [...bars, ...faceted(cap), ...handle]],
    [crystal(0x70f0b0), faceted(lathe(6, [0.085, 0.09, 0.115, 0.31])), 'glowing'],
  );
}

function potion(): Model {
  return rigid(
    [crystal(RUBY), lathe(7, [0, 0, 0.045, 0, 0.075, 0.06, 0.05, 0.12, 0.018, 0.14]), 'glowing'],
    [dyed(CREAM, 12), lathe(5, [0.018, 0.14, 0.024, 0.2, 0, 0.2])],
  );
}

/** Small things, by file name. */
export const VALUABLES: Record<string, Prop> = {
  goblet,
  purse,
  plate,
  ring: fingerRing,
  gem: () => rigid([crystal(SAPPHIRE), cutGem(0.055)]),
  key,
  scroll,
  book,
  bottle,
  arrow,
  crown,
  'jewelled-lantern': jewelledLantern,
  potion,
};
