import { expect, test } from 'vitest';
import { createRay, RAY_LIMIT, setRayBetween } from '../../engine/light/trace/polygon-pack.ts';
import { RayTracer } from '../../engine/light/trace/ray-tracer.ts';
import { shaftBetween } from '../../engine/light/trace/shaft.ts';
import { boundsOf, padBounds } from '../../engine/math/bounds.ts';
import { signedDistance } from '../../engine/math/plane.ts';
import { polygonContains } from '../../engine/math/polygon.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { lerp } from '../../engine/math/vec3.ts';
import { air, levelOf, solid } from './rooms.ts';

test('the BVH and shaft culling find what testing every polygon finds', async () => {
  const random = seededRandom(5);
  const point = () => [random() * 12, random() * 12, random() * 6];
  const blocks = Array.from({ length: 30 }, point).map((at, i) =>
    solid(at, [at[0] + 1, at[1] + 2, at[2] + 1], { rotate: i % 2 ? [i * 7, i * 3, i] : 0 }),
  );
  const { surfaces, materials } = await levelOf([air([0, 0, 0], [12, 12, 6]), ...blocks]);
  const tracer = new RayTracer(surfaces, materials);
  const ray = createRay();
  let blocked = 0;
  for (let i = 0; i < 600; i++) {
    const from = point();
    const to = i % 4 ? point() : [from[0], random() * 12, from[2]];
    let first = 1;
    for (const { plane, polygons } of surfaces) {
      const along = signedDistance(plane, from) / (signedDistance(plane, from) - signedDistance(plane, to));
      const holds = (polygon) => polygonContains(polygon, plane.normal, lerp(from, to, along), 2e-4);
      if (along > 0 && along < first && polygons.some(holds)) first = along;
    }
    tracer.firstHit(setRayBetween(ray, from, to));
    expect(ray[RAY_LIMIT]).toBeCloseTo(first, 8);
    expect(tracer.blocks(setRayBetween(ray, from, to))).toBe(first < 1);
    const shaft = shaftBetween(padBounds(boundsOf([from]), random()), padBounds(boundsOf([to]), random() / 4));
    tracer.cullToShaft(shaft, { normal: [0, 0, 1], distance: 0 });
    expect(tracer.blocksInShaft(setRayBetween(ray, from, to))).toBe(first < 1);
    tracer.hitsInShaft(setRayBetween(ray, from, to));
    expect(ray[RAY_LIMIT]).toBeCloseTo(first, 8);
    if (first < 1) blocked++;
  }
  expect(blocked).toBeGreaterThan(100);
  expect(blocked).toBeLessThan(500);
});
