#!/usr/bin/env node
// The `gloam` executable. It runs the requested command, and turns any error into a message and an exit status.
import { setFlagsFromString } from 'node:v8';
import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../io/problems.ts';
import { quote, suggestName } from '../io/spelling.ts';
import { EXIT_BAD_INPUT, EXIT_BAD_USAGE, EXIT_OK, ExitError, formatTable } from './command.ts';
import { printMessage } from './terminal.ts';

interface CommandEntry {
  about: string;
  /** Imports the command's module. Only the command that runs is imported, which keeps the start fast. */
  load(): Promise<{ run(args: string[]): Promise<number> }>;
}

/**
 * Waits for a command's module, then tunes V8 for a run of a few seconds. Otherwise V8 spends a fifth of the run on
 * inlining that never pays off. V8 also sees that the level's vectors are long-lived, and then allocates all later
 * vectors in the old generation (pretenuring).
 */
async function tuneForShortRun<Module>(loading: Promise<Module>): Promise<Module> {
  const module = await loading;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200 --no-allocation-site-pretenuring');
  // Later versions of Node have a faster mid-tier compiler, and do not have this flag.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=250000');
  return module;
}

const COMMANDS: Record<string, CommandEntry> = {
  check: { about: 'Report every problem in a level', load: () => tuneForShortRun(import('./check.ts')) },
  compile: { about: 'Write a level in the cell form', load: () => tuneForShortRun(import('./compile.ts')) },
  import: { about: 'Write a .map as an editable level', load: () => tuneForShortRun(import('./import.ts')) },
  render: { about: 'Draw one frame as a PNG', load: () => tuneForShortRun(import('./render.ts')) },
  probe: { about: 'Tell what was drawn at given pixels', load: () => tuneForShortRun(import('./probe.ts')) },
  bench: { about: 'Time the renderer', load: () => import('./bench.ts') },
  new: { about: 'Start a game of your own', load: () => import('./new.ts') },
  dev: { about: 'Run a game, with live editing', load: () => import('./dev.ts') },
  build: { about: 'Write a game to dist/, for any static host', load: () => import('./build.ts') },
  trenchbroom: { about: "Write a game's files for the TrenchBroom editor", load: () => import('./trenchbroom.ts') },
};

const HELP = `Usage: gloam COMMAND [options]

${formatTable(Object.entries(COMMANDS).map(([name, { about }]) => [name, about]))}

"gloam COMMAND --help" lists a command's options.
Exit status: 0 done (perhaps with warnings), 1 bad input, 2 bad usage.`;

async function main([command, ...args]: string[]): Promise<number> {
  if (command === undefined) throw new ExitError(EXIT_BAD_USAGE, `a command is missing\n\n${HELP}`);
  if (command === 'help' && args.length > 0) return main([args[0], '--help']);
  if (['help', '--help', '-h', '--version', '-v'].includes(command)) {
    console.log(command.includes('v') ? manifest.version : HELP);
    return EXIT_OK;
  }
  if (!Object.hasOwn(COMMANDS, command)) {
    throw new ExitError(
      EXIT_BAD_USAGE,
      `unknown command ${quote(command)}; ${suggestName(command, Object.keys(COMMANDS), '')}`,
    );
  }
  return (await COMMANDS[command].load()).run(args);
}

// A reader such as `head` may close the pipe early, which is not an error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printMessage(`gloam: error: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? EXIT_OK : EXIT_BAD_INPUT);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (process.env.GLOAM_DEBUG && !(error instanceof ExitError)) throw error;
  if (messageOf(error) !== '') printMessage(`gloam: error: ${messageOf(error)}`);
  process.exitCode = error instanceof ExitError ? error.status : EXIT_BAD_INPUT;
}
