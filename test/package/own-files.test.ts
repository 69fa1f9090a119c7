// Tests a game of one's own with a .map, textures and models in every format, and TrenchBroom's files.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { encodePng } from '../../engine/cli/write-png.ts';
import { openPage } from '../browser/fixture.ts';
import { drop, levelShown, pictureOf } from '../browser/harness.ts';
import { box, entity, flat, PALETTE, room, WALLS } from '../import/maps.ts';
import { compressedSquare, pngOf, QUARTERS, squareModel } from '../support/gltf.ts';
import { channelsOf, jpegOf, pcxOf, tgaOf, walOf, webpOf } from '../support/images.ts';
import { attempt, host, installPackage, run, startDevServer } from './hosting.ts';

const folder = mkdtempSync(join(tmpdir(), 'gloam-package-'));
const game = join(folder, 'night-raid');
const GLOAM = 'npx --no -- gloam';
const MAP = 'levels/keep.map';
/** Each texture's name in the map, its file under assets/textures/, and its encoder. Its width is 8 plus its index. */
const TEXTURES = [
  ['castle/stone', 'Castle/Stone.WEBP', (width) => webpOf(flat(width, 8, 20, 180, 90))],
  ['plaster', 'deep/down/PLASTER.tga', (width) => tgaOf(flat(width, 8))],
  ['e1/floor', 'e1/floor.wal', (width) => walOf(width, 8)],
  ['+0lamp', '+0lamp.jpg', (width) => jpegOf(flat(width, 8))],
  ['*water', '#water.png', (width) => encodePng(flat(width, 8))],
  ['{a&b,c', '{a&b,c.png', (width) => encodePng(flat(width, 8))],
] as const;
const WIDTHS = TEXTURES.map((_, index) => 8 + index);

function write(path: string, content: string | Uint8Array) {
  mkdirSync(dirname(join(game, path)), { recursive: true });
  writeFileSync(join(game, path), content);
}

const widthsIn = (page: Page) =>
  page.evaluate(
    (names) => names.map((name) => gloam.level.world.materials.find((each) => each.name === name).frames[0].width),
    TEXTURES.map(([name]) => name),
  );

async function expectKeepShown(page: Page) {
  await levelShown(page, 'keep.map');
  expect([await widthsIn(page), await page.getByRole('alert').allTextContents()]).toEqual([WIDTHS, []]);
  expect(await middleOf(page)).toEqual([20, 180, 90, 255]);
}

/** Writes three models, and for each a level of its name in which it fills the middle of the view. */
async function writeModels() {
  const sign = squareModel();
  sign.json.images[0].uri = 'Textures/color%20map.png';
  sign.json.buffers[0].uri = 'sign.bin';
  write('assets/models/sign.gltf', JSON.stringify(sign.finish()));
  write('assets/models/sign.bin', sign.bytes());
  write('assets/models/textures/Color Map.png', QUARTERS);
  for (const kind of ['meshopt', 'draco']) write(`assets/models/${kind}.glb`, await compressedSquare(kind));
  for (const file of ['sign.gltf', 'meshopt.glb', 'draco.glb']) {
    const prop = { type: 'prop', model: `../assets/models/${file}`, at: [3, 3, 0.5], yaw: 180 };
    const brushes = [
      {
        op: 'air',
        box: [
          [0, 0, 0],
          [6, 6, 4],
        ],
        material: 'sky',
      },
    ];
    const level = {
      version: 1,
      materials: { sky: { sky: true } },
      brushes,
      entities: [{ type: 'player', at: [1, 3, 0] }, prop],
    };
    write(`levels/${file.split('.')[0]}.json`, JSON.stringify(level));
  }
}

async function middleOf(page: Page) {
  const { width, height, pixels } = await pictureOf(page);
  return channelsOf(pixels[(height >> 1) * width + (width >> 1)]);
}

/** Opens one of the levels of `writeModels`, and returns the colour of its model. */
async function modelColor(page: Page, name: string) {
  await page.evaluate((path) => gloam.load(path), `levels/${name}.json`);
  await levelShown(page, `${name}.json`);
  return middleOf(page);
}

beforeAll(async () => {
  writeFileSync(join(folder, 'package.json'), '{}');
  installPackage(folder);
  run(folder, `${GLOAM} new night-raid`);
  for (const [index, [, file, encode]] of TEXTURES.entries()) write(`assets/textures/${file}`, await encode(8 + index));
  write('assets/pics/colormap.pcx', pcxOf(PALETTE));
  const walls = WALLS.map((wall) => wall.replaceAll(' wall ', ' castle/stone '));
  const brushes = TEXTURES.map(([name], index) => box([16 * index, -96, 0], [16 * index + 8, -88, 8], name));
  const treasure = entity({ classname: 'gloam_treasure', origin: '64 0 0', name: '1066', model: 'models/gem.glb' });
  write(MAP, room({ walls, brushes, entities: [treasure] }));
  await writeModels();
  expect(run(game, `${GLOAM} build`).stderr).toBe('');
});
afterAll(() => rmSync(folder, { recursive: true }));

test('a built game downloads a decoder only for a level that needs it, and asks for no missing file', async () => {
  const { url, sent, missing } = await host(join(game, 'dist'), false);
  const decodersSent = () => sent.flatMap(({ path }) => /^code\/(webp|jpeg|tga|draco|meshopt)/.exec(path)?.[1] ?? []);
  expect(readdirSync(join(game, 'dist/code')).filter((name) => name.startsWith('webp'))).not.toEqual([]);
  const page = await openPage(url);
  await levelShown(page, 'chapel.json');
  expect([await modelColor(page, 'sign'), decodersSent()]).toEqual([[200, 0, 0, 255], []]);
  await page.evaluate((path) => gloam.load(path), MAP);
  await expectKeepShown(page);
  expect([[...new Set(decodersSent())].sort(), missing]).toEqual([['jpeg', 'tga', 'webp'], []]);

  for (const kind of ['meshopt', 'draco']) {
    expect(decodersSent()).not.toContain(kind);
    expect([await modelColor(page, kind), decodersSent().at(-1), missing]).toEqual([[0, 255, 0, 255], kind, []]);
  }

  await drop(page, [join(game, 'levels/keep.map'), join(game, 'assets')]);
  await page.waitForFunction(() => gloam.level?.path === 'keep.map');
  await expectKeepShown(page);
});

test('dev finds the same textures and models, and shows one that is saved or added', async () => {
  const { url, complaints } = await startDevServer(join(folder, 'node_modules/gloam'), game);
  const page = await openPage(`${url}?level=keep`);
  await expectKeepShown(page);
  write('assets/textures/Castle/Stone.WEBP', await webpOf(flat(32, 8)));
  await expect.poll(async () => (await widthsIn(page))[0], { timeout: 60_000 }).toBe(32);
  write('levels/textures/plaster.jpeg', jpegOf(flat(48, 8)));
  await expect.poll(async () => (await widthsIn(page))[1], { timeout: 60_000 }).toBe(48);
  for (const kind of ['meshopt', 'draco']) expect(await modelColor(page, kind)).toEqual([0, 255, 0, 255]);
  expect(await modelColor(page, 'sign')).toEqual([200, 0, 0, 255]);
  write('assets/models/textures/Color Map.png', pngOf([[0, 0, 200]]));
  await expect.poll(() => middleOf(page), { timeout: 60_000 }).toEqual([0, 0, 200, 255]);
  expect(complaints()).toBe('');

  for (const path of ['../a+b.png', '.hidden/a+b.png', 'a+b.txt']) write(path, 'private');
  for (const path of ['..%2Fa%2Bb.png', '.hidden/a%2Bb.png', 'a%2Bb.txt', 'a%2.png']) {
    expect(await (await page.request.get(url + path)).text(), path).not.toBe('private');
  }
});

test("trenchbroom writes the game's own types and the tool textures, or nothing if the rules are broken", () => {
  expect(run(game, `${GLOAM} trenchbroom`).stderr).toBe('');
  const read = (path: string) => readFileSync(join(game, 'trenchbroom', path), 'utf8');
  expect(JSON.parse(read('GameConfig.cfg'))).toMatchObject({
    name: 'Night Raid',
    entities: { definitions: ['NightRaid.fgd'] },
  });
  expect(read('NightRaid.fgd')).toMatch(/model\(.* = gloam_treasure [^@]*value\(float\) : "value" : "10"/);
  expect(readdirSync(join(game, 'trenchbroom/assets/textures/tools'))).toContain('origin.png');
  write('game/rules.ts', 'export const rules = document.title;');
  expect(attempt(game, `${GLOAM} trenchbroom -o other`).status).toBe(1);
  expect(readdirSync(game)).not.toContain('other');
});
