// Tests materials, their images, and included files.
import { expect, test } from 'vitest';
import { formatProblem } from '../../engine/io/problems.ts';
import { createAssetCache } from '../../engine/level/assets.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { air } from '../support/brushes.ts';
import { filesOf, loadOf, worldOf } from '../support/worlds.ts';

const brushes = [air([0, 0, 0], [4, 4, 4], { material: 'm' })];
const image = (...pixels) => ({ width: pixels.length, height: 1, pixels: Uint32Array.from(pixels) });
const shades = image(0x00101010, 0xc0404040, 0xff0000ff, 0xffffffff);
const opaque = image(...Array(4).fill(0xff808080));

test.each([
  [{}, [255, 255, 255, 255]],
  [{ cutout: true }, [0, 255, 255, 255]],
  [{ glow: true }, [1, 1, 1, 1]],
  [{ glow: 0.5, cutout: true }, [0, 255, 1, 1]],
  [{ glow: 1 }, [255, 255, 255, 255]],
  [{ glow: 'mask.png' }, [1, 1, 255, 255]],
])('%j gives texels the alphas %j', async (fields, alphas) => {
  const materials = { m: { texture: 'a.png', ...fields }, plain: { texture: 'a.png' } };
  const world = await worldOf({ materials, brushes }, { 'a.png': shades, 'mask.png': image(0xffffffff, 0xff000000) });
  const [own, plain] = world.materials.map(({ frames }) => [...frames[0].pixels]);
  expect(own.map((pixel) => pixel >>> 24)).toEqual(alphas);
  expect(plain).toEqual([0xff101010, 0xff404040, 0xff0000ff, 0xffffffff]);
});

test("a repeat is 2 m wide in the image's shape, and frames follow the first", async () => {
  const m = { texture: 'a.png', frames: ['b.png'] };
  const world = await worldOf({ materials: { m }, brushes }, { 'a.png': shades, 'b.png': image(0xff000007, 0, 0, 0) });
  expect(world.materials[0].size).toEqual([2, 0.5]);
  expect(world.materials[0].frames.map(({ pixels }) => pixels[0] & 255)).toEqual([16, 7]);
});

test.each([String.raw`Art\\Tile.PNG`, String.raw`art\tile.png`, './x/../ART/tile.png'])(
  '%s finds art/tile.png',
  async (path) => {
    const text = JSON.stringify({ version: 1, materials: { m: { texture: '?' } }, brushes }).replace('?', path);
    const { world, problems } = await loadOf(text, { 'art/tile.png': opaque });
    expect([problems, world.materials[0].frames[0].width]).toEqual([[], 4]);
  },
);

test('missing textures are one warning, a missing model is another, and the level opens', async () => {
  const materials = { m: { texture: 'a.png' }, n: { texture: 'b.png' }, o: { texture: 'a.png' } };
  const entities = [{ type: 'thing', model: 'urn.glb', repeat: { count: 3 } }];
  const { world, problems, files } = await loadOf({ materials, brushes, entities });
  expect(problems.map(formatProblem)).toEqual([
    expect.stringMatching(/warning: 2 textures are missing.*"a.png" and "b.png"/),
    expect.stringMatching(/warning: the model "urn.glb" is missing/),
  ]);
  expect(new Set(world.materials[0].frames[0].pixels).size).toBeGreaterThan(20);
  expect(files).toEqual(['level.json', 'a.png', 'b.png', 'urn.glb']);
});

test('the including file wins, and paths are relative to the file that has them', async () => {
  const { world, problems } = await loadOf(
    { include: ['kit/one.json', 'kit/base.json'], materials: { m: { texture: 'a.png' } }, brushes },
    {
      'kit/one.json': { version: 1, include: ['base.json'], materials: { o: { texture: '../a.png' } } },
      'kit/base.json': { version: 1, materials: { m: { texture: 'a.png' }, n: { texture: 'a.png' } } },
      'a.png': opaque,
      'kit/a.png': image(0xff000001),
    },
  );
  expect(problems).toEqual([]);
  expect(world.materials.map(({ name, frames }) => `${name} ${frames[0].width}`)).toEqual(['m 4', 'n 1', 'o 4']);
});

test('a cache spares the reading of an image until its path is deleted', async () => {
  const contents = { 'level.json': { version: 1, materials: { m: { texture: 'a.png' } }, brushes }, 'a.png': shades };
  const cache = createAssetCache();
  const load = async () => {
    const { world, files } = await loadLevel('level.json', filesOf(contents), { cache });
    expect(files).toContain('a.png');
    return world.materials[0].frames[0].width;
  };
  expect(await load()).toBe(4);
  contents['a.png'] = image(1);
  expect(await load()).toBe(4);
  cache.textures.delete('a.png');
  expect(await load()).toBe(1);
});
