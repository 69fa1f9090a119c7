import { expect, test } from 'vitest';
import * as z from 'zod';
import { CURSOR, helpAt, suggestAt } from '../../engine/edit/autocomplete.ts';
import { jsonSchemaOf } from '../../engine/edit/json-schema.ts';

const fields = z.object({ mood: z.enum(['calm', 'cross']).describe('How it takes visitors.') });
const schema = jsonSchemaOf({ entities: [{ name: 'goose', description: 'It hisses.', fields, spawn() {} }] });
const names = { materials: ['stone', 'tile'], prefabs: ['torch'] };

/** In `marked`, the character `|` marks the position of the cursor. */
const suggest = (marked) => suggestAt(marked.replace('|', ''), marked.indexOf('|'), schema, names);
const labels = (marked) => suggest(marked).options.map(({ label }) => label);
const help = (marked) => helpAt(marked.replace('|', ''), marked.indexOf('|'), schema);

test('fields are offered, but not those that are there', () => {
  for (const typed of ['"|"', '|', 'ra|', '"ra|\n']) {
    const offered = labels(`{ /* lamps */ "lights": [{ "at": [0, 0, 0], ${typed} }] }`);
    expect(offered).toContain('radius');
    expect(offered).not.toContain('at');
    expect(offered).not.toContain('box');
  }
  expect(labels('{ "prefabs": { "a": { "brushes": [{ "surfaces": { "top": { | } } }] } } }')).toEqual([
    'material',
    'P',
    'S',
    'T',
    'fit',
  ]);
});

test('a field comes with the start of its value, and a comma if another follows', () => {
  const { from, to, options } = suggest('{ "na|" "version": 1 }');
  expect([from, to]).toEqual([2, 6]);
  expect(options.find(({ label }) => label === 'name').insert).toBe(`"name": "${CURSOR}",`);
});

test('values come from the schema and from the level', () => {
  expect(labels('{ "brushes": [{ "op": "|" }] }')).toEqual(['air', 'solid', 'water']);
  expect(labels('{ "brushes": [{ "detail": | }] }')).toEqual(['true', 'false']);
  expect(labels('{ "brushes": [{ "prefab": "t|" }] }')).toEqual(['torch']);
  for (const field of ['"material": "|"', '"surfaces": { "top": "|" }', '"swap": { "|": "a" }']) {
    expect(labels(`{ "brushes": [{ ${field} }] }`)).toEqual(['stone', 'tile']);
  }
  expect(labels('{ // "op": |\n }')).toEqual([]);
});

test("a game's entity types are offered, each with its own fields", () => {
  expect(labels('{ "entities": [{ "type": "|" }] }')).toEqual(expect.arrayContaining(['door', 'goose']));
  expect(labels('{ "entities": [{ "type": "goose", "|" }] }')).toContain('mood');
  expect(labels('{ "entities": [{ "type": "door", "|" }] }')).not.toContain('mood');
  expect(labels('{ "entities": [{ "mood": "|", "type": "goose" }] }')).toEqual(['calm', 'cross']);
});

test('help describes the field, from its name or its value, and of an entity type', () => {
  expect(help('{ "entities": [{ "type": "goose", "mo|od": "calm" }] }').about).toBe('How it takes visitors.');
  expect(help('{ "entities": [{ "type": "go|ose" }] }').about).toBe('It hisses.');
  expect(help('{ "lights": [{ "at": [1|0, 0, 0] }] }')).toMatchObject({ title: 'at', about: 'Where the light is.' });
  expect(help('{ "un|known": 1 }')).toBeNull();
});
