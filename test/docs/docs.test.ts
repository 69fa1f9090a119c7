// The manual is checked as code is: its samples compile and load, its commands parse, and its links lead somewhere.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { expect, onTestFinished, test, vi } from 'vitest';
import { disk } from '../../engine/cli/disk.ts';
import { formatProblem } from '../../engine/io/problems.ts';
import { loadLevel } from '../../engine/load/load-level.ts';
import manifest from '../../package.json' with { type: 'json' };
import { brokenLinksOf, FENCED, proseOf } from './pages.ts';

// Each command stops once it has read its arguments.
vi.mock('../../engine/cli/command.ts', async (original) => {
  const real = await original<typeof import('../../engine/cli/command.ts')>();
  const parseCommand = (...given: Parameters<typeof real.parseCommand>) => {
    real.parseCommand(...given);
    throw new Error('parsed');
  };
  return { ...real, parseCommand };
});

const COMMANDS = [...readFileSync('engine/cli/main.ts', 'utf8').matchAll(/^ {2}(\w+): \{\s*about:/gm)].map(
  ([, command]) => command,
);
const DOCS = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const PAGES = [...readdirSync('.').filter((name) => name.endsWith('.md')), ...DOCS, 'starter/README.md'];

function samplesIn(...languages: string[]) {
  return PAGES.flatMap((page) => {
    const text = readFileSync(page, 'utf8');
    return [...text.matchAll(FENCED)]
      .filter(([, language]) => languages.includes(language))
      .map(({ 2: code, index }) => ({ place: `${page}:${text.slice(0, index).split('\n').length}`, code }));
  });
}

test('the TypeScript samples type-check, as if they lay beside the code of a new game', () => {
  const folder = mkdtempSync(resolve('node_modules/.gloam-samples-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const samples = samplesIn('ts', 'typescript');
  const files = samples.map(({ place }) => `${place.replace(/\W/g, '-')}.ts`);
  for (const [index, { code }] of samples.entries()) writeFileSync(join(folder, files[index]), code);
  const compilerOptions = {
    noUnusedLocals: false,
    noUnusedParameters: false,
    moduleDetection: 'force',
    rootDirs: [folder, resolve('starter/game')],
  };
  const project = { extends: resolve('tsconfig.json'), compilerOptions, include: [], files };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project));
  const tsc = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder], { encoding: 'utf8' });
  expect(samples.length).toBeGreaterThan(3);
  expect(tsc.stdout).toBe('');
  expect(tsc.status).toBe(0);
});

test.each(samplesIn('json', 'jsonc'))(
  'the JSON at $place parses, and loads if it is a whole level',
  async ({ code }) => {
    const errors: never[] = [];
    // A sample may be a run of members, or of a list's items.
    const json = parse(/^\s*(\/\/.*\s*)*"/.test(code) ? `{${code}}` : `[${code}]`, errors, {
      allowTrailingComma: true,
    });
    expect(errors).toEqual([]);
    if (!(json[0]?.version && (json[0].brushes || json[0].cells))) return;
    const path = 'levels/sample.json';
    const read = async (file: string) => (file === path ? new TextEncoder().encode(code) : disk.read(file));
    expect((await loadLevel(path, { read })).problems.map(formatProblem)).toEqual([]);
  },
);

/** What is wrong with a command line, or ''. A mention in a sentence may leave its arguments out. */
async function errorOf(line: string, isMention: boolean) {
  const words = (line.replace(/\s+[#>|].*/, '').match(/"[^"]*"|'[^']*'|\S+/g) ?? []).filter((word) => word !== '-s');
  const said = words.join(' ');
  const script = /^npm run ([\w:-]+)/.exec(said)?.[1];
  if (script && !Object.hasOwn(manifest.scripts, script)) return `there is no script ${script}`;
  const file = /^(?:npx tsx|npx vitest run|node) ((?:test|assets|scripts|game)\/[\w./-]+)/.exec(said)?.[1];
  if (file && !existsSync(file)) return `there is no ${file}`;
  if (!/^((npx )?gloam|npm run gloam --) [a-z]/.test(said)) return '';
  const [command, ...args] = words.slice(words.indexOf('gloam') + 1).filter((word) => !['--', '--help'].includes(word));
  if (!COMMANDS.includes(command)) return `there is no command ${command}`;
  const { run } = await import(`../../engine/cli/${command}.ts`);
  const [outcome] = await run(args).catch(({ message }) => message.split('\n'));
  return outcome === 'parsed' || (isMention && /is missing$|needs a value/.test(outcome)) ? '' : outcome;
}

test('every command exists, and takes the arguments that it is given', async () => {
  const lines = samplesIn('sh', 'bash', 'shell').flatMap(({ place, code }) =>
    code
      .replaceAll('\\\n', ' ')
      .split(/\n|&&/)
      .map((line) => ({ place, line, isMention: false })),
  );
  const mentions = PAGES.flatMap((place) =>
    [...proseOf(place).matchAll(/`([^`]+)`/g)].map(([, line]) => ({ place, line, isMention: true })),
  );
  const errors: string[] = [];
  for (const { place, line, isMention } of [...lines, ...mentions]) {
    const error = await errorOf(line, isMention);
    if (error) errors.push(`${place}: ${line}: ${error}`);
  }
  expect(errors).toEqual([]);
});

test.each([
  ['gloam render a.json -o a.png --colour red', 'unknown option'],
  ['npx gloam render a.json', 'is missing'],
  ['npm run -s gloam -- paint', 'no command'],
  ['npm run -s nothing', 'no script'],
])('%s would be caught', async (line, error) => {
  expect(await errorOf(line, false)).toContain(error);
});

test('the page on the command line has every command', () => {
  expect(COMMANDS.length).toBeGreaterThan(8);
  expect(COMMANDS.filter((command) => !proseOf('docs/cli.md').includes(`| \`${command}`))).toEqual([]);
});

test.each(PAGES)('the links and pictures of %s lead somewhere', (page) => {
  expect(brokenLinksOf(page)).toEqual([]);
});

test.each(PAGES)('the source files that %s names exist', (page) => {
  const paths = [...proseOf(page).matchAll(/`((?:engine|test|scripts)\/[\w./-]+)`/g)].map(([, path]) => path);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
