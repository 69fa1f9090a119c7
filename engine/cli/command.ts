// Parses a command's arguments, and generates its help from the same table of options.
import { parseArgs } from 'node:util';
import { quote, suggestName } from '../io/spelling.ts';

/** Exit statuses. */
export const EXIT_OK = 0;
export const EXIT_BAD_INPUT = 1;
export const EXIT_BAD_USAGE = 2;

/** Thrown to end the command with an exit status. The message is empty if there is nothing more to print. */
export class ExitError extends Error {
  readonly status: number;
  constructor(status: number, message = '') {
    super(message);
    this.status = status;
  }
}

/** The definition of a command-line option. */
export interface Flag {
  /** The option's help text. */
  about: string;
  /** The name of the option's value in the help, such as FILE. An option without it is a boolean switch. */
  value?: string;
  /** The letter of the option's short form. */
  short?: string;
  multiple?: true;
  required?: true;
}

/** The definition of a command's arguments. */
export interface Command<Flags> {
  name: string;
  /** The name of the command's one positional argument in the help, such as LEVEL. Omit it if there is none. */
  input?: string;
  about: string;
  flags: Flags;
}

/** The parsed values of a table of options. */
export type FlagValues<Flags> = {
  [Name in keyof Flags]: Flags[Name] extends { multiple: true }
    ? string[]
    : Flags[Name] extends { value: string }
      ? string | (Flags[Name] extends { required: true } ? never : undefined)
      : boolean;
};

/** Parses a command's arguments. It throws an `ExitError` on bad usage, and after printing the help. */
export function parseCommand<const Flags extends Record<string, Flag>>(
  command: Command<Flags>,
  args: string[],
): { input: string; flags: FlagValues<Flags> } {
  const known: Record<string, Flag> = { ...command.flags, help: { short: 'h', about: 'Show this help' } };
  const usageError = (message: string): ExitError => new ExitError(EXIT_BAD_USAGE, `${message}\n${usageOf(command)}`);
  const options = Object.entries(known).map(([name, { value, short }]) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) },
  ]);
  // Node's strict mode mistakes the value in `--yaw -90` for an option, so the tokens are validated below instead.
  const { tokens, positionals, values } = parseArgs({
    args,
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  });
  if ('help' in values) {
    console.log(`${usageOf(command)}\n\n${command.about}\n\n${formatTable(Object.entries(known).map(helpRow))}`);
    throw new ExitError(EXIT_OK);
  }

  const flags: Record<string, string | string[] | boolean | undefined> = {};
  for (const [name, { value, multiple }] of Object.entries(known))
    flags[name] = multiple ? [] : value ? undefined : false;
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, inlineValue } = token;
    // Node keeps the equals sign of `-o=a.png` in the value.
    const value = inlineValue && !rawName.startsWith('--') ? token.value?.replace(/^=/, '') : token.value;
    if (!Object.hasOwn(known, name)) {
      const names = Object.keys(known).map((other) => `--${other}`);
      throw usageError(`unknown option ${quote(rawName)}; ${suggestName(rawName, names, '')}`);
    }
    const valueName = known[name].value;
    if (valueName && (!value || (!inlineValue && /^-(-|[a-z]$)/.test(value))))
      throw usageError(`${rawName} needs a value: ${valueName}`);
    if (!valueName && value !== undefined) throw usageError(`${rawName} takes no value`);
    const previous = flags[name];
    flags[name] = Array.isArray(previous) ? [...previous, String(value)] : (value ?? true);
  }
  const extra = positionals[command.input ? 1 : 0];
  if (extra !== undefined) throw usageError(`${quote(extra)} is one argument too many`);
  if (command.input && !positionals[0]) throw usageError(`${command.input} is missing`);
  for (const [name, flag] of Object.entries(known)) {
    if (flag.required && flags[name] === undefined) throw usageError(`${flagUsageOf(name, flag)} is missing`);
  }
  return { input: positionals[0], flags: flags as FlagValues<Flags> };
}

/** Returns the error for an invalid option value. `expected` completes the sentence "--flag must be …". */
export function badValueError(flag: string, value: string, expected: string): ExitError {
  return new ExitError(EXIT_BAD_USAGE, `--${flag} must be ${expected}, but is ${quote(value)}`);
}

/**
 * Returns an option's value, or the first choice if the option was not given. It throws if the value is not a choice.
 */
export function parseChoice<const Choice extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice {
  const choice = value === undefined ? choices[0] : choices.find((each) => each === value);
  if (choice === undefined) throw badValueError(flag, String(value), `one of ${choices.join(', ')}`);
  return choice;
}

/** Formats rows as two aligned, indented columns. */
export function formatTable(rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function usageOf({ name: commandName, input, flags }: Command<Record<string, Flag>>): string {
  const required = Object.entries(flags).flatMap(([name, flag]) => (flag.required ? [flagUsageOf(name, flag)] : []));
  return ['Usage: gloam', commandName, input, ...required, '[options]'].filter(Boolean).join(' ');
}

function flagUsageOf(name: string, { short, value }: Flag): string {
  return `${short ? `-${short}` : `--${name}`} ${value}`;
}

function helpRow([name, { short, value, about }]: [string, Flag]): string[] {
  return [`${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`, about];
}
