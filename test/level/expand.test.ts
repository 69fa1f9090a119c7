// Tests texture bases, brush placement, repeats and prefabs.
import { describe, expect, test } from 'vitest';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { boundsOf } from '../../engine/math/bounds.ts';
import { loadOf } from '../support/worlds.ts';

const materials = { a: { invisible: true, size: [2, 1] }, b: { invisible: true }, c: { invisible: true } };
const room = {
  op: 'air',
  box: [
    [-50, -50, -50],
    [50, 50, 50],
  ],
  material: 'a',
};
const box = [
  [0, 0, 0],
  [4, 2, 3],
];
const round = (value) =>
  JSON.parse(JSON.stringify(value, (_, v) => (typeof v === 'number' ? Number(v.toFixed(9)) : v)));

async function expand(brushes, rest = {}, others = {}) {
  const { compilerInput, problems } = await loadOf({ materials, brushes: [room, ...brushes], ...rest }, others);
  expect(problems).toEqual([]);
  return { ...compilerInput, brushes: compilerInput.geometry.brushes.slice(1) };
}
const brushOf = async (brush) => (await expand([{ box, material: 'a', ...brush }])).brushes[0];
const faceOf = (brush, normal) => brush.faces.find(({ plane }) => round(plane.normal).join() === normal.join());
const boxOf = (brush) => round(Object.values(boundsOf(brush.faces.flatMap(({ polygon }) => polygon))));

describe('the basis', () => {
  test('reads left to right from open space', async () => {
    const across = async (op, normal) => round(faceOf(await brushOf({ op }), normal).basis).S;
    // Facing north, east is on the right.
    expect(await across('air', [0, 1, 0])).toEqual([2, 0, 0]);
    expect(await across('water', [0, 1, 0])).toEqual([2, 0, 0]);
    expect(await across('solid', [0, -1, 0])).toEqual([2, 0, 0]);
    for (const [op, z] of [
      ['air', -1],
      ['solid', 1],
      ['water', 1],
      ['water', -1],
    ]) {
      expect(round(faceOf(await brushOf({ op }), [0, 0, z]).basis)).toMatchObject({ S: [2, 0, 0], T: [0, -1, 0] });
    }
  });

  test('stays with the world when a brush is moved', async () => {
    const moved = faceOf(await brushOf({ at: [0.3, 5, 0.25] }), [0, -1, 0]);
    expect(round(moved.basis)).toEqual({ P: [0, 5, 0], S: [2, 0, 0], T: [0, 0, -1] });
  });

  test('stays with the brush when it is turned', async () => {
    const places = ({ faces }) =>
      round(faces.map(({ basis, polygon }) => polygon.map((at) => coordinatesOf(basis, at))));
    expect(places(await brushOf({ rotate: [10, 20, 33], at: [1, 2, 3] }))).toEqual(places(await brushOf({})));
  });

  test.each([
    [{ P: [1, 7, 2] }, { P: [1, 0, 2], S: [2, 0, 0], T: [0, 0, -1] }],
    [
      { P: [1, 7, 2], S: [1, 5, 1], T: [-3, 1, 0] },
      { P: [1, 0, 2], S: [1, 0, 1], T: [-3, 0, 0] },
    ],
    [{ S: [0, 0, 4] }, { P: [0, 0, 0], S: [0, 0, 4], T: [2, 0, 0] }],
    [{ T: [0, 0, -3] }, { P: [0, 0, 0], S: [6, 0, 0], T: [0, 0, -3] }],
    [{ fit: true }, { P: [0, 0, 3], S: [4, 0, 0], T: [0, 0, -3] }],
    [{ fit: 'width' }, { P: [0, 0, 3], S: [4, 0, 0], T: [0, 0, -2] }],
    [{ fit: 'height' }, { P: [0, 0, 3], S: [6, 0, 0], T: [0, 0, -3] }],
  ])('of a south face with %j', async (south, basis) => {
    expect(round(faceOf(await brushOf({ surfaces: { south } }), [0, -1, 0]).basis)).toEqual(basis);
  });
});

test('a named face wins over `sides`, which wins over `material`', async () => {
  const brush = await brushOf({ surfaces: { sides: 'b', east: { material: 'c' } } });
  expect(
    [
      [0, 0, 1],
      [0, 1, 0],
      [1, 0, 0],
    ].map((normal) => faceOf(brush, normal).material),
  ).toEqual([0, 1, 2]);
});

test('a brush turns about its middle or its pivot, and then moves', async () => {
  expect(boxOf(await brushOf({ rotate: 90 }))).toEqual([
    [1, -1, 0],
    [3, 3, 3],
  ]);
  expect(boxOf(await brushOf({ rotate: 90, pivot: [0, 0, 0], at: [10, 0, 0] }))).toEqual([
    [8, 0, 0],
    [10, 4, 3],
  ]);
  expect(boxOf(await brushOf({ rotate: [90, 0, 90], pivot: [0, 0, 0] }))).toEqual([
    [0, 0, 0],
    [3, 4, 2],
  ]);
});

test('stairs are detail unless told', async () => {
  expect((await brushOf({ shape: 'stairs' })).detail).toBe(true);
  expect((await brushOf({ shape: 'stairs', detail: false })).detail).toBe(false);
  expect((await brushOf({})).detail).toBeUndefined();
});

test('repeats make rows, grids and rings, with ids of their own', async () => {
  const grid = [
    { count: 2, step: [5, 0, 0] },
    { count: 2, step: [0, 7, 0] },
  ];
  const { brushes, lights, entities } = await expand([{ id: 'post', box, material: 'a', repeat: grid }], {
    lights: [{ id: 'lamp', at: [2, 0, 1], direction: [3, 0, 0], repeat: { count: 2, turn: 90, about: [1, 0, 0] } }],
    entities: [{ type: 'moth', at: [2, 0, 1], yaw: 5, likes: './lamp', repeat: { count: 3, turn: 90 } }],
  });
  expect(brushes.map((brush) => [brush.id, ...boxOf(brush)[0]])).toEqual([
    ['post', 0, 0, 0],
    ['post.2', 5, 0, 0],
    ['post.3', 0, 7, 0],
    ['post.4', 5, 7, 0],
  ]);
  expect(round(lights[1])).toMatchObject({ id: 'lamp.2', at: [1, 1, 1], spot: { direction: [0, 1, 0], angle: 60 } });
  expect(round(entities.map(({ at, yaw, fields }) => [at, yaw, fields.likes]))).toEqual([
    [[2, 0, 1], 5, 'lamp'],
    [[0, 2, 1], 95, 'lamp.2'],
    [[-2, 0, 1], 185, 'lamp'],
  ]);
});

describe('prefabs', () => {
  const prefabs = {
    torch: {
      brushes: [{ box, material: 'a' }],
      lights: [{ id: 'flame', at: [1, 0, 2] }],
      entities: [{ type: 'torch', id: 'stick', at: [1, 0, 0], fuel: 1, parts: { lights: ['./flame'] } }],
    },
    pair: {
      brushes: [
        { prefab: 'torch', swap: { a: 'b' }, with: { fuel: 2, oil: 2 }, repeat: { count: 2, step: [0, 3, 0] } },
      ],
    },
  };

  test('nest, and each entity finds its own light', async () => {
    const use = { id: 'gate', prefab: 'pair', at: [10, 0, 0], rotate: 90, swap: { b: 'c' }, with: { fuel: 3 } };
    const { brushes, lights, entities } = await expand([use, { prefab: 'torch' }, { prefab: 'torch' }], { prefabs });
    const instances = ['gate/torch#1', 'gate/torch#2', 'torch#1', 'torch#2'];
    expect(lights.map(({ id }) => id)).toEqual(instances.map((name) => `${name}/flame`));
    expect(entities.map(({ id }) => id)).toEqual(instances.map((name) => `${name}/stick`));
    expect(entities.map(({ fields }) => fields.parts.lights[0])).toEqual(lights.map(({ id }) => id));
    expect(round(entities[1])).toMatchObject({ at: [7, 1, 0], yaw: 90, fields: { fuel: 3, oil: 2 } });
    expect(entities[2].fields.fuel).toBe(1);
    expect(brushes.map(({ faces }) => faces[0].material)).toEqual([2, 2, 0, 0]);
  });

  test("carry an entity's brushes with it", async () => {
    const gate = { entities: [{ type: 'grille', brushes: [{ box, material: 'a' }] }] };
    const { brushes, bodies, entities } = await expand([{ prefab: 'gate', at: [0, 0, 5] }], { prefabs: { gate } });
    expect(brushes).toEqual([]);
    expect(bodies.map(({ entity, brushes }) => [entity, boxOf(brushes[0])])).toEqual([
      [
        0,
        [
          [0, 0, 5],
          [4, 2, 8],
        ],
      ],
    ]);
    expect(entities[0].at).toEqual([2, 1, 6.5]);
  });
});
