// The bow, with a water arrow on its string, in the thief's two hands.
import { transformDirection } from '../../../engine/math/mat4.ts';
import { add, distance, subtract, type Vec3 } from '../../../engine/math/vec3.ts';
import { around, card, faceted, lathe, mapTo, move, rod, rotate, type Shape, stretch } from '../mesh/geometry.ts';
import type { Model, Part, Track } from '../mesh/glb.ts';
import { aimed, keyed, type Placement, sampled, turned } from '../mesh/motion.ts';
import { ARM, breathing, fist, type Hold, hold, patches, placeArm, png, tube, WRIST } from './hands.ts';

const LEFT_WRIST: Vec3 = [-WRIST[0], WRIST[1] - 0.04, WRIST[2]];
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
