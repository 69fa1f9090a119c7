// Makes a checkout ready: installs packages and builds the kernel, each only if it is missing or out of date.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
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
// No package here needs its install script. The output goes to standard error, which keeps JSON output clean.
if (!isInstalled)
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: ROOT, stdio: ['ignore', 2, 2] });

await buildKernel();
