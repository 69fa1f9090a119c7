// Tests `gloam import` with real files on disk.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { disk } from '../../engine/cli/disk.ts';
import { run } from '../../engine/cli/import.ts';
import { encodePng } from '../../engine/cli/write-png.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import { box, entity, flat, PALETTE, room, wad } from './maps.ts';
import { asBrushDef, BULGE, patch } from './quake3.ts';

let folder = '';
const at = (path) => join(folder, path);
const listing = () => readdirSync(folder, { recursive: true }).sort();
const importing = (text, output = 'out/level.json', ...more) => {
  writeFileSync(at('a.MAP'), text);
  return run([at('a.MAP'), '-o', at(output), ...more]);
};

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'gloam-import-'));
  vi.spyOn(console, 'log').mockReturnValue();
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

test('an import opens as the same world as its map', async () => {
  writeFileSync(at('a.wad'), wad({ wall: (i) => 2 * i, '+0eye': () => 3, '+1eye': () => 4, '{bars': (i) => 255 - i }));
  writeFileSync(at('palette.lmp'), PALETTE);
  const brushes = [box([0, 0, 0], [9, 9, 9], '+0eye', '3 5 17 0.3 -1'), box([32, 0, 0], [33, 64, 64], '{bars')];
  brushes.push(patch(BULGE), box([-64, 64, 0], [-32, 96, 9], 'wall', '0 0 0 1 1 0 65 300'));
  writeFileSync(at('part.map'), entity({ classname: 'worldspawn' }, asBrushDef(box([0, 0, 0], [9, 9, 9]))));
  const part = { _external_map: 'part', _external_map_angle: 33, _external_map_classname: 'func_wall' };
  const entities = [
    entity({ classname: 'misc_external_map', ...part, rendermode: 1, _minlight: 30, _shadow: 1 }),
    entity(
      { classname: 'func_group', _shadow: -1 },
      box([64, 64, 0], [70, 70, 9]),
      box([80, 64, 0], [90, 70, 9], 'caulk'),
    ),
    entity({ classname: 'light', origin: '0 0 99', mine: 'x' }),
    entity({ classname: 'func_door' }, box([-9, 0, 0], [-1, 64, 64])),
  ];
  expect(await importing(room({ keys: { wad: 'a.wad' }, brushes, entities }))).toBe(0);
  const [direct, imported] = await Promise.all(['a.MAP', 'out/level.json'].map((path) => loadLevel(at(path), disk)));
  const plain = ({ world }) => JSON.stringify(world, (key, value) => (key === 'file' ? undefined : value));
  expect(imported.problems).toEqual([]);
  expect(plain(imported)).toBe(plain(direct));
});

test("a texture's name cannot lead out of the folder", async () => {
  writeFileSync(at('a.wad'), wad({ '../../up': () => 1 }, PALETTE));
  await importing(room({ keys: { wad: 'a.wad' } }).replaceAll('wall', '../../up'));
  expect(listing().filter((path) => path.endsWith('.png'))).toEqual([join('out', 'level-textures', '______up.png')]);
});

test('a map with an error writes nothing', async () => {
  await expect(importing(room().slice(0, 300))).rejects.toMatchObject({ status: 1 });
  expect(listing()).toEqual(['a.MAP']);
});

test('neither the map nor a texture is written over', async () => {
  const image = encodePng(flat(8, 8));
  mkdirSync(at('level-textures'));
  writeFileSync(at('level-textures/wall.png'), image);
  await expect(importing(room(), 'a.MAP')).rejects.toThrow('is an input');
  await expect(importing(room(), 'level.json', '--textures', at('level-textures'))).rejects.toThrow('is an input');
  expect(listing()).toEqual(['a.MAP', 'level-textures', join('level-textures', 'wall.png')]);
  expect(readFileSync(at('a.MAP'), 'utf8')).toBe(room());
});

test('a placeholder is written once, and never over what took its place', async () => {
  await importing(room());
  expect((await loadLevel(at('out/level.json'), disk)).problems).toEqual([]);
  writeFileSync(at('out/level-textures/wall.png'), 'mine');
  await importing(room());
  expect(readFileSync(at('out/level-textures/wall.png'), 'utf8')).toBe('mine');
});
