// Chooses which assets a `make-*.ts` script generates: those named on its command line, or all of them.

/**
 * Returns the entries of `table` whose keys are on the command line, or every entry if there are no arguments. An
 * unknown name prints the valid names and exits with code 2.
 */
export function selectByCommandLine<Entry>(table: Record<string, Entry>): [name: string, entry: Entry][] {
  const names = process.argv.slice(2);
  const unknownName = names.find((name) => !Object.hasOwn(table, name));
  if (unknownName !== undefined) {
    console.error(`Nothing is named "${unknownName}". Choose from: ${Object.keys(table).join(', ')}.`);
    process.exit(2);
  }
  return Object.entries(table).filter(([name]) => names.length === 0 || names.includes(name));
}
