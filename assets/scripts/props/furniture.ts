// Models of furniture and containers.

import { paintAtlas } from '../mesh/atlas.ts';
import {
  boxGeometry,
  disc,
  flatFace,
  type Geometry,
  lathe,
  loft,
  type ModelVector,
  mapToRegion,
  ringPoints,
  rotate,
  scaleAxes,
  translate,
  withMirrorCopy,
} from '../mesh/geometry.ts';
import type { ModelSource } from '../mesh/glb.ts';
import { rgb, scaleColor } from '../paint/color.ts';
import { addStud, CREAM, CRIMSON, GOLD, IRON, metal, OAK, raise, WALNUT } from '../paint/materials.ts';
import { repeatOffset, swapAxes, type TexturePoint } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import { depthInBox } from '../paint/signed-distance.ts';
import { gridTileAt } from '../paint/tilings.ts';
import { TEXTURES } from '../textures/index.ts';
import { woodenBoard } from '../textures/woodwork.ts';
import { BOARDS, HORIZONTAL_WOOD, plainCloth, VERTICAL_WOOD } from './shared-textures.ts';
import { type PropBuilder, staticProp } from './static-prop.ts';

function barrelSide(point: TexturePoint): Texel {
  const fromHoop = Math.min(Math.abs(Math.abs(point.y - 30) - 26), Math.abs(Math.abs(point.y - 30) - 12));
  if (fromHoop < 2) return addStud(raise(metal(point, IRON, 0.4), 1.2), repeatOffset(point.x, 12), fromHoop, 1.1);
  return woodenBoard(swapAxes(point), gridTileAt(swapAxes(point), 60, 6), OAK, 1.3);
}

function barrel(): ModelSource {
  const head: TextureRecipe = {
    size: [36, 36],
    luma: 76,
    paint: (point) => woodenBoard(point, gridTileAt(point, 36, 9), OAK),
  };
  return staticProp(
    [{ size: [120, 60], luma: 84, paint: barrelSide }, lathe(10, [0.29, 0, 0.36, 0.28, 0.36, 0.62, 0.29, 0.9])],
    [HORIZONTAL_WOOD, lathe(10, [0.29, 0.9, 0.26, 0.9, 0.26, 0.86])],
    [head, [...disc(10, 0.26, 0.86), ...rotate(disc(10, 0.29, 0), 'x', 180)]],
  );
}

/** Paints the boards of the chest, with studded iron straps. */
function strappedBoards(point: TexturePoint): Texel {
  const [x, y] = [point.x - point.width / 2, point.y - point.height / 2];
  const isStrap = depthInBox(x, y, point.width / 2 - 3, point.height / 2 - 2) < 0 || Math.abs(Math.abs(x) - 15) < 2;
  if (isStrap)
    return addStud(
      raise(metal(point, IRON, 0.3), 1.3),
      repeatOffset(Math.abs(x) - 8.5, 13),
      repeatOffset(point.y, 7),
      1.2,
      GOLD,
    );
  return woodenBoard(point, gridTileAt(point, point.width, 7), WALNUT);
}

function chest(): ModelSource {
  const { png, regions } = paintAtlas({
    side: { size: [58, 28], luma: 80, paint: strappedBoards },
    lid: { size: [58, 42], luma: 84, paint: strappedBoards },
    end: { size: [26, 28], luma: 76, paint: strappedBoards },
    lining: plainCloth(scaleColor(CRIMSON, 0.6), 12),
    lock: {
      size: [8, 10],
      paint: (point) => raise(metal(point, GOLD), 0, depthInBox(point.x - 4, point.y - 6, 1, 2) > 0 ? 0.1 : 0.9),
    },
  });
  const [front, right, back, left, , bottom] = boxGeometry([-0.45, 0, -0.26], [0.45, 0.38, 0.26]);
  // A box whose corners are swapped along one axis faces inward. Face 4 is the top, which is left open.
  const inside = boxGeometry([0.45, 0.2, -0.26], [-0.45, 0.38, 0.26]).filter((_, index) => index !== 4);
  // The profile of the curved lid, as [y, z] pairs relative to the hinge.
  const arc = [0, 1, 2, 3, 4, 5].map((step) => [
    0.2 * Math.sin((step * Math.PI) / 5),
    0.26 + 0.26 * Math.cos((step * Math.PI) / 5),
  ]);
  const top = arc.slice(1).flatMap(([y, z], i) => {
    const [lastY, lastZ] = arc[i];
    const strip = flatFace([
      [-0.45, lastY, lastZ],
      [0.45, lastY, lastZ],
      [0.45, y, z],
      [-0.45, y, z],
    ]);
    return mapToRegion([strip], [0, 0.8 - i * 0.2, 1, 1 - i * 0.2]);
  });
  const end = flatFace(
    arc.map(([y, z]): ModelVector => [-0.45, y, z]),
    arc.map(([y, z]) => [z / 0.52, 1 - y / 0.38]),
  );
  const lid = [
    ...mapToRegion(top, regions.lid),
    ...mapToRegion(withMirrorCopy([end]), regions.end),
    ...mapToRegion(boxGeometry([-0.45, 0, 0], [0.45, 0, 0.52]).slice(5), regions.lining),
    ...mapToRegion(boxGeometry([-0.05, -0.11, 0.51], [0.05, 0.02, 0.54]), regions.lock),
  ];
  const shape = [
    ...mapToRegion([front, back, bottom], regions.side),
    ...mapToRegion([left, right], regions.end),
    ...mapToRegion(inside, regions.lining),
  ];
  // The quaternion that opens the lid by an angle, around the X axis.
  const lidRotation = (degrees: number): number[] => [
    -Math.sin((degrees * Math.PI) / 360),
    0,
    0,
    Math.cos((degrees * Math.PI) / 360),
  ];
  return {
    png,
    root: { name: 'chest', shape, children: [{ name: 'lid', at: [0, 0.38, -0.26], shape: lid }] },
    animations: {
      open: [{ part: 'lid', path: 'rotation', times: [0, 0.2, 0.5, 0.7], values: [0, 20, 80, 95].map(lidRotation) }],
    },
  };
}

/** Returns a copy of `leg` at each corner of a rectangle that is centred on the origin. */
function atFourCorners(leg: Geometry, halfWidth: number, halfDepth: number): Geometry {
  return withMirrorCopy([...translate(leg, [halfWidth, 0, halfDepth]), ...translate(leg, [halfWidth, 0, -halfDepth])]);
}

/** Returns a box in two parts that can have different textures: its top and bottom `faces`, and its four `edges`. */
function slab(low: ModelVector, high: ModelVector): { faces: Geometry; edges: Geometry } {
  const sides = boxGeometry(low, high);
  return { faces: sides.slice(4), edges: sides.slice(0, 4) };
}

function table(): ModelSource {
  const top = slab([-1, 0.73, -0.5], [1, 0.8, 0.5]);
  const leg = lathe(5, [0.06, 0, 0.04, 0.2, 0.085, 0.48, 0.04, 0.58, 0.06, 0.64]);
  const frame = [
    ...boxGeometry([-0.9, 0.62, -0.42], [0.9, 0.73, 0.42]).slice(0, 4),
    ...boxGeometry([-0.82, 0.14, -0.03], [0.82, 0.2, 0.03]),
    ...withMirrorCopy(boxGeometry([0.79, 0.13, -0.35], [0.85, 0.21, 0.35])),
  ];
  return staticProp(
    [BOARDS, top.faces],
    [HORIZONTAL_WOOD, [...top.edges, ...frame]],
    [VERTICAL_WOOD, atFourCorners(leg, 0.82, 0.35)],
  );
}

function chair(): ModelSource {
  const legs = withMirrorCopy([
    ...boxGeometry([0.18, 0, 0.18], [0.23, 0.4, 0.23]),
    ...boxGeometry([0.18, 0, -0.23], [0.23, 1.12, -0.18]),
  ]);
  const rails = [
    ...boxGeometry([-0.24, 0.39, -0.22], [0.24, 0.44, 0.25]),
    ...boxGeometry([-0.18, 0.98, -0.225], [0.18, 1.07, -0.185]),
    ...withMirrorCopy(boxGeometry([0.19, 0.14, -0.18], [0.22, 0.18, 0.18])),
  ];
  const padding = [
    ...boxGeometry([-0.21, 0.44, -0.18], [0.21, 0.48, 0.22]),
    ...boxGeometry([-0.18, 0.62, -0.22], [0.18, 0.98, -0.17]),
  ];
  return staticProp(
    [VERTICAL_WOOD, legs],
    [HORIZONTAL_WOOD, rails],
    [{ ...TEXTURES['red-carpet'], size: [32, 32] }, padding],
  );
}

function bench(): ModelSource {
  const seat = slab([-0.9, 0.4, -0.2], [0.9, 0.46, 0.2]);
  const trestles = withMirrorCopy([
    ...boxGeometry([0.64, 0.06, -0.13], [0.71, 0.4, 0.13]),
    ...boxGeometry([0.62, 0, -0.2], [0.73, 0.07, 0.2]),
  ]);
  const rail = boxGeometry([-0.78, 0.18, -0.025], [0.78, 0.26, 0.025]);
  return staticProp(
    [{ ...BOARDS, size: [120, 30] }, seat.faces],
    [HORIZONTAL_WOOD, [...seat.edges, ...rail]],
    [VERTICAL_WOOD, trestles],
  );
}

function bed(): ModelSource {
  const post = lathe(4, [0.07, 0, 0.07, 0.7, 0.04, 0.8, 0.04, 2.05]);
  const boards = [
    ...boxGeometry([-0.68, 0.25, -1.03], [0.68, 1.25, -0.98]),
    ...boxGeometry([-0.68, 0.2, 0.98], [0.68, 0.72, 1.03]),
  ];
  const pillow = scaleAxes(lathe(6, [0, 0, 0.3, 0.04, 0.26, 0.13, 0, 0.16]), [1.15, 1, 0.65]);
  return staticProp(
    [TEXTURES.wainscot, boards],
    [
      TEXTURES['red-carpet'],
      [
        ...boxGeometry([-0.74, 0.18, -0.5], [0.74, 0.6, 0.98]),
        ...boxGeometry([-0.78, 2, -1.08], [0.78, 2.22, 1.08]).slice(4),
      ],
    ],
    [{ ...TEXTURES['wood-cornice'], size: [112, 16] }, boxGeometry([-0.78, 2, -1.08], [0.78, 2.22, 1.08]).slice(0, 4)],
    [
      plainCloth(CREAM),
      [
        ...boxGeometry([-0.7, 0.22, -0.98], [0.7, 0.57, -0.5]),
        ...withMirrorCopy(translate(pillow, [0.33, 0.55, -0.75])),
      ],
    ],
    [VERTICAL_WOOD, atFourCorners(post, 0.7, 1)],
  );
}

function sack(): ModelSource {
  const rings = [
    ringPoints(7, 0, 0.2, 0.16),
    ringPoints(7, 0.12, 0.29, 0.23),
    ringPoints(7, 0.42, 0.25, 0.19),
    ringPoints(7, 0.58, 0.06),
    ringPoints(7, 0.68, 0.12, 0.08),
    ringPoints(7, 0.64, 0),
  ];
  return staticProp([plainCloth(rgb(0x96805a), 60), loft(rings)]);
}

/** The furniture models, by file name. */
export const FURNITURE: Record<string, PropBuilder> = {
  barrel,
  crate: () => staticProp([TEXTURES.crate, boxGeometry([-0.45, 0, -0.45], [0.45, 0.9, 0.45])]),
  chest,
  table,
  chair,
  bench,
  bed,
  sack,
};
