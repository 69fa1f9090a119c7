// One server and one browser for every browser test. The harness finds them in the environment.
import { chromium } from 'playwright-core';
import { launchOptions, serve } from './launch.ts';

export default async function setup() {
  const server = await serve();
  const browser = await chromium.launchServer({ ...(await launchOptions()), host: '127.0.0.1' });
  process.env.GLOAM_TEST_SERVER = server.url;
  process.env.GLOAM_TEST_BROWSER = browser.wsEndpoint();
  return async () => {
    await browser.close();
    await server.close();
  };
}
