// The guard's mesh: rigid parts that overlap at the joints, with no skinning. He faces +Z, so his left is +X.
import { paintAtlas } from '../mesh/atlas.ts';
import {
  boxGeometry,
  flatFace,
  type Geometry,
  lathe,
  loft,
  type MeshFace,
  type ModelVector,
  mapToRegion,
  mapVertices,
  ringPoints,
  rotate,
  scaleAxes,
  translate,
} from '../mesh/geometry.ts';
import type { ModelNode, ModelSource } from '../mesh/glb.ts';
import { GUARD_TEXTURES } from './textures.ts';

/** The position of each joint relative to its parent, for the left side. In the rest pose, limbs hang straight down. */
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
} satisfies Record<string, ModelVector>;

/** The back and front ends of the sole, relative to the ankle. */
export const HEEL: ModelVector = [0, -0.09, -0.07];
export const TOE: ModelVector = [0, -0.09, 0.19];

const { png, regions } = paintAtlas(GUARD_TEXTURES);

/** Returns a loft through horizontal ellipses. Each row is `y, half width, half depth, forward offset`. */
function loftEllipses(sides: number, ...rows: [number, number, number, number?][]): Geometry {
  return loft(
    rows.map(([y, x, z, offsetZ = 0]) => ringPoints(sides, y, x, z).map((p): ModelVector => [p[0], y, p[2] + offsetZ])),
  );
}

/** Replaces the UVs with a planar projection from the front. The texture covers the given range of x and y. */
function projectUvsFromFront(shape: Geometry, halfWidth: number, bottom: number, top: number): Geometry {
  return mapVertices(shape, (c) => ({
    ...c,
    uv: [0.5 + c.position[0] / halfWidth / 2, (top - c.position[1]) / (top - bottom)],
  }));
}

function head(): Geometry {
  const skull = loftEllipses(
    8,
    [-0.005, 0.052, 0.07, 0.03],
    [0.05, 0.09, 0.102, 0.008],
    [0.12, 0.1, 0.106],
    [0.195, 0.098, 0.106],
  );
  const isFront = (vertices: MeshFace): boolean => vertices.reduce((sum, c) => sum + c.position[2], 0) > 0.1;
  const [bridge, tip]: ModelVector[] = [
    [0, 0.135, 0.105],
    [0, 0.084, 0.134],
  ];
  const [left, right]: ModelVector[] = [
    [0.022, 0.076, 0.098],
    [-0.022, 0.076, 0.098],
  ];
  const nose = [flatFace([bridge, tip, left]), flatFace([bridge, right, tip]), flatFace([tip, right, left])];
  const hat = lathe(8, [0.09, 0.012, 0.178, -0.012, 0.113, 0.022, 0.103, 0.068, 0.062, 0.106, 0, 0.122]);
  // Give each ring of the helmet a fixed v, so that the bands of its texture line up with the rings.
  const rows = [1, 0.76, 0.54, 0.32, 0.14, 0];
  const heights = [0.012, -0.012, 0.022, 0.068, 0.106, 0.122];
  const banded = mapVertices(hat, (c) => ({ ...c, uv: [c.uv[0], rows[heights.indexOf(c.position[1])]] }));
  return [
    ...mapToRegion(projectUvsFromFront([...skull.filter(isFront), ...nose], 0.102, -0.005, 0.195), regions.face),
    ...mapToRegion(
      skull.filter((vertices) => !isFront(vertices)),
      regions.mail,
    ),
    ...mapToRegion(translate(rotate(scaleAxes(banded, [1, 1, 1.07]), 'x', -7), [0, 0.172, 0]), regions.helmet),
  ];
}

function chest(): Geometry {
  const torso = loftEllipses(
    8,
    [-0.03, 0.16, 0.125],
    [0.12, 0.185, 0.148, 0.012],
    [0.3, 0.225, 0.158, 0.012],
    [0.42, 0.215, 0.115],
    [0.465, 0.09, 0.07],
  );
  const collar = loftEllipses(8, [0.405, 0.175, 0.135, 0.005], [0.475, 0.1, 0.092, 0.005], [0.55, 0.07, 0.07, 0.01]);
  return [
    ...mapToRegion(projectUvsFromFront(torso, 0.225, -0.03, 0.465), regions.tabard),
    ...mapToRegion(collar, regions.mail),
  ];
}

function hips(): Geometry {
  return [
    ...mapToRegion(
      loftEllipses(8, [0, 0.186, 0.15, 0.004], [0.062, 0.18, 0.148, 0.006], [0.066, 0.14, 0.11]),
      regions.belt,
    ),
    ...mapToRegion(loftEllipses(8, [-0.16, 0.2, 0.135], [0.02, 0.175, 0.14]), regions.mail),
    ...mapToRegion(
      translate(rotate(boxGeometry([-0.045, -0.11, 0], [0.045, 0, 0.05]), 'y', 62), [0.15, 0.02, 0.06]),
      regions.hide,
    ),
  ];
}

/** Returns one flap of the tabard, which hangs from the belt and curves around the body. */
function flap(): Geometry {
  const half = flatFace([
    [0, -0.42, 0.05],
    [0.14, -0.4, 0.005],
    [0.125, 0, -0.015],
    [0, 0, 0.03],
  ]);
  const outside = [half, ...scaleAxes([half], [-1, 1, 1])];
  const inside = outside.map((vertices) => flatFace(vertices.map((c) => c.position).reverse()));
  return mapToRegion(projectUvsFromFront([...outside, ...inside], 0.14, -0.42, 0), regions.flap);
}

/** Returns the sword, relative to the hand. It passes through the fist along +Z, with its edges facing up and down. */
function sword(): Geometry {
  const upright = [
    ...mapToRegion(loftEllipses(4, [0.07, 0.008, 0.032], [0.68, 0.006, 0.024], [0.78, 0, 0]), regions.blade),
    ...mapToRegion(boxGeometry([-0.013, 0.052, -0.1], [0.013, 0.076, 0.1]), regions.brass),
    ...mapToRegion(lathe(3, [0, -0.125, 0.03, -0.095, 0.01, -0.04]), regions.brass),
  ];
  return translate(rotate(upright, 'x', 90), [0, -0.055, 0]);
}

function limbs(side: 'left' | 'right'): { arm: ModelNode; leg: ModelNode } {
  const sign = side === 'left' ? 1 : -1;
  const part = (joint: keyof typeof JOINTS, shape: Geometry, ...children: ModelNode[]): ModelNode => {
    const [x, y, z] = JOINTS[joint];
    return { name: `${side}-${joint}`, at: [sign * x, y, z], shape, children };
  };
  const upperArm = loftEllipses(6, [-0.32, 0.05, 0.054], [-0.1, 0.078, 0.082], [0.02, 0.088, 0.092], [0.075, 0, 0]);
  const forearm = loftEllipses(6, [-0.28, 0.036, 0.04], [-0.02, 0.062, 0.064], [0.05, 0, 0]);
  const fist = loftEllipses(5, [-0.11, 0, 0], [-0.075, 0.048, 0.058], [0.025, 0.034, 0.04]);
  const skirt = loftEllipses(6, [-0.27, 0.118, 0.125], [0.02, 0.098, 0.118]);
  const thigh = loftEllipses(6, [-0.47, 0.058, 0.062], [-0.12, 0.098, 0.105]);
  const boot = loftEllipses(
    6,
    [-0.44, 0.048, 0.056],
    [-0.15, 0.068, 0.076, -0.008],
    [-0.04, 0.08, 0.086],
    [-0.035, 0.05, 0.055],
  );
  const knee = loftEllipses(5, [-0.06, 0.066, 0.072], [0.05, 0, 0, 0.02]);
  const foot = mapVertices(boxGeometry([-0.052, HEEL[1], HEEL[2]], [0.052, 0.025, TOE[2]]), (c) => {
    const [x, y, z] = c.position;
    return { ...c, position: z > 0 ? [x * 0.72, Math.min(y, -0.05), y > 0 ? z - 0.02 : z] : [x, y, z] };
  });
  const hand = [...mapToRegion(fist, regions.hide), ...(side === 'right' ? sword() : [])];
  return {
    arm: part(
      'upperArm',
      mapToRegion(upperArm, regions.sleeve),
      part('forearm', mapToRegion(forearm, regions.bracer), part('hand', hand)),
    ),
    leg: part(
      'thigh',
      [...mapToRegion(skirt, regions.mail), ...mapToRegion(thigh, regions.hose)],
      part(
        'shin',
        [...mapToRegion(boot, regions.boot), ...mapToRegion(knee, regions.hose)],
        part('foot', mapToRegion(foot, regions.hide)),
      ),
    ),
  };
}

/** Returns the guard's model in the rest pose, without animations. */
export function guardBody(): ModelSource {
  const [left, right] = [limbs('left'), limbs('right')];
  const torso: ModelNode = {
    name: 'chest',
    at: JOINTS.chest,
    shape: chest(),
    children: [{ name: 'head', at: JOINTS.head, shape: head() }, left.arm, right.arm],
  };
  const flaps: ModelNode[] = [
    { name: 'front-flap', at: [0, 0.01, 0.12], shape: flap() },
    { name: 'back-flap', at: [0, 0.01, -0.115], shape: rotate(flap(), 'y', 180) },
  ];
  return {
    png,
    root: { name: 'hips', at: JOINTS.hips, shape: hips(), children: [torso, left.leg, right.leg, ...flaps] },
  };
}
