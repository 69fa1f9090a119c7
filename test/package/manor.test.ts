// Builds this repository's game in the same way as any other Gloam game, and plays it from a static file server.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { openPage } from '../browser/fixture.ts';
import { clickToPlay, hold, levelShown, PATIENT } from '../browser/harness.ts';
import { ROOT } from '../browser/launch.ts';
import { host, run } from './hosting.ts';

const DIST = join(ROOT, 'dist');
const MOST_BYTES = 3_000_000;

beforeAll(() => {
  expect(run(ROOT, 'npm run -s build').stderr).toBe('');
  expect(existsSync(join(ROOT, 'lib/node/gloam.js'))).toBe(true);
});

/** Records each value that a progress bar shows. */
function watchProgress() {
  const shown = new Set<number>();
  Object.assign(window, { shown });
  new MutationObserver(() => {
    for (const bar of document.querySelectorAll('progress')) if (bar.checkVisibility()) shown.add(bar.value);
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['value', 'hidden'] });
}

test.each([false, true])(
  'the manor plays after at most 3 MB, behind a progress bar (isolated: %s)',
  async (isIsolated) => {
    const { url, sent, missing } = await host(DIST, isIsolated);
    const page = await openPage(url, { before: watchProgress });
    await levelShown(page, 'manor.json');
    expect(await page.evaluate('shown.size')).toBeGreaterThan(3);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(isIsolated);
    await page.getByRole('button', { name: /^New game/ }).click();
    await page.getByRole('button', { name: /^Begin/ }).click();
    await page.waitForFunction(() => !gloam.paused);
    expect(Math.hypot(...(await hold(page, 'KeyW')))).toBeGreaterThan(0.5);

    // The game starts before its sounds have loaded, but they count towards the download size too.
    await page.evaluate(() => gloam.lit());
    const sounds = readdirSync(join(DIST, 'code')).filter((name) => name.endsWith('.wav'));
    const unsent = () => sounds.filter((name) => !sent.some(({ path }) => path.endsWith(name)));
    await expect.poll(unsent, PATIENT).toEqual([]);
    const total = sent.reduce((sum, { bytes }) => sum + bytes, 0);
    const kinds = new Map<string, number>();
    for (const { path, bytes } of sent) {
      const kind = path.slice(path.lastIndexOf('.'));
      kinds.set(kind, (kinds.get(kind) ?? 0) + bytes);
    }
    console.log(`Gzipped: ${total} bytes in ${sent.length} requests`, kinds);
    expect(total).toBeLessThanOrEqual(MOST_BYTES);
    expect(sent.filter(({ path }) => /bake\.worker|editor|courtyard/.test(path))).toEqual([]);
    expect(missing).toEqual([]);
  },
);

test('another level opens by its name', async () => {
  const { url, missing } = await host(DIST, false);
  const page = await openPage(`${url}?level=two-rooms`);
  await levelShown(page, 'two-rooms.json');
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
  await clickToPlay(page);
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);
  expect(missing).toEqual([]);
});
