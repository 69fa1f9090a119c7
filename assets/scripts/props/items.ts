// Models of small items that the player takes, reads, throws or shoots. They are a little larger than life, so that
// they can be recognised from a distance.

import {
  boxGeometry,
  disc,
  flatShaded,
  type Geometry,
  lathe,
  radialCopies,
  rod,
  rotate,
  translate,
  twoSidedQuad,
} from '../mesh/geometry.ts';
import type { ModelSource } from '../mesh/glb.ts';
import { lerpColor, ramp, rgb, scaleColor } from '../paint/color.ts';
import { CREAM, CRIMSON, cloth, GOLD, INDIGO, metal, raise } from '../paint/materials.ts';
import { hashFraction, repeatOffset, type TexturePoint } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import { depthInBox, depthInDiamond, depthInFoil, halfRound } from '../paint/signed-distance.ts';
import { gemTexture, jewelledGold, POLISHED_GOLD, plainCloth, polishedGold, VERTICAL_WOOD } from './shared-textures.ts';
import { type PropBuilder, staticProp } from './static-prop.ts';

const [RUBY, EMERALD, SAPPHIRE] = [0xe02838, 0x28b860, 0x3878f0];

/** Returns a gold texture `height` texels tall, with a row of gems `row` texels from the top. */
function jewelledBand(row: number, height: number, colors: readonly number[]): TextureRecipe {
  return { size: [48, height], age: 0.2, grain: 0.05, paint: (point) => jewelledGold(point, row, colors) };
}

function cutGem(radius: number): Geometry {
  return flatShaded(lathe(6, [0, 0, radius, radius, radius * 0.6, radius * 1.45, 0, radius * 1.45]));
}

/** Returns a horizontal ring with a triangular cross-section, resting on y = 0. */
function hoop(radius: number, thickness: number): Geometry {
  return lathe(8, [radius, 0, radius + thickness, thickness / 2, radius, thickness, radius, 0]);
}

function goblet(): ModelSource {
  return staticProp(
    [POLISHED_GOLD, [...lathe(7, [0.06, 0, 0.012, 0.03, 0.024, 0.07, 0.012, 0.1]), ...lathe(7, [0.07, 0.23, 0, 0.14])]],
    [jewelledBand(7, 24, [RUBY]), lathe(7, [0.012, 0.1, 0.06, 0.15, 0.07, 0.23])],
  );
}

function purse(): ModelSource {
  const coin = [...lathe(6, [0.024, 0, 0.024, 0.008]), ...disc(6, 0.024, 0.008)];
  const gold = [
    ...lathe(7, [0.034, 0.115, 0.034, 0.135]),
    ...translate(coin, [0.11, 0, 0.05]),
    ...translate(coin, [0.06, 0, 0.11]),
  ];
  return staticProp(
    [
      plainCloth(rgb(0x8a4a34)),
      lathe(7, [0, 0, 0.06, 0, 0.088, 0.045, 0.07, 0.095, 0.024, 0.125, 0.052, 0.17, 0, 0.15]),
    ],
    [POLISHED_GOLD, gold],
  );
}

function plate(): ModelSource {
  const embossed = (point: TexturePoint): Texel =>
    raise(polishedGold(point), halfRound(depthInFoil(point.x - 14, point.y - 14, 11, 6), 1.3));
  return staticProp(
    [{ ...POLISHED_GOLD, paint: embossed }, disc(10, 0.11, 0.008)],
    [POLISHED_GOLD, lathe(10, [0, 0, 0.11, 0, 0.18, 0.03, 0.135, 0.028, 0.11, 0.008])],
  );
}

function fingerRing(): ModelSource {
  const band = translate(rotate(hoop(0.028, 0.012), 'x', 90), [0, 0.04, -0.006]);
  return staticProp([POLISHED_GOLD, band], [gemTexture(EMERALD), translate(cutGem(0.022), [0, 0.064, 0])]);
}

function key(): ModelSource {
  const bit = [
    ...boxGeometry([0.075, 0.002, 0], [0.088, 0.014, 0.045]),
    ...boxGeometry([0.098, 0.002, 0], [0.112, 0.014, 0.045]),
  ];
  const shank = rod([-0.04, 0.009, 0], [0.12, 0.009, 0], 0.009);
  return staticProp([POLISHED_GOLD, [...translate(hoop(0.026, 0.016), [-0.075, 0, 0]), ...shank, ...bit]]);
}

/** Paints parchment with lines of handwriting. */
function writing(point: TexturePoint): Texel {
  const [x, y] = [Math.floor(point.x), Math.floor(point.y)];
  const isInk = y % 3 === 1 && depthInBox(point.x - 14, point.y - 18, 10, 14) > 0 && hashFraction(x >> 1, y) < 0.8;
  return raise(cloth(point, CREAM), 0, isInk ? 0.35 : 1);
}

function scroll(): ModelSource {
  const roll = rotate(lathe(6, [0, -0.12, 0.025, -0.12, 0.025, 0.12, 0, 0.12]), 'z', 90);
  return staticProp(
    [
      { size: [28, 36], age: 0.4, grain: 0.04, paint: writing },
      translate(rotate(twoSidedQuad(0.23, 0.3), 'x', -90), [0, 0.004, 0.15]),
    ],
    [plainCloth(CREAM, 12), translate(roll, [0, 0.025, -0.15])],
    [plainCloth(CRIMSON, 8), translate(disc(6, 0.022, 0.008), [0.06, 0, 0.12])],
  );
}

function book(): ModelSource {
  const cover = (point: TexturePoint): Texel => {
    const [x, y] = [point.x - 14, point.y - 18];
    const isGold =
      Math.abs(depthInBox(x, y, 11, 15)) < 0.6 || Math.abs(depthInDiamond(x, y, 7, 10)) < 0.6 || Math.hypot(x, y) < 2;
    return metal(point, isGold ? GOLD : scaleColor(CRIMSON, 0.8));
  };
  const covers = [
    ...boxGeometry([-0.11, 0, -0.15], [0.11, 0.01, 0.15]),
    ...boxGeometry([-0.11, 0.055, -0.15], [0.11, 0.065, 0.15]),
    ...boxGeometry([-0.118, 0.004, -0.15], [-0.1, 0.061, 0.15]),
  ];
  const pages: TextureRecipe = {
    size: [20, 8],
    paint: (point) => raise(cloth(point, CREAM), 0, point.y % 2 < 1 ? 1 : 0.75),
  };
  return staticProp(
    [{ size: [28, 36], age: 0.5, paint: cover }, covers],
    [pages, boxGeometry([-0.1, 0.01, -0.14], [0.1, 0.055, 0.14]).slice(0, 3)],
  );
}

function bottle(): ModelSource {
  const glass = (point: TexturePoint): Texel => {
    if (point.y < 4) return cloth(point, CRIMSON);
    if (depthInBox(point.x - 14, point.y - 27, 6, 4) > 0) return cloth(point, CREAM);
    return {
      color: lerpColor(rgb(0x28502e), rgb(0xa0d0a0), ramp(1.6, 0, Math.abs(repeatOffset(point.x + 3, 14))) * 0.7),
      height: 0,
    };
  };
  const profile = [0, 0, 0.05, 0, 0.055, 0.16, 0.018, 0.22, 0.018, 0.31, 0, 0.31];
  return staticProp([{ size: [28, 44], age: 0.4, grain: 0.05, paint: glass }, lathe(7, profile)]);
}

/** Returns a water arrow. Its origin is at its middle, and it points toward +Z. */
function arrow(): ModelSource {
  const pointForward = (shape: Geometry): Geometry => rotate(shape, 'x', 90);
  const vanes = radialCopies(translate(twoSidedQuad(0.028, 0.11), [0.018, -0.34, 0]), 3);
  return staticProp(
    [VERTICAL_WOOD, pointForward(lathe(4, [0, -0.36, 0.007, -0.36, 0.007, 0.27]))],
    [plainCloth(CREAM, 12), pointForward(vanes)],
    [gemTexture(0x58a8f0), pointForward(flatShaded(lathe(5, [0, 0.24, 0.024, 0.28, 0, 0.37])))],
  );
}

/** Returns an arched crown with a jewelled band and a glowing ruby on top. */
function crown(): ModelSource {
  const points = radialCopies(rod([0, 0.06, 0.118], [0, 0.17, 0.15], 0.032, 3, 0), 8);
  const arches = radialCopies(
    [...rod([0, 0.07, 0.11], [0, 0.19, 0.09], 0.012, 3), ...rod([0, 0.185, 0.095], [0, 0.21, 0], 0.012, 3)],
    4,
  );
  return staticProp(
    [jewelledBand(6, 12, [RUBY, EMERALD, SAPPHIRE]), lathe(8, [0.115, 0, 0.128, 0.075])],
    [POLISHED_GOLD, [...points, ...arches]],
    [plainCloth(INDIGO), lathe(8, [0, 0, 0.115, 0, 0.12, 0.075, 0.085, 0.15, 0, 0.18])],
    [gemTexture(RUBY), translate(cutGem(0.05), [0, 0.2, 0]), 'glowing'],
  );
}

/** Returns the mission's main prize: a gold lantern with a green light inside. */
function jewelledLantern(): ModelSource {
  const bars = radialCopies(rod([0, 0.09, 0.095], [0, 0.32, 0.125], 0.011, 3), 6);
  const handle = translate(rotate(hoop(0.036, 0.014), 'x', 90), [0, 0.5, -0.007]);
  const cap = lathe(6, [0, 0.37, 0.15, 0.37, 0.05, 0.43, 0, 0.47]);
  const bands = [...lathe(6, [0.135, 0, 0.1, 0.09]), ...lathe(6, [0.125, 0.31, 0.14, 0.37])];
  return staticProp(
    [jewelledBand(6, 12, [EMERALD, RUBY]), bands],
    [POLISHED_GOLD, [...bars, ...flatShaded(cap), ...handle]],
    [gemTexture(0x70f0b0), flatShaded(lathe(6, [0.085, 0.09, 0.115, 0.31])), 'glowing'],
  );
}

function potion(): ModelSource {
  return staticProp(
    [gemTexture(RUBY), lathe(7, [0, 0, 0.045, 0, 0.075, 0.06, 0.05, 0.12, 0.018, 0.14]), 'glowing'],
    [plainCloth(CREAM, 12), lathe(5, [0.018, 0.14, 0.024, 0.2, 0, 0.2])],
  );
}

/** The item models, by file name. */
export const ITEMS: Record<string, PropBuilder> = {
  goblet,
  purse,
  plate,
  ring: fingerRing,
  gem: () => staticProp([gemTexture(SAPPHIRE), cutGem(0.055)]),
  key,
  scroll,
  book,
  bottle,
  arrow,
  crown,
  'jewelled-lantern': jewelledLantern,
  potion,
};
