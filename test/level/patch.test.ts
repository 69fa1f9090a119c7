// Tests the `patch` of a level's brush: how closely it is tessellated, how it is lit, and that it survives being written.
import { expect, test } from 'vitest';
import { formatJson } from '../../engine/formats/format-json.ts';
import { countPatchTriangles, patchFacesOf } from '../../engine/level/brushes/patch.ts';
import { toCellForm } from '../../engine/level/write-level.ts';
import { bakeLight } from '../../engine/light/bake/bake.ts';
import { reuseLightMaps } from '../../engine/light/incremental/reuse-light-maps.ts';
import { deserializeSurfaces, serializeSurfaces } from '../../engine/light/incremental/serialize-surfaces.ts';
import { LevelLight } from '../../engine/light/runtime/level-light.ts';
import { coordinatesOf } from '../../engine/math/basis.ts';
import { signedDistance } from '../../engine/math/plane.ts';
import { polygonContains } from '../../engine/math/polygon.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { addScaled, direction } from '../../engine/math/vec3.ts';
import { castRay } from '../../engine/physics/raycast.ts';
import { colorOn, levelOf, range } from '../light/rooms.ts';
import { loadOf, worldOf } from '../support/worlds.ts';

const ROOM = {
  op: 'air',
  box: [
    [-9, -9, -5],
    [9, 9, 5],
  ],
  material: 'white',
};
const RING = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
  [1, 0],
];
const COLUMN = { points: RING.map(([x, y], i) => [-2, 0, 2].map((z) => [x, y, z, i / 4, z])) };
const gridOf = (pointAt) => [0, 1, 2].map((row) => [0, 1, 2].map((column) => pointAt(row, column)));

/** Evaluates one Bézier surface by its Bernstein polynomials. */
function bezierAt(points, u, v) {
  const weights = (t) => [(1 - t) ** 2, 2 * t * (1 - t), t * t];
  const terms = weights(u).flatMap((a, row) => weights(v).map((b, column) => [a * b, points[row][column]]));
  return [0, 1, 2, 3, 4].map((i) => terms.reduce((sum, [weight, point]) => sum + weight * point[i], 0));
}

test.each([1, 2, 3, 4, 5])('random terrain, seed %i, is within 7 cm and 0.07 repeats of its Bézier surface', (seed) => {
  const random = seededRandom(seed);
  const wobble = (size) => size * (random() - 0.5);
  const points = gridOf((y, x) => [2 * x + wobble(1), 2 * y + wobble(1), wobble(2), x + wobble(0.5), y + wobble(0.5)]);
  const tops = patchFacesOf({ points }).filter(({ plane }) => plane.normal[2] > 0);
  expect(tops.length).toBeLessThanOrEqual(countPatchTriangles({ points }));
  for (let sample = 0; sample < 100; sample++) {
    const [x, y, z, s, t] = bezierAt(points, 0.05 + 0.9 * random(), 0.05 + 0.9 * random());
    const footOn = ({ plane }) => [x, y, z - signedDistance(plane, [x, y, z]) / plane.normal[2]];
    const face = tops.find((each) => polygonContains(each.polygon, each.plane.normal, footOn(each)));
    expect(Math.abs(signedDistance(face.plane, [x, y, z]))).toBeLessThan(0.07);
    const errors = coordinatesOf(face.basis, footOn(face)).map((value, i) => value - [s, t][i]);
    for (const error of errors) expect(Math.abs(error - Math.round(error))).toBeLessThan(0.07);
  }
});

test('two patches that share a curve meet without a crack, though one is divided more finely', () => {
  const bowed = (reach) => ({
    points: gridOf((row, column) => [row - 1, reach * column, row === 1 ? 0.2 + reach ** 2 * column : 0, row, column]),
  });
  const heightsOnSeam = (patch) => {
    const corners = patchFacesOf(patch).flatMap(({ polygon }) => polygon.filter(([, y]) => y === 0));
    return new Map(corners.map(([x, , z]) => [x, z]));
  };
  const [coarse, fine] = [heightsOnSeam(bowed(0.1)), heightsOnSeam(bowed(-2))];
  expect([coarse.size, fine.size]).toEqual([3, 17]);
  for (const [x, z] of fine) expect(z).toBeCloseTo(coarse.get(0) * (1 - Math.abs(x)), 9);
});

test('the light on a column changes smoothly all the way round it', async () => {
  const lights = [{ at: [6, 1, 0], radius: 30 }];
  const world = await levelOf([ROOM, { patch: COLUMN, material: 'white' }], { lights });
  const light = new LevelLight(world, [], 'quick');
  const levels = range(0, 360, 1).map((yaw) => {
    const { point, normal, surface } = castRay(world, addScaled([0, 0, 0], direction(yaw + 0.3), 3), [0, 0, 0]);
    return colorOn(world, light, point, normal, surface)[0];
  });
  expect([Math.max(...levels) > 0.8, Math.min(...levels)]).toEqual([true, 0]);
  // A flat face gets at least 0.4 of a light that reaches it, so flat shading would drop by 0.35 at one edge.
  expect(Math.max(...levels.slice(1).map((level, i) => Math.abs(level - levels[i])))).toBeLessThan(0.1);
  const smooth = world.surfaces.filter(({ normals }) => normals);
  expect(deserializeSurfaces(serializeSurfaces(smooth)).map(({ normals }) => normals)).toEqual(
    smooth.map(({ normals }) => normals),
  );
});

test('a finely divided dome has a shallow detail tree', async () => {
  const points = gridOf((y, x) => [4 * x - 4, 4 * y - 4, -2 * ((x - 1) ** 2 + (y - 1) ** 2), x, y]);
  const { cells } = await levelOf([ROOM, { patch: { points, subdivisions: [30, 30] }, material: 'white' }]);
  const depthOf = (node) => (node ? 1 + Math.max(depthOf(node.front), depthOf(node.back)) : 0);
  expect(depthOf(cells[0].detail)).toBeLessThan(80);
});

test('patches in the world and on an entity survive the cell form, moved and turned', async () => {
  const brush = { patch: COLUMN, material: 'white', rotate: [10, 20, 30] };
  const materials = { white: { texture: 'a.png' } };
  const entities = [{ type: 'door', slide: [0, 0, 1], brushes: [{ ...brush, at: [5, 0, 0] }] }];
  const { world, document, library, compilerInput } = await loadOf({ materials, brushes: [ROOM, brush], entities });
  const json = toCellForm({ world, json: document.json, library, bodies: compilerInput.bodies }, (path) => path);
  const again = await worldOf(formatJson(json));
  expect(again.bodies[0].bounds).toEqual({
    min: world.bodies[0].bounds.min.map((metres) => expect.closeTo(metres, 6)),
    max: world.bodies[0].bounds.max.map((metres) => expect.closeTo(metres, 6)),
  });
  for (const yaw of range(1.5, 359, 17)) {
    const [before, after] = [world, again].map((each) => {
      const { distance, surface } = castRay(each, addScaled([0, 0, 0], direction(yaw), 3), [0, 0, 0]);
      return [distance, ...each.surfaces[surface].normals.flat()];
    });
    expect(after).toEqual(before.map((value) => expect.closeTo(value, 6)));
  }
});

test.each([
  [{ patch: { points: COLUMN.points.slice(1) } }, 'has 8 × 3 control points; it needs an odd number'],
  [{ patch: { points: COLUMN.points.with(1, []) } }, 'has rows of different lengths'],
  [{ patch: COLUMN, op: 'air' }, 'no volume to fill with air'],
  [{ patch: COLUMN, repeat: { count: 10_000 } }, 'too many triangles of patches'],
])('a bad patch is an error: %#', async (brush, message) => {
  const { problems } = await loadOf({ materials: { white: { sky: true } }, brushes: [ROOM, brush] });
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }]);
});

test("after a change of a material's `minLight` or `shadow`, the old light maps are not kept", async () => {
  const brushes = [
    ROOM,
    {
      box: [
        [-1, -1, -4],
        [1, 1, -3],
      ],
      material: 'block',
    },
  ];
  const compile = (block) =>
    worldOf({ materials: { white: {}, block }, brushes, lights: [{ at: [0, 0, 0], radius: 6 }] });
  const before = await compile({});
  const bake = bakeLight(before);
  for (const change of [{ minLight: '#808080' }, { shadow: false }]) {
    const after = await compile(change);
    const fresh = bakeLight(after);
    const kept = reuseLightMaps(before, bake, after).map((map, i) => (map?.quality === 'quick' ? map : fresh[i]));
    expect(kept.map(({ staticCodes }) => staticCodes)).toEqual(fresh.map(({ staticCodes }) => staticCodes));
    expect(fresh.map(({ staticCodes }) => staticCodes)).not.toEqual(bake.map(({ staticCodes }) => staticCodes));
  }
});
