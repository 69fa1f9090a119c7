// Models of light sources. They have no flames: the engine draws those, at the positions in levels/kit.json.

import {
  boxGeometry,
  disc,
  flatShaded,
  type Geometry,
  lathe,
  type ModelVector,
  radialCopies,
  rod,
  rotate,
  translate,
} from '../mesh/geometry.ts';
import type { ModelSource } from '../mesh/glb.ts';
import { lerpColor, rgb } from '../paint/color.ts';
import { addStud, cloth, IRON, metal, raise } from '../paint/materials.ts';
import { repeatOffset } from '../paint/noise.ts';
import type { TextureRecipe } from '../paint/render-texture.ts';
import { depthInDiamond } from '../paint/signed-distance.ts';
import { EMBERS, POLISHED_GOLD, VERTICAL_WOOD, WAX, WROUGHT_IRON } from './shared-textures.ts';
import { type PropBuilder, staticProp } from './static-prop.ts';

/** The head of a torch: rags soaked in tar. */
const PITCH_RAGS: TextureRecipe = {
  size: [20, 12],
  paint: (point) =>
    raise(cloth(point, lerpColor(rgb(0x241c18), rgb(0x76603e), point.y / 12)), ((point.y + point.x * 0.2) % 4) * 0.4),
};

const LANTERN_PANES: TextureRecipe = {
  size: [72, 24],
  age: 0,
  grain: 0.05,
  paint: (point) => {
    const [x, y] = [repeatOffset(point.x, 12), point.y - 12];
    const isBar = Math.abs(x) > 5 || Math.abs(y) > 11 || Math.abs(depthInDiamond(x, y, 6, 12)) < 0.35;
    return {
      color: isBar ? rgb(0x40280f) : lerpColor(rgb(0xfff4c0), rgb(0xe88c28), Math.hypot(x, y - 2) / 12),
      height: 0,
    };
  },
};

const RIVETED_IRON: TextureRecipe = {
  size: [96, 16],
  luma: 42,
  paint: (point) =>
    addStud(
      raise(metal(point, IRON, 0.25), Math.abs(point.y - 6) < 3 ? 1 : 0),
      repeatOffset(point.x, 8),
      point.y - 6,
      1.6,
    ),
};

/** Returns a chain of three-sided rods through the points. */
function bentRod(points: readonly ModelVector[], radius: number): Geometry {
  return points.slice(1).flatMap((to, index) => rod(points[index], to, radius, 3));
}

function torch(): ModelSource {
  const tilt = (shape: Geometry): Geometry => translate(rotate(shape, 'x', 20), [0, 0, 0.17]);
  const collar = lathe(6, [0.038, -0.03, 0.042, 0.03]);
  const prongs = radialCopies(rod([0, 0.02, 0.036], [0, 0.3, 0.082], 0.009, 3), 4);
  const bracket = [
    ...boxGeometry([-0.05, -0.24, 0], [0.05, 0.1, 0.02]),
    ...bentRod(
      [
        [0, 0, 0],
        [0, 0, 0.15],
        [0, -0.2, 0.01],
      ],
      0.014,
    ),
  ];
  return staticProp(
    [WROUGHT_IRON, [...bracket, ...tilt([...collar, ...prongs])]],
    [VERTICAL_WOOD, tilt(lathe(5, [0, -0.32, 0.02, -0.31, 0.036, 0.16]))],
    [PITCH_RAGS, tilt(lathe(6, [0.03, 0.13, 0.06, 0.17, 0.062, 0.28, 0, 0.31]))],
  );
}

/** Returns a six-sided lantern with its flame's position at `centre`. `support` is its bracket, chain or post. */
function lantern(centre: ModelVector, support: Geometry): ModelSource {
  const cap = lathe(6, [0, 0.13, 0.16, 0.13, 0.06, 0.23, 0.03, 0.29, 0, 0.3]);
  const foot = lathe(6, [0, -0.24, 0.03, -0.19, 0.11, -0.17, 0.11, -0.15, 0, -0.15]);
  return staticProp(
    [WROUGHT_IRON, [...translate(flatShaded([...cap, ...foot]), centre), ...support]],
    [LANTERN_PANES, translate(lathe(6, [0.095, -0.15, 0.135, 0.13]), centre), 'glowing'],
  );
}

function wallLantern(): ModelSource {
  const arm = bentRod(
    [
      [0, 0.4, 0],
      [0, 0.4, 0.46],
      [0, 0.47, 0.5],
    ],
    0.016,
  );
  const brace = bentRod(
    [
      [0, 0.08, 0],
      [0, 0.29, 0.09],
      [0, 0.4, 0.28],
    ],
    0.012,
  );
  return lantern(
    [0, 0, 0.38],
    [
      ...boxGeometry([-0.04, 0, 0], [0.04, 0.5, 0.02]),
      ...arm,
      ...brace,
      ...rod([0, 0.28, 0.38], [0, 0.4, 0.38], 0.01, 3),
    ],
  );
}

function lampPost(): ModelSource {
  const post = lathe(
    6,
    [0.16, 0, 0.15, 0.12, 0.08, 0.2, 0.07, 0.75, 0.1, 0.8, 0.045, 0.88, 0.035, 2.3, 0.07, 2.36, 0.02, 2.42],
  );
  return lantern([0, 2.6, 0], [...post, ...rod([-0.25, 2.2, 0], [0.25, 2.2, 0], 0.014, 3)]);
}

function brazier(): ModelSource {
  const leg = bentRod(
    [
      [0, 0, 0.36],
      [0, 0.1, 0.27],
      [0, 0.42, 0.1],
      [0, 0.72, 0.24],
    ],
    0.028,
  );
  return staticProp(
    [RIVETED_IRON, lathe(8, [0, 0.62, 0.24, 0.68, 0.36, 0.84, 0.38, 0.92, 0.33, 0.86])],
    [
      WROUGHT_IRON,
      [
        ...radialCopies(leg, 3),
        ...lathe(6, [0, 0.36, 0.14, 0.42, 0, 0.48]),
        ...radialCopies(rod([0, 0.88, 0.36], [0, 1.06, 0.42], 0.022, 3, 0), 8),
      ],
    ],
    [EMBERS, disc(8, 0.34, 0.87), 'glowing'],
  );
}

function candle(foot: ModelVector, height: number): Geometry {
  return translate(lathe(4, [0.022, 0, 0.02, height, 0, height]), foot);
}

function candlestick(): ModelSource {
  const stick = lathe(6, [0.08, 0, 0.02, 0.04, 0.014, 0.1, 0.032, 0.13, 0.014, 0.16, 0.05, 0.22, 0, 0.22]);
  return staticProp([POLISHED_GOLD, stick], [WAX, candle([0, 0.22, 0], 0.16), 'glowing']);
}

function chandelier(): ModelSource {
  const hoop = lathe(6, [0.7, -1.5, 0.7, -1.42, 0.65, -1.42, 0.65, -1.5, 0.7, -1.5]);
  const chains = radialCopies(rod([0, -1.43, -0.67], [0, -0.6, 0], 0.012, 3), 6);
  const stem = [...rod([0, -0.6, 0], [0, 0, 0], 0.018), ...lathe(5, [0, -0.7, 0.06, -0.6, 0, -0.5])];
  return staticProp(
    [RIVETED_IRON, flatShaded(hoop)],
    [WROUGHT_IRON, [...chains, ...stem]],
    [WAX, radialCopies(candle([0, -1.42, 0.675], 0.2), 6), 'glowing'],
  );
}

/** The lamp models, by file name. The origin of the chandelier and of the hanging lantern is on the ceiling. */
export const LAMPS: Record<string, PropBuilder> = {
  torch,
  lantern: wallLantern,
  'hanging-lantern': () => lantern([0, -0.9, 0], rod([0, -0.62, 0], [0, 0, 0], 0.012, 3)),
  'lamp-post': lampPost,
  brazier,
  candlestick,
  chandelier,
};
