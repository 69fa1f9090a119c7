import { defineConfig } from 'vitest/config';

/** Tests that drive a real browser. They share one server and one browser, and run in turn after the rest. */
const IN_BROWSER = 'test/**/*.browser.test.ts';

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: 'node', include: ['test/**/*.test.ts'], exclude: [IN_BROWSER], maxWorkers: '100%' },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: [IN_BROWSER],
          globalSetup: 'test/browser/global-setup.ts',
          fileParallelism: false,
          testTimeout: 300_000,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
