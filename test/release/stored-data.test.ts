// Tests that this checkout's game loads data from release 1 without loss: a manor save and a browser's local storage.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { openPage } from '../browser/fixture.ts';
import { drop, levelShown, ticks, viewOf } from '../browser/harness.ts';
import { ROOT } from '../browser/launch.ts';
import { host, run } from '../package/hosting.ts';
import { RELEASE } from './folder.ts';

const SAVE_FILE = join(RELEASE, 'manor.gloamsave');
const storage: Record<string, string> = JSON.parse(readFileSync(join(RELEASE, 'local-storage.json'), 'utf8'));

beforeAll(() => void run(ROOT, 'npm run -s build'));

async function openTitle(entries: Record<string, string> = {}) {
  const { url } = await host(join(ROOT, 'dist'), false);
  const localStorage = Object.entries(entries).map(([name, value]) => ({ name, value }));
  const page = await openPage(url, {
    storageState: { cookies: [], origins: [{ origin: new URL(url).origin, localStorage }] },
  });
  await levelShown(page, 'manor.json');
  await page.evaluate(() => void gloam.on('start', (sim) => Object.assign(window, { loaded: sim.snapshot() })));
  return page;
}

/** Asserts that the loaded game has every value in the save. The game may also have fields that were added later. */
async function expectLoaded(page, saveText: string) {
  const { state } = JSON.parse(saveText);
  await page.waitForFunction((ticks) => window.loaded?.ticks === ticks, state.ticks);
  expect(await page.evaluate(() => window.loaded)).toMatchObject(state);
  await page.evaluate(() => gloam.resume());
  await ticks(page, 60);
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
}

test('the stored settings are in force, and Continue opens the stored quick save', async () => {
  const page = await openTitle(storage);
  const settings = JSON.parse(storage['Gloam.settings.v1']);
  expect(await page.evaluate(() => gloam.settings)).toMatchObject(settings);
  expect(await page.evaluate(() => gloam.keysOf('crouch'))).toEqual(settings.keys.crouch);
  await page.getByRole('button', { name: 'Continue' }).click();
  await expectLoaded(page, storage['Gloam.save.1']);
  expect((await viewOf(page)).fov).toBe(settings.fov);
});

test('the exported save opens when it is dropped on the page', async () => {
  const page = await openTitle();
  await drop(page, [SAVE_FILE]);
  await expectLoaded(page, readFileSync(SAVE_FILE, 'utf8'));
});
