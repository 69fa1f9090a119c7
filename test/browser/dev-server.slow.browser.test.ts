// The game as `npm start` serves it: from the source, module by module.
import { expect, onTestFinished, test } from 'vitest';
import { openPage } from './fixture.ts';
import { levelShown } from './harness.ts';
import { serve } from './launch.ts';

test("the dev server's front page starts a level from the source, with no problem and no reload", async () => {
  const server = await serve();
  onTestFinished(server.close);
  const page = await openPage(server.url);
  await levelShown(page);
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
  expect(await page.evaluate(() => performance.getEntriesByType('navigation')[0].type)).toBe('navigate');
  expect((await page.request.get(new URL('levels/absent.json', page.url()).href)).status()).toBe(404);
});
