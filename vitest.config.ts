// The test suites. `npm test` runs the projects named `quick:*`. Each other suite has its own script in package.json.
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const ALL = readdirSync(`${import.meta.dirname}/test`, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.test.ts'))
  .map((path) => `test/${path.replaceAll('\\', '/')}`);

/** Returns the name of the project that runs a test file. */
function projectOf(file: string): string {
  const folder = file.split('/')[1];
  if (folder === 'package' || folder === 'release') return folder;
  const speed = file.includes('.slow.') ? 'slow' : 'quick';
  if (file.includes('.browser.')) return `${speed}:browser`;
  const replacesGlobals = /\bvi\.(mock|spyOn|stub)/.test(readFileSync(`${import.meta.dirname}/${file}`, 'utf8'));
  return speed === 'quick' && replacesGlobals ? 'quick:isolated' : `${speed}:node`;
}

const IN_BROWSER = { globalSetup: 'test/browser/global-setup.ts', testTimeout: 300_000, isolate: false };
const LONG = { testTimeout: 900_000, hookTimeout: 900_000 };

const PROJECTS = {
  'quick:browser': IN_BROWSER,
  // These files share loaded modules, which saves importing and warming up the engine for each of them.
  'quick:node': { isolate: false },
  'quick:isolated': {},
  'slow:browser': IN_BROWSER,
  'slow:node': LONG,
  // These pack and build in the checkout, so their files run one at a time.
  package: { ...LONG, fileParallelism: false },
  release: { ...LONG, fileParallelism: false },
};

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // A browser test spends much of its time waiting for ticks or for sound, so there is one more worker than cores.
    maxWorkers: availableParallelism() + 1,
    projects: Object.entries(PROJECTS).map(([name, options]) => ({
      extends: true,
      test: { name, include: ALL.filter((file) => projectOf(file) === name), ...options },
    })),
  },
});
