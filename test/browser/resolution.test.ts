import { expect, test } from 'vitest';
import { AutomaticScale, frameSize } from '../../engine/browser/display/resolution.ts';

/** Plays on a machine whose frames cost `cost(scale, seconds)` ms, and returns when each scale began. */
function play(
  cost: (scale: number, seconds: number) => number,
  { hertz = 60, screen = [1920, 1080], minutes = 10 } = {},
) {
  const automatic = new AutomaticScale();
  automatic.setScreenSize(screen as [number, number]);
  const history = [{ seconds: 0, scale: automatic.scale }];
  for (let ms = 0; ms < minutes * 60_000; ) {
    const work = cost(automatic.scale, ms / 1000);
    const interval = Math.ceil((work * hertz) / 1000) * (1000 / hertz);
    automatic.record(work, interval);
    ms += interval;
    if (automatic.scale !== history.at(-1)?.scale) history.push({ seconds: ms / 1000, scale: automatic.scale });
  }
  return history;
}
const scales = (history) => history.map(({ scale }) => scale);

test('a frame covers the screen, and is never finer than it or empty', () => {
  expect(frameSize([1920, 1080], 3)).toEqual([640, 360]);
  expect(frameSize([1001, 701], 2)).toEqual([501, 351]);
  expect(frameSize([1920, 1080], 1080 / 480)).toEqual([854, 480]);
  expect(frameSize([800, 600], 0.5)).toEqual([800, 600]);
  expect(frameSize([1, 1], 4)).toEqual([1, 1]);
});

test('a fast machine keeps every pixel, through hitches', () => {
  expect(scales(play((_, seconds) => (seconds % 3 < 0.02 ? 200 : 6)))).toEqual([1]);
});

test('a slow machine settles within seconds on the finest scale that holds the rate', () => {
  const history = play((scale) => 90 / scale ** 2);
  expect(scales(history)).toEqual([1, 2, 3]);
  expect(history.at(-1)?.seconds).toBeLessThan(4);
});

test('a faster display is held to its own rate', () => {
  expect(scales(play((scale) => 6.5 / scale ** 2, { hertz: 144 }))).toEqual([1, 2]);
});

test('a display held to 30 a second is not taken for a slow machine', () => {
  expect(scales(play((scale) => 4 / scale ** 2, { hertz: 30 }))).toEqual([1]);
});

test('the picture recovers after a busy spell', () => {
  const history = play((scale, seconds) => (seconds < 5 ? 30 : 6) / scale ** 2);
  expect(scales(history)).toEqual([1, 2, 1]);
  expect(history[2].seconds).toBeLessThan(15);
});

test('it does not hunt when the finer scale looks affordable and is not', () => {
  const history = play((scale) => (scale === 1 ? 20 : 2));
  expect(history.length).toBeLessThanOrEqual(10);
  expect(history.filter(({ seconds }) => seconds > 180).length).toBeLessThanOrEqual(2);
  expect(history.at(-1)?.scale).toBe(2);
});

test('it stays within sensible sizes', () => {
  expect(scales(play(() => 1, { screen: [3840, 2160], minutes: 1 }))).toEqual([2]);
  expect(play(() => 100, { minutes: 1 }).at(-1)?.scale).toBe(4);
});
