// The parts that the first-person weapon models share: the thief's gloved hands and arms, and one texture atlas. The
// origin is his eye. He looks along +Z, so his right is -X.
import { invertRigid, multiply, transformDirection } from '../../../engine/math/mat4.ts';
import { add, subtract, type Vec3 } from '../../../engine/math/vec3.ts';
import { paintAtlas } from '../mesh/atlas.ts';
import { type Geometry, lathe, loft, mapToRegion, ringPoints, translate } from '../mesh/geometry.ts';
import { eulerRotation, interpolateKeyframes, type LocalTransform, lookRotation } from '../mesh/keyframes.ts';
import { figureTexture, foldedCloth, leather } from '../paint/clothing.ts';
import { rgb, scaleColor } from '../paint/color.ts';
import { modulo, tilingValueNoise } from '../paint/noise.ts';
import type { TexelPainter } from '../paint/render-texture.ts';

/** Returns a painter of leather with a vertical stitched seam every `spacing` texels. */
function stitchedLeather(color: number, spacing: number): TexelPainter {
  return (point) => {
    const across = modulo(point.x, spacing);
    if (across < 1) return { color: scaleColor(rgb(color), 0.5), height: -0.6 };
    return across < 2 && point.y % 3 < 1.5 ? { color: rgb(0xa8946c), height: 0 } : leather(rgb(color))(point);
  };
}

/** The atlas for the hands and both weapons. */
export const { png, regions } = paintAtlas({
  club: figureTexture(48, 48, stitchedLeather(0x443a3a, 12)),
  glove: figureTexture(48, 40, stitchedLeather(0x7a5636, 16)),
  wood: figureTexture(16, 48, (point) => ({
    color: scaleColor(rgb(0x82552c), 1 + 0.3 * tilingValueNoise(point, 2, 16, 1)),
    height: 0,
  })),
  sleeve: figureTexture(40, 32, foldedCloth(rgb(0x39443f))),
  finger: figureTexture(16, 32, leather(rgb(0x835d3b))),
  binding: figureTexture(16, 32, (point) => ({
    color: rgb(0x4f3c2e),
    height: modulo(point.y + point.x / 4, 4) * 0.22,
  })),
  feather: figureTexture(12, 16, (point) => ({
    color: scaleColor(rgb(0xcfc8b8), modulo(point.x + point.y, 3) < 1 ? 0.7 : 1),
    height: 0,
  })),
  crystal: figureTexture(8, 8, leather(rgb(0x62b4f0))),
  cord: figureTexture(4, 4, leather(rgb(0xb8ac8c))),
});

/**
 * Returns a tube lofted along a path of `x, y, z, radius` points. `across` is any direction that is never parallel to
 * the path. The cross-section is scaled by `widthScale` in that direction.
 */
export function tube(sides: number, across: Vec3, path: [number, number, number, number][], widthScale = 1): Geometry {
  const centres = path.map(([x, y, z]): Vec3 => [x, y, z]);
  return loft(
    centres.map((centre, i) => {
      const frame = lookRotation(subtract(centres[i + 1] ?? centre, centres[i - 1] ?? centre), across);
      return ringPoints(sides, 0, path[i][3], path[i][3] * widthScale).map((point) =>
        add(centre, transformDirection(frame, point)),
      );
    }),
  );
}

/** The position of the right wrist, relative to the centre of the fist. */
export const WRIST: Vec3 = [-0.024, -0.008, -0.08];

/** Returns a right fist that grips the Y axis. */
export function fist(): Geometry {
  const up: Vec3 = [0, 1, 0];
  const finger = tube(5, up, [
    [-0.032, 0, 0, 0.013],
    [-0.024, 0, 0.026, 0.0125],
    [0.012, 0, 0.029, 0.0115],
    [0.029, 0, 0.002, 0.0105],
    [0.022, 0, -0.016, 0.009],
    [0.017, 0, -0.022, 0],
  ]);
  const fingers = [0.03, 0.009, -0.012, -0.032].flatMap((height) => translate(finger, [0, height, 0]));
  const thumb = tube(5, up, [
    [-0.018, 0.004, -0.07, 0.02],
    [0.004, 0.034, -0.038, 0.017],
    [0.025, 0.046, -0.012, 0.0125],
    [0.026, 0.044, 0.014, 0.0105],
    [0.022, 0.042, 0.024, 0],
  ]);
  const palm = tube(
    6,
    up,
    [
      [-0.024, -0.01, -0.105, 0.012],
      [-0.022, -0.004, -0.05, 0.027],
      [-0.029, 0, 0.004, 0.027],
      [-0.028, 0, 0.022, 0],
    ],
    1.8,
  );
  return [...mapToRegion([...fingers, ...thumb], regions.finger), ...mapToRegion(palm, regions.glove)];
}

/** A cuff and a sleeve. They run along +Y from the wrist, and are long enough to leave the screen. */
export const ARM = [
  ...mapToRegion(lathe(7, [0, -0.025, 0.031, -0.005, 0.045, 0.075, 0.03, 0.08]), regions.glove),
  ...mapToRegion(lathe(7, [0.034, 0.06, 0.05, 0.18, 0.06, 0.6]), regions.sleeve),
];

/**
 * Returns the transform that points an arm from `wrist` toward `elbow`. The wrist is relative to the weapon, and the
 * elbow is relative to the eye, so it stays beside the thief.
 */
export function armTransform({ at, angles }: WeaponPose, wrist: Vec3, elbow: Vec3): LocalTransform {
  const frame = eulerRotation(angles);
  const toElbow = subtract(elbow, add(at, transformDirection(frame, wrist)));
  return { at: wrist, rotation: multiply(invertRigid(frame), lookRotation(toElbow, [0, 1, 0])) };
}

/**
 * A weapon's position relative to the eye, and its angles for `eulerRotation`. `pull` holds how far the bowstring is
 * drawn back, and the arrow's forward offset from the string. It is a vector so that keyframes can interpolate it.
 */
export type WeaponPose = { at: Vec3; angles: Vec3; pull: Vec3 };

export function weaponPose(at: Vec3, angles: Vec3, stringPull = 0, arrowOffset = 0): WeaponPose {
  return { at, angles, pull: [stringPull, arrowOffset, 0] };
}

/** Returns a three-second idle loop, in which the weapon rises and falls with the thief's breathing. */
export function breathingMotion(rest: WeaponPose): (seconds: number) => WeaponPose {
  return interpolateKeyframes([0, rest], [1.5, { ...rest, at: add(rest.at, [0.002, 0.006, 0]) }], [3, rest]);
}
