import { expect, test } from 'vitest';
import { openPage } from './fixture.ts';
import { frames, hold, levelShown, ticks, viewOf, visit } from './harness.ts';

const ADDRESS = 'test/browser/own-game/index.html';

async function begin(page) {
  await levelShown(page);
  await page.getByRole('button', { name: 'Begin' }).click();
  await page.waitForFunction(() => document.pointerLockElement !== null);
  await frames(page);
}

test('a game brings its own menu, actions, systems and overlays', async () => {
  const page = await openPage(`${ADDRESS}?overlay=bells`);
  await page.getByText('Where they hang.').waitFor();
  await page.getByLabel('Field of view').fill('75');
  expect(await page.getByText('Click to play').count()).toBe(0);
  await begin(page);
  await page.keyboard.press('KeyR');
  await ticks(page, 20);
  await page.mouse.down();
  await ticks(page, 20);
  await page.mouse.up();
  expect(await page.evaluate(() => heard)).toEqual(['start', 'resumed', 'rang', 'rang']);
  expect((await viewOf(page)).fov).toBe(75);

  await page.evaluate(() => gloam.freeMouse(true));
  await page.waitForFunction(() => document.pointerLockElement === null);
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);
  await page.evaluate(() => gloam.play());
  expect((await viewOf(page)).eye[0]).toBe(1);
  expect(await page.evaluate(() => heard.slice(4))).toEqual(['start']);
});

test("a mistake in a game's own entity is given its line", async () => {
  const page = await openPage(ADDRESS);
  await levelShown(page);
  const isLoaded = await page.evaluate(async () => {
    const { path } = gloam.level;
    const text = (await (await fetch(path)).text()).replaceAll(/\/\/.*|\n/g, '');
    const draft = text.replace(
      '"entities": [',
      '"entities": [{ "type": "bell", "at": [2, 2, 1],\n\n "note": "high" },',
    );
    return gloam.load(path, { drafts: { [path]: draft } });
  });
  expect(isLoaded).toBe(false);
  expect(await page.getByRole('alert').textContent()).toMatch(/two-rooms\.json:3:\d+: error: .*"note"/);
});

test('a hook that throws is reported once, and the game goes on', async () => {
  const { page, faults, close } = await visit(ADDRESS);
  try {
    await begin(page);
    await page.evaluate(() => void gloam.on('frame', () => JSON.parse('{')));
    expect(await page.getByRole('alert').textContent()).toContain('SyntaxError');
    expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);
    expect(faults).toHaveLength(1);
  } finally {
    await close();
  }
});
