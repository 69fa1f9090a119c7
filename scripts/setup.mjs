// Prepares a checkout: installs the packages, builds the kernel and embeds the decoders. Each step is skipped if its
// result is up to date.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { buildDecoders } from './build-decoders.mjs';
import { buildKernel } from './build-kernel.mjs';
import { ROOT } from './files.mjs';

const versionOf = (folder) =>
  existsSync(`${ROOT}${folder}/package.json`)
    ? JSON.parse(readFileSync(`${ROOT}${folder}/package.json`, 'utf8')).version
    : null;
const { packages } = JSON.parse(readFileSync(`${ROOT}package-lock.json`, 'utf8'));
const isInstalled = Object.entries(packages).every(
  ([folder, { version, optional }]) => !folder || optional || versionOf(folder) === version,
);
// No dependency needs its install script. npm's output goes to standard error, so that it cannot mix with JSON output.
if (!isInstalled)
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: ROOT, stdio: ['ignore', 2, 2] });

await buildKernel();
await buildDecoders();
