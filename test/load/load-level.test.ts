// Tests level loading from end to end, with ordinary files, authoring mistakes, exceeded limits and damaged files.
import { describe, expect, test } from 'vitest';
import { formatProblem } from '../../engine/io/problems.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { hallAndPassage } from '../support/cell-levels.ts';
import { filesOf, loadOf } from '../support/worlds.ts';

const LEVEL = `{
  "version": 1, "name": "Café", // Of one room.
  "materials": { "stone": { "texture": "stone.png", "glow": 0.9 }, "tile": { "sky": true } },
  "prefabs": { "post": { "brushes": [{ "box": [[0, 0, 0], [1, 1, 2]], "shape": "prism", "material": "tile" }] } },
  "brushes": [
    { "op": "air", "box": [[0, 0, 0], [8, 6, 4]], "material": "stone",
      "surfaces": { "bottom": { "P": [0, 0, 0], "S": [1, 1, 0], "T": [1, -1, 0] } } },
    { "prefab": "post", "at": [4, 1, 0], "rotate": 20, "repeat": { "count": 2, "step": [2, 0, 0] } },
    { "points": [[5, 4, 0], [6, 4, 0], [5, 5, 0], [5, 4, 1]], "material": "tile" },
  ],
  "ambient": "#222", "lights": [{ "at": [2, 2, 2], "color": "#ffc080" }],
  "entities": [{ "type": "player", "at": [1, 3, 0] }]
}`;
const stone = { 'stone.png': { width: 1, height: 1, pixels: Uint32Array.of(0xff808080) } };
const linesOf = async (level, others = {}) =>
  (await loadOf(level, { ...stone, ...others })).problems.map(formatProblem);
const edited = (...edits) => edits.reduce((text, [from, to]) => text.replace(from, to), LEVEL);

test.each([
  ['UTF-8', Buffer.from(LEVEL)],
  ['a byte-order mark and CRLF', Buffer.from(`\ufeff${LEVEL.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${LEVEL}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${LEVEL}`, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(LEVEL, 'latin1')],
])('a level in %s just works', async (_, bytes) => {
  const { world, problems } = await loadLevel('CAFE.JSON', filesOf({ 'CAFE.JSON': bytes, ...stone }));
  expect([problems, world.name, world.lights[0].color]).toEqual([[], 'Café', [1, 192 / 255, 128 / 255]]);
});

describe('a mistake is one error, with its position, cause and advice', () => {
  test.each([
    ['"material": "stone"', '"material": "stnoe"', '6:51: error: unknown material "stnoe"; did you mean "stone"?'],
    ['"color"', '"colour"', '11:52: error: unknown field "colour"; did you mean "color"?'],
    ['"P"', '"p"', '7:33: error: unknown field "p"; did you mean "P"?'],
    ['[1, -1, 0]', '[2, 2, 5]', '7:49: error: S and T are parallel'],
    [
      '"version": 1',
      '"version": 2, "warp": 9',
      '2:3: error: the level is of format version 2, and this Gloam reads version 1',
    ],
    ['"version": 1,', '', '1:1: error: "version" is missing; add it, as 1'],
    ['[1, 3, 0]', '[-1, 3, 0]', '12:16: error: the player at [-1, 3, 0] is inside a wall'],
    ['"op": "air"', '"op": "aire"', '6:7: error: "op" cannot be "aire"; did you mean "air"?'],
    ['"op": "air"', '"op": "solid"', '5:3: error: the level has no open space'],
    ['[8, 6, 4]', '[8, 6, "4"]', '6:46: error: an entry of "box" must be a number, but is "4"'],
    ['[8, 6, 4]', '[8, 0, 4]', '6:5: error: this brush has no volume: its corners have the same Y'],
    ['[2, 2, 2]', '[2, 2]', '11:35: error: "at" must be a list of 3 numbers'],
    ['[5, 4, 1]', '[7, 7, 0]', '9:5: error: this brush has all its points in one plane'],
    ['"#222"', '"grey"', '11:3: error: "ambient" must be a colour such as "#ffc080", but is "grey"'],
    ['0.9', '[]', '3:53: error: "glow" must be true or false, or a number, or text'],
    ['"prefab": "post"', '"prefab": "pots"', '8:7: error: unknown prefab "pots"; did you mean "post"?'],
    ['[{ "box"', '[{ "prefab": "post" }, { "box"', '4:40: error: prefab "post" holds itself'],
    ['"rotate": 20', '"swap": { "tile": "ston" }', '8:52: error: unknown material "ston"; did you mean "stone"?'],
    [
      '"name"',
      '"include": ["level.json"], "name"',
      '2:29: error: cannot include "level.json": the files include each other',
    ],
    ['"name"', '"include": ["kit.json"], "name"', '2:29: error: cannot include "kit.json": there is no such file'],
    [/"ambient".*/s, '', '10:5: error: the file ends too soon, as if cut off'],
    ['[8, 6, 4]', '[8e5, 6, 4]', '6:5: error: this brush reaches too far: the limit on coordinates is ±32,768 m'],
    ['"count": 2', '"count": 2e9', '8:5: error: too many brushes in the level: the limit is 100,000'],
    ['"shape"', '"sides": 9999, "shape"', '4:71: error: "sides" must be no more than the limit of 512'],
  ])('%s as %s', async (from, to, line) => {
    expect(await linesOf(edited([from, to]))).toEqual([expect.stringContaining(`level.json:${line}`)]);
  });

  test('a damaged PNG', async () => {
    const lines = await linesOf(LEVEL, { 'stone.png': '\x89PNG and no more' });
    expect(lines).toEqual([expect.stringMatching(/^level.json:3:29: error: cannot use the texture "stone.png": /)]);
  });

  test('a mistake in an included file', async () => {
    const lines = await linesOf(edited(['"name"', '"include": ["kit.json"], "name"']), {
      'kit.json': '{\n"version": 1,\n"prefab": {} }',
    });
    expect(lines).toEqual(['kit.json:3:1: error: unknown field "prefab"; did you mean "prefabs"?']);
  });
});

test('mistakes of every stage are found in one run', async () => {
  const text = edited(
    ['"glow"', '"glwo"'],
    ['"material": "stone"', '"material": "x"'],
    ['[1, -1, 0]', '[2, 2, 0]'],
    ['"rotate"', '"colour"'],
    ['"#222"', '7'],
    ['[1, 3, 0]', '[1, 3, 9]'],
  );
  expect((await loadOf(text, stone)).problems.map(({ line }) => line)).toEqual([3, 6, 7, 8, 11, 12]);
});

test('air that is all filled in again is an error', async () => {
  const box = [
    [0, 0, 0],
    [4, 4, 4],
  ];
  const brushes = ['air', 'solid'].map((op) => ({ op, box, material: 'm' }));
  expect(await linesOf({ materials: { m: { sky: true } }, brushes })).toEqual([
    expect.stringMatching(/error: the level has no open space/),
  ]);
});

test('prefabs that double at each step are refused before any is made', async () => {
  const twice = (i) => ({ brushes: i === 0 ? [] : [{ prefab: `p${i - 1}` }, { prefab: `p${i - 1}` }] });
  const prefabs = Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`p${i}`, twice(i)]));
  expect(await linesOf({ prefabs, brushes: [{ prefab: 'p29' }] })).toEqual([expect.stringMatching(/too many prefabs/)]);
});

test('with `fill`, a bad brush, a bad basis and a walled-in player are warnings', async () => {
  const text = edited(
    ['"name"', '"fill": true, "name"'],
    ['[5, 4, 1]', '[7, 7, 0]'],
    ['[1, -1, 0]', '[2, 2, 0]'],
    ['[1, 3, 0]', '[1, 3, 9]'],
    [/"ambient".*/, ''],
  );
  const { world, problems } = await loadOf(text, stone);
  expect(problems.map(({ severity, line }) => `${severity} ${line}`)).toEqual(['warning 7', 'warning 9', 'warning 12']);
  expect(world.cells.length).toBeGreaterThan(0);
});

test('a file that is missing, or cannot be read, is a problem and not an exception', async () => {
  const refusing = { read: () => Promise.reject(new Error('it is locked')) };
  expect((await loadLevel('a.json', filesOf({}))).problems[0].message).toMatch(/no such file/);
  expect((await loadLevel('a.json', refusing)).problems.map(formatProblem)).toEqual([
    'a.json:1:1: error: it is locked',
  ]);
});

describe.each([
  ['brushes', LEVEL],
  ['cells', JSON.stringify({ version: 1, ...hallAndPassage() }, null, 1)],
])('damaged %s end in a level or a located error', (_, sound) => {
  const VALUES = [
    '0',
    '-1',
    '1e-9',
    '0.5',
    '7',
    '1e9',
    '1e308',
    '1e999',
    'null',
    'true',
    '""',
    '"post"',
    '"hall"',
    '"constructor"',
    '[]',
    '{}',
    '[[]]',
    '[0, 0, 0]',
    '[null]',
  ];
  const NAMES = [
    'at',
    'box',
    'brushes',
    'cells',
    'detail',
    'faces',
    'fit',
    'id',
    'material',
    'portal',
    'repeat',
    'surfaces',
    'toString',
    'with',
    'S',
  ];
  const spoilers = {
    letters(text, pick) {
      const at = pick([...text].map((_, index) => index));
      return text.slice(0, at) + pick(['', ...'{}[],:"\\/*-.e0\n\0é']) + text.slice(at + pick([0, 1, 1, 9, 1e9]));
    },
    values(text, pick) {
      const { index, 0: found } = pick([
        ...text.matchAll(/(?<=[:[,]\s*)(-?[\d.]+|"\w*"(?!:)|\[[^[\]{}]*\]|\{[^{}]*\})/g),
      ]);
      return text.slice(0, index) + pick(VALUES) + text.slice(index + found.length);
    },
    names(text, pick) {
      const { index, 0: found } = pick([...text.matchAll(/"\w+":/g)]);
      return `${text.slice(0, index)}"${pick(NAMES)}":${text.slice(index + found.length)}`;
    },
  };

  test.each(Object.keys(spoilers))('by their %s', async (kind) => {
    const random = seededRandom(11);
    const pick = (list) => list[Math.floor(random() * list.length)];
    for (let round = 0; round < Number(process.env.MUTATIONS ?? 250); round++) {
      let text = sound;
      for (let times = pick([1, 1, 2, 4]); times > 0 && text.length > 99; times--) text = spoilers[kind](text, pick);
      const { world, problems } = await loadOf(text, stone).catch((error) =>
        expect.unreachable(`${error.stack}\n${text}`),
      );
      expect(world === null, text).toBe(problems.some(({ severity }) => severity === 'error'));
      for (const { line, column, message } of problems) {
        expect(text.split('\n')[line - 1].length + 1, text).toBeGreaterThanOrEqual(column);
        expect(message, text).not.toMatch(/undefined|NaN|\[object|Cannot read/);
      }
    }
  });
});
