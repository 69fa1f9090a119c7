import { realpathSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { settingsPlugin } from '../../engine/cli/vite/settings.ts';
import { folderWith } from '../browser/fixture.ts';
import { serve } from '../browser/launch.ts';

/** Returns the cross-origin isolation headers of the 304 response for a script that the browser has cached. */
async function revalidate(headers = {}) {
  const root = realpathSync(folderWith({ 'worker.js': 'postMessage(1);' }));
  const { url, close } = await serve({
    config: { root, configFile: false, server: { headers }, plugins: [settingsPlugin({ noDiscovery: true })] },
  });
  onTestFinished(close);
  const first = await fetch(`${url}worker.js`);
  await first.text();
  const again = await fetch(`${url}worker.js`, { headers: { 'if-none-match': first.headers.get('etag') } });
  expect(again.status).toBe(304);
  return ['opener', 'embedder'].map((name) => again.headers.get(`cross-origin-${name}-policy`));
}

test('the dev server isolates a script that is not modified, as WebKit needs to start a worker again', async () => {
  expect(await revalidate()).toEqual(['same-origin', 'require-corp']);
});

test("a game's own policy wins there too", async () => {
  expect(await revalidate({ 'Cross-Origin-Embedder-Policy': 'credentialless' })).toEqual([
    'same-origin',
    'credentialless',
  ]);
});
