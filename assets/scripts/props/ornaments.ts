// Models that decorate a garden or a hall: stonework, trees and shrubs.

import { normalize, subtract } from '../../../engine/math/vec3.ts';
import {
  boxGeometry,
  type Geometry,
  lathe,
  loft,
  type ModelVector,
  mapVertices,
  radialCopies,
  ringPoints,
  rod,
  rotate,
  scaleAxes,
  translate,
  twoSidedQuad,
  withMirrorCopy,
} from '../mesh/geometry.ts';
import type { ModelSource } from '../mesh/glb.ts';
import { rgb } from '../paint/color.ts';
import { addWeathering, raise, stone } from '../paint/materials.ts';
import { hashFraction, repeatOffset, type TexturePoint, tilingValueNoise } from '../paint/noise.ts';
import type { Texel, TextureRecipe } from '../paint/render-texture.ts';
import { depthInEllipse, halfRound } from '../paint/signed-distance.ts';
import { bark, leafCluster } from '../textures/garden.ts';
import { TEXTURES } from '../textures/index.ts';
import { VERTICAL_WOOD, WORN_STONE, WROUGHT_IRON } from './shared-textures.ts';
import { type PropBuilder, staticProp } from './static-prop.ts';

const PALE_STONE = rgb(0xa09a8a);
const LEAF_CLUSTER: TextureRecipe = { size: [120, 120], luma: 68, paint: leafCluster };
const CLIPPED_HEDGE: TextureRecipe = { ...TEXTURES.hedge, size: [120, 120], luma: 56 };

/** Returns a stone texture with vertical ribs between two raised bands, from row `top` to row `bottom`. */
function ribbedStone(top: number, bottom: number): TextureRecipe {
  const relief = ({ x, y }: TexturePoint): number =>
    y > top && y < bottom
      ? halfRound(repeatOffset(x, 6), 3) * 0.7
      : 1.5 + halfRound(y - top + 2, 1.8) + halfRound(y - bottom - 2, 1.8);
  return {
    size: [120, 60],
    luma: 112,
    paint: (point) => addWeathering(point, raise(stone(point, PALE_STONE, 0.6), relief(point)), 0.35, 0.2),
  };
}

function urn(): ModelSource {
  const profile = [
    0.17, 0.06, 0.07, 0.16, 0.1, 0.22, 0.27, 0.38, 0.28, 0.54, 0.17, 0.68, 0.25, 0.8, 0.19, 0.8, 0, 0.62,
  ];
  return staticProp(
    [ribbedStone(28, 44), lathe(8, profile)],
    [WORN_STONE, boxGeometry([-0.19, 0, -0.19], [0.19, 0.06, 0.19])],
  );
}

function fountain(): ModelSource {
  const lower = [0.5, 0, 0.42, 0.5, 0.2, 0.7, 0.24, 1.05, 0.85, 1.3, 0.95, 1.5, 0.82, 1.5];
  const upper = [0.2, 1.4, 0.1, 1.7, 0.13, 2, 0.45, 2.2, 0.48, 2.3, 0.08, 2.26, 0.14, 2.5, 0, 2.75];
  return staticProp(
    [ribbedStone(9, 26), [...lathe(10, lower), ...lathe(7, upper)]],
    [{ ...TEXTURES.water, size: [60, 28] }, lathe(10, [0.82, 1.5, 0.8, 1.45, 0, 1.45])],
  );
}

/** Paints the folds of the statue's robe. */
function drapery(point: TexturePoint): Texel {
  const fold = Math.abs(Math.sin(point.x * 0.42 + tilingValueNoise(point, 14, 40, 9) * 2.2));
  return addWeathering(
    point,
    raise(stone(point, PALE_STONE, 0.4), fold * (0.6 + point.y / 50), 0.7 + 0.35 * fold),
    0.3,
    0.12,
  );
}

function hoodedFace(point: TexturePoint): Texel {
  const [x, y] = [point.x - 28, point.y - 15];
  const opening = depthInEllipse(x, y, 6.5, 9);
  if (opening < 0) return raise(stone(point, PALE_STONE, 0.4), 3 + halfRound(opening + 1.2, 1.4));
  const isChin = depthInEllipse(x, y - 2.5, 3.6, 5) > 0 && y > 0;
  return raise(stone(point, PALE_STONE, 0.2), isChin ? 1 : 0, isChin ? 0.75 : 0.25);
}

/** Returns a statue of a hooded figure who leans on a sword. */
function statue(): ModelSource {
  const robe = loft([
    ringPoints(8, 0, 0.36, 0.3),
    ringPoints(8, 0.5, 0.28, 0.23),
    ringPoints(8, 1.05, 0.22, 0.17),
    ringPoints(8, 1.42, 0.29, 0.18),
    ringPoints(8, 1.56, 0.1),
  ]);
  const hood = loft([
    ringPoints(8, -0.04, 0.17, 0.15),
    ringPoints(8, 0.1, 0.135, 0.15),
    ringPoints(8, 0.25, 0.115, 0.14),
    ringPoints(8, 0.36, 0),
  ]);
  const arms = withMirrorCopy([
    ...rod([0.24, 1.44, 0], [0.3, 1.1, 0.1], 0.075, 5, 0.09),
    ...rod([0.32, 1.11, 0.05], [0.03, 1.12, 0.31], 0.1, 5, 0.055),
  ]);
  const blade = translate(scaleAxes(lathe(4, [0, 0, 0.045, 0.14, 0.05, 0.95]), [1, 1, 0.35]), [0, 0, 0.33]);
  const hilt = [
    ...boxGeometry([-0.17, 0.94, 0.31], [0.17, 0.99, 0.35]),
    ...translate(lathe(4, [0.02, 0.99, 0.075, 1.12, 0, 1.26]), [0, 0, 0.32]),
  ];
  return staticProp(
    [{ size: [120, 92], luma: 104, paint: drapery }, [...robe, ...arms]],
    [{ size: [56, 28], luma: 100, paint: hoodedFace }, translate(rotate(hood, 'x', 14), [0, 1.52, 0])],
    [WROUGHT_IRON, [...blade, ...hilt]],
  );
}

/**
 * Returns three crossed quads of leaves at `at`. Their normals point away from `centre`, so that all the clumps of a
 * plant are shaded like one sphere.
 */
function foliageClump(at: ModelVector, size: number, centre: ModelVector): Geometry {
  const quad = translate(twoSidedQuad(size, size), [0, -size / 2, 0]);
  const crossed = [...quad, ...rotate(quad, 'y', 90), ...rotate(quad, 'x', 90)];
  const rotated = rotate(
    rotate(crossed, 'x', 20 + 40 * hashFraction(at[0] * 100, 1)),
    'y',
    360 * hashFraction(at[2] * 100, 2),
  );
  return mapVertices(translate(rotated, at), (vertex) => ({
    ...vertex,
    normal: normalize(subtract(vertex.position, centre)),
  }));
}

function tree(): ModelSource {
  const fork: ModelVector = [0.12, 1.8, 0.05];
  const tips: ModelVector[] = [
    [1.2, 3.1, 0.3],
    [-1.1, 3.3, 0.6],
    [0.1, 3.2, -1.2],
    [0.2, 3.5, 1.2],
    [-0.7, 3.9, -0.6],
    [0.4, 4.4, 0],
  ];
  const trunk = [...lathe(6, [0.36, 0, 0.22, 0.3, 0.19, 0.8]), ...rod([0, 0.7, 0], [0.125, 1.95, 0.05], 0.2, 6, 0.15)];
  return staticProp(
    [{ size: [60, 92], luma: 78, paint: bark }, [...trunk, ...tips.flatMap((tip) => rod(fork, tip, 0.12, 4, 0.02))]],
    [LEAF_CLUSTER, tips.flatMap((tip) => foliageClump(tip, 2.7, [0, 2.2, 0])), 'cutOut'],
  );
}

function shrub(): ModelSource {
  const leaves = radialCopies(foliageClump([0.2, 0.5, 0.1], 1.25, [0, -0.2, 0]), 3);
  return staticProp([{ ...LEAF_CLUSTER, size: [92, 92] }, leaves, 'cutOut']);
}

function cypress(): ModelSource {
  const body = [...lathe(7, [0.1, 0.3, 0.44, 0.6, 0.52, 1.3, 0.45, 2]), ...lathe(7, [0.45, 2, 0.3, 2.8, 0, 3.7])];
  const fringe = [0.95, 1.55, 2.15, 2.7, 3.15].flatMap((y) =>
    foliageClump([y / 100, y, -y / 100], 1.75 - y * 0.33, [0, y - 0.3, 0]),
  );
  return staticProp(
    [CLIPPED_HEDGE, body],
    [{ ...LEAF_CLUSTER, size: [76, 76], luma: 60 }, fringe, 'cutOut'],
    [VERTICAL_WOOD, lathe(5, [0.12, 0, 0.08, 0.4])],
  );
}

/** The ornament models, by file name. */
export const ORNAMENTS: Record<string, PropBuilder> = { urn, fountain, statue, tree, shrub, cypress };
