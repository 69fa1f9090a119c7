#!/usr/bin/env node
// The `gloam` command: picks the verb, and turns whatever goes wrong into a message and an exit status.
import { setFlagsFromString } from 'node:v8';
import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../io/problems.ts';
import { quote, suggestName } from '../io/spelling.ts';
import { BAD_INPUT, BAD_USAGE, DONE, Exit, tableOf } from './command.ts';
import { say } from './terminal.ts';

interface Verb {
  about: string;
  /** Each verb is loaded only when it is used, so that none pays for the others. */
  load(): Promise<{ run(args: string[]): Promise<number> }>;
}

/**
 * For a verb that is over in seconds. V8 would spend a fifth of those on inlining that never pays, and would take the
 * vectors of a level being read as a sign that all later ones are to be kept too.
 */
async function briefly<Module>(loading: Promise<Module>): Promise<Module> {
  const module = await loading;
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200 --no-allocation-site-pretenuring');
  // Later versions have a quicker compiler for code that is only warm, and no such flag.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=250000');
  return module;
}

const VERBS: Record<string, Verb> = {
  check: { about: 'Report every problem in a level', load: () => briefly(import('./check.ts')) },
  compile: { about: 'Write a level in the cell form', load: () => briefly(import('./compile.ts')) },
  import: { about: 'Write a .map as an editable level', load: () => briefly(import('./import.ts')) },
  render: { about: 'Draw one frame as a PNG', load: () => briefly(import('./render.ts')) },
  probe: { about: 'Tell what was drawn at given pixels', load: () => briefly(import('./probe.ts')) },
  bench: { about: 'Time the renderer', load: () => import('./bench.ts') },
  new: { about: 'Start a game of your own', load: () => import('./new.ts') },
  dev: { about: 'Run a game, with live editing', load: () => import('./dev.ts') },
  build: { about: 'Write a game to dist/, for any static host', load: () => import('./build.ts') },
};

const HELP = `Usage: gloam VERB [options]

${tableOf(Object.entries(VERBS).map(([name, { about }]) => [name, about]))}

"gloam VERB --help" lists a verb's options.
Exit status: 0 done (perhaps with warnings), 1 bad input, 2 bad usage.`;

async function main([verb, ...args]: string[]): Promise<number> {
  if (verb === undefined) throw new Exit(BAD_USAGE, `a verb is missing\n\n${HELP}`);
  if (verb === 'help' && args.length > 0) return main([args[0], '--help']);
  if (['help', '--help', '-h', '--version', '-v'].includes(verb)) {
    console.log(verb.includes('v') ? manifest.version : HELP);
    return DONE;
  }
  if (!Object.hasOwn(VERBS, verb)) {
    throw new Exit(BAD_USAGE, `unknown verb ${quote(verb)}; ${suggestName(verb, Object.keys(VERBS), '')}`);
  }
  return (await VERBS[verb].load()).run(args);
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') say(`gloam: error: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? DONE : BAD_INPUT);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (thrown) {
  if (process.env.GLOAM_DEBUG && !(thrown instanceof Exit)) throw thrown;
  if (messageOf(thrown) !== '') say(`gloam: error: ${messageOf(thrown)}`);
  process.exitCode = thrown instanceof Exit ? thrown.status : BAD_INPUT;
}
