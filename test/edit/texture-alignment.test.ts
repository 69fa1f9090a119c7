import { expect, test } from 'vitest';
import { withMaterial } from '../../engine/edit/faces.ts';
import { flipBasis, rotateBasis, withBasis, wrapBasisToPlane } from '../../engine/edit/texture-alignment.ts';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { editableOf, hallWith, rounded } from './editable.ts';

// On the north wall (y = 6), the texture starts 3 m west of the north-east corner and runs east.
const NORTH = { normal: [0, -1, 0], distance: -6 };
const PAPER = { P: [5, 6, 4], S: [2, 0, 0], T: [0, 0, -1] };

test('around an inside corner, the texture goes on from where it left off', () => {
  // The east wall runs south from the corner, so the texture's origin is 3 m north of the corner.
  const east = { normal: [-1, 0, 0], distance: -8 };
  expect(rounded(wrapBasisToPlane(PAPER, NORTH, east))).toEqual({ P: [8, 9, 4], S: [0, -2, 0], T: [0, 0, -1] });
});

test('around an outside corner it turns the other way', () => {
  const side = { normal: [1, 0, 0], distance: 8 };
  expect(rounded(wrapBasisToPlane(PAPER, NORTH, side))).toEqual({ P: [8, 3, 4], S: [0, 2, 0], T: [0, 0, -1] });
});

test('down on to the floor, and around a corner of 45 degrees', () => {
  const floor = { normal: [0, 0, 1], distance: 0 };
  expect(rounded(wrapBasisToPlane(PAPER, NORTH, floor))).toEqual({ P: [5, 10, 0], S: [2, 0, 0], T: [0, -1, 0] });
  const slant = { normal: [-Math.SQRT1_2, -Math.SQRT1_2, 0], distance: -14 * Math.SQRT1_2 };
  expect(rounded(wrapBasisToPlane(PAPER, NORTH, slant))).toEqual({
    P: [5.879, 8.121, 4],
    S: rounded([Math.SQRT2, -Math.SQRT2, 0]),
    T: [0, 0, -1],
  });
});

test('on to a parallel wall it goes straight across', () => {
  expect(rounded(wrapBasisToPlane(PAPER, NORTH, { ...NORTH, distance: -7 }))).toEqual({ ...PAPER, P: [5, 7, 4] });
});

test('once written and loaded, both walls have the same (s, t) along their corner', async () => {
  const skewed = '"surfaces": { "north": { "P": [0.3, 6, 3.7], "S": [1.5, 0, 0.4], "T": [0.2, 0, -1.1] },';
  const { object, face, written } = await editableOf(hallWith().replace('"surfaces": {', skewed));
  const [north, east] = ['north', 'east'].map((name) => face(object('hall'), name));
  const { world } = await editableOf(
    written(object('hall'), withBasis(object('hall'), east, wrapBasisToPlane(north.basis, north.plane, east.plane))),
  );
  const [from, to] = ['north', 'east'].map(
    (name) => world.surfaces.find(({ source }) => source.path.at(-1) === name).basis,
  );
  for (const z of [0, 4])
    expect(rounded(coordinatesOf(to, [8, 6, z]))).toEqual(rounded(coordinatesOf(from, [8, 6, z])));
});

test('a turn is anticlockwise from the front, and a flip mirrors a repeat in its place', () => {
  expect(rounded(rotateBasis(PAPER, NORTH, 90))).toEqual({ P: [5, 6, 4], S: [0, 0, 2], T: [1, 0, 0] });
  expect(rounded(flipBasis(PAPER, 'S'))).toEqual({ P: [7, 6, 4], S: [-2, 0, 0], T: [0, 0, -1] });
});

test("a face's material is written as briefly as may be", async () => {
  const { object, face, written } = await editableOf(hallWith());
  const painted = written(object('hall'), face(object('hall'), 'top').with({ material: 'tile' }));
  expect(painted).toBe(hallWith().replace('-1, 0] } }', '-1, 0] }, "top": "tile" }'));
  const next = await editableOf(painted);
  expect(next.written(next.object('hall'), next.face(next.object('hall'), 'top').with({ material: 'stone' }))).toBe(
    hallWith(),
  );
  const whole = await editableOf(next.written(next.object('hall'), withMaterial(next.object('hall').json, 'stone')));
  expect(whole.object('hall').json.surfaces).toEqual({ bottom: { P: [0, 0, 0], S: [1, 1, 0], T: [1, -1, 0] } });
});
