import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pointAt } from '../../engine/math/basis.ts';
import { type Basis, basisFromUVs, gradientsOf, hitTest, mapPixel } from '../../engine/math/mapping.ts';

const number = fc.integer({ min: -1000, max: 1000 }).map((whole) => whole / 317);
const vector = fc.tuple(number, number, number);
/** A perspective matrix that looks along −Z, with a field of view of 90°. */
const PERSPECTIVE = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, -1, 0, 0, -0.2, 0];

it('finds again the (s, t) and w of any point that any matrix projects', () => {
  const matrix = fc.array(number, { minLength: 16, maxLength: 16 });
  fc.assert(
    fc.property(matrix, vector, vector, vector, number, number, (M, P, S, T, s, t) => {
      const [px, py, pz] = pointAt({ P, S, T }, s, t);
      const [x, y, w] = [0, 1, 3].map((row) => M[row] * px + M[row + 4] * py + M[row + 8] * pz + M[row + 12]);
      const gradients = gradientsOf({ P, S, T }, M);
      fc.pre(Math.abs(w) > 0.1 && Math.abs(gradients.PJ) > 0.1);
      expect(mapPixel(gradients, x / w, y / w)).toEqual({
        s: expect.closeTo(s, 5),
        t: expect.closeTo(t, 5),
        w: expect.closeTo(w, 5),
      });
    }),
    { seed: 1 },
  );
});

it('hits a square in front of the eye, and not beside it, behind the eye or edge-on', () => {
  const square = (z: number): Basis => ({ P: [-1, 1, z], S: [2, 0, 0], T: [0, -2, 0] });
  expect(hitTest(gradientsOf(square(-2), PERSPECTIVE), 0.25, -0.25)).toEqual({ s: 0.75, t: 0.75, w: 2 });
  expect(hitTest(gradientsOf(square(-2), PERSPECTIVE), 0.6, 0)).toBeNull();
  expect(hitTest(gradientsOf(square(2), PERSPECTIVE), 0.25, -0.25)).toBeNull();
  expect(hitTest(gradientsOf(square(0), PERSPECTIVE), 0.25, -0.25)).toBeNull();
});

it('derives a basis from UVs, unless they lie on a line', () => {
  const corners: [[number, number, number], [number, number, number], [number, number, number]] = [
    [1, 1, 5],
    [3, 1, 5],
    [1, 4, 6],
  ];
  expect(
    basisFromUVs(corners, [
      [1, 0],
      [2, 0],
      [1, 0.5],
    ]),
  ).toEqual({ P: [-1, 1, 5], S: [2, 0, 0], T: [0, 6, 2] });
  expect(
    basisFromUVs(corners, [
      [0, 0],
      [1, 1],
      [2, 2],
    ]),
  ).toBeNull();
});
