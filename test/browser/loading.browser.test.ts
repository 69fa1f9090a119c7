import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodePng } from '../../engine/cli/write-png.ts';
import { folderWith, openPage, otherHost, playTwoRooms } from './fixture.ts';
import { clickToPlay, drop, hold, levelShown, pictureOf, viewOf } from './harness.ts';
import { ROOT } from './launch.ts';

const TWO_ROOMS = readFileSync(join(ROOT, 'levels/two-rooms.json'), 'utf8');
const RED = 0xff0000c8;
const RED_PNG = encodePng({ width: 8, height: 8, pixels: new Uint32Array(64).fill(RED) });

const room = (texture = 'art/red.png', more = {}) =>
  JSON.stringify({
    version: 1,
    materials: { wall: { texture } },
    brushes: [
      {
        op: 'air',
        box: [
          [0, 0, 0],
          [6, 6, 3],
        ],
        material: 'wall',
      },
    ],
    entities: [{ type: 'player', at: [1, 3, 0] }],
    ...more,
  });

/** A .map of a room with walls of one texture. A leaking one lacks the wall that the player faces. */
function mapOf({ leaks = false } = {}) {
  const box = ([x, y, z], [X, Y, Z]) => {
    const planes = [
      `( ${x} 0 0 ) ( ${x} 1 0 ) ( ${x} 0 1 )`,
      `( ${X} 0 0 ) ( ${X} 0 1 ) ( ${X} 1 0 )`,
      `( 0 ${y} 0 ) ( 0 ${y} 1 ) ( 1 ${y} 0 )`,
      `( 0 ${Y} 0 ) ( 1 ${Y} 0 ) ( 0 ${Y} 1 )`,
      `( 0 0 ${z} ) ( 1 0 ${z} ) ( 0 1 ${z} )`,
      `( 0 0 ${Z} ) ( 0 1 ${Z} ) ( 1 0 ${Z} )`,
    ];
    return `{\n${planes.map((plane) => `${plane} RED 0 0 0 1 1\n`).join('')}}\n`;
  };
  const walls = [0, 1, 2].flatMap((axis) => [
    box([-16, -16, -16], [272, 272, 272].with(axis, 0)),
    leaks && axis === 0 ? '' : box([-16, -16, -16].with(axis, 256), [272, 272, 272]),
  ]);
  return `{\n"classname" "worldspawn"\n${walls.join('')}}\n{\n"classname" "info_player_start"\n"origin" "64 128 24"\n}\n`;
}

async function shareOfRed(page) {
  const { pixels } = await pictureOf(page);
  return pixels.filter((pixel) => pixel === RED).length / pixels.length;
}

async function openTwoRooms() {
  const page = await openPage('?level=two-rooms');
  await levelShown(page);
  return page;
}

test('a dropped .map opens with its texture behind a progress bar, and can be walked', async () => {
  const page = await openTwoRooms();
  const folder = folderWith({ 'ROOM.MAP': mapOf(), 'Red.PNG': RED_PNG });
  await page.evaluate(() => {
    const bar = document.querySelector('.gloam-progress[data-quiet="false"]');
    window.stages = [];
    new MutationObserver(() => bar.hidden || stages.push(bar.textContent)).observe(bar, {
      childList: true,
      subtree: true,
    });
  });
  await drop(page, [join(folder, 'ROOM.MAP'), join(folder, 'Red.PNG')]);
  await levelShown(page, 'ROOM.MAP');
  expect(new Set(await page.evaluate(() => stages)).size).toBeGreaterThan(1);
  expect(await page.getByRole('progressbar').count()).toBe(0);
  expect(await shareOfRed(page)).toBe(1);
  await clickToPlay(page);
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);
});

test('a dropped folder of several levels asks which', async () => {
  const page = await openTwoRooms();
  await drop(page, [folderWith({ 'maps/a.map': mapOf(), 'b.json': room(), 'art/red.png': RED_PNG, 'x.json': '{}' })]);
  await page.getByText('Which level?').waitFor();
  expect(await page.getByRole('dialog').getByRole('button').count()).toBe(3);
  await page.getByRole('button', { name: 'b.json' }).click();
  await levelShown(page, 'b.json');
  expect(await shareOfRed(page)).toBe(1);
});

test('picked files open, and textures that come later are taken up', async () => {
  const page = await openTwoRooms();
  const pick = async (name, contents) => {
    if (!(await page.getByText('Pick files').count())) await page.getByRole('button', { name: 'Levels' }).click();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByText('Pick files').press('Enter'),
    ]);
    await chooser.setFiles({ name, mimeType: '', buffer: Buffer.from(contents) });
  };
  await pick('room.json', room());
  await levelShown(page, 'room.json');
  expect(await page.getByRole('alert').textContent()).toMatch(/room\.json:1:\d+: warning: .*red\.png/);
  await pick('red.png', RED_PNG);
  await page.getByRole('alert').waitFor({ state: 'hidden' });
  expect(await shareOfRed(page)).toBe(1);
});

test("a dropped level can use the game's own textures", async () => {
  const page = await openTwoRooms();
  await drop(page, [join(folderWith({ 'mine.json': TWO_ROOMS }), 'mine.json')]);
  await levelShown(page, 'mine.json');
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
});

test('a broken level is explained as text, while the last good one runs on', async () => {
  const page = await playTwoRooms();
  const markup = '<img src=x onerror=alert(1)>';
  const broken = `\n${room().replace('"material":"wall"', `"material":"${markup}"`)}`;
  await drop(page, [join(folderWith({ 'bad.json': broken }), 'bad.json')]);
  const text = await page.getByRole('alert').textContent();
  expect(text).toMatch(/bad\.json:2:\d+: error: /);
  expect(text).toContain(markup);
  expect(await page.locator('img').count()).toBe(0);
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);
  expect(await page.evaluate(() => gloam.level.path)).toBe('levels/two-rooms.json');
});

test("an entity's mistake is given its line", async () => {
  const page = await openTwoRooms();
  const text = TWO_ROOMS.replace('"entities": [', '"entities": [{ "type": "flame", "at": [2, 2, 1], "size": "big" }, ');
  const line = text.split('\n').findIndex((each) => each.includes('flame')) + 1;
  await page.evaluate((text) => gloam.load('a.json', { drafts: { 'a.json': text } }), text);
  expect(await page.getByText(new RegExp(`a\\.json:${line}:\\d+: error: .*size`)).count()).toBe(1);
});

test('a leaking map opens with a warning, and its way out is drawn', async () => {
  const page = await openTwoRooms();
  await drop(page, [folderWith({ 'leaky.map': mapOf({ leaks: true }), 'red.png': RED_PNG })]);
  await levelShown(page, 'leaky.map');
  expect(await page.getByRole('alert').textContent()).toMatch(/leaky\.map:\d+:\d+: warning: .*leak/);
  await page.evaluate(() => {
    const [x, y, z] = gloam.level.world.leak[0];
    gloam.on('frame', (shot) => Object.assign(shot.view, { eye: [x + 1, y - 3, z + 1], yaw: 90, pitch: 0 }));
  });
  const marked = await pictureOf(page);
  await page.evaluate(() => gloam.swap({ ...gloam.level.world, leak: null }));
  const { pixels } = await pictureOf(page);
  expect(pixels.filter((pixel, index) => pixel !== marked.pixels[index]).length).toBeGreaterThan(50);
});

test("an edit keeps the player's place, in the same warm worker", async () => {
  const page = await playTwoRooms();
  await hold(page, 'KeyW');
  await page.keyboard.press('Escape');
  const [view, workers] = [await viewOf(page), page.workers()];
  const drafts = { 'levels/two-rooms.json': TWO_ROOMS.replace('[8, 6, 4]', '[8, 6, 7]') };
  expect(await page.evaluate((drafts) => gloam.load(gloam.level.path, { keepPlace: true, drafts }), drafts)).toBe(true);
  expect(await page.evaluate(() => gloam.level.world.bounds.max[2])).toBe(7);
  expect((await viewOf(page)).eye[0]).toBeCloseTo(view.eye[0], 0);
  expect(page.workers()).toEqual(workers);
});

test('of two loads at once, the later wins', async () => {
  const page = await openTwoRooms();
  const drafts = { 'a.json': room(), 'b.json': room() };
  const results = await page.evaluate(
    (drafts) => Promise.all(Object.keys(drafts).map((path) => gloam.load(path, { drafts }))),
    drafts,
  );
  expect(results).toEqual([false, true]);
  expect(await page.evaluate(() => gloam.level.path)).toBe('b.json');
});

test('a lit level plays before its light is baked, and the bake ends', async () => {
  const page = await playTwoRooms();
  const drafts = { 'lit.json': room('assets/textures/stone.png', { lights: [{ at: [5, 3, 2], color: '#ff0000' }] }) };
  // The bake is held back, or it would be a race between a worker and a frame.
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(/bake\.worker/, (route) => released.then(() => route.continue()));
  const isHeld = page.waitForRequest(/bake\.worker/);
  const order = await page.evaluate(async (drafts) => {
    await gloam.load('lit.json', { drafts });
    return Promise.race([
      gloam.lit().then(() => 'baked'),
      new Promise((resolve) => gloam.on('drawn', () => resolve('drawn'))),
    ]);
  }, drafts);
  expect(order).toBe('drawn');
  await isHeld;
  await page.getByText('Baking light').waitFor();
  release();
  await page.evaluate(() => gloam.lit());
  const { pixels } = await pictureOf(page);
  expect(pixels.some((pixel) => (pixel & 255) > 40)).toBe(true);
  expect(pixels.every((pixel) => ((pixel >> 8) & 255) < 5)).toBe(true);
  expect(await page.getByText('Baking light').isVisible()).toBe(false);
});

test('no path in a level causes a request to another host', async () => {
  const { host, asked } = await otherHost();
  const page = await openTwoRooms();
  for (const path of [`http://${host}/x`, `//${host}/x`, `../../..//${host}/x`, `\\\\${host}\\x`]) {
    const entities = [{ type: 'prop', at: [2, 2, 0], model: `${path}.glb` }];
    for (const text of [room(`${path}.png`, { entities }), room('x.png', { include: [`${path}.json`] })]) {
      await page.evaluate((text) => gloam.load('a.json', { drafts: { 'a.json': text } }), text);
      expect(await page.getByRole('alert').textContent()).toContain(host);
    }
  }
  expect(asked).toEqual([]);
});
