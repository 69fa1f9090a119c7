// `gloam build`: writes the game in the working folder to dist/, for any static host.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Logger } from 'vite';
import { messageOf } from '../io/problems.ts';
import { BAD_INPUT, DONE, Exit, parseCommand } from './command.ts';
import { projectConfig } from './project.ts';
import { BROKEN_LEVELS } from './vite/ship.ts';

const OUTPUT = 'dist';

export async function run(args: string[]): Promise<number> {
  const about = 'Writes the game in this folder to dist/, with its light baked, for any static host and sub-path.';
  parseCommand({ verb: 'build', about, flags: {} }, args);
  const config = await projectConfig('build');
  const target = existsSync(OUTPUT) ? realpathSync(OUTPUT) : resolve(OUTPUT);
  if (existsSync(target) && !statSync(target).isDirectory()) {
    throw new Exit(BAD_INPUT, `${OUTPUT} is a file, and the build needs that name for a folder; move it`);
  }
  // The build goes beside the last one, and takes its place only when it is whole.
  const yard = join(dirname(target), `.gloam-build-${randomUUID()}`);
  try {
    const { build } = await import('vite');
    const outDir = join(yard, 'new');
    await build({
      ...config,
      logLevel: 'warn',
      customLogger: await quietLogger(),
      build: { outDir, reportCompressedSize: false },
    });
    const size = sizeOf(outDir);
    replaceFolder(target, outDir, join(yard, 'old'));
    console.log(`${OUTPUT}/: ${size}`);
  } catch (thrown) {
    const message = stripVTControlCharacters(messageOf(thrown)).replace(/^\s+at .*\n?/gm, '');
    throw new Exit(BAD_INPUT, message.includes(BROKEN_LEVELS) ? BROKEN_LEVELS : message.trim());
  } finally {
    rmSync(yard, { recursive: true, force: true });
  }
  return DONE;
}

/** Passes on warnings alone, and not the one about the glTF library's Node half, which a page never calls. */
async function quietLogger(): Promise<Logger> {
  const logger = (await import('vite')).createLogger('warn', { allowClearScreen: false });
  return {
    ...logger,
    warn: (message: string): void => void (message.includes('@gltf-transform') || logger.warn(message)),
    error: (): void => {},
  };
}

function replaceFolder(target: string, fresh: string, spare: string): void {
  if (!existsSync(target)) {
    renameSync(fresh, target);
    return;
  }
  // People publish by pushing from a repository of its own in there. It wins over one that came from public/.
  const hasRepository = existsSync(join(target, '.git'));
  if (hasRepository) rmSync(join(fresh, '.git'), { recursive: true, force: true });
  renameSync(target, spare);
  try {
    renameSync(fresh, target);
  } catch (thrown) {
    renameSync(spare, target);
    throw thrown;
  }
  if (hasRepository) renameSync(join(spare, '.git'), join(target, '.git'));
}

function sizeOf(folder: string): string {
  const entries = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) =>
    statSync(join(folder, path)),
  );
  const files = entries.filter((entry) => entry.isFile());
  return `${files.length} files, ${(files.reduce((sum, { size }) => sum + size, 0) / 1e6).toFixed(1)} MB`;
}
