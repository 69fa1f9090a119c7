// The thief's blackjack and bow, in gloved hands. The origin is his eye; he looks along +Z, so his right is -X.
import { invertRigid, multiply, transformDirection } from '../../../engine/math/mat4.ts';
import { add, distance, subtract, type Vec3 } from '../../../engine/math/vec3.ts';
import { paintAtlas } from '../mesh/atlas.ts';
import {
  around,
  card,
  faceted,
  lathe,
  loft,
  mapTo,
  move,
  ring,
  rod,
  rotate,
  type Shape,
  stretch,
} from '../mesh/geometry.ts';
import type { Model, Part, Track } from '../mesh/glb.ts';
import { rgb, shade } from '../paint/colour.ts';
import type { Painter } from '../paint/develop.ts';
import { noise, wrap } from '../paint/noise.ts';
import { aimed, keyed, type Placement, sampled, turned } from './motion.ts';
import { cloth, leather, picture } from './paint.ts';

/** Leather with a stitched seam down it, every `spacing` texels. */
function stitched(colour: number, spacing: number): Painter {
  return (spot) => {
    const across = wrap(spot.x, spacing);
    if (across < 1) return { colour: shade(rgb(colour), 0.5), height: -0.6 };
    return across < 2 && spot.y % 3 < 1.5 ? { colour: rgb(0xa8946c), height: 0 } : leather(rgb(colour))(spot);
  };
}

const { png, patches } = paintAtlas({
  club: picture(48, 48, stitched(0x443a3a, 12)),
  glove: picture(48, 40, stitched(0x7a5636, 16)),
  wood: picture(16, 48, (spot) => ({ colour: shade(rgb(0x82552c), 1 + 0.3 * noise(spot, 2, 16, 1)), height: 0 })),
  sleeve: picture(40, 32, cloth(rgb(0x39443f))),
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
function tube(sides: number, across: Vec3, path: [number, number, number, number][], wide = 1): Shape {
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

const WRIST: Vec3 = [-0.024, -0.008, -0.08];
const LEFT_WRIST: Vec3 = [-WRIST[0], WRIST[1] - 0.04, WRIST[2]];

/** A right fist round the Y axis. */
function fist(): Shape {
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
const ARM = [
  ...mapTo(lathe(7, [0, -0.025, 0.031, -0.005, 0.045, 0.075, 0.03, 0.08]), patches.glove),
  ...mapTo(lathe(7, [0.034, 0.06, 0.05, 0.18, 0.06, 0.6]), patches.sleeve),
];

/** Points an arm, from a wrist on the held thing, at an elbow that stays beside the thief. */
function placeArm({ at, turn }: Hold, wrist: Vec3, elbow: Vec3): Placement {
  const frame = turned(turn);
  const toElbow = subtract(elbow, add(at, transformDirection(frame, wrist)));
  return { at: wrist, turn: multiply(invertRigid(frame), aimed(toElbow, [0, 1, 0])) };
}

/** Where a held thing is and how it is turned. `pull` is how far back the bowstring is, and how far on the arrow. */
type Hold = { at: Vec3; turn: Vec3; pull: Vec3 };

function hold(at: Vec3, turn: Vec3, string = 0, arrow = 0): Hold {
  return { at, turn, pull: [string, arrow, 0] };
}

/** The rise and fall of breathing. */
function breathing(rest: Hold): (seconds: number) => Hold {
  return keyed([0, rest], [1.5, { ...rest, at: add(rest.at, [0.002, 0.006, 0]) }], [3, rest]);
}

export function blackjack(): Model {
  const rest = hold([-0.23, -0.19, 0.44], [12, 14, -10]);
  const shape = [
    ...fist(),
    ...mapTo(lathe(6, [0, -0.072, 0.021, -0.06, 0.015, -0.045, 0.016, 0.08, 0.02, 0.088]), patches.binding),
    ...mapTo(lathe(8, [0.016, 0.085, 0.02, 0.14, 0.033, 0.21, 0.035, 0.245, 0.024, 0.272, 0, 0.282]), patches.club),
  ];
  const swing = keyed(
    [0, rest],
    [0.16, hold([-0.25, -0.04, 0.42], [-34, 10, 6])],
    [0.27, hold([-0.08, -0.13, 0.52], [40, 20, -24])],
    [0.36, hold([0.04, -0.3, 0.44], [58, 34, -34])],
    [0.6, rest],
  );
  const clip = (seconds: number, steps: number, motion: (seconds: number) => Hold): Track[] =>
    sampled(seconds, steps, (time) => ({
      hand: { at: motion(time).at, turn: turned(motion(time).turn) },
      arm: placeArm(motion(time), WRIST, [-0.3, -0.36, 0.08]),
    }));
  return {
    png,
    root: { name: 'hand', at: rest.at, shape, children: [{ name: 'arm', at: WRIST, shape: ARM }] },
    animations: { idle: clip(3, 12, breathing(rest)), swing: clip(0.6, 24, swing) },
  };
}

const LIMB_ROOT: Vec3 = [0, 0.07, 0];
/** From the limb's root. */
const LIMB_TIP: Vec3 = [0, 0.42, -0.12];
const STRING_LENGTH = LIMB_ROOT[1] + LIMB_TIP[1];
/** Where the drawing hand is, from the nock. */
const ON_STRING: Vec3 = [-0.004, -0.02, -0.012];
const FULL_DRAW = 0.24;

/** Bends the limbs until the string, which does not stretch, reaches the nock. */
function placeBow(held: Hold): Record<string, Placement> {
  const { at, turn } = held;
  const [pull, flight] = held.pull;
  const nock: Vec3 = [0, 0, LIMB_TIP[2] - pull];
  const tipAt = (bend: number): Vec3 => add(LIMB_ROOT, transformDirection(turned([-bend, 0, 0]), LIMB_TIP));
  let bend = 0;
  while (distance(tipAt(bend), nock) > STRING_LENGTH + 1e-6) bend += 0.05;
  const [, y, z] = subtract(tipAt(bend), nock);
  return {
    bow: { at, turn: turned(turn) },
    'upper-limb': { turn: turned([-bend, 0, 0]) },
    'lower-limb': { turn: turned([bend, 0, 0]) },
    'upper-string': { at: nock, turn: aimed([0, y, z], [0, 0, 1]) },
    'lower-string': { at: nock, turn: aimed([0, -y, z], [0, 0, 1]) },
    'left-arm': placeArm(held, LEFT_WRIST, [0.16, -0.4, 0.14]),
    'right-hand': { at: add(nock, add(ON_STRING, [flight / 8, flight / 8, flight / 2])), turn: turned([-10, 25, 0]) },
    arrow: { at: add(nock, [0, 0, flight]), turn: turned([0, 0, 0]) },
  };
}

export function bow(): Model {
  const limb = tube(
    5,
    [1, 0, 0],
    [
      [0, -0.02, 0, 0.012],
      [0, 0.12, -0.008, 0.01],
      [0, 0.26, -0.05, 0.008],
      [0, 0.37, -0.105, 0.006],
      [...LIMB_TIP, 0.005],
      [0, 0.46, -0.112, 0],
    ],
    1.5,
  );
  const string = mapTo(rod([0, 0, 0], [0, STRING_LENGTH, 0], 0.0016, 3), patches.cord);
  const vane = move(rotate(card(0.016, 0.07), 'y', 90), [0, 0.02, 0.011]);
  const laid = (shape: Shape): Shape => rotate(rotate(shape, 'x', 90), 'y', 2.5);
  const children: Part[] = [
    { name: 'left-arm', at: LEFT_WRIST, shape: ARM },
    { name: 'right-hand', at: ON_STRING, shape: [...fist(), ...move(rotate(ARM, 'x', -105), WRIST)] },
    { name: 'upper-limb', at: LIMB_ROOT, shape: mapTo(limb, patches.wood) },
    { name: 'lower-limb', at: [0, -LIMB_ROOT[1], 0], shape: mapTo(stretch(limb, [1, -1, 1]), patches.wood) },
    { name: 'upper-string', at: [0, 0, LIMB_TIP[2]], shape: string },
    { name: 'lower-string', at: [0, 0, LIMB_TIP[2]], shape: string },
    {
      name: 'arrow',
      at: [0, 0, LIMB_TIP[2]],
      shape: move(
        laid([
          ...mapTo(lathe(4, [0, 0, 0.004, 0.004, 0.004, 0.52]), patches.wood),
          ...mapTo(around(vane, 3), patches.feather),
        ]),
        [0.004, 0.034, 0],
      ),
      glowing: move(laid(mapTo(faceted(lathe(5, [0, 0.5, 0.016, 0.53, 0, 0.6])), patches.crystal)), [0.004, 0.034, 0]),
    },
  ];
  const grip = mapTo(lathe(6, [0.012, -0.095, 0.019, -0.085, 0.017, 0.075, 0.012, 0.085]), patches.binding);
  const hand = move(stretch(fist(), [-1, 1, 1]), [0, -0.04, 0]);

  const rest = hold([-0.17, -0.22, 0.56], [-6, 26, 24]);
  const drawn = hold([-0.1, -0.11, 0.64], [-4, 8, 16], FULL_DRAW);
  // The loosed arrow waits behind the eye, and slides back on to the string as the bow comes down.
  const away = -1.2;
  const release = keyed(
    [0, drawn],
    [0.025, hold(drawn.at, drawn.turn, 0, away)],
    [0.1, hold([-0.1, -0.115, 0.67], [4, 8, 18], 0, away)],
    [0.4, hold([-0.17, -0.4, 0.54], [6, 26, 30], 0, away)],
    [0.7, rest],
  );
  const clip = (seconds: number, steps: number, motion: (seconds: number) => Hold): Track[] =>
    sampled(seconds, steps, (time) => placeBow(motion(time)));
  return {
    png,
    root: { name: 'bow', at: rest.at, shape: [...grip, ...hand], children },
    animations: {
      idle: clip(3, 12, breathing(rest)),
      draw: clip(0.7, 14, keyed([0, rest], [0.7, drawn])),
      release: clip(0.7, 28, release),
    },
  };
}
