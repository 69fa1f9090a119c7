// Tests the committed models of the guard and the held weapons by loading and posing them with the engine.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GAITS } from '../../assets/scripts/guard/gait.ts';
import { jointMatricesOf } from '../../engine/animation/pose.ts';
import { readMesh } from '../../engine/load/read-mesh.ts';
import { transformPoint } from '../../engine/math/mat4.ts';
import { distance } from '../../engine/math/vec3.ts';

const load = (name) =>
  readMesh(new Uint8Array(readFileSync(new URL(`../../assets/models/${name}.glb`, import.meta.url))), name);
const models = { guard: await load('guard'), bow: await load('bow'), blackjack: await load('blackjack') };
const { guard } = models;

function verticesOf(mesh, name, seconds, joint?) {
  const pose = jointMatricesOf({ mesh, clip: { name, seconds, loops: false } });
  return mesh.parts
    .filter((part) => !joint || mesh.joints[part.joint].name === joint)
    .flatMap(({ positions, joint }) =>
      Array.from({ length: positions.length / 3 }, (_, i) =>
        transformPoint(pose[joint], [...positions.slice(3 * i, 3 * i + 3)]),
      ),
    );
}

const heights = (points) => points.map((point) => point[2]);
const gap = (a, b) => Math.max(...a.map((point, i) => distance(point, b[i])));

test('the guard is a man of 1.8 m, within his budget', () => {
  const triangles = guard.parts.reduce((sum, part) => sum + part.indices.length / 3, 0);
  expect(triangles).toBeLessThanOrEqual(650);
  expect(guard.parts[0].texture).toMatchObject({ width: 128, height: 128 });
  expect(Math.max(...heights(verticesOf(guard, 'idle', 0, 'head')))).toBeCloseTo(1.8, 1);
  expect(Math.min(...heights(verticesOf(guard, 'idle', 0)))).toBeCloseTo(0, 2);
  expect(Math.max(...heights(verticesOf(guard, 'down', 0)))).toBeLessThan(0.45);
});

test.each(Object.entries(GAITS))(
  'in the %s, what touches the floor does not slide',
  (name, { speed, seconds, stance }) => {
    const tick = 1 / 60;
    for (let time = 0; time + tick < seconds * stance - 0.04; time += tick) {
      const [now, next] = [time, time + tick].map((at) => verticesOf(guard, name, at, 'left-foot'));
      const lowest = heights(now).indexOf(Math.min(...heights(now)));
      expect(Math.abs(now[lowest][2])).toBeLessThan(0.012);
      expect(Math.abs((now[lowest][0] - next[lowest][0]) / tick / speed - 1)).toBeLessThan(0.15);
    }
  },
);

test.each([
  ...['idle', 'walk', 'run', 'suspicious', 'search', 'peer', 'call', 'attack'].map((name) => ['guard', name, name]),
  ['guard', 'fall', 'down'],
  ['blackjack', 'swing', 'idle'],
  ['bow', 'draw', 'release'],
  ['bow', 'release', 'idle'],
])('the %s ends %s as %s begins', (model, first, second) => {
  const mesh = models[model];
  expect(gap(verticesOf(mesh, first, mesh.animations[first].duration), verticesOf(mesh, second, 0))).toBeLessThan(
    0.002,
  );
});
