// The image files that a JSON level's materials may name.
import { expect, test } from 'vitest';
import { LoadSession } from '../../engine/load/session.ts';
import { flat, PALETTE } from '../import/maps.ts';
import { imageOf, jpegOf, pcxOf, tgaOf, walOf, webpOf } from '../support/images.ts';
import { filesOf, loadOf } from '../support/worlds.ts';

const levelOf = (materials) => ({
  version: 1,
  materials,
  brushes: [
    {
      op: 'air',
      box: [
        [0, 0, 0],
        [4, 4, 4],
      ],
      material: Object.keys(materials)[0],
    },
  ],
  entities: [{ type: 'player', at: [1, 1, 0] }],
});

test('a material takes each format, whatever the ending of an image says', async () => {
  const image = flat(8, 8, 128);
  const files = {
    'a.jpg': jpegOf(image),
    'b.tga': tgaOf(image),
    'c.webp': await webpOf(image),
    'd.png': jpegOf(image),
    'textures/e1/e.WAL': walOf(8, 8, () => 128),
  };
  const materials = Object.fromEntries(Object.keys(files).map((texture, i) => [`m${i}`, { texture }]));
  const { world, problems } = await loadOf(levelOf(materials), { ...files, 'pics/colormap.pcx': pcxOf(PALETTE) });
  expect(problems).toEqual([]);
  expect(world.materials.map(({ frames }) => frames[0].pixels[0] & 255)).toEqual([128, 128, 128, 128, 128]);
});

test('a WAL is decoded again when its palette appears or changes, and not otherwise', async () => {
  const contents = { 'level.json': levelOf({ a: { texture: 'a.wal' } }), 'a.wal': walOf(8, 8, () => 5) };
  const session = new LoadSession(filesOf(contents));
  const { problems, files } = await session.load('level.json');
  expect(problems).toMatchObject([{ severity: 'warning', line: 5, message: expect.stringContaining('colormap.pcx') }]);
  expect(files).toContain('colormap.pcx');
  const imageNow = async () => (await session.load('level.json')).world.materials[0].frames[0];
  for (const red of [10, 20]) {
    contents['colormap.pcx'] = pcxOf(new Uint8Array(768).fill(red));
    session.fileChanged('colormap.pcx');
    const image = await imageNow();
    expect(image.pixels[0] & 255).toBe(red);
    expect(await imageNow()).toBe(image);
  }
});

test('alpha that a material does not show is warned of once, unless its fields say what is meant', async () => {
  const files = {
    'bars.png': imageOf(8, 8, (x) => [9, 9, 9, x < 4 ? 0 : 255]),
    'glass.png': imageOf(8, 8, () => [9, 9, 9, 100]),
  };
  const materials = {
    a: { texture: 'bars.png' },
    b: { texture: 'bars.png' },
    c: { texture: 'bars.png', cutout: false },
    d: { texture: 'glass.png' },
    e: { texture: 'glass.png', opacity: 0.4, glow: 'bars.png' },
  };
  expect((await loadOf(levelOf(materials), files)).problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^"a" and "b": .*"cutout": true/),
    expect.stringMatching(/^"d": .*"opacity"/),
  ]);
});

test('without a listing, a path with capitals finds its file in lower case', async () => {
  const { read } = filesOf({
    'level.json': levelOf({ a: { texture: 'Castle/Stone.PNG' } }),
    'castle/stone.png': flat(8, 8),
  });
  expect((await new LoadSession({ read }).load('level.json')).problems).toEqual([]);
});
