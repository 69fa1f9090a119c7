// `gloam build`: builds the game in the working folder into dist/, for any static host.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Logger } from 'vite';
import { messageOf } from '../io/problems.ts';
import { EXIT_BAD_INPUT, EXIT_OK, ExitError, parseCommand } from './command.ts';
import { projectConfig } from './project.ts';
import { BROKEN_LEVELS_MESSAGE } from './vite/build-plugin.ts';

const OUTPUT_FOLDER = 'dist';

export async function run(args: string[]): Promise<number> {
  const about = 'Writes the game in this folder to dist/, with its light baked, for any static host and sub-path.';
  parseCommand({ name: 'build', about, flags: {} }, args);
  const config = await projectConfig('build');
  const target = existsSync(OUTPUT_FOLDER) ? realpathSync(OUTPUT_FOLDER) : resolve(OUTPUT_FOLDER);
  if (existsSync(target) && !statSync(target).isDirectory()) {
    throw new ExitError(
      EXIT_BAD_INPUT,
      `${OUTPUT_FOLDER} is a file, and the build needs that name for a folder; move it`,
    );
  }
  // Build into a temporary folder beside the previous build, and replace that build only when the new one is complete.
  const tempFolder = join(dirname(target), `.gloam-build-${randomUUID()}`);
  try {
    const { build } = await import('vite');
    const outDir = join(tempFolder, 'new');
    await build({
      ...config,
      logLevel: 'warn',
      customLogger: await quietLogger(),
      build: { outDir, reportCompressedSize: false },
    });
    const size = describeSize(outDir);
    replaceFolder(target, outDir, join(tempFolder, 'old'));
    console.log(`${OUTPUT_FOLDER}/: ${size}`);
  } catch (error) {
    const message = stripVTControlCharacters(messageOf(error)).replace(/^\s+at .*\n?/gm, '');
    throw new ExitError(
      EXIT_BAD_INPUT,
      message.includes(BROKEN_LEVELS_MESSAGE) ? BROKEN_LEVELS_MESSAGE : message.trim(),
    );
  } finally {
    rmSync(tempFolder, { recursive: true, force: true });
  }
  return EXIT_OK;
}

/**
 * Returns a logger that prints only warnings, except the one about the glTF library's Node code, which no page calls.
 */
async function quietLogger(): Promise<Logger> {
  const logger = (await import('vite')).createLogger('warn', { allowClearScreen: false });
  return {
    ...logger,
    warn: (message: string): void => void (message.includes('@gltf-transform') || logger.warn(message)),
    error: (): void => {},
  };
}

/** Moves `newFolder` to `target`. The old target is moved to `backup`, and is put back if the move fails. */
function replaceFolder(target: string, newFolder: string, backup: string): void {
  if (!existsSync(target)) {
    renameSync(newFolder, target);
    return;
  }
  // Keep a git repository in dist/, because some people publish by pushing it. It replaces any repository that was
  // copied from public/.
  const hasRepository = existsSync(join(target, '.git'));
  if (hasRepository) rmSync(join(newFolder, '.git'), { recursive: true, force: true });
  renameSync(target, backup);
  try {
    renameSync(newFolder, target);
  } catch (error) {
    renameSync(backup, target);
    throw error;
  }
  if (hasRepository) renameSync(join(backup, '.git'), join(target, '.git'));
}

function describeSize(folder: string): string {
  const entries = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) =>
    statSync(join(folder, path)),
  );
  const files = entries.filter((entry) => entry.isFile());
  return `${files.length} files, ${(files.reduce((sum, { size }) => sum + size, 0) / 1e6).toFixed(1)} MB`;
}
