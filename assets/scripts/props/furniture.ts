// Furniture and stores.

import { paintAtlas } from '../mesh/atlas.ts';
import {
  box,
  disc,
  face,
  lathe,
  loft,
  mapTo,
  move,
  type Point,
  paired,
  ring,
  rotate,
  type Shape,
  stretch,
} from '../mesh/geometry.ts';
import type { Model } from '../mesh/glb.ts';
import { rgb, shade } from '../paint/colour.ts';
import type { Recipe, Texel } from '../paint/develop.ts';
import { grid } from '../paint/layout.ts';
import { centred, type Spot, turn } from '../paint/noise.ts';
import { inBox } from '../paint/shapes.ts';
import { CREAM, CRIMSON, GOLD, IRON, metal, OAK, raise, stud, WALNUT } from '../paint/substances.ts';
import { TEXTURES } from '../textures/index.ts';
import { board } from '../textures/joinery.ts';
import { BOARDS, dyed, LEVEL_WOOD, type Prop, rigid, UPRIGHT_WOOD } from './finishes.ts';

function staves(spot: Spot): Texel {
  const fromHoop = Math.min(Math.abs(Math.abs(spot.y - 30) - 26), Math.abs(Math.abs(spot.y - 30) - 12));
  if (fromHoop < 2) return stud(raise(metal(spot, IRON, 0.4), 1.2), centred(spot.x, 12), fromHoop, 1.1);
  return board(turn(spot), grid(turn(spot), 60, 6), OAK, 1.3);
}

function barrel(): Model {
  const head: Recipe = { size: [36, 36], luma: 76, paint: (spot) => board(spot, grid(spot, 36, 9), OAK) };
  return rigid(
    [{ size: [120, 60], luma: 84, paint: staves }, lathe(10, [0.29, 0, 0.36, 0.28, 0.36, 0.62, 0.29, 0.9])],
    [LEVEL_WOOD, lathe(10, [0.29, 0.9, 0.26, 0.9, 0.26, 0.86])],
    [head, [...disc(10, 0.26, 0.86), ...rotate(disc(10, 0.29, 0), 'x', 180)]],
  );
}

function strapped(spot: Spot): Texel {
  const [x, y] = [spot.x - spot.width / 2, spot.y - spot.height / 2];
  const isStrap = inBox(x, y, spot.width / 2 - 3, spot.height / 2 - 2) < 0 || Math.abs(Math.abs(x) - 15) < 2;
  if (isStrap)
    return stud(raise(metal(spot, IRON, 0.3), 1.3), centred(Math.abs(x) - 8.5, 13), centred(spot.y, 7), 1.2, GOLD);
  return board(spot, grid(spot, spot.width, 7), WALNUT);
}

function chest(): Model {
  const { png, patches } = paintAtlas({
    side: { size: [58, 28], luma: 80, paint: strapped },
    lid: { size: [58, 42], luma: 84, paint: strapped },
    end: { size: [26, 28], luma: 76, paint: strapped },
    lining: dyed(shade(CRIMSON, 0.6), 12),
    lock: {
      size: [8, 10],
      paint: (spot) => raise(metal(spot, GOLD), 0, inBox(spot.x - 4, spot.y - 6, 1, 2) > 0 ? 0.1 : 0.9),
    },
  });
  const [front, right, back, left, , bottom] = box([-0.45, 0, -0.26], [0.45, 0.38, 0.26]);
  // A box with its corners swapped along one axis faces inward.
  const inside = box([0.45, 0.2, -0.26], [-0.45, 0.38, 0.26]).filter((_, index) => index !== 4);
  const arc = [0, 1, 2, 3, 4, 5].map((step) => [
    0.2 * Math.sin((step * Math.PI) / 5),
    0.26 + 0.26 * Math.cos((step * Math.PI) / 5),
  ]);
  const top = arc.slice(1).flatMap(([y, z], i) => {
    const [lastY, lastZ] = arc[i];
    const strip = face([
      [-0.45, lastY, lastZ],
      [0.45, lastY, lastZ],
      [0.45, y, z],
      [-0.45, y, z],
    ]);
    return mapTo([strip], [0, 0.8 - i * 0.2, 1, 1 - i * 0.2]);
  });
  const end = face(
    arc.map(([y, z]): Point => [-0.45, y, z]),
    arc.map(([y, z]) => [z / 0.52, 1 - y / 0.38]),
  );
  const lid = [
    ...mapTo(top, patches.lid),
    ...mapTo(paired([end]), patches.end),
    ...mapTo(box([-0.45, 0, 0], [0.45, 0, 0.52]).slice(5), patches.lining),
    ...mapTo(box([-0.05, -0.11, 0.51], [0.05, 0.02, 0.54]), patches.lock),
  ];
  const shape = [
    ...mapTo([front, back, bottom], patches.side),
    ...mapTo([left, right], patches.end),
    ...mapTo(inside, patches.lining),
  ];
  const swung = (degrees: number): number[] => [
    -Math.sin((degrees * Math.PI) / 360),
    0,
    0,
    Math.cos((degrees * Math.PI) / 360),
  ];
  return {
    png,
    root: { name: 'chest', shape, children: [{ name: 'lid', at: [0, 0.38, -0.26], shape: lid }] },
    animations: {
      open: [{ part: 'lid', path: 'rotation', times: [0, 0.2, 0.5, 0.7], values: [0, 20, 80, 95].map(swung) }],
    },
  };
}

/** A copy of `leg` under each corner of a rectangle. */
function fourOf(leg: Shape, halfWidth: number, halfDepth: number): Shape {
  return paired([...move(leg, [halfWidth, 0, halfDepth]), ...move(leg, [halfWidth, 0, -halfDepth])]);
}

/** A slab of boards with plain edges. */
function slab(low: Point, high: Point): { faces: Shape; edges: Shape } {
  const sides = box(low, high);
  return { faces: sides.slice(4), edges: sides.slice(0, 4) };
}

function table(): Model {
  const top = slab([-1, 0.73, -0.5], [1, 0.8, 0.5]);
  const leg = lathe(5, [0.06, 0, 0.04, 0.2, 0.085, 0.48, 0.04, 0.58, 0.06, 0.64]);
  const frame = [
    ...box([-0.9, 0.62, -0.42], [0.9, 0.73, 0.42]).slice(0, 4),
    ...box([-0.82, 0.14, -0.03], [0.82, 0.2, 0.03]),
    ...paired(box([0.79, 0.13, -0.35], [0.85, 0.21, 0.35])),
  ];
  return rigid([BOARDS, top.faces], [LEVEL_WOOD, [...top.edges, ...frame]], [UPRIGHT_WOOD, fourOf(leg, 0.82, 0.35)]);
}

function chair(): Model {
  const legs = paired([...box([0.18, 0, 0.18], [0.23, 0.4, 0.23]), ...box([0.18, 0, -0.23], [0.23, 1.12, -0.18])]);
  const rails = [
    ...box([-0.24, 0.39, -0.22], [0.24, 0.44, 0.25]),
    ...box([-0.18, 0.98, -0.225], [0.18, 1.07, -0.185]),
    ...paired(box([0.19, 0.14, -0.18], [0.22, 0.18, 0.18])),
  ];
  const padding = [...box([-0.21, 0.44, -0.18], [0.21, 0.48, 0.22]), ...box([-0.18, 0.62, -0.22], [0.18, 0.98, -0.17])];
  return rigid([UPRIGHT_WOOD, legs], [LEVEL_WOOD, rails], [{ ...TEXTURES['red-carpet'], size: [32, 32] }, padding]);
}

function bench(): Model {
  const seat = slab([-0.9, 0.4, -0.2], [0.9, 0.46, 0.2]);
  const trestles = paired([...box([0.64, 0.06, -0.13], [0.71, 0.4, 0.13]), ...box([0.62, 0, -0.2], [0.73, 0.07, 0.2])]);
  const rail = box([-0.78, 0.18, -0.025], [0.78, 0.26, 0.025]);
  return rigid(
    [{ ...BOARDS, size: [120, 30] }, seat.faces],
    [LEVEL_WOOD, [...seat.edges, ...rail]],
    [UPRIGHT_WOOD, trestles],
  );
}

function bed(): Model {
  const post = lathe(4, [0.07, 0, 0.07, 0.7, 0.04, 0.8, 0.04, 2.05]);
  const boards = [...box([-0.68, 0.25, -1.03], [0.68, 1.25, -0.98]), ...box([-0.68, 0.2, 0.98], [0.68, 0.72, 1.03])];
  const pillow = stretch(lathe(6, [0, 0, 0.3, 0.04, 0.26, 0.13, 0, 0.16]), [1.15, 1, 0.65]);
  return rigid(
    [TEXTURES.wainscot, boards],
    [
      TEXTURES['red-carpet'],
      [...box([-0.74, 0.18, -0.5], [0.74, 0.6, 0.98]), ...box([-0.78, 2, -1.08], [0.78, 2.22, 1.08]).slice(4)],
    ],
    [{ ...TEXTURES['wood-cornice'], size: [112, 16] }, box([-0.78, 2, -1.08], [0.78, 2.22, 1.08]).slice(0, 4)],
    [dyed(CREAM), [...box([-0.7, 0.22, -0.98], [0.7, 0.57, -0.5]), ...paired(move(pillow, [0.33, 0.55, -0.75]))]],
    [UPRIGHT_WOOD, fourOf(post, 0.7, 1)],
  );
}

function sack(): Model {
  const rings = [
    ring(7, 0, 0.2, 0.16),
    ring(7, 0.12, 0.29, 0.23),
    ring(7, 0.42, 0.25, 0.19),
    ring(7, 0.58, 0.06),
    ring(7, 0.68, 0.12, 0.08),
    ring(7, 0.64, 0),
  ];
  return rigid([dyed(rgb(0x96805a), 60), loft(rings)]);
}

/** Furniture, by file name. */
export const FURNITURE: Record<string, Prop> = {
  barrel,
  crate: () => rigid([TEXTURES.crate, box([-0.45, 0, -0.45], [0.45, 0.9, 0.45])]),
  chest,
  table,
  chair,
  bench,
  bed,
  sack,
};
