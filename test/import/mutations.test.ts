// Fuzz tests: opening a randomly changed .map or WAD file must produce either a level or an error with a location.
import { expect, test } from 'vitest';
import { levelSchema } from '../../engine/level/schema.ts';
import { seededRandom } from '../../engine/math/scalar.ts';
import { box, convert, entity, open, PALETTE, room, wad } from './maps.ts';
import { asBrushDef, BULGE, brushDef3, patch } from './quake3.ts';

const ROUNDS = Number(process.env.MUTATIONS ?? 150);
const WORDS = [
  '{',
  '}',
  '(',
  ')',
  '[',
  ']',
  '"',
  '\\',
  '//',
  '\n',
  '\0',
  'nan',
  '1e308',
  '-1e30',
  '1e-300',
  '0',
  '-0',
  '99999',
  '0.0001',
  '""',
];
const MAP = room({
  keys: { wad: 'a.wad', _sunlight: 100, _sun_mangle: '10 -60 0', _wateralpha: 0.5, _range: 1 },
  brushes: [box([0, 0, 0], [64, 64, 32], '*water', '[ 1 0.5 0 0 ] [ 0.5 -1 1 0 ] 0 1 1 0 0 0')],
  entities: [
    entity({
      classname: 'light',
      origin: '0 0 64',
      light: 200,
      wait: 2,
      delay: 2,
      _color: '1 0.5 0',
      mangle: '0 -90 0',
      angle: 50,
    }),
    entity({ classname: 'func_door', angle: 90, lip: 4, speed: 50, wait: 2 }, box([-32, 0, 0], [-24, 48, 96])),
    entity({ classname: 'func_plat', height: 32 }, box([64, -96, 32], [96, -64, 40])),
  ],
});

const QUAKE_3_PARTS = {
  patchDef2: patch(BULGE),
  patchDef3: patch(BULGE, 'wall', [3, 2]),
  brushDef: asBrushDef(box([0, 0, 0], [64, 64, 32])),
  brushDef3: brushDef3([0, 0, 0], [64, 64, 32], 'wall'),
};
const EXTERNAL_MAP = entity({
  classname: 'misc_external_map',
  origin: '8 16 32',
  _external_map: 'part.map',
  _external_map_classname: 'func_wall',
  _external_map_angles: '10 20 30',
  _external_map_scale: '1 0.5 -1',
  alpha: 0.5,
  _minlight: 40,
});
const EMITTER = box([0, 0, 0], [64, 64, 32], 'wall', '0 0 0 1 1 0 1 500');

function mutate(text, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const at = Math.floor(random() * text.length);
  const kind = random();
  if (kind < 0.15) return text.slice(0, at) + text.slice(at + Math.ceil(random() * 80));
  if (kind < 0.3) return text.slice(0, at) + pick(WORDS) + text.slice(at);
  // Changing only a number keeps the syntax valid, so the change reaches the code that handles geometry and keys.
  const inKeys = kind < 0.6 ? [...text.matchAll(/(?<=")-?[\d.]+/g)] : [];
  const number = pick(inKeys.length > 0 ? inKeys : [...text.matchAll(/-?[\d.]+/g)]);
  const value = random() < 0.5 ? pick(WORDS.slice(11, 19)) : String(Math.round((random() - 0.5) * 4000) / 10);
  return text.slice(0, number.index) + value + text.slice(number.index + number[0].length);
}

function expectLevelOrError({ world, problems }, lines) {
  expect(world === null).toBe(problems.some(({ severity }) => severity === 'error'));
  for (const { line, column, message } of problems) {
    expect(line >= 1 && line <= lines && column >= 1).toBe(true);
    expect(message).not.toMatch(/undefined|NaN|Cannot read|Invalid|out of bounds|outside the bounds/);
  }
}

test('mutated maps', { timeout: ROUNDS * 200 }, async () => {
  let opened = 0;
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seededRandom(seed);
    let text = MAP;
    for (let count = 0; count <= seed % 3; count++) text = mutate(text, random);
    // The loader would turn an exception into a message, so also call the converter directly.
    const { document } = await convert(text);
    if (document)
      expect(levelSchema.safeParse(JSON.parse(JSON.stringify(document.json))).error, `seed ${seed}`).toBeUndefined();
    const loaded = await open(text);
    expectLevelOrError(loaded, text.split('\n').length);
    if (loaded.world) opened++;
  }
  expect(opened).toBeGreaterThan(ROUNDS / 4);
  expect(opened).toBeLessThan(ROUNDS);
});

/** Opens a third as many mutations of `part`. `filesOf` returns the map that holds it, and the files beside that map. */
async function openMutations(part, filesOf) {
  const rounds = ROUNDS / 3;
  let opened = 0;
  for (let seed = 0; seed < rounds; seed++) {
    const random = seededRandom(seed);
    const [text, others] = filesOf(seed % 2 ? mutate(mutate(part, random), random) : mutate(part, random));
    const { document } = await convert(text, others);
    if (document)
      expect(levelSchema.safeParse(JSON.parse(JSON.stringify(document.json))).error, `seed ${seed}`).toBeUndefined();
    const loaded = await open(text, others);
    expectLevelOrError(loaded, text.split('\n').length);
    if (loaded.world) opened++;
  }
  expect(opened).toBeGreaterThan(rounds / 5);
  expect(opened).toBeLessThan(rounds);
}

test.each(Object.keys(QUAKE_3_PARTS))('mutated %s blocks', { timeout: ROUNDS * 200 }, (kind) =>
  openMutations(QUAKE_3_PARTS[kind], (part) => [room({ keys: { _minlight: 1 }, brushes: [part] })]),
);

test('mutated external maps, and the entities that include them', { timeout: ROUNDS * 400 }, async () => {
  const part = entity({ classname: 'worldspawn', unused: 1 }, EMITTER, patch(BULGE, 'wall', [2, 1]));
  await openMutations(part, (mutated) => [room({ entities: [EXTERNAL_MAP] }), { 'part.map': mutated }]);
  await openMutations(EXTERNAL_MAP, (mutated) => [room({ entities: [mutated], start: '' }), { 'part.map': part }]);
});

test.each([
  ['WAD2', null],
  ['WAD3', PALETTE],
])('mutated %s files', { timeout: ROUNDS * 200 }, async (_, palette) => {
  const whole = wad({ wall: (i) => 2 * i }, palette);
  let refused = 0;
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seededRandom(seed);
    const bytes = whole.slice(0, seed % 10 ? undefined : Math.floor(random() * whole.length));
    // Damage the start and the end of the file, where the headers are.
    for (let count = 0; count <= seed % 3; count++)
      bytes[(Math.floor(random() * 84) + bytes.length - 32) % bytes.length] = 256 * random();
    const loaded = await open(room(), { 'a.wad': bytes, 'palette.lmp': PALETTE }, { textures: ['a.wad'] });
    expectLevelOrError(loaded, 60);
    for (const { severity, file } of loaded.problems) if (severity === 'error') expect(file).toBe('a.wad');
    if (!loaded.world) refused++;
  }
  expect(refused).toBeGreaterThan(ROUNDS / 10);
});
