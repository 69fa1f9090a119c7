// Tests the JSON reader on files as people really save them, and on damaged files.
import { expect, test } from 'vitest';
import { formatJson } from '../../engine/formats/format-json.ts';
import { parseJson } from '../../engine/formats/jsonc.ts';

const faultOf = (text) =>
  parseJson(text, 'f')
    .problems.map(({ line, column, message }) => `${line}:${column} ${message}`)
    .join('\n');

test('comments and trailing commas are allowed', () => {
  const { value, problems } = parseJson('// one\n{ "a": [1, 2,], /* two */ "b": { "c": null, }, }', 'f');
  expect([value, problems]).toEqual([{ a: [1, 2], b: { c: null } }, []]);
});

test.each(['\n', '\r\n', '\r'])('values are located with %j between lines', (newline) => {
  const { locate } = parseJson(['{', '  "a": [1,', '    { "b": 2 }]', '}'].join(newline), 'f');
  expect(locate(['a', 1, 'b'])).toEqual({ file: 'f', line: 3, column: 7 });
  expect(locate(['a', 1, 'missing'])).toEqual({ file: 'f', line: 3, column: 5 });
});

test.each(
  [
    ['', /^1:1 the file is empty/],
    ['{\n "a": [1,\n 2', /^3:3 the file ends too soon.*line 2/],
    ['{ "a": "hal', /^1:8 the file ends too soon/],
    ['{ "a": 1\n "b": 2\n "c": 3 }', /^2:2 a comma is missing.*\n3:2 a comma is missing[^\n]*$/],
    ["{ 'a': 1 }", /^1:3 .* is not JSON; put names and text in straight double quotes$/],
    ['{ "a": .5 }', /^1:8 this is not a number/],
    ['{ "a": 1 } }', /^1:12 there is more after/],
    ['{ "a": 1,\n "a": 2 }', /^2:2 "a" is given twice/],
    ['['.repeat(200_000), /^1:65 too deeply nested: the limit is 64/],
    ['{"a":'.repeat(200_000), /^1:321 too deeply nested/],
  ].map(([text, fault]) => ({ name: text.slice(0, 30), text, fault })),
)('$name is explained', ({ text, fault }) => {
  expect(faultOf(text)).toMatch(fault);
});

test('a Windows path with single backslashes is taken as written', () => {
  expect(parseJson(String.raw`["art\stone\brick.png", "a\\b", "c\users"]`, 'f').value).toEqual([
    'art\\stone\\brick.png',
    'a\\b',
    'c\\users',
  ]);
});

test('a field named __proto__ changes no prototype', () => {
  expect(Object.getPrototypeOf(parseJson('{ "__proto__": { "version": 1 } }', 'f').value)).toBe(Object.prototype);
});

test('what is written reads back the same, in lines that people can read', () => {
  const value = {
    a: 'x"\n',
    b: Array.from({ length: 99 }, (_, i) => [i, -i / 8 || 0, 1e21]),
    c: [{ d: [], e: {} }],
    f: undefined,
  };
  const text = formatJson(value);
  expect(JSON.parse(text)).toEqual(value);
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(120);
  expect(text.split('\n').length).toBeLessThan(30);
});
