// The thief's gloved hands, and the one texture that they share with his weapons.
// The origin is his eye; he looks along +Z, so his right is -X.
import { invertRigid, multiply, transformDirection } from '../../../engine/math/mat4.ts';
import { add, subtract, type Vec3 } from '../../../engine/math/vec3.ts';
import { paintAtlas } from '../mesh/atlas.ts';
import { lathe, loft, mapTo, move, ring, type Shape } from '../mesh/geometry.ts';
import { aimed, keyed, type Placement, turned } from '../mesh/motion.ts';
import { rgb, shade } from '../paint/colour.ts';
import type { Painter } from '../paint/develop.ts';
import { draped, leather, picture } from '../paint/garments.ts';
import { noise, wrap } from '../paint/noise.ts';

/** Leather with a stitched seam down it, every `spacing` texels. */
function stitched(colour: number, spacing: number): Painter {
  return (spot) => {
    const across = wrap(spot.x, spacing);
    if (across < 1) return { colour: shade(rgb(colour), 0.5), height: -0.6 };
    return across < 2 && spot.y % 3 < 1.5 ? { colour: rgb(0xa8946c), height: 0 } : leather(rgb(colour))(spot);
  };
}

export const { png, patches } = paintAtlas({
  club: picture(48, 48, stitched(0x443a3a, 12)),
  glove: picture(48, 40, stitched(0x7a5636, 16)),
  wood: picture(16, 48, (spot) => ({ colour: shade(rgb(0x82552c), 1 + 0.3 * noise(spot, 2, 16, 1)), height: 0 })),
  sleeve: picture(40, 32, draped(rgb(0x39443f))),
  finger: picture(16, 32, leather(rgb(0x835d3b))),
  binding: picture(16, 32, (spot) => ({ colour: rgb(0x4f3c2e), height: wrap(spot.y + spot.x / 4, 4) * 0.22 })),
  feather: picture(12, 16, (spot) => ({
    colour: shade(rgb(0xcfc8b8), wrap(spot.x + spot.y, 3) < 1 ? 0.7 : 1),
    height: 0,
  })),
  crystal: picture(8, 8, leather(rgb(0x62b4f0))),
  cord: picture(4, 4, leather(rgb(0xb8ac8c))),
});

/** A skin along a path of `x, y, z, radius`. `across` is any way in which the path never runs; it is `wide` that way. */
export function tube(sides: number, across: Vec3, path: [number, number, number, number][], wide = 1): Shape {
  const centres = path.map(([x, y, z]): Vec3 => [x, y, z]);
  return loft(
    centres.map((centre, i) => {
      const frame = aimed(subtract(centres[i + 1] ?? centre, centres[i - 1] ?? centre), across);
      return ring(sides, 0, path[i][3], path[i][3] * wide).map((point) =>
        add(centre, transformDirection(frame, point)),
      );
    }),
  );
}

export const WRIST: Vec3 = [-0.024, -0.008, -0.08];

/** A right fist round the Y axis. */
export function fist(): Shape {
  const up: Vec3 = [0, 1, 0];
  const finger = tube(5, up, [
    [-0.032, 0, 0, 0.013],
    [-0.024, 0, 0.026, 0.0125],
    [0.012, 0, 0.029, 0.0115],
    [0.029, 0, 0.002, 0.0105],
    [0.022, 0, -0.016, 0.009],
    [0.017, 0, -0.022, 0],
  ]);
  const fingers = [0.03, 0.009, -0.012, -0.032].flatMap((height) => move(finger, [0, height, 0]));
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
  return [...mapTo([...fingers, ...thumb], patches.finger), ...mapTo(palm, patches.glove)];
}

/** A cuff and a sleeve, up the Y axis from the wrist and far enough to leave the picture. */
export const ARM = [
  ...mapTo(lathe(7, [0, -0.025, 0.031, -0.005, 0.045, 0.075, 0.03, 0.08]), patches.glove),
  ...mapTo(lathe(7, [0.034, 0.06, 0.05, 0.18, 0.06, 0.6]), patches.sleeve),
];

/** Points an arm, from a wrist on the held thing, at an elbow that stays beside the thief. */
export function placeArm({ at, turn }: Hold, wrist: Vec3, elbow: Vec3): Placement {
  const frame = turned(turn);
  const toElbow = subtract(elbow, add(at, transformDirection(frame, wrist)));
  return { at: wrist, turn: multiply(invertRigid(frame), aimed(toElbow, [0, 1, 0])) };
}

/** Where a held thing is and how it is turned. `pull` is how far back the bowstring is, and how far on the arrow. */
export type Hold = { at: Vec3; turn: Vec3; pull: Vec3 };

export function hold(at: Vec3, turn: Vec3, string = 0, arrow = 0): Hold {
  return { at, turn, pull: [string, arrow, 0] };
}

/** The rise and fall of breathing. */
export function breathing(rest: Hold): (seconds: number) => Hold {
  return keyed([0, rest], [1.5, { ...rest, at: add(rest.at, [0.002, 0.006, 0]) }], [3, rest]);
}
