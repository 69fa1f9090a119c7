// Checks Gloam against real maps: `npm run test:corpus -- DIR [NAME...]`.
// DIR holds levels/ and small/ (.map files), expected/ (views with answers), textures/, wads/, palette.lmp
// and models/.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkDroppedMap } from './drop.ts';
import { checkDroppedModels, checkRenderedModels, writeModelLevel } from './models.ts';
import { readRawMap } from './raw-brushes.ts';
import { freshViews, isRight, type KnownView, type Probed } from './views.ts';
import { walk } from './walk.ts';

const GLOAM = fileURLToPath(new URL('../../scripts/gloam.mjs', import.meta.url));
const MIN_CORRECT = 0.995;
/** The [kernel, thread count] pairs that are tested in addition to the default. */
const OTHER_SETUPS = [
  ['simd', '2'],
  ['plain', '1'],
  ['plain', '2'],
];
const LEAKING = ['q1_detail_non_sealing', 'q1_cube_case_insensitive'];

const [folder, ...only] = process.argv.slice(2);
const corpus = resolve(process.env.INIT_CWD ?? '.', folder ?? '');
if (!folder || !existsSync(join(corpus, 'expected'))) {
  console.error('Usage: npm run test:corpus -- DIR [NAME...], where DIR holds expected/, levels/ and small/');
  process.exit(2);
}
const textures = ['textures', 'wads'].map((name) => join(corpus, name));
const palette = join(corpus, 'palette.lmp');
const textureFlags = [...textures.flatMap((path) => ['--textures', path]), '--palette', palette];
const scratch = mkdtempSync(join(tmpdir(), 'gloam-corpus-'));
const tally = { passed: 0, failed: 0 };

function namesIn(part: string): string[] {
  const names = readdirSync(join(corpus, part)).map((file) => parse(file).name);
  return names.filter((name) => only.length === 0 || only.includes(name)).sort();
}

function mapOf(name: string): string {
  return join(corpus, existsSync(join(corpus, 'levels', `${name}.map`)) ? 'levels' : 'small', `${name}.map`);
}

function attempt(...args: string[]) {
  return spawnSync(process.execPath, [GLOAM, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 300_000 });
}

function gloam(...args: string[]): string {
  const { status, stdout, stderr } = attempt(...args);
  assert.equal(status, 0, `gloam ${args[0]} failed: ${stderr}`);
  return stdout;
}

/** Runs a check and prints its row of the table. `check` returns a summary if it passes, and throws if it fails. */
async function row(name: string, what: string, check: () => string | Promise<string>): Promise<void> {
  const [outcome, note] = await Promise.resolve()
    .then(check)
    .then(
      (found) => ['passed', found] as const,
      (error) => ['failed', error.message] as const,
    );
  tally[outcome]++;
  console.log(`${outcome === 'passed' ? 'ok  ' : 'FAIL'}  ${name.padEnd(28)}${what.padEnd(18)}${note}`);
}

/** Probes all sets of views in one `gloam probe` run, and asserts that each set has enough correct pixels. */
function score(level: string[], sets: Record<string, KnownView[]>): string {
  const file = join(scratch, 'views.json');
  writeFileSync(file, JSON.stringify(Object.values(sets).flat()));
  const answers: (Probed | null)[][] = JSON.parse(gloam('probe', ...level, '--no-entities', '--views', file));
  const notes = Object.entries(sets).map(([label, views]) => {
    const probed = answers.splice(0, views.length);
    const pixels = views.flatMap(({ eye, expected }, v) =>
      expected.map((want, i) => ({ eye, want, got: probed[v][i] })),
    );
    const wrong = pixels.filter(({ got, want }) => !isRight(got, want));
    const note = `${pixels.length - wrong.length}/${pixels.length} ${label}`;
    assert.ok(
      1 - wrong.length / pixels.length >= MIN_CORRECT,
      `${note}; the first miss is ${JSON.stringify(wrong[0])}`,
    );
    return note;
  });
  return notes.join(', ');
}

function opens(name: string): string {
  const { status, stderr } = attempt('check', mapOf(name), ...textureFlags);
  const lines = stderr.split('\n').filter(Boolean);
  for (const line of lines) assert.match(line, /\.map:\d+:\d+: (error|warning): /);
  assert.equal(status, stderr.includes(': error: ') ? 1 : 0);
  assert.equal(stderr.includes('the map leaks'), LEAKING.includes(name), `leaks: ${stderr}`);
  return status === 0 ? `opens; warnings: ${lines.length}` : lines[0].slice(corpus.length + 1);
}

try {
  for (const name of namesIn('expected')) {
    const map = mapOf(name);
    const views = {
      expected: JSON.parse(readFileSync(join(corpus, 'expected', `${name}.json`), 'utf8')),
      'at other views': freshViews(readRawMap(readFileSync(map, 'latin1')), 60, 50),
    };
    await row(name, 'probe', () => score([map, ...textureFlags], views));
    for (const [kernel, threads] of OTHER_SETUPS) {
      const flags = ['--kernel', kernel, '--threads', threads];
      await row(name, `${kernel}, ${threads} at once`, () =>
        score([map, ...textureFlags, ...flags], { expected: views.expected }),
      );
    }
    await row(name, 'import, compile', () => {
      const [imported, compiled] = ['', '.cells'].map((form) => join(scratch, `${name}${form}.json`));
      gloam('import', map, ...textureFlags, '-o', imported);
      gloam('compile', imported, '-o', compiled);
      return score([compiled], views);
    });
  }
  for (const name of namesIn('levels')) await row(name, 'random walk', () => walk(mapOf(name), { textures, palette }));
  for (const name of namesIn('small')) await row(name, 'check', () => opens(name));
  if (namesIn('levels').includes('lqdm1')) {
    await row('lqdm1', 'in a browser', () => checkDroppedMap(corpus).then(() => 'opens from dropped files, and walks'));
  }
  if (existsSync(join(corpus, 'models')) && (only.length === 0 || only.includes('models'))) {
    const game = join(scratch, 'game');
    const level = writeModelLevel(corpus, game);
    await row('models', 'render', () => {
      checkRenderedModels(level, (...args) => attempt(...args).stderr);
      return 'each has its colours, and the knight moves';
    });
    await row('models', 'in a browser', () => checkDroppedModels(game).then(() => 'each has its colours'));
  }
} finally {
  rmSync(scratch, { recursive: true });
}
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 || tally.passed === 0 ? 1 : 0;
