// Tests how the dev server saves files, using a real server with its own temporary folder.
import * as fs from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { livePlugin } from '../../engine/cli/vite/live.ts';
import { serve } from '../browser/launch.ts';

const level = (name: string) => `{\n  "version": 1, "name": "${name}",\n  "brushes": []\n}\n`;
const [OLD, NEW] = [level('Café'), level('Château')];
const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'gloam-write-')));
const root = join(folder, 'game');
const file = join(root, 'levels/a.json');
let server: Awaited<ReturnType<typeof serve>>;
let token: string;

beforeAll(async () => {
  fs.mkdirSync(join(root, 'levels'), { recursive: true });
  fs.writeFileSync(join(root, 'index.html'), '<html><head></head></html>');
  server = await serve({ watch: true, config: { root, configFile: false, plugins: [livePlugin()] } });
  token = /name="gloam-live" content="([^"]+)"/.exec(await (await fetch(server.url)).text())[1];
});
beforeEach(() => fs.writeFileSync(file, OLD));
afterAll(async () => {
  await server.close();
  fs.rmSync(folder, { recursive: true });
});

/** Sends a write request. It always goes to this test's server, even if `headers` names another host or origin. */
function write(path: string, text = NEW, base = OLD, headers = {}) {
  const own = { origin: new URL(server.url).origin, 'x-gloam-token': token };
  return new Promise((resolve, reject) => {
    const sent = request(
      `${server.url}__gloam/write`,
      { method: 'POST', headers: { ...own, ...headers } },
      async (answer) => {
        const body = Buffer.concat(await answer.toArray()).toString();
        resolve(body.startsWith('{') ? JSON.parse(body) : { kind: 'failed', message: body });
      },
    );
    sent.on('error', reject).end(JSON.stringify({ path, text, base }));
  });
}
const textOf = (path: string) => fs.readFileSync(path, 'utf8');

test('a level is replaced whole, with nothing left beside it', async () => {
  const { ino } = fs.statSync(file);
  expect(await write('levels/a.json')).toEqual({ kind: 'written' });
  expect(textOf(file)).toBe(NEW);
  expect(fs.statSync(file).ino).not.toBe(ino);
  expect(fs.readdirSync(join(root, 'levels'))).toEqual(['a.json']);
});

test.each([
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Latin-1', (text: string) => Buffer.from(text, 'latin1')],
])('a file in %s stays so', async (_, encode) => {
  fs.writeFileSync(file, encode(OLD));
  expect(await write('levels/a.json')).toEqual({ kind: 'written' });
  expect(fs.readFileSync(file)).toEqual(encode(NEW));
});

test.each(['', OLD.slice(0, 9), '{ "version": 1, "brushs": [] }'])(
  'a broken level can be mended: %j',
  async (broken) => {
    expect(await write('levels/a.json', broken)).toEqual({ kind: 'written' });
    expect(await write('levels/a.json', NEW, broken)).toEqual({ kind: 'written' });
    expect(textOf(file)).toBe(NEW);
  },
);

test('a file that has changed on disk is left, and its text is given back', async () => {
  fs.writeFileSync(file, level('Theirs'));
  expect(await write('levels/a.json')).toEqual({ kind: 'conflict', onDisk: level('Theirs') });
  expect(textOf(file)).toBe(level('Theirs'));
});

test('a write that fails says why, and leaves the file', async () => {
  const draft = `${file}.${process.pid}.tmp`;
  fs.mkdirSync(draft);
  expect(await write('levels/a.json')).toMatchObject({ kind: 'failed', message: /levels\/a\.json was not saved/ });
  fs.rmdirSync(draft);
  expect(textOf(file)).toBe(OLD);
  expect((await write('levels/none/b.json', NEW, '')).message).toMatch(/its folder does not exist/);
});

test('nothing outside the project is written', async () => {
  const outside = join(folder, 'outside.json');
  fs.writeFileSync(outside, OLD);
  fs.symlinkSync(outside, join(root, 'levels/link.json'));
  fs.symlinkSync(folder, join(root, 'levels/up'), 'junction');
  const paths = [
    '../outside.json',
    'levels\\..\\..\\outside.json',
    outside,
    'levels/link.json',
    'levels/up/outside.json',
  ];
  for (const path of [...paths, 'levels/up/new.json'])
    expect((await write(path)).message).toMatch(/outside the project/);
  for (const link of ['link.json', 'up']) fs.unlinkSync(join(root, 'levels', link));
  expect(textOf(outside)).toBe(OLD);
  expect(fs.readdirSync(folder).sort()).toEqual(['game', 'outside.json']);
});

test.each([
  ['package.json', '{ "name": "game", "version": "1.0.0" }'],
  ['settings.json', '{ "version": 1, "volume": 3 }'],
  ['levels/scores.json', '[1, 2, 3]'],
  ['levels/level.schema.json', '{ "$schema": "", "properties": {} }'],
  ['levels/code.js.map', '{ "version": 3, "sources": [], "mappings": "" }'],
  ['levels/main.ts', OLD],
])('%s is not a level', async (path, text) => {
  fs.writeFileSync(join(root, path), text);
  expect((await write(path, NEW, text)).message).toMatch(/not a level/);
  expect(textOf(join(root, path))).toBe(text);
});

test('only its own page may write', async () => {
  const strangers = [
    { origin: 'http://other.test' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { origin: 'http://other.test', host: 'other.test' },
    { 'x-gloam-token': 'stale' },
  ];
  for (const headers of strangers) expect((await write('levels/a.json', NEW, OLD, headers)).kind).toBe('failed');
  expect(textOf(file)).toBe(OLD);
});
