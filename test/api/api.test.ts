// The public API. Every release must keep all of it working, so any change to it must be made on purpose.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as gloam from '../../engine/index.ts';
import manifest from '../../package.json' with { type: 'json' };
import { extractApi } from '../../scripts/api/extract.mjs';
import { REFERENCE_FILE, referenceOf } from '../../scripts/api/reference.mjs';
import { REPORT_FILE, reportOf } from '../../scripts/api/report.mjs';
import { RELEASED } from './released-names.ts';

const api = extractApi();
const wordsOf = (text: string) => text.match(/\w+/g) ?? [];

test('the package has these entry points', () => {
  const entries = Object.keys(manifest.exports).map((path) => path.replace('.', 'gloam'));
  expect(entries.sort()).toEqual([...Object.keys(RELEASED), 'gloam/level.schema.json', 'gloam/package.json'].sort());
  expect(Object.keys(manifest.bin)).toEqual(['gloam']);
});

test('every signature is as the committed report has it', () => {
  const advice = 'if released programs still work after this change, run `npm run api`';
  expect(reportOf(api), advice).toBe(readFileSync(REPORT_FILE, 'utf8'));
});

test('every type that the API takes or returns is exported, and every doc comment is well formed', () => {
  expect(api.problems).toEqual([]);
});

test('the reference is up to date', () => {
  expect(referenceOf(api), 'run `npm run api`').toBe(readFileSync(REFERENCE_FILE, 'utf8'));
});

describe.each(Object.entries(RELEASED))('%s', (entry, { values, types }) => {
  const names = api.entryPoints[entry].map(({ name }) => name);

  test('still exports every released name', () => {
    expect([...wordsOf(values), ...wordsOf(types)].filter((name) => !names.includes(name))).toEqual([]);
  });

  test('has a doc comment on each export', () => {
    expect(api.entryPoints[entry].filter(({ comment }) => !comment).map(({ name }) => name)).toEqual([]);
  });

  test('has each export in the reference', () => {
    const page = readFileSync(REFERENCE_FILE, 'utf8');
    expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  });
});

test('the released values of gloam exist at run time', () => {
  expect(wordsOf(RELEASED.gloam.values).filter((name) => !(name in gloam))).toEqual([]);
});

test('each deprecated name is the same object as its replacement, and saves name components as before', () => {
  const { Place, Walker, Block, Body, inkOf, leavesOf } = gloam;
  const { Transform, CharacterController, BoxCollider, BrushModel, packColor, linkedDoors } = gloam;
  const current = [Transform, CharacterController, BoxCollider, BrushModel, packColor, linkedDoors];
  for (const [index, old] of [Place, Walker, Block, Body, inkOf, leavesOf].entries()) expect(old).toBe(current[index]);
  expect(current.slice(0, 4).map(({ name }) => name)).toEqual(['place', 'walker', 'block', 'body']);
});
