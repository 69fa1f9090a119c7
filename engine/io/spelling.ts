// Words for messages: the nearest known name to a misspelt one, and lists.

const LONGEST_NAME = 64;
const LONGEST_LIST = 8;

/** A name in quotes, cut short if it is absurd, with control characters spelled out. */
export function quote(name: string): string {
  return JSON.stringify(name.length > 200 ? `${name.slice(0, 200)}…` : name);
}

/** `"a", "b" or "c"`, with a count in place of a long tail. */
export function listOf(names: readonly string[], joint: 'and' | 'or', longest = LONGEST_LIST): string {
  const words = names.slice(0, longest).map(quote);
  if (names.length > longest) words.push(`${names.length - longest} more`);
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${joint} ${words.at(-1)}` : words.join('');
}

/** The cure for an unknown name: the nearest known one, or `otherwise` if none is known. */
export function suggestName(name: string, known: Iterable<string>, otherwise: string): string {
  const wanted = name.slice(0, LONGEST_NAME).toLowerCase();
  const names = [...known];
  let nearest = '';
  let fewest = Infinity;
  for (const candidate of names) {
    const edits = editsBetween(wanted, candidate.slice(0, LONGEST_NAME).toLowerCase());
    if (edits < fewest) [nearest, fewest] = [candidate, edits];
  }
  if (names.length === 0) return otherwise;
  if (fewest <= Math.max(2, wanted.length / 2) || names.length === 1) return `did you mean ${quote(nearest)}?`;
  return `use one of ${listOf([nearest, ...names.filter((other) => other !== nearest)], 'or')}`;
}

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function editsBetween(a: string, b: string): number {
  let older: number[] = [];
  let old = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, old] = [old, row];
  }
  return old[b.length];
}
