import { describe, expect, test } from 'vitest';
import { parseMap } from '../../engine/import/parse-map.ts';
import { box, convert, entity, room } from './maps.ts';

function parse(text) {
  const problems = [];
  const entities = parseMap(text, (severity, { line, column }, message) => {
    problems.push(`${line}:${column}: ${severity}: ${message}`);
  });
  return { entities, problems };
}
const faceOf = (line) => parse(`{\n{\n${line}\n}\n}`).entities[0].brushes[0].faces[0];
const POINTS = '( 0 0 0 ) ( 0 1 0 ) ( 0 0 1 )';

describe('faces', () => {
  test.each(['-0', '.5', '-.25', '3.', '+2', '1e-05', '-6.1E+3', '0.1', '123456.789012345', '87.42562584220407123'])(
    'the number %s is read exactly',
    (written) => expect(faceOf(`(${written} 0 0)(0 1 0)(0 0 1) a 0 0 0 1 1`).points[0][0]).toBe(Number(written)),
  );

  test.each(['{Fence', '*WATER', '+0button', '!cur_90', 'e1u1/Floor', 'a[1]'])('the texture %s', (name) => {
    expect(faceOf(`${POINTS} ${name} 0 0 0 1 1`).texture).toBe(name.toLowerCase());
  });

  test('Valve 220 with Quake 2 flags and a quoted name', () => {
    expect(faceOf(`${POINTS} "old wall" [0 1 0 8] [ 0 0 -1 -4 ] 15 -2 0.5 32 8 100 // note`)).toMatchObject({
      texture: 'old wall',
      axes: [
        [0, 1, 0],
        [0, 0, -1],
      ],
      shift: [8, -4],
      scale: [-2, 0.5],
      contents: 32,
      flags: 8,
      line: 3,
    });
  });

  test("QuArK's points give the mapping", () => {
    const { axes, shift } = faceOf('( 0 64 0 ) ( 0 64 128 ) ( 0 320 0 ) a 0 0 0 1 1 //TX1');
    expect([...axes.flat(), ...shift].map((value) => value + 0)).toEqual([0, 0.5, 0, 0, 0, -1, -32, 0]);
  });
});

test.each([
  ['"wad" "C:\\quake\\"\n"b" "c"', { wad: 'C:\\quake\\', b: 'c' }],
  ['"say" "a \\"b\\" c"', { say: 'a "b" c' }],
  ['"say" "a "b" c" // why', { say: 'a "b" c' }],
  ['"a" "" "b" "x // y; z"', { a: '', b: 'x // y; z' }],
  ['; note\n"a" "1"\n"a" "2"', { a: '2' }],
  ['"a" "one\ntwo"', { a: 'one\ntwo' }],
])('keys: %s', (written, keys) => {
  expect(Object.fromEntries(parse(`{\n${written}\n}`).entities[0].keys)).toEqual(keys);
});

describe('syntax errors', () => {
  test('all are located in one run', () => {
    const { entities, problems } = parse(`{\n"a"\n"b" "c\n"d" "e"\n{\n( 0 x 0 )\n${POINTS} a [ 1 0 0 ] 1\n}\n}\n`);
    expect(entities).toBeNull();
    expect(problems).toEqual([
      expect.stringMatching(/^2:4: error: expected a value in quotes for "a"/),
      expect.stringMatching(/^3:5: error: .*no closing quote/),
      expect.stringMatching(/^6:5: error: expected a number in a point, but found "x"/),
      expect.stringMatching(/^7:41: error: expected a number in a texture axis/),
    ]);
  });

  test('a face that ends early does not hide the next error', () => {
    const { problems } = parse(`{\n{\n${POINTS} a 0 0\n( x\n${POINTS} a 0 0 0 1\n}\n}\n`);
    expect(problems.map((problem) => problem.split(':')[0])).toEqual(['3', '4', '5']);
  });

  test('a file cut off anywhere says so', () => {
    const text = entity({ classname: 'worldspawn' }, box([-8, 0, 0], [8, 8, 8]));
    for (let end = 1; end < text.length - 1; end++) {
      expect(parse(text.slice(0, end)).problems).toEqual([expect.stringContaining('cut off')]);
    }
  });

  test('a missing brace names the entity that lacks it', () => {
    expect(parse('{\n"a" "b"\n{\n"c" "d"\n}').problems).toEqual([expect.stringMatching(/^3:1: .*line 1; add the "}"/)]);
  });

  test('200,000 opening braces are nested too deeply', () => {
    expect(parse('{'.repeat(200_000)).problems).toEqual([expect.stringMatching(/^1:3: .*nested too deeply/)]);
  });

  test('too many brushes are refused by the name of the limit', () => {
    expect(parse(`{${'{}'.repeat(100_001)}}`).problems).toEqual([expect.stringContaining('limit is 100,000')]);
  });

  test('an unknown kind of primitive is left out with a warning', () => {
    const { entities, problems } = parse(`{\n{\nterrainDef\n{\na\n( 3 3 0 0 0 )\n}\n}\n${box([0, 0, 0], [8, 8, 8])}}`);
    expect(problems).toEqual([
      expect.stringMatching(/^2:1: warning: Gloam does not read a terrainDef, so it is left out/),
    ]);
    expect(entities[0].brushes).toHaveLength(1);
  });
});

test.each([
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(text, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['one line', (text) => Buffer.from(text.replaceAll('\n', ' '))],
])('a map saved with %s is the same level', async (_, save) => {
  const text = room({ keys: { message: 'Château' } });
  const { document } = await convert(save(text));
  expect(document.json.name).toBe('Château');
  expect(document.json).toEqual((await convert(text)).document.json);
});
