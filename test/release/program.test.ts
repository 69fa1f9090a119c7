// Tests that Ghoul Crypt, a game written for release 1, works unchanged with the package built from this checkout.
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openPage } from '../browser/fixture.ts';
import { hold, levelShown, noticeShown, pictureOf } from '../browser/harness.ts';
import { host, installPackage, run } from '../package/hosting.ts';
import { RELEASE } from './folder.ts';

const folder = mkdtempSync(join(tmpdir(), 'gloam-release-'));

beforeAll(() => {
  cpSync(join(RELEASE, 'ghoul-crypt'), folder, { recursive: true });
  // The original is read-only, and a copy keeps its permissions.
  for (const path of ['.', ...readdirSync(folder, { recursive: true })]) chmodSync(join(folder, path), 0o755);
  installPackage(folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

test('it type-checks', () => {
  expect(run(folder, 'npm run -s typecheck').stdout).toBe('');
});

test('its own tests pass, including the one that opens its old save', () => {
  expect(run(folder, 'npm test').stdout).toContain('ok the 0.1.0 save plays on');
});

test('it builds with no warning, and the build plays, saves, and loads its old save', async () => {
  expect(run(folder, 'npm run -s build').stderr).toBe('');
  const { url, missing } = await host(join(folder, 'dist'), true);
  const page = await openPage(url);
  await levelShown(page, 'crypt.json');
  expect(new Set((await pictureOf(page)).pixels).size).toBeGreaterThan(1000);
  await page.getByRole('button', { name: 'Play' }).click();
  await page.getByText(/^HEALTH \d+ KILLS 0/).waitFor();
  expect(Math.hypot(...(await hold(page, 'KeyW')))).toBeGreaterThan(0.5);
  await page.keyboard.press('F5');
  await noticeShown(page, 'Saved.');

  const text = readFileSync(join(folder, 'test/save-0.1.0.json'), 'utf8');
  await page.evaluate((text) => {
    localStorage.setItem('ghoul-crypt:save', text);
    gloam.on('start', (sim) => Object.assign(window, { loaded: sim.snapshot() }));
  }, text);
  await page.keyboard.press('F9');
  const loaded = await page.waitForFunction(() => window.loaded);
  expect(await loaded.jsonValue()).toMatchObject(JSON.parse(text).state);
  expect(missing).toEqual([]);
});
