// Tests a game of one's own with a .map, its textures in every format, and TrenchBroom's files.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { encodePng } from '../../engine/cli/write-png.ts';
import { openPage } from '../browser/fixture.ts';
import { drop, levelShown, pictureOf } from '../browser/harness.ts';
import { box, entity, flat, PALETTE, room, WALLS } from '../import/maps.ts';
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
  const { width, height, pixels } = await pictureOf(page);
  expect(channelsOf(pixels[(height >> 1) * width + (width >> 1)])).toEqual([20, 180, 90, 255]);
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
  expect(run(game, `${GLOAM} build`).stderr).toBe('');
});
afterAll(() => rmSync(folder, { recursive: true }));

test('a built game downloads a decoder only for a level that needs it, and asks for no missing file', async () => {
  const { url, sent, missing } = await host(join(game, 'dist'), false);
  const decodersSent = () => sent.flatMap(({ path }) => /^code\/(webp|jpeg|tga|draco|meshopt)/.exec(path)?.[1] ?? []);
  expect(readdirSync(join(game, 'dist/code')).filter((name) => name.startsWith('webp'))).not.toEqual([]);
  const page = await openPage(url);
  await levelShown(page, 'chapel.json');
  expect(decodersSent()).toEqual([]);
  await page.evaluate((path) => gloam.load(path), MAP);
  await expectKeepShown(page);
  expect([[...new Set(decodersSent())].sort(), missing]).toEqual([['jpeg', 'tga', 'webp'], []]);

  await drop(page, [join(game, 'levels/keep.map'), join(game, 'assets')]);
  await page.waitForFunction(() => gloam.level?.path === 'keep.map');
  await expectKeepShown(page);
});

test('dev finds the same textures, and shows one that is saved or added', async () => {
  const { url, complaints } = await startDevServer(join(folder, 'node_modules/gloam'), game);
  const page = await openPage(`${url}?level=keep`);
  await expectKeepShown(page);
  write('assets/textures/Castle/Stone.WEBP', await webpOf(flat(32, 8)));
  await expect.poll(async () => (await widthsIn(page))[0], { timeout: 60_000 }).toBe(32);
  write('levels/textures/plaster.jpeg', jpegOf(flat(48, 8)));
  await expect.poll(async () => (await widthsIn(page))[1], { timeout: 60_000 }).toBe(48);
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
