// `gloam new`: writes a starter game into a folder. It never overwrites a file.
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { EXIT_BAD_INPUT, EXIT_OK, ExitError, parseCommand } from './command.ts';
import { type OutputFile, writeOutputs } from './outputs.ts';
import { PACKAGE_FOLDER } from './package-folder.ts';
import { titleOf, wordsOf } from './title.ts';

const STARTER_FOLDER = join(PACKAGE_FOLDER, 'lib/starter');
/** The title in the starter's files, which is replaced with the new game's title. */
const PLACEHOLDER_TITLE = 'Starter Game';
/** A folder in which gloam is installed may have these files already. They are kept, and the game works with them. */
const PROJECT_FILES = ['package.json', 'README.md', '.gitignore'];

export async function run(args: string[]): Promise<number> {
  const about = 'Writes a small game to start from: a lit level, its art, a sound, an entity type and a system.';
  const { input: folder } = parseCommand({ name: 'new', input: 'DIR', about, flags: {} }, args);
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new ExitError(EXIT_BAD_INPUT, `${folder} is a file; give the name of a new folder`);
  }
  const words = wordsOf(basename(resolve(folder)));
  const isInstalledHere = installFolderOf(folder) === resolve(folder);
  const kept = (isInstalledHere ? PROJECT_FILES : []).map((name) => join(folder, name)).filter(isTaken);
  const packageFile = { path: join(folder, 'package.json'), content: manifestFor(folder, words) };
  const outputs = [...starterFiles(folder, words), packageFile].filter(({ path }) => !kept.includes(path));
  const taken = outputs.filter(({ path }) => isTaken(path)).map(({ path }) => path);
  if (taken.length > 0) {
    const more = taken.length > 1 ? ` and ${taken.length - 1} more are` : ' is';
    throw new ExitError(
      EXIT_BAD_INPUT,
      `${taken[0]}${more} already there, so nothing was written; give the name of a new folder`,
    );
  }
  writeOutputs(outputs, []);
  const steps = [
    relative('.', folder) && `cd ${/^[\w./-]+$/.test(folder) ? folder : `"${folder}"`}`,
    !installFolderOf(folder) && 'npm install',
    kept.includes(packageFile.path) ? 'npx gloam dev' : 'npm start',
  ];
  console.log(`A new game is in ${resolve(folder)}. To play it:\n\n  ${steps.filter(Boolean).join('\n  ')}`);
  return EXIT_OK;
}

/** Returns whether anything exists at the path, even a broken link. */
function isTaken(path: string): boolean {
  return (
    existsSync(dirname(path)) && statSync(dirname(path)).isDirectory() && !!lstatSync(path, { throwIfNoEntry: false })
  );
}

function starterFiles(folder: string, words: string[]): OutputFile[] {
  const title = titleOf(words);
  const paths = readdirSync(STARTER_FOLDER, { recursive: true, encoding: 'utf8' }).sort();
  return paths
    .filter((path) => statSync(join(STARTER_FOLDER, path)).isFile())
    .map((path): OutputFile => {
      const bytes = readFileSync(join(STARTER_FOLDER, path));
      const content = /\.(ts|html|md)$/.test(path) ? bytes.toString().replaceAll(PLACEHOLDER_TITLE, title) : bytes;
      // npm omits `.gitignore` files from a package, so the starter stores it without the dot.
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
    // A game with the same package name as the engine would import itself.
    name: name === '' || name === manifest.name ? 'game' : name,
    private: true,
    type: 'module',
    scripts: { start: 'gloam dev', dev: 'gloam dev', build: 'gloam build', typecheck: 'tsc -p .' },
    dependencies: { gloam: dependencySpecFor(folder) },
    devDependencies: { typescript: manifest.devDependencies.typescript },
  };
  return `${JSON.stringify(json, null, 2)}\n`;
}

/** Returns the nearest folder, at or above this one, in which gloam is installed, or null if there is none. */
function installFolderOf(folder: string): string | null {
  for (let at = resolve(folder); ; at = dirname(at)) {
    if (existsSync(join(at, 'node_modules/gloam'))) return at;
    if (at === dirname(at)) return null;
  }
}

/**
 * Returns the `gloam` dependency for the game's package.json, which points to where this copy came from. A bare version
 * number could resolve to an unrelated package in the registry.
 */
function dependencySpecFor(folder: string): string {
  const pathTo = (target: string): string => `file:${relative(folder, target).replaceAll('\\', '/')}`;
  const installFolder = installFolderOf(folder) ?? installFolderOf('.');
  try {
    const { dependencies, devDependencies } = JSON.parse(
      readFileSync(join(installFolder ?? PACKAGE_FOLDER, 'package.json'), 'utf8'),
    );
    const source: string = dependencies?.gloam ?? devDependencies.gloam;
    return source.startsWith('file:') ? pathTo(resolve(installFolder ?? '', source.slice('file:'.length))) : source;
  } catch {
    return pathTo(PACKAGE_FOLDER);
  }
}
