// The editor by real mouse and keys, on a dev server over a copy of the levels.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TOKEN_META, WRITE_ROUTE } from '../../engine/edit/live-protocol.ts';
import { openPage } from './fixture.ts';
import { frames, levelShown, noticeShown, PATIENT, viewOf } from './harness.ts';
import { serveCopy } from './project.ts';

const LEVEL = `{
  "version": 1, "include": ["parts.json"],
  "brushes": [
    { "id": "hall", "op": "air", "box": [[0, 0, 0], [8, 6, 4]], "material": "stone", // Café
      "surfaces": { "east": { "P": [8, 4, 3], "S": [0, -2.0, 0], "T": [0, 0, -2] } } },
    { "prefab": "step", "at": [5, 4, 0] },
  ],
  "entities": [{ "type": "player", "at": [1, 3, 0] }]
}
`;
const PARTS = `{
  "version": 1,
  "materials": { "stone": { "texture": "../assets/textures/stone.png" }, "brick": { "texture": "../assets/textures/brick.png" } },
  "prefabs": { "step": { "brushes": [
    { "box": [[0, 0, 0], [1, 1, 1]], "material": "stone" }
  ] } }
}
`;

/** As Notepad saves it. */
const bytesOf = (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`);

let project: Awaited<ReturnType<typeof serveCopy>>;
beforeAll(async () => {
  project = await serveCopy();
  writeFileSync(join(project.root, 'levels/parts.json'), PARTS);
});
afterAll(() => project.close());

async function openEditor(page: Page) {
  await levelShown(page);
  await page.keyboard.press('F2');
  await page.waitForSelector('.cm-content');
  await frames(page);
}

async function edit(name: string) {
  const file = join(project.root, `levels/${name}.json`);
  writeFileSync(file, bytesOf(LEVEL));
  const page = await openPage(`${project.url}?level=${name}`, { viewport: { width: 1000, height: 560 } });
  await openEditor(page);
  return { page, file };
}

const textOf = async (page: Page) => (await page.locator('.cm-line').allTextContents()).join('\n');
const marked = async (page: Page) => (await page.locator('.gloam-source').allTextContents()).join('\n');
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

/** Where a point is on the page, for an eye that looks east with a field of view of 90°. */
async function pixelOf(page: Page, [x, y, z]: number[]): Promise<[number, number]> {
  const { eye } = await viewOf(page);
  const { width, height } = await page.locator('.gloam-picture').boundingBox();
  const zoom = width / 2 / (x - eye[0]);
  return [width / 2 - (y - eye[1]) * zoom, height / 2 - (z - eye[2]) * zoom];
}

async function moveTo(page: Page, point: number[]) {
  await page.mouse.move(...(await pixelOf(page, point)), { steps: 3 });
}

async function clickOn(page: Page, point: number[]) {
  await page.mouse.click(...(await pixelOf(page, point)));
  await frames(page);
}

/** Types at the end of the level's first line. */
async function typeRemark(page: Page, remark: string) {
  await page.locator('.cm-line').first().click();
  await page.keyboard.insertText(remark);
  return LEVEL.replace('{', `{${remark}`);
}

test('a drag of S shows at once, changes only its numbers, and is one step to undo', async () => {
  const { page, file } = await edit('drag');
  const eastS = () =>
    page.evaluate(() => gloam.level.world.surfaces.find(({ source }) => source.path.includes('east')).basis.S);
  await press(page, 'Texture');
  await clickOn(page, [8, 3, 2]);
  await moveTo(page, [8, 2, 3]);
  await page.mouse.down();
  await moveTo(page, [8, 2.5, 3]);
  await expect.poll(async () => (await eastS())[1], PATIENT).toBe(-1.5);
  expect(await page.evaluate(() => gloam.overlay)).toBe('gradients');
  await moveTo(page, [8, 1, 3.5]);
  await page.mouse.up();
  await page.keyboard.press('Control+s');
  await expect.poll(() => readFileSync(file), PATIENT).toEqual(bytesOf(LEVEL.replace('[0, -2.0, 0]', '[0, -3, 0.5]')));

  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+s');
  await expect.poll(() => readFileSync(file), PATIENT).toEqual(bytesOf(LEVEL));
  await expect.poll(async () => (await eastS())[1], PATIENT).toBe(-2);
  expect(await page.locator('.gloam-banner').isVisible()).toBe(false);
});

test('a click leads to the line, in an included file too, and the cursor leads back', async () => {
  const { page } = await edit('click');
  await clickOn(page, [5, 4.5, 0.5]);
  expect(await page.textContent('[role="tab"][aria-selected="true"]')).toBe('parts.json');
  expect(await marked(page)).toBe('{ "box": [[0, 0, 0], [1, 1, 1]], "material": "stone" }');
  await press(page, 'step');
  expect(await marked(page)).toBe('{ "prefab": "step", "at": [5, 4, 0] }');

  await page.getByText('"east"').click();
  await expect.poll(() => page.textContent('.gloam-trail'), PATIENT).toBe('air box “hall”east, stone');
  await press(page, 'Materials');
  await press(page, 'brick');
  expect(await textOf(page)).toBe(LEVEL.replace('[0, 0, -2] }', '[0, 0, -2], "material": "brick" }'));
});

test('completion mends a located error, while the last good level runs on', async () => {
  const { page } = await edit('typing');
  expect(await page.locator('.cm-lintRange').count()).toBe(0);
  await page.getByText('"stone"').dblclick();
  await page.keyboard.type('bri');
  await expect
    .poll(() => page.textContent('.gloam-pane-problems'), PATIENT)
    .toMatch(/^typing.json:4:65unknown material "bri"/);
  expect(await page.textContent('.cm-lintRange-error')).toBe('"material"');
  await page.getByRole('option', { name: 'brick' }).click();
  await page.waitForSelector('.gloam-pane-problems', { state: 'hidden' });
  expect(await textOf(page)).toBe(LEVEL.replace('stone', 'brick'));
});

test('a change on disk is taken in, but under unsaved edits both versions are kept', async () => {
  const { page, file } = await edit('conflict');
  const wider = LEVEL.replace('[8, 6, 4]', '[8, 7, 4]');
  writeFileSync(file, bytesOf(wider));
  await expect.poll(() => textOf(page), PATIENT).toBe(wider);
  writeFileSync(file, bytesOf(LEVEL));
  await expect.poll(() => textOf(page), PATIENT).toBe(LEVEL);

  const mine = await typeRemark(page, ' // Mine');
  writeFileSync(file, bytesOf(wider));
  await page.getByText('has changed on disk').waitFor();
  await page.keyboard.press('Control+s');
  await page.reload();
  await openEditor(page);
  await page.getByText('has changed on disk').waitFor();
  expect([await textOf(page), readFileSync(file)]).toEqual([mine, bytesOf(wider)]);

  await press(page, 'Keep mine');
  await press(page, 'Save');
  await expect.poll(() => readFileSync(file), PATIENT).toEqual(bytesOf(mine));
  await press(page, 'Undo');
  expect(await textOf(page)).toBe(wider);
});

test('a failed write says so, keeps the text, and can be tried again', async () => {
  const { page, file } = await edit('failure');
  await page.route(`**/${WRITE_ROUTE}`, (route) => route.abort(), { times: 1 });
  const mine = await typeRemark(page, ' // Mine');
  await page.keyboard.press('Control+s');
  await page.getByText('the dev server does not answer').waitFor();
  expect([await textOf(page), readFileSync(file)]).toEqual([mine, bytesOf(LEVEL)]);
  await press(page, 'Try again');
  await page.waitForSelector('.gloam-banner', { state: 'hidden' });
  expect(readFileSync(file)).toEqual(bytesOf(mine));
});

test('with no dev server the editor comes on demand, keeps a draft over a reload, and downloads it', async () => {
  const { page, file } = await edit('static');
  await page.route(/\?level=/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replaceAll(TOKEN_META, 'none') });
  });
  const mine = await typeRemark(page, ' // Mine');
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.reload();
  await noticeShown(page, 'You have unsaved changes to static.json');
  const editorFiles = () => fetched.filter((url) => /codemirror|\/editor[-.]/.test(url));
  expect(editorFiles()).toEqual([]);
  await openEditor(page);
  expect(editorFiles()).not.toEqual([]);
  const download = page.waitForEvent('download');
  await page.keyboard.press('Control+s');
  const stream = await (await download).createReadStream();
  expect(Buffer.concat(await stream.toArray())).toEqual(bytesOf(mine));
  expect(readFileSync(file)).toEqual(bytesOf(LEVEL));
});
