// The game as a player meets it: its screens, its HUD, its saves and its sound.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, openPage } from '../browser/fixture.ts';
import {
  clickToPlay,
  drop,
  hold,
  levelShown,
  noticeShown,
  PATIENT,
  plugInPad,
  tapPad,
  ticks,
} from '../browser/harness.ts';
import { choose, focused, playing, purse, put } from './page-steps.ts';

const LODGE = 'test/game/saves/fixtures/lodge.json';

async function playLodge(options?) {
  const page = await openPage('?level=two-rooms', options);
  await levelShown(page);
  await page.evaluate((path) => gloam.load(path), LODGE);
  await clickToPlay(page);
  return page;
}

async function use(page, prompt) {
  await page.locator('.prompt').getByText(prompt).waitFor();
  await page.keyboard.press('KeyF');
}

test('a pad works the title, whose Start does not begin play, and a dropped level opens from it', async () => {
  const page = await openPage('', { before: plugInPad });
  await page.getByRole('button', { name: 'New game' }).waitFor();
  await tapPad(page, 9, 13, 0);
  await page.getByText('No saves yet.').waitFor();
  await tapPad(page, 1);
  expect([await focused(page), await page.evaluate(() => gloam.paused)]).toEqual(['Load', true]);
  await drop(page, [join(folderWith({ 'mine.json': readFileSync('levels/two-rooms.json') }), 'mine.json')]);
  await levelShown(page, 'mine.json');
  await clickToPlay(page);
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);
});

test('loot is taken, a save outlasts a reload, and the mission is won', async () => {
  const page = await playLodge();
  await use(page, 'goblet');
  await purse(page, '40 of 100');
  await page.keyboard.press('F5');
  await noticeShown(page, 'Saved');
  await page.goto(new URL('./', page.url()).href);
  await page.getByRole('button', { name: 'Continue' }).click();
  await purse(page, '40 of 100');
  await put(page, [2, 1, 0], 0);
  await use(page, 'crown');
  await purse(page, '140 of 100');
  await page.keyboard.press('F9');
  await purse(page, /^40 of 100/);
  await put(page, [2, 1, 0], 0);
  await use(page, 'crown');
  await purse(page, '140 of 100');
  await put(page, [1, 5.2, 0], 0);
  await page.getByRole('heading', { name: 'Away with the prize' }).waitFor();
  expect(await page.locator('.ledger dl').textContent()).toContain('Loot140 of 140');
});

test('a named save is exported and imported, and a damaged file or a full store harms nothing', async () => {
  const page = await playLodge();
  await page.keyboard.press('Escape');
  await choose(page, 'Saves');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.type('<b>Map</b> room\n');
  const slot = page.getByRole('button', { name: 'Load <b>Map</b> room' });
  await slot.waitFor();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export', exact: true }).click(),
  ]);
  const text = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
  await page.getByRole('button', { name: 'Delete' }).click();
  await choose(page, 'Delete');
  await page.getByText('No saves yet.').waitFor();
  const pick = (buffer) =>
    page.locator('.saves [type=file]').setInputFiles({ name: 'a.gloamsave', mimeType: '', buffer });
  await pick(Buffer.from(`\ufeff${text.replace('\n', '\r\n')}`, 'utf16le'));
  await slot.waitFor();
  await pick(Buffer.from(text.slice(0, -50)));
  await page.getByText('a.gloamsave: This save is damaged: it is cut short').waitFor();
  await page.evaluate(() => {
    for (let size = 2 ** 22, count = 0; size >= 1; ) {
      try {
        localStorage.setItem(`filler ${count++}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByText('storage is full').waitFor();
  await slot.click();
  await playing(page);
});

test('a fire is quieter behind a closed door', async () => {
  const page = await openPage('?level=two-rooms');
  // With no ambience, the fire is all that sounds.
  await page.route('**/ambience-*.wav', (route) => route.fulfill({ status: 404 }));
  await page.reload();
  await levelShown(page);
  await page.evaluate((path) => gloam.load(path), LODGE);
  await clickToPlay(page);
  /** The mean power of what howler puts out, over two seconds of the audio clock. */
  const power = () =>
    page.evaluate(async () => {
      const meter = Howler.ctx.createScriptProcessor(4096, 1, 1);
      Howler.masterGain.connect(meter).connect(Howler.ctx.destination);
      const squares = [];
      await new Promise((resolve) => {
        meter.onaudioprocess = ({ inputBuffer }) => {
          squares.push(inputBuffer.getChannelData(0).reduce((sum, sample) => sum + sample ** 2, 0) / 4096);
          if (squares.length * 4096 > 2 * Howler.ctx.sampleRate) resolve(null);
        };
      });
      Howler.masterGain.disconnect(meter);
      meter.disconnect();
      return squares.reduce((sum, square) => sum + square) / squares.length;
    });
  await put(page, [4.8, 3, 0], 0);
  await expect.poll(power, PATIENT).toBeGreaterThan(0);
  const shut = await power();
  await use(page, 'Open');
  await ticks(page, 180);
  expect(await power()).toBeGreaterThan(shut * 16);
});
