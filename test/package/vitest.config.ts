// `npm run test:package`: the tests that pack, install and build, which are too slow for `npm test`.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/package/*.slow.ts'], fileParallelism: false, testTimeout: 600_000, hookTimeout: 900_000 },
});
