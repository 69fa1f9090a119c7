// Rules about the source as a whole. Biome checks one more: that no files import each other in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importError, LAYERS } from './layers.ts';

/** An import or re-export, but not one in the example of a doc comment. */
const IMPORT = /(?<!^ *\*.*)(?:\bfrom |\bimport\(|^import )'([^']+)'/gm;

const sourcesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.generated|\.d)\.ts$/.test(path))
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .map((file) => ({ file, text: readFileSync(file, 'utf8') }));
const [engine, game, assets] = ['engine', 'game', 'assets'].map(sourcesIn);

test('every folder of the engine is a layer, and docs/architecture.md lists them in order', () => {
  const folders = readdirSync('engine').filter((name) => !name.includes('.'));
  expect(folders.sort()).toEqual(LAYERS.toSorted());
  const [engineTable] = readFileSync('docs/architecture.md', 'utf8').split('| Outside the engine');
  const rows = engineTable.matchAll(/^\| `(\w+)\/` \|/gm);
  expect([...rows].map(([, folder]) => folder)).toEqual(LAYERS);
});

test('imports run one way', () => {
  const imports = [...engine, ...game].flatMap(({ file, text }) =>
    [...text.matchAll(IMPORT)].map(([, specifier]) => ({ file, specifier })),
  );
  expect(imports.length).toBeGreaterThan(1000);
  const errors = imports.map((each) => ({ ...each, error: importError(each.file, each.specifier) }));
  expect(errors.filter(({ error }) => error)).toEqual([]);
});

test.each([
  ['engine/math/a.ts', '../world/world.ts'],
  ['engine/ecs/entities/a.ts', '../../render/frame.ts'],
  ['engine/ecs/core/a.ts', '../entities/door.ts'],
  ['engine/cli/a.ts', '../browser/game.ts'],
  ['engine/browser/a.ts', '../../game/rules.ts'],
  ['engine/browser/a.ts', 'node:fs'],
  ['engine/render/a.ts', 'pixi.js'],
  ['engine/ecs/core/actor-store.ts', 'ecsy'],
  ['game/a.ts', '../engine/index.ts'],
  ['game/a.ts', 'howler'],
])('%s may not import %s', (file, specifier) => {
  expect(importError(file, specifier)).not.toBeNull();
});

test('every source file opens with a comment that says what it is for', () => {
  const bare = [...engine, ...game, ...assets].filter(({ text }) => !/^(#!.*\n)?\/\/ \S/.test(text));
  expect(bare.map(({ file }) => file)).toEqual([]);
});

test.each([
  ['the engine and the game', [...engine, ...game]],
  ['the asset scripts', assets],
])('no two exported types of %s share a name', (_, sources) => {
  const files = new Map<string, string[]>();
  for (const { file, text } of sources) {
    for (const [, name] of text.matchAll(/^export (?:class|interface|type) (\w+)\b(?! = import)/gm)) {
      files.set(name, [...(files.get(name) ?? []), file]);
    }
  }
  expect([...files].filter(([, where]) => where.length > 1)).toEqual([]);
});
