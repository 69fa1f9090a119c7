// `gloam new`: writes a starter game into a folder, and never over anything.
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { BAD_INPUT, DONE, Exit, parseCommand } from './command.ts';
import { type Output, writeOutputs } from './outputs.ts';
import { PACKAGE_FOLDER } from './package-folder.ts';

const STARTER = join(PACKAGE_FOLDER, 'lib/starter');
/** What the starter calls itself, wherever the game's own name belongs. */
const STAND_IN_TITLE = 'Starter Game';
/** A folder that gloam was installed in has some of these already. They are kept, and the game works with them. */
const PROJECT_FILES = ['package.json', 'README.md', '.gitignore'];

export async function run(args: string[]): Promise<number> {
  const about = 'Writes a small game to start from: a lit level, its art, a sound, an entity type and a system.';
  const { input: folder } = parseCommand({ verb: 'new', input: 'DIR', about, flags: {} }, args);
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new Exit(BAD_INPUT, `${folder} is a file; give the name of a new folder`);
  }
  const words = basename(resolve(folder)).match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['game'];
  const isInstalledHere = installerOf(folder) === resolve(folder);
  const kept = (isInstalledHere ? PROJECT_FILES : []).map((name) => join(folder, name)).filter(isTaken);
  const packageFile = { path: join(folder, 'package.json'), content: manifestFor(folder, words) };
  const outputs = [...starterFiles(folder, words), packageFile].filter(({ path }) => !kept.includes(path));
  const taken = outputs.filter(({ path }) => isTaken(path)).map(({ path }) => path);
  if (taken.length > 0) {
    const more = taken.length > 1 ? ` and ${taken.length - 1} more are` : ' is';
    throw new Exit(
      BAD_INPUT,
      `${taken[0]}${more} already there, so nothing was written; give the name of a new folder`,
    );
  }
  writeOutputs(outputs, []);
  const steps = [
    relative('.', folder) && `cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`,
    !installerOf(folder) && 'npm install',
    kept.includes(packageFile.path) ? 'npx gloam dev' : 'npm start',
  ];
  console.log(`A new game is in ${resolve(folder)}. To play it:\n\n  ${steps.filter(Boolean).join('\n  ')}`);
  return DONE;
}

function isTaken(path: string): boolean {
  return (
    existsSync(dirname(path)) && statSync(dirname(path)).isDirectory() && !!lstatSync(path, { throwIfNoEntry: false })
  );
}

function starterFiles(folder: string, words: string[]): Output[] {
  const title = words.map(([first, ...rest]) => first.toUpperCase() + rest.join('')).join(' ');
  const paths = readdirSync(STARTER, { recursive: true, encoding: 'utf8' }).sort();
  return paths
    .filter((path) => statSync(join(STARTER, path)).isFile())
    .map((path): Output => {
      const bytes = readFileSync(join(STARTER, path));
      const content = /\.(ts|html|md)$/.test(path) ? bytes.toString().replaceAll(STAND_IN_TITLE, title) : bytes;
      // npm leaves a .gitignore out of a package.
      return { path: join(folder, path === 'gitignore' ? '.gitignore' : path), content };
    });
}

function manifestFor(folder: string, words: string[]): string {
  const name = words
    .join('-')
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9-]/g, '')
    .replace(/^-+|-+$/g, '');
  const json = {
    // Under the engine's own name, the game would import itself.
    name: name === '' || name === manifest.name ? 'game' : name,
    private: true,
    type: 'module',
    scripts: { start: 'gloam dev', dev: 'gloam dev', build: 'gloam build', typecheck: 'tsc -p .' },
    dependencies: { gloam: sourceFor(folder) },
    devDependencies: { typescript: manifest.devDependencies.typescript },
  };
  return `${JSON.stringify(json, null, 2)}\n`;
}

/** The nearest folder, at or above this one, in which gloam is installed. */
function installerOf(folder: string): string | null {
  for (let at = resolve(folder); ; at = dirname(at)) {
    if (existsSync(join(at, 'node_modules/gloam'))) return at;
    if (at === dirname(at)) return null;
  }
}

/** Where the game's `npm install` gets gloam: where this copy came from. A bare version could mean another package. */
function sourceFor(folder: string): string {
  const pathTo = (target: string): string => `file:${relative(folder, target).replaceAll('\\', '/')}`;
  const installer = installerOf(folder) ?? installerOf('.');
  try {
    const { dependencies, devDependencies } = JSON.parse(
      readFileSync(join(installer ?? PACKAGE_FOLDER, 'package.json'), 'utf8'),
    );
    const source: string = dependencies?.gloam ?? devDependencies.gloam;
    return source.startsWith('file:') ? pathTo(resolve(installer ?? '', source.slice('file:'.length))) : source;
  } catch {
    return pathTo(PACKAGE_FOLDER);
  }
}
