// Tests a new user's first steps: install the tarball in an empty folder, then create, run, build and host a game.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { decodePng } from '../../engine/formats/png.ts';
import { openPage } from '../browser/fixture.ts';
import { clickToPlay, hold, levelShown, pictureOf } from '../browser/harness.ts';
import { ROOT } from '../browser/launch.ts';
import { brokenLinksOf } from '../docs/pages.ts';
import { attempt, host, installPackage, run, startDevServer } from './hosting.ts';

const folder = mkdtempSync(join(tmpdir(), 'gloam-package-'));
const heist = join(folder, 'heist');
const installed = join(folder, 'node_modules/gloam');
const GLOAM = 'npx --no -- gloam';
const LEVEL = 'levels/chapel.json';

const filesIn = (path: string) =>
  readdirSync(path, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(path, name)).isFile())
    .sort();
const contentsOf = (path: string) => filesIn(path).map((name) => [name, readFileSync(join(path, name), 'latin1')]);

/** Edits one of the game's files, and restores it when the test ends. Returns the line number of the edit. */
function edit(path: string, from: string, to: string) {
  const text = readFileSync(join(heist, path), 'utf8');
  expect(text).toContain(from);
  writeFileSync(join(heist, path), text.replace(from, to));
  onTestFinished(() => writeFileSync(join(heist, path), text));
  return text.slice(0, text.indexOf(from)).split('\n').length;
}

function expectLit({ pixels }: { pixels: Uint32Array }) {
  const reds = [...pixels].map((pixel) => pixel & 255).sort((a, b) => a - b);
  expect(new Set(pixels).size).toBeGreaterThan(2000);
  expect(reds[Math.floor(reds.length * 0.1)]).toBeLessThan(40);
  expect(reds[Math.floor(reds.length * 0.95)]).toBeGreaterThan(100);
}

beforeAll(() => {
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }');
  installPackage(folder);
  run(folder, `${GLOAM} new heist`);
  expect(run(heist, `${GLOAM} build`).stderr).toBe('');
});
afterAll(() => rmSync(folder, { recursive: true }));

test('the package holds what it names, and nothing of the game, the tests or the scripts', () => {
  const { exports, bin, dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const named = [
    ...Object.values(exports).flatMap((to) => (typeof to === 'string' ? to : Object.values(to))),
    bin.gloam,
  ];
  expect(named.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
  // engine/math/mapping.ts is shipped because the docs page on texture mapping explains it line by line.
  const wanted = /^(lib.|docs.|engine.math.mapping\.ts$|package\.json$|LICENSE$|README\.md$)/;
  expect(filesIn(installed).filter((path) => !wanted.test(path))).toEqual([]);

  const code = filesIn(installed)
    .filter((path) => /^lib.(web|node).*\.js$/.test(path))
    .map((path) => readFileSync(join(installed, path), 'utf8'))
    .join('\n');
  const imports = [...code.matchAll(/(?:^import |^\} from |^import .* from |\bimport\()"([^".][^"]*)"/gm)];
  const libraries = new Set(imports.map(([, name]) => name).filter((name) => !isBuiltin(name)));
  const expected = Object.keys(dependencies).map((name) => (name === 'meshoptimizer' ? `${name}/decoder` : name));
  expect([...libraries].sort()).toEqual(expected.sort());
  expect(code).not.toContain('enable-remote-devtools');
});

test('the installed README and manual have all their pictures and links', () => {
  const pages = filesIn(installed).filter((path) => /^(README|docs.*)\.md$/.test(path));
  expect(pages.length).toBeGreaterThan(15);
  expect(pages.flatMap((page) => brokenLinksOf(join(installed, page)))).toEqual([]);
});

test('plain Node imports the package and runs a level with it', () => {
  const script = `
    import { readFile } from 'node:fs/promises';
    import { idleInput, loadLevel, Simulation } from 'gloam';
    import { hitTest } from 'gloam/mapper';
    import { gloam } from 'gloam/vite';
    const sim = new Simulation((await loadLevel('${LEVEL}', { read: (path) => readFile(path) })).world);
    sim.tick(idleInput());
    console.log(sim.ticks, typeof hitTest, typeof gloam);`;
  writeFileSync(join(heist, 'try.mjs'), script);
  expect(run(heist, 'node try.mjs').stdout).toBe('1 function function\n');
});

test("the starter type-checks, and so do the package's own declarations", () => {
  const tsc = `node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" -p .`;
  run(heist, `${tsc} --skipLibCheck false`);
  run(heist, `${tsc} --module nodenext --moduleResolution nodenext`);
  edit('game/treasure.ts', 'Transform).yaw', 'Transform).yew');
  expect(attempt(heist, tsc).stdout).toContain("'yew'");
});

test('its level renders, lit and with no warning', () => {
  expect(run(heist, `${GLOAM} render ${LEVEL} -o ../frame.png --size 320x180`).stderr).toBe('');
  expectLit(decodePng(readFileSync(join(folder, 'frame.png'))));
});

test('new writes nothing over a game that is there', () => {
  edit(LEVEL, 'The Chapel', 'Mine');
  const before = contentsOf(heist);
  expect(attempt(folder, `${GLOAM} new heist`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already there'),
  });
  expect(contentsOf(heist)).toEqual(before);
});

test('a game can start in the very folder that gloam is installed in, which keeps its package.json', () => {
  const before = readFileSync(join(folder, 'package.json'), 'utf8');
  expect(run(folder, `${GLOAM} new .`).stdout).toContain('npx gloam dev');
  expect(readFileSync(join(folder, 'package.json'), 'utf8')).toBe(before);
  expect(run(folder, `${GLOAM} build`).stderr).toBe('');
  expect(filesIn(join(folder, 'dist'))).toContain(join(`${LEVEL}.light`));
});

test.each([
  ['an unknown material', LEVEL, '"material": "carpet", "detail"', '"material": "carpte", "detail"'],
  ["a bad field of the game's own entity", LEVEL, '"value": 100', '"value": "lots"'],
  ['a texture outside the game', LEVEL, '../assets/textures/stone.png', '../../frame.png'],
  ['bad syntax in the level', LEVEL, '"version": 1,', '"version": one,'],
  ['bad syntax in the code', 'game/main.ts', 'const audio =', 'const audio = ='],
])('%s fails the build at its line, and leaves the last build whole', (_fault, path, from, to) => {
  const [before, beside] = [contentsOf(join(heist, 'dist')), readdirSync(heist)];
  const line = edit(path, from, to);
  expect(attempt(heist, `${GLOAM} build`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${path}:${line}:`),
  });
  expect(contentsOf(join(heist, 'dist'))).toEqual(before);
  expect(readdirSync(heist)).toEqual(beside);
});

test('a build leaves out what nothing uses, and keeps a file as the level spells it', () => {
  writeFileSync(join(heist, 'assets/textures/spare.png'), readFileSync(join(heist, 'assets/textures/stone.png')));
  edit(LEVEL, 'textures/cobbles.png', 'Textures/Cobbles.PNG');
  expect(run(heist, `${GLOAM} build`).stderr).toBe('');
  const built = filesIn(join(heist, 'dist')).join('\n');
  expect(built).toContain('Cobbles.PNG');
  expect(built).not.toMatch(/spare|schema/);
});

test('a build keeps a repository in dist/, even where public/ has one too', () => {
  for (const holder of ['dist', 'public']) {
    mkdirSync(join(heist, holder, '.git'));
    onTestFinished(() => rmSync(join(heist, holder, '.git'), { recursive: true, force: true }));
    writeFileSync(join(heist, holder, '.git/HEAD'), holder);
  }
  expect(run(heist, `${GLOAM} build`).stderr).toBe('');
  expect(contentsOf(join(heist, 'dist/.git'))).toEqual([['HEAD', 'dist']]);
});

test('vite itself builds the game with the plugin', () => {
  writeFileSync(
    join(heist, 'own.config.ts'),
    "import { gloam } from 'gloam/vite';\nexport default { plugins: [gloam()] };",
  );
  run(heist, 'npx --no -- vite build --config own.config.ts --outDir ../by-vite');
  expect(filesIn(join(folder, 'by-vite'))).toContain(join(`${LEVEL}.light`));
});

test.each([false, true])('the build plays from a sub-path of a static host (isolated: %s)', async (isIsolated) => {
  const { url, sent, missing } = await host(join(heist, 'dist'), isIsolated);
  const page = await openPage(url);
  await levelShown(page, LEVEL);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(isIsolated);
  expect(await page.evaluate(() => gloam.renderer.threads > 1)).toBe(
    isIsolated && (await page.evaluate(() => navigator.hardwareConcurrency > 1)),
  );
  expectLit(await pictureOf(page));
  await clickToPlay(page);
  expect((await hold(page, 'KeyW'))[0]).toBeGreaterThan(0.5);

  await page.evaluate(() => void gloam.simulation.teleport(gloam.simulation.player, [9.7, 0, 0.4], 0, -26));
  await page.getByText('take the crown').waitFor();
  await page.keyboard.press('KeyF');
  await page.getByText('100 gold').waitFor();
  await page.evaluate(() => gloam.lit());
  // The shipped light bake matched the level. Otherwise the page would have started a worker to bake the light again.
  expect(sent.filter(({ path }) => path.includes('bake.worker'))).toEqual([]);
  expect(missing).toEqual([]);
});

test('dev shows a saved level with no page load, opens the editor, and keeps the schema in step', async () => {
  edit('game/treasure.ts', 'What it is worth, in gold.', 'Its price in pearls.');
  const { url, complaints } = await startDevServer(installed, heist);
  expect(readFileSync(join(heist, 'levels/level.schema.json'), 'utf8')).toContain('Its price in pearls.');

  const page = await openPage(url);
  let loads = 0;
  page.on('request', (request) => void (request.isNavigationRequest() && loads++));
  await levelShown(page, LEVEL);
  await page.evaluate(() => gloam.lit());
  edit(LEVEL, 'The Chapel', 'The Crypt');
  await page.waitForFunction(() => gloam.level?.world.name === 'The Crypt');
  await page.evaluate(() => gloam.edit());
  await page.locator('.cm-content').getByText('The Crypt').waitFor();
  expect({ loads, complaints: complaints() }).toEqual({ loads: 0, complaints: '' });
});
