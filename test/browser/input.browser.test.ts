import { expect, test } from 'vitest';
import { openPage, playTwoRooms } from './fixture.ts';
import {
  clickToPlay,
  frames,
  hold,
  levelShown,
  moveMouse,
  noticeShown,
  plugInPad,
  tapPad,
  ticks,
  viewOf,
} from './harness.ts';

test('the two rooms are in play after one click, and W moves', async () => {
  const page = await openPage('?level=two-rooms');
  await page.getByText('Click to play').waitFor();
  await page.keyboard.press('KeyW');
  await frames(page, 5);
  expect(await page.evaluate(() => gloam.simulation.ticks)).toBe(0);
  await clickToPlay(page);
  expect(await page.getByText('Click to play').isVisible()).toBe(false);
  const [x, y] = await hold(page, 'KeyW');
  expect(x).toBeGreaterThan(0.5);
  expect(y).toBeCloseTo(0, 1);
  await page.mouse.move(360, 180);
  await page.mouse.move(400, 180);
  expect((await viewOf(page)).yaw).not.toBe(0);
  expect((await hold(page, 'KeyA'))[1]).toBeGreaterThan(0.5);
  expect((await hold(page, 'KeyC'))[2]).toBeLessThan(-0.3);
});

test('the player can fly', async () => {
  const page = await playTwoRooms();
  const ground = (await viewOf(page)).eye[2];
  await page.keyboard.press('KeyV');
  await hold(page, 'Space', 40);
  await ticks(page, 90);
  expect((await viewOf(page)).eye[2]).toBeGreaterThan(ground + 1);
});

test('the mouse turns the view in the very next frame, tick or no tick', async () => {
  const page = await playTwoRooms();
  const { turned, ticked } = await page.evaluate(async () => {
    // With the clock held still, no frame runs a tick.
    const request = requestAnimationFrame;
    const now = await new Promise<number>(request);
    window.requestAnimationFrame = (callback) => request(() => callback(now));
    for (let i = 0; i < 3; i++) await new Promise(request);
    const before = gloam.simulation.ticks;
    document.dispatchEvent(new MouseEvent('mousemove', { movementX: -100, movementY: -50 }));
    const view = await new Promise((resolve) => gloam.on('frame', (shot) => resolve({ ...shot.view })));
    return { turned: [view.yaw, view.pitch], ticked: gloam.simulation.ticks - before };
  });
  expect(ticked).toBe(0);
  expect(turned[0]).toBeCloseTo(12, 1);
  expect(turned[1]).toBeCloseTo(6, 1);
});

test('one stray huge mouse delta does not snap the view, and a fast turn still works', async () => {
  const page = await playTwoRooms();
  await moveMouse(page, [-5, 0], [-900, 600], [-5, 0]);
  expect((await viewOf(page)).yaw).toBeCloseTo(1.2, 1);
  await moveMouse(page, [-450, 0], [-600, 0], [-200, 0]);
  expect((await viewOf(page)).yaw).toBeCloseTo(151.2, 1);
});

test('a refused pointer lock shows a prompt, keys still work, and a click recovers', async () => {
  const page = await openPage('?level=two-rooms');
  await levelShown(page);
  await page.evaluate(() => {
    document.querySelector('canvas').requestPointerLock = () => Promise.reject(new DOMException('No', 'SecurityError'));
  });
  await page.click('canvas');
  const prompt = page.getByText('The mouse was not captured');
  await prompt.waitFor();
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);
  await page.evaluate(() => delete document.querySelector('canvas').requestPointerLock);
  await clickToPlay(page);
  await prompt.waitFor({ state: 'hidden' });
});

test('the mouse is captured without raw movement, even if a slow frame outlasts the click', async () => {
  const page = await openPage('?level=two-rooms');
  await levelShown(page);
  // As in Chromium on Linux: raw movement is refused, and so is a new lock once the click is over.
  await page.evaluate(() => {
    const canvas = document.querySelector('canvas');
    const request = canvas.requestPointerLock.bind(canvas);
    canvas.requestPointerLock = (options) => {
      if (!options?.unadjustedMovement && globalThis.event?.type === 'click') return request();
      return new Promise((_, reject) => setTimeout(reject, 0, new DOMException('No', 'NotAllowedError')));
    };
  });
  await clickToPlay(page);
  expect(await page.getByText('The mouse was not captured').isVisible()).toBe(false);
});

test('losing the mouse pauses, and Enter resumes', async () => {
  const page = await playTwoRooms();
  await page.evaluate(() => document.exitPointerLock());
  await page.getByRole('button', { name: 'Resume' }).waitFor();
  const before = await page.evaluate(() => gloam.simulation.ticks);
  await frames(page, 10);
  expect(await page.evaluate(() => gloam.simulation.ticks)).toBe(before);
  await page.keyboard.press('Enter');
  await ticks(page, 5);
  expect(await page.evaluate(() => gloam.paused)).toBe(false);
});

test('movement goes by key position, so AZERTY and Dvorak work', async () => {
  const page = await playTwoRooms();
  const moveBy = async (key, code) =>
    (await hold(page, code, 20, { press: () => page.dispatchEvent('canvas', 'keydown', { key, code }) }))[0];
  expect(await moveBy('w', 'KeyZ')).toBeCloseTo(0);
  expect(await moveBy('z', 'KeyW')).toBeGreaterThan(0.3);
  expect(await moveBy(',', 'KeyW')).toBeGreaterThan(0.3);
});

test('losing focus with a key down stops the movement', async () => {
  const page = await playTwoRooms();
  expect((await hold(page, 'KeyW', 15, { end: 'blur' }))[0]).toBeGreaterThan(0.1);
  await ticks(page, 150);
  // With the key stuck, the player would be past the hall by now.
  expect((await viewOf(page)).eye[0]).toBeLessThan(4);
});

test('a gamepad starts the game, walks and works the menu, and a second with no standard mapping walks too', async () => {
  const page = await openPage('?level=two-rooms', { before: plugInPad });
  await levelShown(page);
  await tapPad(page, 0);
  await page.evaluate(() => pad.axes.splice(1, 1, -1));
  await ticks(page, 30);
  await tapPad(page, 9);
  expect((await viewOf(page)).eye[0]).toBeGreaterThan(1.5);
  await tapPad(page, 13, 13, 0, 13, 15);
  expect(await page.evaluate(() => gloam.settings.fov)).toBe(91);
  await tapPad(page, 1);
  expect(await page.getByText('Field of view').count()).toBe(0);
  await tapPad(page, 9);
  expect(await page.evaluate(() => gloam.paused)).toBe(false);

  const { yaw, eye } = await viewOf(page);
  await page.evaluate(() => {
    pad.axes.fill(0);
    globalThis.second = { connected: true, id: '<b>Clone</b>', mapping: '', axes: [0, 0, -1, 0, 0, -1], buttons: [] };
    navigator.getGamepads = () => [pad, null, second];
  });
  await noticeShown(page, '“<b>Clone</b>” has no standard mapping');
  await page.evaluate(() => second.axes.splice(1, 1, 1));
  await page.waitForFunction((x) => gloam.simulation.view().eye[0] < x - 0.5, eye[0]);
  expect((await viewOf(page)).yaw).toBe(yaw);
});

test('a key shows the controls; a key rebound by keyboard alone works, and outlasts a reload', async () => {
  const page = await playTwoRooms();
  await page.keyboard.press('KeyH');
  await page.getByRole('button', { name: 'Forward: W' }).waitFor();
  await page.keyboard.press('Enter');
  await page.keyboard.press('KeyO');
  await page.getByText('O no longer does “Next overlay”').waitFor();
  await page.reload();
  await levelShown(page);
  await clickToPlay(page);
  expect((await hold(page, 'KeyW'))[0]).toBeCloseTo(0);
  expect((await hold(page, 'KeyO'))[0]).toBeGreaterThan(0.5);
  expect(await page.evaluate(() => gloam.overlay)).toBeNull();
});
