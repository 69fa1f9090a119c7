// Each odd address needs a page load of its own, which makes this test slow.
import { expect, test } from 'vitest';
import { openPage, otherHost } from './fixture.ts';
import { frames, levelShown } from './harness.ts';

test('no URL parameter causes a page error or a request to another host', async () => {
  const { host, asked } = await otherHost();
  const page = await openPage('?level=two-rooms&enable-remote-devtools&overlay=__proto__');
  await levelShown(page);
  expect(await page.evaluate(() => gloam.overlay)).toBeNull();
  const names = [`http://${host}/x`, `//${host}/x`, `\\\\${host}\\x`, '../package', '<b>absent</b>', '\0', 'a?b#c'];
  for (const name of [...names.map(encodeURIComponent), '%', '%252e%252e/package', '%ED%A0%80']) {
    await page.goto(new URL(`?level=${name}&overlay=${name}`, page.url()).href);
    expect(await page.getByRole('alert').textContent(), name).toContain('error: ');
    await frames(page);
  }
  expect(asked).toEqual([]);
});
