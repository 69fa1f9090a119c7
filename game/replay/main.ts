// `npm run -s replay -- FILE`: plays a replay without a browser, and prints the result as JSON.
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatProblem, loadLevel, readJson, type World, z } from 'gloam';
import { statisticsOf } from '../mission/statistics.ts';
import { decodeReplay, playReplay } from './replay.ts';

const USAGE = `Usage: npm run -s replay -- FILE

Plays a replay, and prints JSON: outcome (won, lost or playing), ticks, a hash of the state, and statistics.`;
const PROJECT_ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MAX_MEGABYTES = 64;

/** Reads a file. Returns null if there is no such file, and throws if it is too large. */
async function read(path: string): Promise<Uint8Array | null> {
  const stats = await stat(path).catch(() => null);
  if (!stats?.isFile()) return null;
  if (stats.size > MAX_MEGABYTES * 2 ** 20)
    throw new Error(`${path}: error: the limit on a file is ${MAX_MEGABYTES} MB`);
  return readFile(path);
}

/** Looks for a replay's level relative to the replay, and then in this project, so that a moved replay still works. */
function findLevel(file: string, written: string): string | undefined {
  const level = written.replaceAll('\\', '/');
  return [resolve(dirname(file), level), join(PROJECT_ROOT, level.replace(/^(\.\.\/)+/, ''))].find(existsSync);
}

async function worldFor(file: string, bytes: Uint8Array): Promise<World> {
  const path = z.string().transform((written, context): string => {
    const found = findLevel(file, written);
    if (!found)
      context.addIssue(`there is no level ${JSON.stringify(written)}; give its path from the folder of this file`);
    return found ?? '';
  });
  const { level } = readJson(bytes, file, z.object({ level: path }));
  // The hashed state contains model paths. They must have the same root as in the page, or the hash would differ.
  const root = level.startsWith(PROJECT_ROOT) ? PROJECT_ROOT : dirname(level);
  const files = { read: (name: string): Promise<Uint8Array | null> => read(resolve(root, name)) };
  const { world, problems } = await loadLevel(relative(root, level).replaceAll('\\', '/'), files);
  if (world) return world;
  const errors = problems.filter(({ severity }) => severity === 'error');
  throw new Error(errors.map(formatProblem).join('\n'));
}

async function play(file: string): Promise<void> {
  const bytes = await read(file);
  if (!bytes) throw new Error(`${file}: error: there is no such file; check its name and folder`);
  const replay = decodeReplay(bytes, file);
  const sim = playReplay(await worldFor(file, bytes), replay);
  const { outcome, ...statistics } = statisticsOf(sim);
  console.log(JSON.stringify({ outcome, ticks: sim.ticks, hash: sim.hash(), statistics }));
}

// npm changes to the package's folder, but the path is relative to the folder in which the command was typed.
if (process.env.npm_lifecycle_event === 'replay') process.chdir(process.env.INIT_CWD ?? '.');
const args = process.argv.slice(2);
if (args.includes('--help') || args.includes('-h')) console.log(USAGE);
else if (args.length !== 1) {
  console.error(USAGE);
  process.exitCode = 2;
} else {
  await play(args[0]).catch((error: Error): void => {
    console.error(error.message);
    process.exitCode = 1;
  });
}
