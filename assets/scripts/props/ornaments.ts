// What stands in a garden or a hall: stonework, trees and shrubs.

import { normalize, subtract } from '../../../engine/math/vec3.ts';
import {
  around,
  box,
  card,
  lathe,
  loft,
  mapCorners,
  move,
  type Point,
  paired,
  ring,
  rod,
  rotate,
  type Shape,
  stretch,
} from '../mesh/geometry.ts';
import type { Model } from '../mesh/glb.ts';
import { rgb } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { centred, hash, noise, type Spot } from '../paint/noise.ts';
import { bead, inOval } from '../paint/shapes.ts';
import { raise, stone, weather } from '../paint/substances.ts';
import { bark, leafSpray } from '../textures/garden.ts';
import { TEXTURES } from '../textures/index.ts';
import { type Prop, rigid, UPRIGHT_WOOD, WORN_STONE, WROUGHT_IRON } from './finishes.ts';

const PALE = rgb(0xa09a8a);
const SPRAY: Recipe = { size: [120, 120], luma: 68, paint: leafSpray };
const CLIPPED: Recipe = { ...TEXTURES.hedge, size: [120, 120], luma: 56 };

/** Stone with a ring of lobes between two fillets, from `top` to `bottom` texels down. */
function gadrooned(top: number, bottom: number): Recipe {
  const relief = ({ x, y }: Spot): number =>
    y > top && y < bottom ? bead(centred(x, 6), 3) * 0.7 : 1.5 + bead(y - top + 2, 1.8) + bead(y - bottom - 2, 1.8);
  return {
    size: [120, 60],
    luma: 112,
    paint: (spot) => weather(spot, raise(stone(spot, PALE, 0.6), relief(spot)), 0.35, 0.2),
  };
}

function urn(): Model {
  const profile = [
    0.17, 0.06, 0.07, 0.16, 0.1, 0.22, 0.27, 0.38, 0.28, 0.54, 0.17, 0.68, 0.25, 0.8, 0.19, 0.8, 0, 0.62,
  ];
  return rigid([gadrooned(28, 44), lathe(8, profile)], [WORN_STONE, box([-0.19, 0, -0.19], [0.19, 0.06, 0.19])]);
}

function fountain(): Model {
  const lower = [0.5, 0, 0.42, 0.5, 0.2, 0.7, 0.24, 1.05, 0.85, 1.3, 0.95, 1.5, 0.82, 1.5];
  const upper = [0.2, 1.4, 0.1, 1.7, 0.13, 2, 0.45, 2.2, 0.48, 2.3, 0.08, 2.26, 0.14, 2.5, 0, 2.75];
  return rigid(
    [gadrooned(9, 26), [...lathe(10, lower), ...lathe(7, upper)]],
    [{ ...TEXTURES.water, size: [60, 28] }, lathe(10, [0.82, 1.5, 0.8, 1.45, 0, 1.45])],
  );
}

function drapery(spot: Spot): Texel {
  const fold = Math.abs(Math.sin(spot.x * 0.42 + noise(spot, 14, 40, 9) * 2.2));
  return weather(spot, raise(stone(spot, PALE, 0.4), fold * (0.6 + spot.y / 50), 0.7 + 0.35 * fold), 0.3, 0.12);
}

function cowl(spot: Spot): Texel {
  const [x, y] = [spot.x - 28, spot.y - 15];
  const opening = inOval(x, y, 6.5, 9);
  if (opening < 0) return raise(stone(spot, PALE, 0.4), 3 + bead(opening + 1.2, 1.4));
  const isChin = inOval(x, y - 2.5, 3.6, 5) > 0 && y > 0;
  return raise(stone(spot, PALE, 0.2), isChin ? 1 : 0, isChin ? 0.75 : 0.25);
}

/** A hooded watcher who leans on a sword. */
function statue(): Model {
  const robe = loft([
    ring(8, 0, 0.36, 0.3),
    ring(8, 0.5, 0.28, 0.23),
    ring(8, 1.05, 0.22, 0.17),
    ring(8, 1.42, 0.29, 0.18),
    ring(8, 1.56, 0.1),
  ]);
  const hood = loft([
    ring(8, -0.04, 0.17, 0.15),
    ring(8, 0.1, 0.135, 0.15),
    ring(8, 0.25, 0.115, 0.14),
    ring(8, 0.36, 0),
  ]);
  const arms = paired([
    ...rod([0.24, 1.44, 0], [0.3, 1.1, 0.1], 0.075, 5, 0.09),
    ...rod([0.32, 1.11, 0.05], [0.03, 1.12, 0.31], 0.1, 5, 0.055),
  ]);
  const blade = move(stretch(lathe(4, [0, 0, 0.045, 0.14, 0.05, 0.95]), [1, 1, 0.35]), [0, 0, 0.33]);
  const hilt = [
    ...box([-0.17, 0.94, 0.31], [0.17, 0.99, 0.35]),
    ...move(lathe(4, [0.02, 0.99, 0.075, 1.12, 0, 1.26]), [0, 0, 0.32]),
  ];
  return rigid(
    [{ size: [120, 92], luma: 104, paint: drapery }, [...robe, ...arms]],
    [{ size: [56, 28], luma: 100, paint: cowl }, move(rotate(hood, 'x', 14), [0, 1.52, 0])],
    [WROUGHT_IRON, [...blade, ...hilt]],
  );
}

/** Three crossed sprays, shaded as if they were one ball about `heart`. */
function clump(at: Point, size: number, heart: Point): Shape {
  const spray = move(card(size, size), [0, -size / 2, 0]);
  const crossed = [...spray, ...rotate(spray, 'y', 90), ...rotate(spray, 'x', 90)];
  const tumbled = rotate(rotate(crossed, 'x', 20 + 40 * hash(at[0] * 100, 1)), 'y', 360 * hash(at[2] * 100, 2));
  return mapCorners(move(tumbled, at), (corner) => ({
    ...corner,
    normal: normalize(subtract(corner.position, heart)),
  }));
}

function tree(): Model {
  const fork: Point = [0.12, 1.8, 0.05];
  const tips: Point[] = [
    [1.2, 3.1, 0.3],
    [-1.1, 3.3, 0.6],
    [0.1, 3.2, -1.2],
    [0.2, 3.5, 1.2],
    [-0.7, 3.9, -0.6],
    [0.4, 4.4, 0],
  ];
  const trunk = [...lathe(6, [0.36, 0, 0.22, 0.3, 0.19, 0.8]), ...rod([0, 0.7, 0], [0.125, 1.95, 0.05], 0.2, 6, 0.15)];
  return rigid(
    [{ size: [60, 92], luma: 78, paint: bark }, [...trunk, ...tips.flatMap((tip) => rod(fork, tip, 0.12, 4, 0.02))]],
    [SPRAY, tips.flatMap((tip) => clump(tip, 2.7, [0, 2.2, 0])), 'cutOut'],
  );
}

function shrub(): Model {
  const leaves = around(clump([0.2, 0.5, 0.1], 1.25, [0, -0.2, 0]), 3);
  return rigid([{ ...SPRAY, size: [92, 92] }, leaves, 'cutOut']);
}

function cypress(): Model {
  const body = [...lathe(7, [0.1, 0.3, 0.44, 0.6, 0.52, 1.3, 0.45, 2]), ...lathe(7, [0.45, 2, 0.3, 2.8, 0, 3.7])];
  const fringe = [0.95, 1.55, 2.15, 2.7, 3.15].flatMap((y) =>
    clump([y / 100, y, -y / 100], 1.75 - y * 0.33, [0, y - 0.3, 0]),
  );
  return rigid(
    [CLIPPED, body],
    [{ ...SPRAY, size: [76, 76], luma: 60 }, fringe, 'cutOut'],
    [UPRIGHT_WOOD, lathe(5, [0.12, 0, 0.08, 0.4])],
  );
}

/** Ornaments, by file name. */
export const ORNAMENTS: Record<string, Prop> = { urn, fountain, statue, tree, shrub, cypress };
