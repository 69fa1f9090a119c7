// Things that give light. The engine draws their flames; levels/kit.json says where each one sits.

import { around, box, disc, faceted, lathe, move, type Point, rod, rotate, type Shape } from '../mesh/geometry.ts';
import type { Model } from '../mesh/glb.ts';
import { mix, rgb } from '../paint/colour.ts';
import type { Recipe } from '../paint/develop.ts';
import { centred } from '../paint/noise.ts';
import { inLozenge } from '../paint/shapes.ts';
import { cloth, IRON, metal, raise, stud } from '../paint/substances.ts';
import { EMBERS, POLISHED_GOLD, type Prop, rigid, UPRIGHT_WOOD, WAX, WROUGHT_IRON } from './finishes.ts';

const PITCH_RAGS: Recipe = {
  size: [20, 12],
  paint: (spot) =>
    raise(cloth(spot, mix(rgb(0x241c18), rgb(0x76603e), spot.y / 12)), ((spot.y + spot.x * 0.2) % 4) * 0.4),
};

const PANES: Recipe = {
  size: [72, 24],
  age: 0,
  grain: 0.05,
  paint: (spot) => {
    const [x, y] = [centred(spot.x, 12), spot.y - 12];
    const isBar = Math.abs(x) > 5 || Math.abs(y) > 11 || Math.abs(inLozenge(x, y, 6, 12)) < 0.35;
    return { colour: isBar ? rgb(0x40280f) : mix(rgb(0xfff4c0), rgb(0xe88c28), Math.hypot(x, y - 2) / 12), height: 0 };
  },
};

const RIVETED: Recipe = {
  size: [96, 16],
  luma: 42,
  paint: (spot) =>
    stud(raise(metal(spot, IRON, 0.25), Math.abs(spot.y - 6) < 3 ? 1 : 0), centred(spot.x, 8), spot.y - 6, 1.6),
};

function bent(points: readonly Point[], radius: number): Shape {
  return points.slice(1).flatMap((to, index) => rod(points[index], to, radius, 3));
}

function torch(): Model {
  const leaning = (shape: Shape): Shape => move(rotate(shape, 'x', 20), [0, 0, 0.17]);
  const collar = lathe(6, [0.038, -0.03, 0.042, 0.03]);
  const prongs = around(rod([0, 0.02, 0.036], [0, 0.3, 0.082], 0.009, 3), 4);
  const bracket = [
    ...box([-0.05, -0.24, 0], [0.05, 0.1, 0.02]),
    ...bent(
      [
        [0, 0, 0],
        [0, 0, 0.15],
        [0, -0.2, 0.01],
      ],
      0.014,
    ),
  ];
  return rigid(
    [WROUGHT_IRON, [...bracket, ...leaning([...collar, ...prongs])]],
    [UPRIGHT_WOOD, leaning(lathe(5, [0, -0.32, 0.02, -0.31, 0.036, 0.16]))],
    [PITCH_RAGS, leaning(lathe(6, [0.03, 0.13, 0.06, 0.17, 0.062, 0.28, 0, 0.31]))],
  );
}

/** A six-sided lantern whose flame would be at `middle`, with whatever holds it up. */
function lantern(middle: Point, support: Shape): Model {
  const cap = lathe(6, [0, 0.13, 0.16, 0.13, 0.06, 0.23, 0.03, 0.29, 0, 0.3]);
  const foot = lathe(6, [0, -0.24, 0.03, -0.19, 0.11, -0.17, 0.11, -0.15, 0, -0.15]);
  return rigid(
    [WROUGHT_IRON, [...move(faceted([...cap, ...foot]), middle), ...support]],
    [PANES, move(lathe(6, [0.095, -0.15, 0.135, 0.13]), middle), 'glowing'],
  );
}

function wallLantern(): Model {
  const arm = bent(
    [
      [0, 0.4, 0],
      [0, 0.4, 0.46],
      [0, 0.47, 0.5],
    ],
    0.016,
  );
  const stay = bent(
    [
      [0, 0.08, 0],
      [0, 0.29, 0.09],
      [0, 0.4, 0.28],
    ],
    0.012,
  );
  return lantern(
    [0, 0, 0.38],
    [...box([-0.04, 0, 0], [0.04, 0.5, 0.02]), ...arm, ...stay, ...rod([0, 0.28, 0.38], [0, 0.4, 0.38], 0.01, 3)],
  );
}

function lampPost(): Model {
  const post = lathe(
    6,
    [0.16, 0, 0.15, 0.12, 0.08, 0.2, 0.07, 0.75, 0.1, 0.8, 0.045, 0.88, 0.035, 2.3, 0.07, 2.36, 0.02, 2.42],
  );
  return lantern([0, 2.6, 0], [...post, ...rod([-0.25, 2.2, 0], [0.25, 2.2, 0], 0.014, 3)]);
}

function brazier(): Model {
  const leg = bent(
    [
      [0, 0, 0.36],
      [0, 0.1, 0.27],
      [0, 0.42, 0.1],
      [0, 0.72, 0.24],
    ],
    0.028,
  );
  return rigid(
    [RIVETED, lathe(8, [0, 0.62, 0.24, 0.68, 0.36, 0.84, 0.38, 0.92, 0.33, 0.86])],
    [
      WROUGHT_IRON,
      [
        ...around(leg, 3),
        ...lathe(6, [0, 0.36, 0.14, 0.42, 0, 0.48]),
        ...around(rod([0, 0.88, 0.36], [0, 1.06, 0.42], 0.022, 3, 0), 8),
      ],
    ],
    [EMBERS, disc(8, 0.34, 0.87), 'glowing'],
  );
}

function candle(foot: Point, height: number): Shape {
  return move(lathe(4, [0.022, 0, 0.02, height, 0, height]), foot);
}

function candlestick(): Model {
  const stick = lathe(6, [0.08, 0, 0.02, 0.04, 0.014, 0.1, 0.032, 0.13, 0.014, 0.16, 0.05, 0.22, 0, 0.22]);
  return rigid([POLISHED_GOLD, stick], [WAX, candle([0, 0.22, 0], 0.16), 'glowing']);
}

function chandelier(): Model {
  const hoop = lathe(6, [0.7, -1.5, 0.7, -1.42, 0.65, -1.42, 0.65, -1.5, 0.7, -1.5]);
  const chains = around(rod([0, -1.43, -0.67], [0, -0.6, 0], 0.012, 3), 6);
  const stem = [...rod([0, -0.6, 0], [0, 0, 0], 0.018), ...lathe(5, [0, -0.7, 0.06, -0.6, 0, -0.5])];
  return rigid(
    [RIVETED, faceted(hoop)],
    [WROUGHT_IRON, [...chains, ...stem]],
    [WAX, around(candle([0, -1.42, 0.675], 0.2), 6), 'glowing'],
  );
}

/** Lamps, by file name. The chandelier and the hanging lantern have their origin on the ceiling. */
export const LAMPS: Record<string, Prop> = {
  torch,
  lantern: wallLantern,
  'hanging-lantern': () => lantern([0, -0.9, 0], rod([0, -0.62, 0], [0, 0, 0], 0.012, 3)),
  'lamp-post': lampPost,
  brazier,
  candlestick,
  chandelier,
};
