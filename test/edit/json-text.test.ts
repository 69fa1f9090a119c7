import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  appendToList,
  diffText,
  duplicateEntry,
  pathAtOffset,
  removeEntry,
  rewriteValue,
} from '../../engine/edit/json-text.ts';
import { parseJson } from '../../engine/formats/jsonc.ts';

const LIST = `{
  "lights": [
    // By the door.
    { "at": [1, 2, 3] }, // Dim.
    { "at": [4, 5, 6] } // Bright.
  ]
}`;

test('an entry is added on a line of its own, after the comment on the last', () => {
  expect(appendToList(LIST, 'lights', { at: [7, 8, 9] })).toEqual({
    text: LIST.replace('} // Bright.', '}, // Bright.\n    { "at": [7, 8, 9] }'),
    path: ['lights', 2],
  });
  expect(appendToList('{ "a": [1,] }', 'a', 2).text).toBe('{ "a": [1, 2,] }');
  expect(appendToList('{\n\t"a": 1\n}', 'b', 2).text).toBe('{\n\t"a": 1,\n\t"b": [\n\t\t2\n\t]\n}');
  expect(appendToList('{ "a": [ // None yet.\n] }', 'a', 2).text).toBe('{ "a": [2 // None yet.\n] }');
});

test('a removal takes one comma, and no comment', () => {
  expect(removeEntry(LIST, ['lights', 0])).toBe(LIST.replace('{ "at": [1, 2, 3] }, ', ''));
  expect(removeEntry(LIST, ['lights', 1])).toBe(LIST.replace('{ "at": [4, 5, 6] } ', '').replace('},', '}'));
  expect(removeEntry('[\n  1,\n  2,\n  3\n]', [1])).toBe('[\n  1,\n  3\n]');
  expect(removeEntry('{ "a": 1, "b": 2 }', ['a'])).toBe('{ "b": 2 }');
  expect(removeEntry('{ "a": 1, "b": 2 }', ['b'])).toBe('{ "a": 1 }');
});

test('a copy follows its original', () => {
  const { text, path } = duplicateEntry(LIST, ['lights', 0], { at: [1, 2, 3] }, { at: [2, 2, 3] });
  expect(text).toBe(LIST.replace('// Dim.', '// Dim.\n    { "at": [2, 2, 3] },'));
  expect(path).toEqual(['lights', 1]);
});

test('of a field that is given twice, the one that counts is changed', () => {
  expect(rewriteValue('{ "a": 1, "a": 2 }', [], { a: 2 }, { a: 3 })).toBe('{ "a": 1, "a": 3 }');
});

test('the cursor beside an entry counts as in it, but not on a line between entries', () => {
  expect(pathAtOffset(LIST, LIST.indexOf('5'))).toEqual(['lights', 1, 'at', 1]);
  expect(pathAtOffset(LIST, LIST.indexOf('Dim'))).toEqual(['lights', 0]);
  expect(pathAtOffset(LIST, LIST.indexOf('{ "at": [4') - 3)).toEqual(['lights', 1]);
  expect(pathAtOffset(LIST, LIST.indexOf('By the'))).toEqual(['lights']);
  expect(pathAtOffset('['.repeat(200_000), 5)).toEqual([]);
});

test('any rewrite, in any layout, parses as what was asked for, and its difference undoes it', () => {
  const { record } = fc.letrec((tie) => ({
    record: fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('value'), { noNullPrototype: true }),
    value: fc.oneof(
      { maxDepth: 2 },
      fc.nat(3),
      fc.constant('x, // y'),
      fc.array(fc.nat(2), { maxLength: 3 }),
      tie('record'),
    ),
  }));
  const gap = fc.constantFrom('', ' ', '\n  ', ' /* , */ ', ' // ,}\n\t');
  const property = fc.property(record, record, fc.infiniteStream(gap), fc.boolean(), (before, after, gaps, trails) => {
    const tight = trails ? JSON.stringify(before).replace(/([^{[])(?=[}\]])/g, '$1,') : JSON.stringify(before);
    const text = tight.replace(/"[^"]*"|./g, (token) => token + gaps.next().value);
    const edited = rewriteValue(text, [], before, after);
    expect(parseJson(edited, 'level.json')).toMatchObject({ problems: [] });
    expect(parseJson(edited, 'level.json').value).toEqual(after);
    const { from, to, insert } = diffText(edited, text);
    expect(edited.slice(0, from) + insert + edited.slice(to)).toBe(text);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
