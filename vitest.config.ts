// The test suites. `npm test` runs `node` and `browser`; each of the others has a script of its own in package.json.
import { defineConfig } from 'vitest/config';

const BROWSER = 'test/**/*.browser.test.ts';
/** Long simulations, such as half an hour of guard patrols. */
const SLOW = 'test/**/*.slow.test.ts';
/** These pack the package, install it and build games with it. */
const PACKAGE = 'test/package/*.test.ts';
const RELEASE = 'test/release/*.test.ts';

const LONG = { testTimeout: 900_000, hookTimeout: 900_000 };

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    projects: [
      { name: 'node', include: ['test/**/*.test.ts'], exclude: [BROWSER, SLOW, PACKAGE, RELEASE] },
      {
        name: 'browser',
        include: [BROWSER],
        globalSetup: 'test/browser/global-setup.ts',
        fileParallelism: false,
        testTimeout: 300_000,
        sequence: { groupOrder: 1 },
      },
      { name: 'slow', include: [SLOW], ...LONG },
      { name: 'package', include: [PACKAGE], fileParallelism: false, ...LONG },
      { name: 'release', include: [RELEASE], fileParallelism: false, ...LONG },
    ].map((test) => ({ extends: true, test })),
  },
});
