// The guard's body: rigid parts that overlap at the joints. He faces +Z, so his left is +X.
import { paintAtlas } from '../mesh/atlas.ts';
import {
  box,
  type Face,
  face,
  lathe,
  loft,
  mapCorners,
  mapTo,
  move,
  type Point,
  ring,
  rotate,
  type Shape,
  stretch,
} from '../mesh/geometry.ts';
import type { Model, Part } from '../mesh/glb.ts';
import { GUARD_PICTURES } from './paint.ts';

/** Where each joint lies in its parent, for the left side. Limbs hang straight down at rest. */
export const JOINTS = {
  hips: [0, 1, 0],
  chest: [0, 0.04, 0],
  head: [0, 0.49, 0.015],
  upperArm: [0.212, 0.38, 0],
  forearm: [0, -0.29, 0],
  hand: [0, -0.27, 0],
  thigh: [0.095, -0.06, 0],
  shin: [0, -0.43, 0],
  foot: [0, -0.42, 0],
} satisfies Record<string, Point>;

/** The ends of the sole, from the ankle. */
export const HEEL: Point = [0, -0.09, -0.07];
export const TOE: Point = [0, -0.09, 0.19];

const { png, patches } = paintAtlas(GUARD_PICTURES);

/** A loft through ovals, each `y, half width, half depth, shift forward`. */
function ovals(sides: number, ...rows: [number, number, number, number?][]): Shape {
  return loft(rows.map(([y, x, z, ahead = 0]) => ring(sides, y, x, z).map((p): Point => [p[0], y, p[2] + ahead])));
}

/** Lays a picture flat on the shape, as seen from the front. */
function fromFront(shape: Shape, halfWidth: number, bottom: number, top: number): Shape {
  return mapCorners(shape, (c) => ({
    ...c,
    uv: [0.5 + c.position[0] / halfWidth / 2, (top - c.position[1]) / (top - bottom)],
  }));
}

function head(): Shape {
  const skull = ovals(
    8,
    [-0.005, 0.052, 0.07, 0.03],
    [0.05, 0.09, 0.102, 0.008],
    [0.12, 0.1, 0.106],
    [0.195, 0.098, 0.106],
  );
  const isFront = (corners: Face): boolean => corners.reduce((sum, c) => sum + c.position[2], 0) > 0.1;
  const [bridge, tip]: Point[] = [
    [0, 0.135, 0.105],
    [0, 0.084, 0.134],
  ];
  const [left, right]: Point[] = [
    [0.022, 0.076, 0.098],
    [-0.022, 0.076, 0.098],
  ];
  const nose = [face([bridge, tip, left]), face([bridge, right, tip]), face([tip, right, left])];
  const hat = lathe(8, [0.09, 0.012, 0.178, -0.012, 0.113, 0.022, 0.103, 0.068, 0.062, 0.106, 0, 0.122]);
  const rows = [1, 0.76, 0.54, 0.32, 0.14, 0];
  const heights = [0.012, -0.012, 0.022, 0.068, 0.106, 0.122];
  const banded = mapCorners(hat, (c) => ({ ...c, uv: [c.uv[0], rows[heights.indexOf(c.position[1])]] }));
  return [
    ...mapTo(fromFront([...skull.filter(isFront), ...nose], 0.102, -0.005, 0.195), patches.face),
    ...mapTo(
      skull.filter((corners) => !isFront(corners)),
      patches.mail,
    ),
    ...mapTo(move(rotate(stretch(banded, [1, 1, 1.07]), 'x', -7), [0, 0.172, 0]), patches.helmet),
  ];
}

function chest(): Shape {
  const trunk = ovals(
    8,
    [-0.03, 0.16, 0.125],
    [0.12, 0.185, 0.148, 0.012],
    [0.3, 0.225, 0.158, 0.012],
    [0.42, 0.215, 0.115],
    [0.465, 0.09, 0.07],
  );
  const cowl = ovals(8, [0.405, 0.175, 0.135, 0.005], [0.475, 0.1, 0.092, 0.005], [0.55, 0.07, 0.07, 0.01]);
  return [...mapTo(fromFront(trunk, 0.225, -0.03, 0.465), patches.tabard), ...mapTo(cowl, patches.mail)];
}

function hips(): Shape {
  return [
    ...mapTo(ovals(8, [0, 0.186, 0.15, 0.004], [0.062, 0.18, 0.148, 0.006], [0.066, 0.14, 0.11]), patches.belt),
    ...mapTo(ovals(8, [-0.16, 0.2, 0.135], [0.02, 0.175, 0.14]), patches.mail),
    ...mapTo(move(rotate(box([-0.045, -0.11, 0], [0.045, 0, 0.05]), 'y', 62), [0.15, 0.02, 0.06]), patches.hide),
  ];
}

/** The tabard's skirt, hanging from the belt and curved round the body. */
function flap(): Shape {
  const half = face([
    [0, -0.42, 0.05],
    [0.14, -0.4, 0.005],
    [0.125, 0, -0.015],
    [0, 0, 0.03],
  ]);
  const outside = [half, ...stretch([half], [-1, 1, 1])];
  const inside = outside.map((corners) => face(corners.map((c) => c.position).reverse()));
  return mapTo(fromFront([...outside, ...inside], 0.14, -0.42, 0), patches.flap);
}

/** It runs through the fist along +Z, with its edges up and down. */
function sword(): Shape {
  const upright = [
    ...mapTo(ovals(4, [0.07, 0.008, 0.032], [0.68, 0.006, 0.024], [0.78, 0, 0]), patches.blade),
    ...mapTo(box([-0.013, 0.052, -0.1], [0.013, 0.076, 0.1]), patches.brass),
    ...mapTo(lathe(3, [0, -0.125, 0.03, -0.095, 0.01, -0.04]), patches.brass),
  ];
  return move(rotate(upright, 'x', 90), [0, -0.055, 0]);
}

function limbs(side: 'left' | 'right'): { arm: Part; leg: Part } {
  const sign = side === 'left' ? 1 : -1;
  const part = (joint: keyof typeof JOINTS, shape: Shape, ...children: Part[]): Part => {
    const [x, y, z] = JOINTS[joint];
    return { name: `${side}-${joint}`, at: [sign * x, y, z], shape, children };
  };
  const upperArm = ovals(6, [-0.32, 0.05, 0.054], [-0.1, 0.078, 0.082], [0.02, 0.088, 0.092], [0.075, 0, 0]);
  const forearm = ovals(6, [-0.28, 0.036, 0.04], [-0.02, 0.062, 0.064], [0.05, 0, 0]);
  const fist = ovals(5, [-0.11, 0, 0], [-0.075, 0.048, 0.058], [0.025, 0.034, 0.04]);
  const skirt = ovals(6, [-0.27, 0.118, 0.125], [0.02, 0.098, 0.118]);
  const thigh = ovals(6, [-0.47, 0.058, 0.062], [-0.12, 0.098, 0.105]);
  const boot = ovals(
    6,
    [-0.44, 0.048, 0.056],
    [-0.15, 0.068, 0.076, -0.008],
    [-0.04, 0.08, 0.086],
    [-0.035, 0.05, 0.055],
  );
  const knee = ovals(5, [-0.06, 0.066, 0.072], [0.05, 0, 0, 0.02]);
  const foot = mapCorners(box([-0.052, HEEL[1], HEEL[2]], [0.052, 0.025, TOE[2]]), (c) => {
    const [x, y, z] = c.position;
    return { ...c, position: z > 0 ? [x * 0.72, Math.min(y, -0.05), y > 0 ? z - 0.02 : z] : [x, y, z] };
  });
  const hand = [...mapTo(fist, patches.hide), ...(side === 'right' ? sword() : [])];
  return {
    arm: part(
      'upperArm',
      mapTo(upperArm, patches.sleeve),
      part('forearm', mapTo(forearm, patches.bracer), part('hand', hand)),
    ),
    leg: part(
      'thigh',
      [...mapTo(skirt, patches.mail), ...mapTo(thigh, patches.hose)],
      part(
        'shin',
        [...mapTo(boot, patches.boot), ...mapTo(knee, patches.hose)],
        part('foot', mapTo(foot, patches.hide)),
      ),
    ),
  };
}

/** The guard at rest. */
export function guardBody(): Model {
  const [left, right] = [limbs('left'), limbs('right')];
  const trunk: Part = {
    name: 'chest',
    at: JOINTS.chest,
    shape: chest(),
    children: [{ name: 'head', at: JOINTS.head, shape: head() }, left.arm, right.arm],
  };
  const flaps: Part[] = [
    { name: 'front-flap', at: [0, 0.01, 0.12], shape: flap() },
    { name: 'back-flap', at: [0, 0.01, -0.115], shape: rotate(flap(), 'y', 180) },
  ];
  return {
    png,
    root: { name: 'hips', at: JOINTS.hips, shape: hips(), children: [trunk, left.leg, right.leg, ...flaps] },
  };
}
