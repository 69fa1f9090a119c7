// Tests reading and validating levels in the cell form (cells and portals instead of brushes).
import { expect, test } from 'vitest';
import { multiply, rotation, transformPoint } from '../../engine/math/mat4.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { cellAt } from '../../engine/world/find-cell.ts';
import { boxCell, hallAndPassage } from '../support/cell-levels.ts';
import { loadOf, worldOf } from '../support/worlds.ts';

test('loops may wind either way, and all come to face inward', async () => {
  const world = await worldOf(hallAndPassage());
  expect(world.cells.map(({ id, portals }) => [id, portals.map(({ to }) => to)])).toEqual([
    ['hall', [1]],
    ['passage', [0]],
  ]);
  expect(world.surfaces.slice(0, 2).map(({ plane }) => plane.normal[2])).toEqual([1, -1]);
});

test.each([
  ['a missing wall', ([, passage]) => passage.surfaces.pop(), /^cell "passage" is open along the edge/],
  ['a tube', ([, passage]) => passage.surfaces.splice(0, 2), /^cell "passage" is open/],
  ['a small gap in a wall', ([hall]) => hall.surfaces.splice(5, 1), /^cell "hall" is open along the edge from \[8, /],
  [
    'no surfaces',
    (cells) => cells.push({ ...boxCell('bare', [0, 0, 9], [1, 1, 10]), surfaces: [] }),
    /^cell "bare" is open/,
  ],
  [
    'a bent wall',
    ([, passage]) => passage.vertices[7].splice(0, 1, 14.1),
    /^cell "passage" has a surface that is not planar/,
  ],
  ['a wrong index', ([hall]) => hall.surfaces[0].loop.push(14), /^cell "hall" has no vertex 14/],
  [
    'a twisted loop',
    ([hall]) => hall.surfaces[0].loop.sort(),
    /^cell "hall" has a loop that has no area, or crosses itself/,
  ],
  [
    'a dented roof',
    ([hall]) => {
      const dent = hall.vertices.push([4, 3, 3.9]) - 1;
      hall.surfaces.splice(
        1,
        1,
        ...[
          [4, 5],
          [5, 7],
          [7, 6],
          [6, 4],
        ].map((edge) => ({ loop: [...edge, dent], material: 'm' })),
      );
    },
    /^cell "hall" is concave/,
  ],
  [
    'a misspelt portal',
    ([hall]) => Object.assign(hall.surfaces[6], { portal: 'pasage' }),
    /unknown cell "pasage"; did you mean "passage"\?/,
  ],
  [
    'a one-way portal',
    ([, passage]) => passage.surfaces.splice(2, 1, { loop: [0, 2, 6, 4], material: 'm' }),
    /^cell "hall" has a one-way portal to "passage"/,
  ],
  [
    'a portal wider one way',
    (cells) => cells.splice(1, 1, boxCell('passage', [8, 2, 0], [14, 5, 3.8], { west: 'hall' })),
    /^cell "passage" has a portal to "hall" that is one-way at \[8, 5, /,
  ],
  [
    'an overlap',
    (cells) => cells.push(boxCell('porch', [-2, 0, 0], [0.1, 6, 4])),
    /^cell "porch" overlaps cell "hall"/,
  ],
  [
    'a cell in a cell',
    (cells) => cells.push(boxCell('safe', [1, 1, 1], [2, 2, 2])),
    /^cell "safe" overlaps cell "hall"/,
  ],
  ['a twin', (cells) => cells.push(boxCell('twin', [0, 0, 0], [8, 6, 4])), /^cell "twin" overlaps cell "hall"/],
  [
    'a repeated id',
    (cells) => cells.push(boxCell('hall', [0, 0, 9], [1, 1, 10])),
    /^cell "hall" has the id of an earlier cell/,
  ],
  ['a fault of form', ([hall]) => hall.vertices[0].pop(), /"vertices" must be/],
])('%s is one error', async (_, spoil, message) => {
  const level = hallAndPassage();
  spoil(level.cells);
  const { world, problems } = await loadOf(level);
  expect(problems).toEqual([expect.objectContaining({ severity: 'error', message: expect.stringMatching(message) })]);
  expect(world).toBeNull();
});

test('cells pass when turned any way and rounded to a millimetre', async () => {
  const random = seededRandom(3);
  for (let round = 0; round < 150; round++) {
    const matrix = multiply(
      rotation([0, 0, 1], random() * 360, [random() * 99, 0, 0]),
      rotation([1, 2, 0], random() * 90),
    );
    const level = hallAndPassage();
    for (const cell of level.cells) {
      cell.vertices = cell.vertices.map((vertex) =>
        transformPoint(matrix, vertex).map((value) => Number(value.toFixed(3))),
      );
    }
    const world = await worldOf(level);
    const idAt = (point) => world.cells[cellAt(world, transformPoint(matrix, point))]?.id;
    expect(
      [
        [7.99, 0.01, 0.01],
        [7.99, 5.99, 3.99],
        [8.01, 2.01, 0.01],
      ].map(idAt),
    ).toEqual(['hall', 'hall', 'passage']);
  }
});
