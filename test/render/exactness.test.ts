import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../engine/math/scalar.ts';
import type { Vec3 } from '../../engine/math/vec3.ts';
import { createRenderer } from '../../engine/render/renderer.ts';
import { boxOf, compare, house, march, place, poseOf, rayOf, UPRIGHT, worldOfBoxes } from '../support/march.ts';
import { workersFor } from '../support/threads.ts';

const boxes = house(seededRandom(1));
const VIEWS = [
  { eye: [1, 3.1, 1.6] as Vec3, yaw: 3, pitch: -4, fov: 90 },
  { eye: [27, 7, 3] as Vec3, yaw: 200, pitch: -15, fov: 110 },
  { eye: [7.9, 0.05, 0.05] as Vec3, yaw: 140, pitch: 35, fov: 60 },
];

describe.each([
  ['simd', 1],
  ['simd', 2],
  ['plain', 1],
  ['plain', 2],
] as const)('the %s kernel on %i thread(s)', (kernel, threads) => {
  /** Checks the drawn texels twice: sampled directly from the texture, and through the surface cache. */
  async function check(level: typeof boxes, views: typeof VIEWS, pose = UPRIGHT, [width, height] = [203, 117]) {
    const renderer = await createRenderer({ kernel, workers: await workersFor(threads) });
    expect([renderer.kernel, renderer.threads]).toEqual([kernel, threads]);
    renderer.setWorld(await worldOfBoxes(level, pose), null);
    renderer.resize(width, height);
    renderer.settings.mips = false;
    for (const view of views) {
      for (const mode of ['albedo', 'lit'] as const) {
        renderer.settings.mode = mode;
        const { texels, depths, wrongPixels, undrawn } = compare(
          renderer,
          level,
          view,
          pose,
          width * height > 1000 ? 5 : 1,
        );
        expect(undrawn).toBe(0);
        expect(wrongPixels()).toEqual([]);
        expect(texels).toBeGreaterThanOrEqual(0.9975);
        expect(depths).toBeGreaterThanOrEqual(0.9995);
      }
    }
    renderer.dispose();
  }

  it('gives the texel of a ray cast, on skewed, mirrored and shifted bases', () => check(boxes, VIEWS));

  it('does so in a tilted level 2 km from the origin', () => check(boxes, VIEWS, poseOf(33, 17, [1500, -1300, 400])));

  it('does so with the eye on a portal', () =>
    check(
      boxes,
      [0, 89, 181].map((yaw) => ({ eye: [8, 3.1, 1.3] as Vec3, yaw, pitch: 5, fov: 100 })),
    ));

  it('does so across a floor of 300 m', () =>
    check(
      [boxOf('air', [-150, -150, 0], [150, 150, 30], seededRandom(4))],
      [{ eye: [3, 4, 1.6], yaw: 25, pitch: -30, fov: 90 }],
    ));

  it.each([1, 2, 3, 5])('does so in a frame %i wide', (width) =>
    check(boxes, [{ ...VIEWS[0], yaw: 80, fov: 4 }], UPRIGHT, [width, 3]),
  );
});

it('probes the material, distance, s and t of a ray cast', async () => {
  const renderer = await createRenderer();
  renderer.setWorld(await worldOfBoxes(boxes), null);
  renderer.resize(320, 200);
  renderer.draw(VIEWS[0]);
  for (const [x, y] of [
    [0, 0],
    [160, 100],
    [319, 199],
    [71, 150],
  ]) {
    const hit = march(boxes, VIEWS[0].eye, rayOf(VIEWS[0], 320, 200, x, y));
    const near = (value: number) => expect.closeTo(value, 6);
    expect(renderer.probe(x, y)).toMatchObject({
      material: hit.material,
      distance: near(hit.distance),
      s: near(hit.s),
      t: near(hit.t),
    });
  }
  expect([renderer.probe(320, 0), renderer.probe(0, -1), renderer.probe(0.5, 0)]).toEqual([null, null, null]);
});

it('shows the same picture when the level and the camera turn together', async () => {
  const renderer = await createRenderer();
  renderer.resize(240, 160);
  const pictures = [];
  for (const yaw of [0, 37]) {
    const pose = poseOf(yaw, 0, [0, 0, 0]);
    renderer.setWorld(await worldOfBoxes(boxes, pose), null);
    renderer.settings.mode = 'albedo';
    pictures.push(
      renderer.draw({ ...VIEWS[0], eye: place(pose, VIEWS[0].eye), yaw: VIEWS[0].yaw + yaw }).pixels.slice(),
    );
  }
  const [still, turned] = pictures;
  expect(still.filter((pixel, i) => pixel === turned[i]).length / still.length).toBeGreaterThan(0.999);
});

it('refuses a frame with no size, or past the limit', async () => {
  const renderer = await createRenderer();
  expect(() => renderer.resize(0, 10)).toThrow(/from 1 to 8192/);
  expect(() => renderer.resize(10, 9000)).toThrow(/from 1 to 8192/);
});
