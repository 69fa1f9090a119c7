import { expect, onTestFinished, test, vi } from 'vitest';
import { placementMatrix } from '../../engine/math/mat4.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { OcclusionCuller } from '../../engine/render/visibility/occlusion-culler.ts';
import { boardOf, numbered, ROOM, testSceneOf } from '../support/objects.ts';

const screen = (x, y) => ({
  op: 'solid',
  detail: true,
  box: [
    [x, y, 0],
    [x + 0.3, y + 2.5, 3],
  ],
});
const SCREENS = [screen(-2, -3), screen(0, -0.5), screen(2, 2), screen(3, -4)];
const mesh = boardOf(-0.2, 0.2, 0, 0.5, numbered(8, 8), { twoSided: true });

test.each(['simd', 'plain'])('on the %s kernel, leaving out what walls cover changes no pixel', async (kernel) => {
  const { draw } = await testSceneOf([...ROOM, ...SCREENS], kernel);
  const random = seededRandom(5);
  const anywhere = () => [random() * 11 - 5.5, random() * 11 - 5.5, random() * 4];
  const objects = Array.from({ length: 150 }, () => ({ mesh, matrix: placementMatrix(anywhere(), random() * 360) }));
  const views = Array.from({ length: 25 }, () => ({
    eye: anywhere(),
    yaw: random() * 360,
    pitch: random() * 60 - 30,
    fov: 100,
  }));
  const drawAll = () =>
    views.map((view) => {
      const { pixels, stats } = draw(view, { objects });
      return { pixels: Buffer.from(pixels.slice().buffer), polygons: stats.polygons };
    });
  const culled = drawAll();
  const spy = vi.spyOn(OcclusionCuller.prototype, 'isVisible').mockReturnValue(true);
  onTestFinished(() => spy.mockRestore());
  const whole = drawAll();
  expect(culled.filter(({ pixels }, i) => !pixels.equals(whole[i].pixels))).toHaveLength(0);
  const polygonsOf = (frames) => frames.reduce((sum, { polygons }) => sum + polygons, 0);
  expect(polygonsOf(culled)).toBeLessThan(polygonsOf(whole) * 0.95);
});

test('a board is drawn until the last of it is behind a screen', async () => {
  const { draw } = await testSceneOf([...ROOM, screen(0, 0)]);
  const view = { eye: [-4, 0, 1], yaw: 0, pitch: 0, fov: 90 };
  const polygonsWith = (y) => draw(view, { objects: [{ mesh, matrix: placementMatrix([2, y, 1], 0) }] }).stats.polygons;
  const bare = draw(view).stats.polygons;
  // The edge of the occluding screen is straight ahead, and the board extends 0.2 m to each side of its position.
  expect([polygonsWith(0.1), polygonsWith(0.35)]).toEqual([bare + 2, bare]);
});
