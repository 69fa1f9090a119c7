// Tests brush shapes against independently calculated measurements.
import { describe, expect, test } from 'vitest';
import { convexPiecesOf } from '../../engine/level/brushes/convex-pieces.ts';
import { signedDistance } from '../../engine/math/plane.ts';
import { areaVector } from '../../engine/math/polygon.ts';
import { encloses } from '../../engine/math/polyhedron.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { add, cross, dot, length, subtract } from '../../engine/math/vec3.ts';

const box = [
  [1, 2, 3],
  [5, 4, 6],
];
const volumeOf = (pieces) =>
  pieces.flat().reduce((sum, { polygon }) => sum + dot(areaVector(polygon), polygon[0]) / 3, 0);
const holds = (brush, point) =>
  convexPiecesOf(brush).some((piece) =>
    encloses(
      piece.map(({ plane }) => plane),
      point,
    ),
  );

function expectConvexAndClosed(pieces) {
  for (const piece of pieces) {
    expect(length(piece.map(({ polygon }) => areaVector(polygon)).reduce(add))).toBeLessThan(1e-6);
    const corners = piece.flatMap(({ polygon }) => polygon);
    for (const { plane, polygon } of piece) {
      expect(dot(areaVector(polygon), plane.normal)).toBeGreaterThan(0);
      expect(Math.max(...corners.map((corner) => signedDistance(plane, corner)))).toBeLessThan(2e-5);
    }
  }
}

describe('a 4 × 2 × 3 box', () => {
  const octagon = 2 * (Math.SQRT2 - 1);
  const halfDisc = (sides) => (sides / 2) * Math.sin(Math.PI / sides);
  test.each([
    [{}, 24],
    [{ shape: 'wedge' }, 12],
    [{ shape: 'wedge', toward: 'south' }, 12],
    [{ shape: 'gable' }, 12],
    [{ shape: 'gable', rise: 1, axis: 'y' }, 16 + 4],
    [{ shape: 'prism' }, 24 * octagon],
    [{ shape: 'prism', sides: 3, axis: 'x' }, 12],
    [{ shape: 'prism', sides: 6, axis: 'y' }, 18],
    [{ shape: 'cylinder', sides: 4 }, 24],
    [{ shape: 'cylinder' }, 24 * 3 * Math.tan(Math.PI / 12)],
    [{ shape: 'cone', sides: 4 }, 8],
    [{ shape: 'cone', sides: 8, axis: 'x' }, 8 * octagon],
    [{ shape: 'arch' }, 4 * (2 * 2 + halfDisc(8))],
    [{ shape: 'arch', axis: 'y', sides: 6, rise: 9 }, 2 * (2 * 3 * halfDisc(6))],
    [{ shape: 'arch', sides: 3 }, 4 * (2 * 2 + 1.5)],
    [{ shape: 'stairs', steps: 3 }, 16],
    [{ shape: 'stairs', toward: 'west' }, (24 * 16) / 30],
  ])('filled by %j holds %d', (shape, volume) => {
    const pieces = convexPiecesOf({ box, ...shape });
    expect(volumeOf(pieces)).toBeCloseTo(volume, 9);
    expectConvexAndClosed(pieces);
  });

  test('a Gothic arch is two arcs, each about the foot of the other', () => {
    const pieces = convexPiecesOf({ box, shape: 'arch', pointed: true, sides: 200 });
    const head = 4 * (Math.PI / 3 - Math.sqrt(3) / 4);
    expect(volumeOf(pieces)).toBeCloseTo(4 * (head + 2 * (3 - Math.sqrt(3))), 3);
    expectConvexAndClosed(pieces);
  });

  test('a vault is open along both of its middles, and closed over its corners', () => {
    const vault = { box, shape: 'vault' };
    expect(
      [
        [1.1, 3, 5.9],
        [3, 2.1, 5.9],
        [1.1, 2.1, 4.9],
      ].map((point) => holds(vault, point)),
    ).toEqual([true, true, true]);
    expect(holds(vault, [1.1, 2.1, 5.6])).toBe(false);
  });

  test.each([
    ['east', [4.9, 3], [1.1, 3]],
    ['west', [1.1, 3], [4.9, 3]],
    ['north', [3, 3.9], [3, 2.1]],
    ['south', [3, 2.1], [3, 3.9]],
  ])('wedges and stairs toward the %s are high there', (toward, high, low) => {
    for (const shape of ['wedge', 'stairs']) {
      expect([high, low].map((at) => holds({ box, shape, toward }, [...at, 5.5]))).toEqual([true, false]);
    }
  });
});

test('a box is exact, with its corners in any order', () => {
  const [piece] = convexPiecesOf({
    box: [
      [0.3, -0.1, 1e3 + 0.7],
      [0.1, 0.2, 1e3],
    ],
  });
  const values = [0, 1, 2].map(
    (axis) => new Set(piece.flatMap(({ polygon }) => polygon.map((corner) => corner[axis]))),
  );
  expect(values).toEqual([new Set([0.1, 0.3]), new Set([-0.1, 0.2]), new Set([1e3, 1e3 + 0.7])]);
  expect(piece.map(({ plane }) => Math.abs(plane.distance)).sort()).toEqual([0.1, 0.1, 0.2, 0.3, 1e3, 1e3 + 0.7]);
});

test('points on a grid give a box of six faces', () => {
  const points = Array.from({ length: 64 }, (_, i) => [(i % 4) * 0.1, ((i >> 2) % 4) * 0.7, (i >> 4) + 100]);
  const pieces = convexPiecesOf({ points: [...points, ...points] });
  expect(pieces[0]).toHaveLength(6);
  expect(volumeOf(pieces)).toBeCloseTo(0.3 * 2.1 * 3, 7);
});

test('the hull of random points has the volume that trying every three of them gives', () => {
  const random = seededRandom(5);
  for (let round = 0; round < 40; round++) {
    const points = Array.from({ length: 4 + (round % 14) }, () => [random() * 9, random() * 3, random() * 5]);
    let volume = 0;
    for (const [i, a] of points.entries()) {
      for (const b of points.slice(i + 1)) {
        for (const c of points.slice(i + 1)) {
          const normal = cross(subtract(b, a), subtract(c, a));
          if (points.every((point) => dot(normal, subtract(point, a)) < 1e-9)) volume += dot(normal, a) / 6;
        }
      }
    }
    const pieces = convexPiecesOf({ points });
    expect(volumeOf(pieces)).toBeCloseTo(volume, 6);
    expectConvexAndClosed(pieces);
  }
});

test('faces give what lies behind them, and a spare one is dropped', () => {
  const origin = [0, 0, 0];
  const walls = [
    [-1, 0, 0],
    [0, -2, 0],
    [0, 0, -3],
  ].map((normal) => ({ normal, at: origin }));
  const spare = { normal: [0, 0, 1], at: [0, 0, 9] };
  const pieces = convexPiecesOf({ faces: [spare, ...walls, { normal: [1, 1, 1], at: [3, 0, 0] }] });
  expect(volumeOf(pieces)).toBeCloseTo(4.5, 8);
  expect(pieces[0].map(({ index }) => index)).toEqual([1, 2, 3, 4]);
  expect(convexPiecesOf({ faces: [spare, ...walls] })).toMatch(/is open/);
  expect(convexPiecesOf({ faces: [...walls, { normal: [1, 1, 1], at: [-3, 0, 0] }] })).toMatch(/no volume/);
});
