// Reads a verb's command line, and writes its help from the same table.
import { parseArgs } from 'node:util';
import { quote, suggestName } from '../io/spelling.ts';

/** Exit statuses. */
export const DONE = 0;
export const BAD_INPUT = 1;
export const BAD_USAGE = 2;

/** Ends the command with a status, and with a message unless all has been said. */
export class Exit extends Error {
  readonly status: number;
  constructor(status: number, message = '') {
    super(message);
    this.status = status;
  }
}

/** An option. It is a switch unless it has a `value`, which is what the help calls that. */
export interface Flag {
  about: string;
  value?: string;
  short?: string;
  multiple?: true;
  required?: true;
}

/** A verb's command line. */
export interface Command<Flags> {
  verb: string;
  /** What the help calls the verb's one argument, such as LEVEL, if it takes one. */
  input?: string;
  about: string;
  flags: Flags;
}

/** The options that were given. */
export type FlagValues<Flags> = {
  [Name in keyof Flags]: Flags[Name] extends { multiple: true }
    ? string[]
    : Flags[Name] extends { value: string }
      ? string | (Flags[Name] extends { required: true } ? never : undefined)
      : boolean;
};

/** Parses a verb's arguments. It throws an `Exit` on bad usage, and after printing the help. */
export function parseCommand<const Flags extends Record<string, Flag>>(
  command: Command<Flags>,
  args: string[],
): { input: string; flags: FlagValues<Flags> } {
  const known: Record<string, Flag> = { ...command.flags, help: { short: 'h', about: 'Show this help' } };
  const misuse = (fault: string): Exit => new Exit(BAD_USAGE, `${fault}\n${usageOf(command)}`);
  const options = Object.entries(known).map(([name, { value, short }]) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  // The strict mode takes the value in `--yaw -90` for an option, so the tokens are checked here instead.
  const { tokens, positionals, values } = parseArgs({
    args,
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  });
  if ('help' in values) {
    console.log(`${usageOf(command)}\n\n${command.about}\n\n${tableOf(Object.entries(known).map(helpRow))}`);
    throw new Exit(DONE);
  }

  const flags: Record<string, string | string[] | boolean | undefined> = {};
  for (const [name, { value, multiple }] of Object.entries(known))
    flags[name] = multiple ? [] : value ? undefined : false;
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, inlineValue } = token;
    // Node keeps the sign of `-o=a.png` in the value.
    const value = inlineValue && !rawName.startsWith('--') ? token.value?.replace(/^=/, '') : token.value;
    if (!Object.hasOwn(known, name)) {
      const names = Object.keys(known).map((other) => `--${other}`);
      throw misuse(`unknown option ${quote(rawName)}; ${suggestName(rawName, names, '')}`);
    }
    const wanted = known[name].value;
    if (wanted && (!value || (!inlineValue && /^-(-|[a-z]$)/.test(value))))
      throw misuse(`${rawName} needs a value: ${wanted}`);
    if (!wanted && value !== undefined) throw misuse(`${rawName} takes no value`);
    const held = flags[name];
    flags[name] = Array.isArray(held) ? [...held, String(value)] : (value ?? true);
  }
  const extra = positionals[command.input ? 1 : 0];
  if (extra !== undefined) throw misuse(`${quote(extra)} is one argument too many`);
  if (command.input && !positionals[0]) throw misuse(`${command.input} is missing`);
  for (const [name, flag] of Object.entries(known)) {
    if (flag.required && flags[name] === undefined) throw misuse(`${spell(name, flag)} is missing`);
  }
  return { input: positionals[0], flags: flags as FlagValues<Flags> };
}

/** The refusal of an option's value. `wanted` ends the sentence "--flag must be …". */
export function badValue(flag: string, value: string, wanted: string): Exit {
  return new Exit(BAD_USAGE, `--${flag} must be ${wanted}, but is ${quote(value)}`);
}

/** An option's value if it is one of the choices, or the first of them if it is not given. */
export function choiceOf<const Choice extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice {
  const choice = value === undefined ? choices[0] : choices.find((each) => each === value);
  if (choice === undefined) throw badValue(flag, String(value), `one of ${choices.join(', ')}`);
  return choice;
}

/** Two columns, as the help has them. */
export function tableOf(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function usageOf({ verb, input, flags }: Command<Record<string, Flag>>): string {
  const required = Object.entries(flags).flatMap(([name, flag]) => (flag.required ? [spell(name, flag)] : []));
  return ['Usage: gloam', verb, input, ...required, '[options]'].filter(Boolean).join(' ');
}

function spell(name: string, { short, value }: Flag): string {
  return `${short ? `-${short}` : `--${name}`} ${value}`;
}

function helpRow([name, { short, value, about }]: [string, Flag]): string[] {
  return [`${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`, about];
}
