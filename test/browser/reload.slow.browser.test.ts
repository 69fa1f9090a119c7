// Saving files under a running game, on a copy of the levels.
import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { box, entity, room, WALLS } from '../import/maps.ts';
import { openPage } from './fixture.ts';
import { levelShown, PATIENT, pictureOf, viewOf } from './harness.ts';
import { serveCopy } from './project.ts';

let project: Awaited<ReturnType<typeof serveCopy>>;
let twoRooms: string;
const pathOf = (path: string) => join(project.root, path);

beforeAll(async () => {
  project = await serveCopy();
  twoRooms = readFileSync(pathOf('levels/two-rooms.json'), 'utf8');
});
afterAll(() => project.close());

const withHall = (corner: string) => twoRooms.replace('[8, 6, 4]', corner);
const heightIs = (page: Page, height: number) =>
  page.waitForFunction((height) => globalThis.gloam?.level?.world.bounds.max[2] === height, height);

/** A swap may be for an earlier save, so the picture is watched until more than this share of it has changed. */
async function expectRedrawn(page: Page, share: number, change: () => void) {
  const before = await pictureOf(page);
  const watch = await page.evaluateHandle(() => ({ swapped: new Promise((done) => gloam.on('swap', () => done(1))) }));
  change();
  await watch.evaluate(({ swapped }) => swapped);
  const shareChanged = async () => {
    const { pixels } = await pictureOf(page);
    return pixels.filter((pixel, index) => pixel !== before.pixels[index]).length / pixels.length;
  };
  await expect.poll(shareChanged, PATIENT).toBeGreaterThan(share);
}

test('the room changes as its files are saved, and a broken save is shown until it is mended', async () => {
  const file = pathOf('levels/two-rooms.json');
  const page = await openPage(`${project.url}?level=two-rooms`);
  await levelShown(page);
  await page.evaluate(() => gloam.simulation.teleport(gloam.simulation.player, [2, 2, 0]));
  const simulation = await page.evaluateHandle(() => gloam.simulation);

  await expectRedrawn(page, 0.02, () => writeFileSync(file, withHall('[8, 6, 3]')));

  writeFileSync(file, twoRooms.slice(0, twoRooms.indexOf('"passage"')));
  const line = twoRooms.slice(0, twoRooms.indexOf('"passage"')).split('\n').length;
  const message = page.getByText(new RegExp(`two-rooms\\.json:${line}:\\d+`));
  await message.waitFor();
  await page.getByText(/ends too soon/).waitFor();
  await heightIs(page, 3);

  writeFileSync(file, twoRooms);
  await heightIs(page, 4);
  await message.waitFor({ state: 'hidden' });

  for (const height of [5, 6]) {
    writeFileSync(`${file}~`, withHall(`[8, 6, ${height}]`));
    renameSync(`${file}~`, file);
    await heightIs(page, height);
  }

  const repaint = () => copyFileSync(pathOf('assets/textures/flagstones.png'), pathOf('assets/textures/ashlar.png'));
  await expectRedrawn(page, 0.3, repaint);

  // The handle would have died with a page load.
  expect(await simulation.evaluate((first) => first === gloam.simulation)).toBe(true);
  expect((await viewOf(page)).eye.slice(0, 2)).toEqual([2, 2]);

  writeFileSync(file, withHall('[8, 6, 7]').replace('[[0, 0, 0]', '[[3, 0, 0]').replace('[1, 3, 0]', '[5, 3, 0]'));
  await heightIs(page, 7);
  await page.waitForFunction(() => gloam.simulation.view().eye[0] > 3);
});

test('a level that is broken from the start plays once the file that it includes is mended', async () => {
  const kit = (height: number) =>
    JSON.stringify({
      version: 1,
      materials: { stone: { texture: '../assets/textures/stone.png' } },
      prefabs: {
        room: {
          brushes: [
            {
              op: 'air',
              box: [
                [0, 0, 0],
                [4, 4, height],
              ],
              material: 'stone',
            },
          ],
        },
      },
    });
  writeFileSync(pathOf('levels/parts.json'), kit(3).slice(0, 40));
  writeFileSync(
    pathOf('levels/new.json'),
    '{ "version": 1, "include": ["parts.json"], "brushes": [{ "prefab": "room" }] }',
  );
  const page = await openPage(`${project.url}?level=new`);
  await page.getByText(/parts\.json:1:\d+/).waitFor();
  for (const height of [3, 5]) {
    writeFileSync(pathOf('levels/parts.json'), kit(height));
    await heightIs(page, height);
  }
});

test('a saved .map changes, and its light settles', async () => {
  const map = (top: number) => {
    const ceiling = box([-144, -144, top], [144, 144, 144], 'stone');
    return room({ walls: WALLS.with(1, ceiling), entities: [entity({ classname: 'light', origin: '0 0 48' })] });
  };
  writeFileSync(pathOf('levels/mapped.map'), map(128));
  const page = await openPage(`${project.url}?level=mapped`);
  await heightIs(page, 4);
  await page.evaluate(() => gloam.lit());
  writeFileSync(pathOf('levels/mapped.map'), map(96));
  await heightIs(page, 3);
  await page.evaluate(() => gloam.lit());
  const edited = await pictureOf(page);
  await page.reload();
  await heightIs(page, 3);
  await page.evaluate(() => gloam.lit());
  const { pixels } = await pictureOf(page);
  expect(pixels.filter((pixel, index) => pixel !== edited.pixels[index]).length).toBe(0);
});
