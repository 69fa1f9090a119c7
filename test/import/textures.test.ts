import { expect, test } from 'vitest';
import { encodePng } from '../../engine/cli/write-png.ts';
import { readMap } from '../../engine/import/read-map.ts';
import { packRgba } from '../../engine/world/texture.ts';
import { filesOf } from '../support/worlds.ts';
import { box, convert, flat, lineOf, PALETTE, room, wad } from './maps.ts';

const using = (names, keys = {}) =>
  room({ keys, walls: names.map((name, i) => box([16 * i, 0, 0], [16 * i + 8, 8, 8], name)) });
const imageOf = ({ document }, name, field = 'texture') => document.textures.get(document.json.materials[name][field]);
const colorAt = (index) => packRgba(index, 255 - index, 7);

test('PNG files match in any letter case, by their escaped names, at any depth', async () => {
  const files = {
    'art/deep/BRICK.PNG': flat(8, 8),
    'art/star_water.png': flat(16, 8),
    'art/plus_0lamp_fbr.png': flat(24, 8, 250),
    'art/plus_1lamp.png': flat(24, 8),
    'art/e1/floor.png': flat(32, 8),
    'art/floor.png': flat(40, 8),
  };
  const names = ['Brick', '*WATER', '+0lamp', 'E1/floor', 'floor'];
  const reading = await convert(using(names), files, { textures: ['art'] });
  expect(reading.problems).toEqual([]);
  expect(names.map((name) => imageOf(reading, name.toLowerCase()).width)).toEqual([8, 16, 24, 32, 40]);
  expect(reading.document.json.materials['+0lamp'].frames).toEqual(['textures/plus_1lamp.png']);
  expect(imageOf(reading, '+0lamp', 'glow').pixels[0]).toBe(0xffffffff);
});

test("the map's own WAD is found beside it, with a palette near by", async () => {
  const text = using(['stone', '{bars'], { wad: 'gone.wad;C:\\Quake\\gfx\\Mine.wad' });
  const files = { 'Mine.wad': wad({ STONE: (i) => 2 * i, '{bars': (i) => (i ? 3 : 255) }), 'gfx/palette.lmp': PALETTE };
  const reading = await convert(text, files);
  expect(reading.problems).toEqual([]);
  expect(imageOf(reading, 'stone').pixels[17]).toBe(colorAt(34));
  expect([...imageOf(reading, 'stone', 'glow').pixels.subarray(111, 113)]).toEqual([0xff000000, 0xffffffff]);
  expect([...imageOf(reading, '{bars').pixels.subarray(0, 2)]).toEqual([0, colorAt(3)]);
  expect(reading.document.json.materials['{bars']).toEqual({
    texture: expect.any(String),
    size: [0.5, 0.25],
    cutout: true,
  });
});

test('a WAD3 has its own palettes, and no full-brights', async () => {
  const reading = await convert(using(['a']), { 'x.wad': wad({ a: () => 240 }, PALETTE) }, { textures: ['x.wad'] });
  expect(reading.problems).toEqual([]);
  expect(imageOf(reading, 'a').pixels[127]).toBe(colorAt(240));
  expect(reading.document.json.materials.a.glow).toBeUndefined();
});

test('a WAD2 with no palette says so, and keeps its sizes', async () => {
  const reading = await convert(using(['a']), { 'x.wad': wad({ a: () => 1 }) }, { textures: ['.'] });
  expect(reading.problems).toMatchObject([
    { file: 'x.wad', severity: 'warning', message: expect.stringContaining('--palette') },
  ]);
  expect(imageOf(reading, 'a').width).toBe(16);
});

test('the first place that has a texture wins', async () => {
  const files = { 'one/a.png': flat(8, 8), 'two/a.png': flat(32, 8), 'x.wad': wad({ a: () => 1 }, PALETTE) };
  const reading = await convert(using(['a'], { wad: 'x.wad' }), files, { textures: ['two', 'one'] });
  expect(imageOf(reading, 'a').width).toBe(32);
});

test('where files cannot be listed, they are asked for by name', async () => {
  const { read } = filesOf({ 'maps/textures/star_lava_fbr.png': flat(8, 8) });
  const reading = await readMap('maps/a.map', Buffer.from(using(['*lava'])), { read });
  expect(reading.problems).toMatchObject([{ message: expect.stringContaining('lava or slime damage') }]);
  expect(imageOf(reading, '*lava').width).toBe(8);
});

test('missing textures are one warning, and tools and sky are never missing', async () => {
  const text = using(['clip', 'sky1', 'zinc', 'ash', 'skip']);
  const { problems, document } = await convert(text, {});
  expect(problems).toMatchObject([
    { line: lineOf(text, 'zinc'), message: expect.stringMatching(/^2 textures.*ash, zinc;/) },
  ]);
  expect(document.placeholders.size).toBe(2);
});

test('damaged and absent files are errors that name the file, all in one run', async () => {
  const files = {
    'art/a.png': encodePng(flat(8, 8)).subarray(0, 50),
    'x.wad': wad({ b: () => 1 }).subarray(0, 100),
    'short.lmp': PALETTE.subarray(0, 100),
  };
  const { problems } = await convert(using(['a']), files, { textures: ['art', 'x.wad', 'gone'], palette: 'short.lmp' });
  expect(problems.map(({ file, severity, message }) => `${severity} ${file} ${message}`)).toEqual([
    expect.stringMatching(/^error short.lmp .*768/),
    expect.stringMatching(/^error art\/a.png .*cut off/),
    expect.stringMatching(/^error x.wad .*damaged/),
    expect.stringMatching(/^error gone .*no such folder/),
  ]);
});

test("every image has a path of its own inside the folder, whatever the texture's name", async () => {
  const names = ['../../up', '/etc/x', 'c:\\x', 'a?b', 'a|b', 'nul', '..', '__proto__', 'é'.repeat(300)];
  const { document } = await convert(using(names), {});
  const paths = names.map((name) => Object.getOwnPropertyDescriptor(document.json.materials, name).value.texture);
  for (const path of paths) expect(path).toMatch(/^textures\/[\w-]{1,90}\.png$/);
  expect(new Set(paths).size).toBe(names.length);
  expect(paths).not.toContain('textures/nul.png');
});
