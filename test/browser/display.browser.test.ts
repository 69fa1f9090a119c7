import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OVERLAY_NAMES, OVERLAYS } from '../../engine/debug/overlays.ts';
import { openPage, playTwoRooms } from './fixture.ts';
import { frames, hold, levelShown, noticeShown, pictureOf, viewOf } from './harness.ts';
import { ROOT } from './launch.ts';

const canvasSize = (page) => page.$eval('canvas', ({ width, height }) => [width, height]);

/** Checks that the screen shows the renderer's own pixels, each as a crisp square. The game must be paused. */
async function expectFaithful(page, scale) {
  const shown = await pictureOf(page);
  const drawn = await page.evaluate(
    () =>
      new Promise((resolve) => {
        const stop = gloam.on('drawn', ({ width, height, pixels }) => {
          stop();
          resolve({ width, text: pixels.subarray(0, width * height).join() });
        });
      }),
  );
  const pixels = drawn.text.split(',').map(Number);
  const at = (index) =>
    Math.floor(index / shown.width / scale) * drawn.width + Math.floor((index % shown.width) / scale);
  expect(new Set(pixels).size).toBeGreaterThan(10);
  expect(shown.pixels.filter((pixel, index) => pixel !== pixels[at(index)]).length).toBe(0);
}

/** Has the page take software WebGL for the real thing. */
function pretendAccelerated() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, { ...options, failIfMajorPerformanceCaveat: false });
  };
  const { getParameter } = WebGL2RenderingContext.prototype;
  const UNMASKED_RENDERER = 0x9246;
  WebGL2RenderingContext.prototype.getParameter = function (name) {
    return name === UNMASKED_RENDERER ? 'A graphics card' : getParameter.call(this, name);
  };
}

function removeWebGL() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return kind === '2d' ? getContext.call(this, kind, options) : null;
  };
}

test.each([
  ['webgl', pretendAccelerated],
  ['canvas', removeWebGL],
])('%s shows every pixel crisply, after a move and after a resize', async (kind, before) => {
  const page = await playTwoRooms({ before, viewport: { width: 640, height: 400 } });
  expect(await page.$eval('canvas', (canvas) => (canvas.getContext('2d') ? 'canvas' : 'webgl'))).toBe(kind);
  await page.evaluate(() => gloam.changeSettings({ resolution: 200 }));
  await hold(page, 'KeyW', 10);
  await page.keyboard.press('Escape');
  await expectFaithful(page, 2);
  expect(await canvasSize(page)).toEqual([320, 200]);
  await page.setViewportSize({ width: 502, height: 600 });
  await page.waitForFunction(() => document.querySelector('canvas').width === 168);
  await expectFaithful(page, 3);
});

test('the page is isolated for threads, and plays without that too', async () => {
  const page = await openPage('?level=two-rooms');
  await levelShown(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await page.route('**/?level=two-rooms', async (route) => {
    const body = await (await route.fetch()).body();
    await route.fulfill({ body, contentType: 'text/html' });
  });
  await page.reload();
  await levelShown(page);
  expect(await page.evaluate(() => [crossOriginIsolated, gloam.renderer.threads])).toEqual([false, 1]);
  await page.evaluate(() => gloam.changeSettings({ resolution: 360 }));
  await expectFaithful(page, 1);
});

test('a key steps through every overlay, each with its legend, and back to the plain picture', async () => {
  const page = await openPage('?level=two-rooms', { viewport: { width: 320, height: 180 } });
  await levelShown(page);
  const plain = (await pictureOf(page)).pixels.join();
  const legend = page.getByRole('complementary', { name: 'Legend' });
  for (const name of OVERLAY_NAMES) {
    await page.keyboard.press('KeyO');
    expect(await legend.textContent()).toContain(OVERLAYS[name].about);
    // This level has no light, so these may leave it as it is.
    if (['albedo', 'light', 'cache'].includes(name)) continue;
    expect((await pictureOf(page)).pixels.join() === plain, name).toBe(false);
  }
  const own = await page.evaluate(
    (count) =>
      Object.values(gloam.overlays)
        .slice(count)
        .map(({ about }) => about),
    OVERLAY_NAMES.length,
  );
  for (const about of own) {
    await page.keyboard.press('KeyO');
    expect(await legend.textContent()).toContain(about);
  }
  await page.keyboard.press('KeyO');
  expect(await legend.isVisible()).toBe(false);
  expect((await pictureOf(page)).pixels.join() === plain).toBe(true);
});

test('the URL and the panel choose overlays too', async () => {
  const page = await openPage('?level=two-rooms&overlay=portals');
  await levelShown(page);
  await page.getByText(OVERLAYS.portals.about).waitFor();
  await page.keyboard.press('KeyL');
  await page.getByRole('button', { name: OVERLAYS.depth.title, exact: true }).click();
  await page.getByText(OVERLAYS.depth.about).waitFor();
  expect(await page.getByRole('button', { pressed: true }).textContent()).toBe(OVERLAYS.depth.title);
});

test('the inspector follows the crosshair', async () => {
  const page = await playTwoRooms();
  await page.keyboard.press('KeyI');
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await inspector.getByText('stone').waitFor();
  const labels = (await inspector.locator('dt').allTextContents()).join(' ').split(/\W+/);
  expect(labels).toEqual(expect.arrayContaining([...'PSTHIJabcst']));
  await hold(page, 'PageDown');
  await inspector.getByText('tile').waitFor();
});

test('settings take effect at once, and outlast a reload', async () => {
  const page = await openPage('?level=two-rooms');
  await levelShown(page);
  const dim = readFileSync(join(ROOT, 'levels/two-rooms.json'), 'utf8').replace('{', '{ "ambient": "#505050",');
  await page.evaluate(
    (dim) => gloam.load('levels/dim.json', { drafts: { 'levels/dim.json': dim } }).then(() => gloam.lit()),
    dim,
  );
  const green = async () => {
    const { pixels } = await pictureOf(page);
    return pixels.reduce((sum, pixel) => sum + ((pixel >> 8) & 255), 0) / pixels.length;
  };
  const usual = await green();
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel('Brightness').fill('1.6');
  expect(await green()).toBeGreaterThan(usual * 1.15);
  await page.getByLabel('Field of view').fill('110');
  await page.getByLabel('Resolution').selectOption('240');
  await page.getByLabel('Invert').check();
  await page.reload();
  await levelShown(page);
  expect((await viewOf(page)).fov).toBe(110);
  expect(await canvasSize(page)).toEqual([427, 240]);
  expect(await page.evaluate(() => gloam.settings)).toMatchObject({ brightness: 1.6, invert: true });
});

test('the game plays where storage is forbidden, and says that settings will not last', async () => {
  const before = () =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('No', 'SecurityError');
      },
    });
  const page = await playTwoRooms({ before });
  await page.evaluate(() => gloam.changeSettings({ fov: 70 }));
  await noticeShown(page, 'cannot be stored');
  expect((await viewOf(page)).fov).toBe(70);
});

test('the benchmark reports drawing and presenting apart, and the picture returns to its size', async () => {
  const page = await openPage('?level=two-rooms', { viewport: { width: 320, height: 200 } });
  await levelShown(page);
  await page.getByRole('button', { name: 'Benchmark' }).press('Enter');
  await page.getByRole('button', { name: '640×360' }).click();
  expect(await page.locator('.gloam-menu dl').textContent()).toMatch(/Drawing[\d.]+ ms.*Presenting[\d.]+ ms/);
  await frames(page);
  expect(await canvasSize(page)).toEqual([320, 200]);
});
