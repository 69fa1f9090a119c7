// What comes out of howler in a real browser, measured on the audio thread.
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { twoRooms } from '../sound/rooms.ts';
import { PATIENT, type Visit, visit } from './harness.ts';

const SILENT = 1e-9;
const HISS = { key: 1, name: 'hiss', at: [-2, 4.5, 1] };
let tab: Visit;
let page: Visit['page'];

beforeAll(async () => {
  tab = await visit('test/browser/fixtures/audio.html');
  page = tab.page;
  await page.waitForFunction(() => globalThis.rig);
  const { cells, tree } = await twoRooms();
  await page.evaluate(
    (world) => {
      rig.scape = {};
      const update = () => {
        const { eye = [2, 4.5, 1], yaw = 180, shut = 0, loops } = rig.scape;
        rig.audio.update({ world, view: { eye, yaw }, doors: () => shut, loops });
        requestAnimationFrame(update);
      };
      update();
    },
    { cells, tree },
  );
  await page.mouse.click(10, 10);
  await page.waitForFunction(() => rig.context.state === 'running');
});

afterAll(async () => {
  await tab.close();
  expect(tab.faults).toEqual([]);
});

/** Changes the scene, lets the mix glide there, and measures it. */
function listen(scape = {}) {
  return page.evaluate(async (scape) => {
    Object.assign(rig.scape, scape);
    await rig.repathed();
    await rig.measure(0.5);
    return rig.measure(0.25);
  }, scape);
}

beforeEach(async () => {
  await page.evaluate(() => {
    rig.scape = {};
    rig.audio.stopAll();
  });
  expect((await listen()).power).toBeLessThan(SILENT);
});

test("every one of the game's sounds decodes, and a missing file is reported", async () => {
  expect(await page.evaluate(() => rig.failed)).toEqual(['lost.wav']);
  await page.evaluate(() => rig.audio.play('lost'));
  expect((await listen({ loops: [{ ...HISS, name: 'fire' }] })).power).toBeGreaterThan(1e-5);
});

test('a loop is quieter and duller behind a closed door, and comes back as it opens', async () => {
  const open = await listen({ loops: [HISS] });
  const shut = await listen({ shut: 1 });
  expect(shut.power).toBeGreaterThan(SILENT);
  expect(shut.power).toBeLessThan(open.power / 16);
  expect(shut.treble).toBeLessThan(open.treble / 10);
  expect((await listen({ shut: 0 })).power / open.power).toBeCloseTo(1, 0);
});

test('a sound comes from the doorway, and follows the listener while it plays', async () => {
  // The source is to the left through the wall, but the doorway is to the right.
  await listen({ eye: [1, 2, 1] });
  await page.evaluate(() => rig.audio.play('long', { at: [-2, 0.5, 1] }));
  const facing = await listen();
  expect(facing.right).toBeGreaterThan(10 * facing.left);
  const turned = await listen({ yaw: 0 });
  expect(turned.left).toBeGreaterThan(10 * turned.right);
});

test('a recycled voice does not keep its muffle, and under water all is dull', async () => {
  await listen({ loops: [HISS], shut: 1 });
  await listen({ loops: [] });
  expect((await listen({ loops: [HISS], shut: 0 })).treble).toBeGreaterThan(0.5);
  expect((await listen({ eye: [5, 1, -1], loops: [{ ...HISS, at: [4.5, 1, -1] }] })).treble).toBeLessThan(0.05);
});

test('pause holds the level, cues still play, and the volume scales all', async () => {
  await page.evaluate(() => rig.audio.play('long', { at: [-2, 4.5, 1] }));
  const before = await listen({ loops: [HISS] });
  await page.evaluate(() => rig.audio.setPaused(true));
  expect((await listen()).power).toBeLessThan(SILENT);
  const cue = await page.evaluate(() => {
    rig.audio.play('hiss');
    return rig.measure(0.3);
  });
  expect(cue.power).toBeGreaterThan(before.power / 10);
  expect((await listen()).power).toBeLessThan(SILENT);
  await page.evaluate(() => rig.audio.setPaused(false));
  expect((await listen()).power / before.power).toBeCloseTo(1, 0);
  await page.evaluate(() => rig.audio.setVolume(0.5));
  expect((16 * (await listen()).power) / before.power).toBeCloseTo(1, 0);
  await page.evaluate(() => rig.audio.setVolume(1));
});

test('an interrupted context resumes at the next gesture, every time', async () => {
  const before = await listen({ loops: [HISS] });
  for (const gesture of ['click', 'key', 'key', 'click']) {
    await page.evaluate(async () => {
      await rig.context.suspend();
      rig.audio.play('long');
    });
    expect(await page.evaluate(() => rig.context.state)).toBe('suspended');
    await (gesture === 'key' ? page.keyboard.press('KeyW') : page.mouse.click(10, 10));
    await page.waitForFunction(() => rig.context.state === 'running');
    // What was played meanwhile does not burst out late.
    expect((await listen()).power / before.power).toBeCloseTo(1, 0);
  }
});

test('music plays through a pause, and fades out', async () => {
  await page.evaluate(() => {
    rig.audio.setPaused(true);
    rig.audio.music('title');
  });
  expect((await listen()).power).toBeGreaterThan(1e-4);
  await page.evaluate(() => rig.audio.music(null));
  await expect.poll(async () => (await listen()).power, PATIENT).toBeLessThan(SILENT);
});
