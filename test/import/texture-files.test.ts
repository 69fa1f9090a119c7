// Which file a map's texture comes from, and what its alpha and its WAL header mean.
import { symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadGameContent } from '../../engine/cli/vite/content.ts';
import { listFolder } from '../../engine/cli/vite/list-folder.ts';
import { findTextures } from '../../engine/import/find-textures.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { channelsOf, imageOf, jpegOf, pcxOf, tgaHeader, tgaOf, walOf, webpOf } from '../support/images.ts';
import { filesOf } from '../support/worlds.ts';
import { box, convert, flat, open, PALETTE, room, WALLS, wad } from './maps.ts';
import { loadEverywhere, MAP, writeProject } from './sources.ts';

const wallsOf = (name: string) => WALLS.map((wall) => wall.replaceAll(' wall ', ` ${name} `));
const using = (names: string[], keys = {}) =>
  room({
    keys,
    walls: wallsOf(names[0]),
    brushes: names.map((name, i) => box([8 * i, 0, 0], [8 * i + 4, 4, 4], name)),
  });
const materialOf = ({ world }, name: string) => world.materials.find((each) => each.name === name.toLowerCase());
const messagesOf = ({ problems }) => problems.map(({ message }) => message);

test('names with folders, capitals and any ending resolve alike from every source', async () => {
  const textures = [
    ['castle/stone', 'levels/textures/castle/stone.png', flat],
    ['stone', 'levels/textures/stone.png', flat],
    ['cave/stone', 'assets/textures/cave/stone.tga', (...size) => tgaOf(flat(...size))],
    ['Castle/Roof', 'levels/textures/Castle/Roof.jpg', (...size) => jpegOf(flat(...size))],
    ['CAVE\\MOSS', 'assets/textures/cave/moss.webp', (...size) => webpOf(flat(...size))],
    ['town/gate', 'assets/textures/Town/Gate.PNG', flat],
    ['Town/Well.PNG', 'assets/textures/Town/Well.PNG', flat],
    ['textures/town/sign', 'assets/textures/town/sign.jpeg', (...size) => jpegOf(flat(...size))],
    ['e1u1/floor', 'assets/textures/e1u1/floor.wal', walOf],
    ['*water', 'levels/textures/#water.png', flat],
    ['town/arch', 'levels/Textures/town/arch.png', flat],
    ['beside/map', 'levels/beside/map.png', flat],
  ];
  const contents = {
    [MAP]: using(
      textures.map(([name]) => name),
      { wad: 'C:\\quake\\gone.wad' },
    ),
    'assets/pics/colormap.pcx': pcxOf(PALETTE),
    // Each of these comes later in the order of preference than a file above.
    'levels/textures/stone.tga': tgaOf(flat(1, 1)),
    'assets/textures/castle/stone.png': flat(1, 1),
    'levels/textures/gate.png': flat(1, 1),
  };
  for (const [i, [, path, make]] of textures.entries()) contents[path] = await make(8 + i, 8);
  for (const [source, loaded] of Object.entries(await loadEverywhere(contents))) {
    expect(messagesOf(loaded), source).toEqual([]);
    const widths = textures.map(([name]) => materialOf(loaded, name).frames[0].width);
    expect(widths, source).toEqual(textures.map((_, i) => 8 + i));
  }
});

test("a name never takes another folder's image, and takes one with no folder only with a warning", async () => {
  const contents = {
    [MAP]: using(['castle/stone', 'castle/wood']),
    'levels/textures/cave/stone.png': flat(8, 8),
    'levels/textures/wood.png': flat(16, 8),
  };
  for (const [source, loaded] of Object.entries(await loadEverywhere(contents))) {
    expect(messagesOf(loaded), source).toEqual([
      expect.stringMatching(/^"castle\/wood": no file is in the folder/),
      expect.stringMatching(/^1 texture is missing.*castle\/stone;/),
    ]);
    expect(materialOf(loaded, 'castle/wood').frames[0].width, source).toBe(16);
  }
});

test('an ambiguous name, and an image in a format that is not read, are warned of', async () => {
  const files = { 'textures/a/stone.png': flat(8, 8), 'textures/b/stone.png': flat(8, 8), 'textures/wood.BMP': 'BM' };
  expect(messagesOf(await convert(using(['stone', 'wood']), files))).toEqual([
    expect.stringMatching(/^"stone": images in several folders/),
    expect.stringMatching(/^"wood.BMP": .*convert it to PNG/),
    expect.stringMatching(/^1 texture is missing/),
  ]);
});

test('a 24-bit TGA gives its colour to the walls', async () => {
  const tga = Uint8Array.from([...tgaHeader(2, 8, 8, 24), ...Array(64).fill([40, 120, 180]).flat()]);
  const loaded = await open(using(['plaster']), { 'textures/plaster.tga': tga });
  expect(channelsOf(materialOf(loaded, 'plaster').frames[0].pixels[9])).toEqual([180, 120, 40, 255]);
});

test('without a listing, a PNG costs one request and a missing texture a bounded number', async () => {
  const names = Array.from({ length: 50 }, (_, i) => `t${i}`);
  const requestsFor = async (contents) => {
    const { read } = filesOf({ ...contents, [MAP]: using(names) });
    return (await loadLevel(MAP, { read })).files.length - 1;
  };
  expect(await requestsFor(Object.fromEntries(names.map((it) => [`levels/textures/${it}.png`, flat(1, 1)])))).toBe(50);
  expect(await requestsFor({})).toBeLessThan(20 * 50);
});

test('a build takes the copy of a WAD in the project, and reports one that is only outside', async () => {
  const file = wad({ a: () => 1 }, PALETTE);
  const root = await writeProject({ 'x.wad': file, [`game/${MAP}`]: using(['a'], { wad: '../../x.wad' }) });
  expect(messagesOf(await loadGameContent(`${root}/game`, {}))[0]).toContain("outside the game's folder");
  writeFileSync(`${root}/game/levels/x.wad`, file);
  expect((await loadGameContent(`${root}/game`, {})).problems).toEqual([]);
});

test('a listing follows links to folders but not cycles, and shows a page nothing hidden or outside', async () => {
  const root = await writeProject({ 'art/a.png': '', 'game/.env': '', 'game/.git/x': '', 'game/textures/b.png': '' });
  symlinkSync(`${root}/art`, `${root}/game/textures/art`, 'junction');
  symlinkSync(`${root}/game`, `${root}/art/loop`, 'junction');
  const list = (folder) => listFolder([`${root}/game`], folder);
  expect(await list('.')).toEqual(['textures/b.png', 'textures/art/a.png']);
  for (const folder of ['..', '../art', root, '.git', 'textures/../..', 'gone']) expect(await list(folder)).toBeNull();
});

describe('alpha', () => {
  const withAlpha = (alphaAt) => imageOf(64, 64, (x, y) => [200, 0, 0, alphaAt(x, y)]);
  const BARS = withAlpha((x) => (x % 8 < 4 ? 0 : 255));

  test.each([
    ['holes', BARS, true, null],
    ['soft-edged holes', withAlpha((x) => Math.min(255, Math.max(0, (x - 30) * 50))), true, null],
    ['alpha that is nearly opaque', withAlpha((x) => 250 + (x % 6)), false, null],
    ['alpha that is 0 everywhere', withAlpha(() => 0), false, 'alpha channel is ignored'],
    ['one stray texel', withAlpha((x, y) => (x + y ? 255 : 0)), false, 'alpha channel is ignored'],
    ['noise', withAlpha((x, y) => (x * 97 + y * 57) % 256), false, 'partial transparency'],
    ['glass', withAlpha(() => 100), false, 'partial transparency'],
  ])('an image with %s', async (_, image, isCutout, warning) => {
    const loaded = await open(room({ brushes: [box([0, 0, 0], [8, 64, 64], 'pane')] }), {
      'textures/wall.png': flat(8, 8),
      'textures/pane.png': image,
    });
    expect(messagesOf(loaded)).toEqual(warning ? [expect.stringContaining(warning)] : []);
    const { cutout, frames } = materialOf(loaded, 'pane');
    expect([cutout, frames[0].pixels[0] >>> 24]).toEqual([isCutout, isCutout ? 0 : 255]);
  });

  test('walls with holes still seal the map', async () => {
    const loaded = await open(using(['bars']), { 'textures/bars.tga': tgaOf(BARS) });
    expect([messagesOf(loaded), loaded.world.leak, materialOf(loaded, 'bars').cutout]).toEqual([[], null, true]);
  });

  test("a { image with no alpha has its holes in Half-Life's blue", async () => {
    const image = imageOf(2, 1, (x) => (x ? [0, 0, 255] : [9, 9, 9]));
    const loaded = await open(using(['{bars']), { 'textures/{bars.png': image });
    expect([...materialOf(loaded, '{bars').frames[0].pixels].map((pixel) => pixel >>> 24)).toEqual([255, 0]);
  });
});

describe('WAL', () => {
  const FILES = {
    'textures/e1/a.wal': walOf(16, 8, () => 10, { next: 'e1/b', flags: 1, contents: 2, value: 300 }),
    'textures/e1/b.wal': walOf(16, 8, () => 20, { next: 'e1/c' }),
    'textures/e1/c.wal': walOf(16, 8, () => 30, { next: 'e1/a' }),
  };
  const redsOf = (loaded) => materialOf(loaded, 'e1/a').frames.map(({ pixels }) => pixels[0] & 255);

  test.each([
    ['pics/colormap.pcx', {}],
    ['palette.lmp', {}],
    ['other/named.pcx', { palette: 'other/named.pcx' }],
  ])('takes its palette from %s, and follows its chain of frames', async (path, options) => {
    const palette = path.endsWith('pcx') ? pcxOf(PALETTE) : PALETTE;
    const loaded = await open(using(['e1/a']), { ...FILES, [path]: palette }, options);
    expect([messagesOf(loaded), redsOf(loaded)]).toEqual([[], [10, 20, 30]]);
  });

  test("prefers Quake 2's palette to Quake's", async () => {
    const palettes = { 'textures/palette.lmp': new Uint8Array(768), 'pics/colormap.pcx': pcxOf(PALETTE) };
    expect(redsOf(await open(using(['e1/a']), { ...FILES, ...palettes }))).toEqual([10, 20, 30]);
  });

  test('with no palette, one warning says what to do, and names a damaged one', async () => {
    const loaded = await open(using(['e1/a', 'e1/b']), { ...FILES, 'pics/colormap.pcx': 'x' });
    expect(messagesOf(loaded)).toEqual([
      expect.stringMatching(/^"e1\/a".*pak0.pak.*\(pics\/colormap.pcx cannot be used/),
    ]);
  });

  test('an image that replaces it keeps its flags and its alignment', async () => {
    const files = { ...FILES, 'textures/e1/a.png': flat(64, 32), 'palette.lmp': PALETTE };
    const search = { map: 'a.map', names: ['e1/a'], optionalNames: [], searchPaths: [], wads: [] };
    for (const source of [filesOf(files), { read: filesOf(files).read }]) {
      const found = (await findTextures(search, source, [])).get('e1/a');
      expect(found).toMatchObject({ texture: { width: 64 }, wal: { width: 16, flags: 1, contents: 2, value: 300 } });
    }
    const basesOf = async (contents) =>
      (await open(using(['e1/a']), contents)).world.surfaces.map(({ basis }) => basis);
    expect(await basesOf(files)).toEqual(await basesOf(FILES));
  });
});

test('each damaged image is an error in its own file', async () => {
  const image = flat(16, 16);
  const whole = {
    'a.jpg': jpegOf(image),
    'b.tga': tgaOf(image),
    'c.wal': walOf(16, 16),
    'd.webp': await webpOf(image),
  };
  const files = Object.entries(whole).map(([name, bytes]) => [
    `textures/${name}`,
    bytes.subarray(0, bytes.length >> 1),
  ]);
  const { problems } = await open(using(['a', 'b', 'c', 'd']), Object.fromEntries(files));
  expect(problems.toSorted((a, b) => a.file.localeCompare(b.file))).toMatchObject(
    files.map(([file]) => ({ file, severity: 'error', message: expect.stringContaining('cut off') })),
  );
});
