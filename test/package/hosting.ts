// Shared helpers for the package tests: running commands, and a static file server that records what it sends.
import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished } from 'vitest';
import { freePort, ROOT } from '../browser/launch.ts';

const SUB_PATH = '/some/where%20else/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/** The environment of a user's shell: this process's environment without the additions from npm and Vitest. */
export const SHELL = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|command|config_(local_prefix|prefix))|INIT_CWD|NODE_ENV|VITEST)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.replace(/[^:;]*node_modules[\\/]\.bin[:;]/g, ''),
};

export function attempt(cwd: string, line: string) {
  return spawnSync(line, { cwd, env: SHELL, shell: true, encoding: 'utf8' });
}

/** Runs a command line that must succeed. */
export function run(cwd: string, line: string) {
  const result = attempt(cwd, line);
  expect(result.status, `${line}\n${result.stdout}\n${result.stderr}`).toBe(0);
  return result;
}

/** Packs this checkout, and installs the tarball in a folder that has a package.json. */
export function installPackage(folder: string) {
  const [{ filename }] = JSON.parse(run(ROOT, `npm pack --json --pack-destination "${folder}"`).stdout);
  run(folder, `npm install --ignore-scripts --prefer-offline --no-audit --no-fund ./${filename}`);
}

/**
 * Serves a folder under a sub-path until the test ends. `sent` lists the gzipped size of every response, including
 * repeated ones. `isIsolated` adds the headers for cross-origin isolation.
 */
export async function host(folder: string, isIsolated: boolean) {
  const sent: { path: string; bytes: number }[] = [];
  const missing: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    const { pathname } = new URL(url, 'http://host');
    try {
      if (!pathname.startsWith(SUB_PATH)) throw new Error('Not under the sub-path.');
      const path = decodeURIComponent(pathname.slice(SUB_PATH.length)) || 'index.html';
      const body = gzipSync(readFileSync(join(folder, path)));
      sent.push({ path, bytes: body.length });
      const type = TYPES[extname(path)] ?? 'application/octet-stream';
      response.writeHead(200, { 'content-type': type, 'content-encoding': 'gzip', ...(isIsolated && ISOLATION) });
      response.end(body);
    } catch {
      missing.push(pathname);
      response.writeHead(404).end();
    }
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`, sent, missing };
}

/** Runs an installed package's `gloam dev` until the test ends. `complaints` returns its standard error so far. */
export async function startDevServer(installed: string, game: string) {
  const port = await freePort();
  const args = [join(installed, 'lib/node/gloam.js'), 'dev', '--port', `${port}`, '--host', '127.0.0.1'];
  const server = spawn(process.execPath, args, { cwd: game, env: SHELL });
  onTestFinished(() => void server.kill());
  let complaints = '';
  server.stderr.on('data', (text) => {
    complaints += text;
  });
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => String(text).includes(`${port}`) && resolve(null));
    server.on('exit', () => reject(new Error(complaints)));
  });
  return { url: `http://127.0.0.1:${port}/`, complaints: () => complaints };
}
