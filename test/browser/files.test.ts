import fc from 'fast-check';
import { expect, test } from 'vitest';
import { droppedFileSource, findLevelPaths } from '../../engine/browser/loading/dropped-files.ts';
import { servedUrlOf } from '../../engine/browser/loading/served-files.ts';
import { levelPaths } from '../../engine/browser/loading/url-parameters.ts';

const BASE = 'https://games.example/heist/index.html?level=x';
const setOf = (files) => new Map(Object.entries(files).map(([path, text]) => [path, new Blob([text])]));
const LEVEL = '{ "brushes": [], "entities": [{ "type": "player" }] }';

test('paths are fetched from under the page, with their odd characters intact', () => {
  expect(servedUrlOf('levels/../assets\\a #1?.png', BASE)?.href).toBe(
    'https://games.example/heist/assets/a%20%231%3F.png',
  );
  expect(servedUrlOf('levels/../../secret', BASE)).toBeNull();
});

test("no path leads out of the page's folder", () => {
  const pieces = ['/', '//', '\\', '..', '.', '%2e', '%2f', 'http:', 'other.example', '@', '\t', '\n', '\ud800', 'a'];
  const paths = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));
  fc.assert(
    fc.property(paths, (path) => servedUrlOf(path, BASE)?.href.startsWith('https://games.example/heist/') ?? true),
    { seed: 1, numRuns: 3000 },
  );
});

test("a level's name stays in levels/", () => {
  expect(levelPaths('two-rooms')).toEqual(['levels/two-rooms.json', 'levels/two-rooms.map']);
  expect(levelPaths('old/E1.MAP')).toEqual(['levels/old/E1.MAP']);
  for (const name of ['../package', '/x', '//other.example/x', 'a\\..\\..\\x']) expect(levelPaths(name)).toEqual([]);
});

test('levels are told from the other files of a folder', async () => {
  const utf16 = Buffer.from(`\ufeff${LEVEL}`, 'utf16le');
  const files = {
    'a/B.MAP': '',
    'a/._B.MAP': '',
    'x.js.map': '{}',
    'package.json': '{}',
    'c.json': LEVEL,
    'd.JSON': utf16,
  };
  expect(await findLevelPaths(setOf(files))).toEqual(['a/B.MAP', 'c.json', 'd.JSON']);
  expect(await findLevelPaths(setOf({ 'cut.json': '{ "ver', 'a.png': '' }))).toEqual(['cut.json']);
});

test('a dropped file is found by its path first, and then by its name', async () => {
  const files = droppedFileSource(setOf({ 'a/wall.png': 'a', 'b/wall.png': 'b', 'Floor.png': 'f' }));
  const read = async (path) => files.read(path).then((bytes) => bytes && new TextDecoder().decode(bytes));
  expect(await Promise.all(['a/wall.png', 'b/wall.png', '../art/floor.PNG', 'roof.png'].map(read))).toEqual([
    'a',
    'b',
    'f',
    null,
  ]);
});

test("a dropped file stands in for a path that ends as its own does, and never for another folder's", async () => {
  const files = droppedFileSource(setOf({ 'art/Castle/stone.png': 'castle', 'art/cave/stone.png': 'cave' }));
  const read = async (path) => files.read(path).then((bytes) => bytes && new TextDecoder().decode(bytes));
  const paths = ['../textures/castle/Stone.png', 'cave/stone.png', 'town/stone.png'];
  expect(await Promise.all(paths.map(read))).toEqual(['castle', 'cave', null]);
});
