// One build of the pages, one server and one browser for all browser tests. The harness finds them in the environment.
import { chromium } from 'playwright-core';
import { serveBuiltPages } from './built-pages.ts';
import { launchOptions } from './launch.ts';

export default async function setup() {
  const server = await serveBuiltPages();
  const browser = await chromium.launchServer({ ...(await launchOptions()), host: '127.0.0.1' });
  process.env.GLOAM_TEST_SERVER = server.url;
  process.env.GLOAM_TEST_PAGES = server.folder;
  process.env.GLOAM_TEST_BROWSER = browser.wsEndpoint();
  return async () => {
    await browser.close();
    await server.close();
  };
}
