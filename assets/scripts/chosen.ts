// Picks what a script is to make: the things named on its command line, or all of them.

/** The entries of a table that are asked for. A name that it does not have ends the script. */
export function chosenFrom<Entry>(table: Record<string, Entry>): [name: string, entry: Entry][] {
  const names = process.argv.slice(2);
  const stray = names.find((name) => !Object.hasOwn(table, name));
  if (stray !== undefined) {
    console.error(`Nothing is named "${stray}". Choose from: ${Object.keys(table).join(', ')}.`);
    process.exit(2);
  }
  return Object.entries(table).filter(([name]) => names.length === 0 || names.includes(name));
}
