import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, openPage } from './fixture.ts';
import { clickToPlay, hold, levelShown } from './harness.ts';
import { freePort, ROOT } from './launch.ts';

test('the built page plays from under a sub-path, on a host that sends no special headers', async () => {
  const folder = folderWith({});
  await build({ root: ROOT, logLevel: 'error', build: { outDir: `${folder}/dist/some/where` } });
  const host = await preview({
    configFile: false,
    root: folder,
    appType: 'mpa',
    preview: { host: '127.0.0.1', port: await freePort() },
  });
  onTestFinished(() => host.close());
  const page = await openPage(`${host.resolvedUrls.local[0]}some/where/?level=two-rooms`);
  await levelShown(page);
  expect(await page.getByRole('alert').count()).toBe(0);
  await clickToPlay(page);
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);
});
